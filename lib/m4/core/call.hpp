// What a builtin sees of its call, and how it answers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "m4/core/arguments.hpp"
#include "m4/core/builtin.hpp"
#include "m4/core/place.hpp"

namespace acm4 {

class Machine;

class Call {
 public:
  static constexpr std::size_t kAny = static_cast<std::size_t>(-1);

  Call(Machine& owner, const Builtin& callee, const Arguments& given, const Place& where)
      : machine(owner), builtin(callee), arguments(given), place(where) {}

  Machine& machine;
  const Builtin& builtin;
  const Arguments& arguments;
  const Place& place;

  // The name that it was called by.
  std::string_view name() const { return arguments[0]; }
  // The count of arguments, as `$#`.
  std::size_t size() const { return arguments.count - 1; }
  // An argument, from 1; empty beyond the last.
  std::string_view operator[](std::size_t index) const { return arguments[index]; }
  // The builtin that `defn` gave as an argument, or null. Needs Builtin::kTakesBuiltins.
  const Builtin* builtin_at(std::size_t index) const {
    return index < arguments.count ? arguments.items[index].builtin : nullptr;
  }

  // Warns of too few or too many arguments. False if there are too few.
  bool expects(std::size_t least, std::size_t most) const {
    if (size() < least || size() > most) warn_of_count(size() < least);
    return size() >= least;
  }
  void warn_of_count(bool too_few) const;
  // An argument as a decimal number, with GNU's warnings. Nothing if it is not one.
  std::optional<std::int32_t> number(std::size_t index) const;
  void warn(std::string text) const;

  // Gives the expansion, which is rescanned. A call does this at most once.
  void expand(std::string_view text) const;
  void expand(std::int64_t number) const;
  // The same for text after which GNU m4 leaves a NUL in its input. That shows in a trace of an
  // empty expansion, and cuts short a quoted string that is still open there.
  void expand_before_nul(std::string_view text) const;
  // The same, faster, for an argument or a part of one.
  void expand_argument(std::string_view text) const;
  // An empty string to build the expansion in, and a check that it may grow by `extra` bytes.
  std::string& scratch() const;
  void reserve(std::size_t extra) const;
};

}  // namespace acm4
