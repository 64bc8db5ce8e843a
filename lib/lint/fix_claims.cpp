#include "lint/fix_claims.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <unordered_set>

#include "base/text.hpp"
#include "diagnostics/diff.hpp"
#include "workspace/macro_file.hpp"

namespace acm4::lint {
namespace {

using Claims = std::span<const FixClaim* const>;

std::string without(std::string_view text, std::string_view bytes) {
  std::string rest(text);
  std::erase_if(rest, [bytes](char c) { return is_one_of(c, bytes); });
  return rest;
}

// Two brackets in a row are a level of quotes too many, unless they open a named class.
std::size_t doubled_brackets(std::string_view text) {
  std::size_t count = 0;
  for (auto i = text.find("[["); i != kNowhere; i = text.find("[[", i + 1))
    count += at(text, i + 2) == ':' ? 0 : 1;
  return count;
}

std::vector<std::string_view> trimmed_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (const std::string_view line : split(text, "\n")) {
    if (!trim(line).empty()) lines.push_back(trim(line));
  }
  return lines;
}

bool has_text_on_each_changed_line(Claims claims, std::string_view before, std::string_view after) {
  std::set<std::string_view> texts;
  for (const FixClaim* claim : claims) texts.insert(claim->text);
  const auto has_text = [&texts](std::string_view line) {
    return std::ranges::any_of(texts,
                               [line](std::string_view text) { return contains(line, text); });
  };
  const auto is_claimed = [&has_text](std::string_view old, std::string_view now) {
    const auto lines = trimmed_lines(now);
    return std::ranges::all_of(lines, has_text) && (!lines.empty() || trim(old).empty());
  };
  // Most fixes keep the lines in their places, which spares the search for the shortest edit.
  const auto old_lines = trimmed_lines(before);
  const auto new_lines = trimmed_lines(after);
  if (old_lines.size() == new_lines.size()) {
    return std::ranges::equal(old_lines, new_lines,
                              [&](auto old, auto now) { return old == now || has_text(now); });
  }
  return std::ranges::all_of(changed_lines(before, after), [&](const ChangedLines& change) {
    return is_claimed(change.before, change.after);
  });
}

bool keeps_words(Claims claims, std::string_view before, std::string_view after,
                 const MacroScope& macros) {
  std::set<std::string_view> words;
  for (const FixClaim* claim : claims)
    for_each_name(claim->text, [&](auto word) { words.insert(word); });
  std::set<std::string_view> lost;
  for_each_name(before, [&](std::string_view word) {
    // The name of a macro is in the output only if it has failed to expand.
    if (words.contains(word) && !macros.always_expands(word)) lost.insert(word);
  });
  for_each_name(after, [&](std::string_view word) { lost.erase(word); });
  return lost.empty();
}

}  // namespace

bool leaks_a_macro(std::string_view before, std::string_view after, const MacroScope& macros) {
  std::unordered_set<std::string_view> words;
  for_each_name(after, [&](std::string_view word) { words.insert(word); });
  for_each_name(before, [&](std::string_view word) { words.erase(word); });
  return std::ranges::any_of(words, [&](auto word) { return macros.is_public(word); });
}

bool bears_out(Claims claims, std::string_view before, std::string_view after,
               const MacroScope& macros) {
  switch (claims[0]->change) {
    case FixClaim::Change::kNothing:
      return trimmed_lines(before) == trimmed_lines(after);
    case FixClaim::Change::kSpacing:
      return without(before, kSpaces) == without(after, kSpaces);
    case FixClaim::Change::kBrackets:
      return without(before, "[]^! \t\n") == without(after, "[]^! \t\n") &&
             doubled_brackets(after) <= doubled_brackets(before);
    case FixClaim::Change::kText:
      return has_text_on_each_changed_line(claims, before, after);
    case FixClaim::Change::kReading:
      return keeps_words(claims, before, after, macros) && !leaks_a_macro(before, after, macros) &&
             doubled_brackets(after) <= doubled_brackets(before);
    default:
      return false;
  }
}

}  // namespace acm4::lint
