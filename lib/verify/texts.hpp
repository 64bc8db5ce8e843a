// Questions about a file of the release, and the text that it is compared with.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "verify/report.hpp"

namespace acm4::verify {

// `first_line` is the number in the release's file of the first line of `shipped`.
std::vector<Change> changes_between(std::string_view expected, std::string_view shipped,
                                    int first_line = 1);
// How many lines are removed and added.
std::size_t size_of(const std::vector<Change>& changes);
// Whether one line at most has been changed, added or removed. No new version is so slight, even if
// that line is the one with the version.
bool is_one_line(const std::vector<Change>& changes);

// Whether it is short, and means nothing but itself to m4, the shell and Make. No other text is
// taken from a release to explain its files.
bool is_plain_word(std::string_view word);

// The macros that aclocal would find in it.
std::set<std::string> macros_defined_in(std::string_view text);
// Whether `shipped` is some version of `reference`, or has one in it: it defines one of the same
// macros, or has most of the same lines.
bool is_related(std::string_view reference, std::string_view shipped);

// The version that a file gives itself near its start, such as "serial 3" or "version 2022-01-09".
// It is empty if there is none.
std::string version_mark_of(std::string_view text);
// The version number that follows the first `marker` in a text. It is empty if there is none.
std::string version_after(std::string_view text, std::string_view marker);

}  // namespace acm4::verify
