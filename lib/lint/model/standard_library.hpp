// What standard_functions.txt says about the headers and functions of C and POSIX.
#pragma once

#include <map>
#include <set>
#include <string_view>
#include <vector>

namespace acm4::lint {

struct StandardLibrary {
  struct Function {
    std::vector<std::string_view> headers;  // The first is the standard's.
    bool needs_gnu_source = false;
  };

  static const StandardLibrary& get();

  std::map<std::string_view, Function> functions;
  // It is known which of those functions these declare.
  std::set<std::string_view> headers;
  // Other real headers, whose names are much like those.
  std::set<std::string_view> namesakes;
};

}  // namespace acm4::lint
