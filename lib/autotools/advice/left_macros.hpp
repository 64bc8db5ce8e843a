// The calls of macros that an expansion has left in a shell script, where they stand as commands.
#pragma once

#include <cstddef>
#include <map>
#include <string_view>

#include "shell/tree.hpp"

namespace acm4::advice {

// Each name with its first offset. `script` is the tree of `text`.
std::map<std::string_view, std::size_t> macros_left_in(std::string_view text,
                                                       const shell::Script& script);

// Parsing a script would add a third to autoconf. This takes a small part of that time, and gives
// false for nearly every `configure` in which the function above would find nothing.
bool may_have_left_macros(std::string_view text);

}  // namespace acm4::advice
