// Lists of words, as a Makefile has them.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"

namespace acm4::automake {

using Words = std::vector<std::string>;
using Names = std::set<std::string, std::less<>>;

inline constexpr std::string_view kExeext = "$(EXEEXT)";

Words words_of(std::string_view text);

// Keeps only the first occurrence of each word.
Words without_repeats(const Words& words);
// `head` and the words, on lines of at most 72 columns. Each further line starts with `indent`.
std::string wrapped(std::string head, std::string_view indent, const Words& words);

// Removes `start` from `text` if that begins with it, and gives whether it does.
bool drop_start(std::string& text, std::string_view start);
// A name as the start of a variable's, such as `libfoo_la` for libfoo.la.
std::string canonical(std::string_view name);
// A use of a variable: `$(NAME)`.
std::string use_of(std::string_view variable);
// Whether configure replaces the whole word, which then has the form `@NAME@`.
bool is_substitution(std::string_view word);
// The way from one folder to another, where both are given from the top.
std::string way_between(const std::string& from, const std::string& to);
// The folder of a file as it is spelled, without the slashes at its end. It is "." for a bare name.
std::string folder_part(std::string_view path);

}  // namespace acm4::automake
