// The calls that an expansion of configure.ac makes of some macros, which is how autoreconf and
// automake learn about a package. They pass as the text that --trace prints, so that they are the
// same whether our autoconf has given them or another.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "autotools/autom4te/session.hpp"

namespace acm4::autotools {

struct MacroCall {
  std::string name;
  std::string spot;        // FILE:LINE
  bool is_nested = false;  // It is made while the arguments of another call are collected.
  // Each is on one line, with single spaces. Empty ones at the end are left out.
  std::vector<std::string> arguments{};

  std::string argument(std::size_t index) const {
    return index < arguments.size() ? arguments[index] : "";
  }
};

// The options with which another autoconf prints the calls of `macros`, a list with spaces.
std::vector<std::string> trace_options(std::string_view macros);
// Has `session` add to `traces`, which must outlive it, what those options would print.
void record_calls(Session& session, std::string_view macros, std::string& traces);
std::vector<MacroCall> read_calls(std::string_view traces);

}  // namespace acm4::autotools
