#include "syntax/heuristics.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::syntax {

namespace {

// Each guess looks only so far, which keeps the work linear in the size of the text.
constexpr int kMostLinesBeforePattern = 40;
constexpr std::size_t kLongestCaseArm = 300;
constexpr std::size_t kLongestHereDocument = 20'000;
constexpr std::size_t kLongestLine = 400;
constexpr std::size_t kLongestWord = 100;

// A line that is longer than this holds data, and not commands.
constexpr std::size_t kLongestCommand = 300;
// Shorter words than these are too likely to be something else.
constexpr std::size_t kShortestEndWord = 3;
constexpr std::size_t kShortestKnownMacro = 5;
constexpr std::size_t kShortestUnknownMacro = 7;
// Only the start of a word that has run together with its argument is sure to be the macro's name.
constexpr std::size_t kStartOfName = 12;

// Whether a pattern is due at `offset`: after `in` or `;;`, with only comments and quotes between.
bool pattern_is_due(std::string_view text, std::size_t offset) {
  for (int lines = 0; lines < kMostLinesBeforePattern && offset > 0; ++lines) {
    offset = skip_back(text, offset, [](char c) { return is_space(c) || c == '[' || c == ']'; });
    const std::string_view whole = line_before(text, offset);
    std::size_t hash = whole.find('#');
    while (hash != kNowhere && hash > 0 && !is_one_of(whole[hash - 1], " \t;")) {
      hash = whole.find('#', hash + 1);
    }
    std::string_view line = whole.substr(0, hash);
    line = trim(line.substr(0, find_name(line, "dnl")));
    if (line.ends_with(";;") || line == "in" || line.ends_with(" in")) return true;
    const bool between = line.empty() || contains(line, "changequote") || line.ends_with('\\');
    if (!between) return false;
    offset -= whole.size();
  }
  return false;
}

}  // namespace

bool written_as_call(std::string_view text, std::string_view name, std::size_t parenthesis,
                     const Quotes& quotes) {
  if (!looks_like_macro(name)) return false;
  const auto start = static_cast<std::size_t>(name.data() - text.data());
  const bool quoted = !quotes.open.empty() && text.substr(parenthesis + 1).starts_with(quotes.open);
  if (parenthesis > start + name.size()) return quoted;
  return quoted || has_macro_prefix(name);
}

bool ends_case_pattern(std::string_view text, std::size_t offset) {
  std::string_view pattern = line_before(text, offset);
  for (const std::string_view lead : {";;", " in "}) {
    if (const auto found = pattern.rfind(lead); found != kNowhere) {
      pattern.remove_prefix(found + lead.size());
    }
  }
  pattern = trim(pattern);
  // A call may give the pattern.
  const std::size_t callee_end =
      skip(pattern, 0, [](char c) { return continues_name(c) || is_one_of(c, "|*-"); });
  const bool is_call = at(pattern, callee_end) == '(' && pattern.ends_with(')') &&
                       std::ranges::count(pattern, '(') == std::ranges::count(pattern, ')');
  if (is_call) return pattern_is_due(text, static_cast<std::size_t>(pattern.data() - text.data()));
  int brackets = 0;
  char quote = '\0';
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const char c = pattern[i];
    if (c == '\\') {
      ++i;
    } else if (quote != '\0') {
      quote = c == quote ? '\0' : quote;
    } else if (c == '"' || c == '\'') {
      quote = c;
    } else if (c == '[' || c == ']') {
      brackets += c == '[' ? 1 : -1;
      brackets = std::max(brackets, 0);
    } else if (is_blank(c) && brackets == 0) {
      const char before = at(pattern, skip_back(pattern, i, is_blank) - 1);
      if (before != '|' && at(pattern, skip(pattern, i, is_blank)) != '|') return false;
    } else if (c == '(' || c == ')') {
      return false;
    }
  }
  if (pattern.empty() || pattern.starts_with("esac")) return false;
  const auto start = static_cast<std::size_t>(pattern.data() - text.data());
  if (pattern_is_due(text, start)) return true;
  // The `case` or the `;;` before the pattern may come from a macro, so look for the `;;` after it.
  return pattern.find_first_of("[]") == kNowhere &&
         !looks_like_macro(pattern.substr(0, kShortestUnknownMacro)) &&
         at(text, skip_back(text, start, is_space) - 1) != ',' &&
         contains(text.substr(offset, kLongestCaseArm), ";;");
}

std::size_t here_document_end(std::string_view text, std::size_t offset) {
  if (!text.substr(offset).starts_with("<<")) return 0;
  const std::string_view word =
      name_at(text, skip(text, offset + 2, [](char c) { return is_one_of(c, "- \\'\""); }));
  if (word.size() < kShortestEndWord || is_lower(word[0])) return 0;
  const std::size_t found =
      text.substr(offset, kLongestHereDocument).find("\n" + std::string(word));
  return found == kNowhere ? 0 : offset + found;
}

bool in_shell_string(std::string_view text, std::size_t offset) {
  const std::string_view line = line_before(text, offset);
  char quote = '\0';
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '\\' && quote != '\'') {
      ++i;
    } else if (quote != '\0') {
      quote = line[i] == quote ? '\0' : quote;
    } else if (line[i] == '"' || line[i] == '\'') {
      quote = line[i];
    }
  }
  const std::string_view rest = text.substr(offset, kLongestLine);
  if (line.size() + line_end(rest, 0) > kLongestCommand) return true;
  return quote != '\0' && rest.substr(0, line_end(rest, 0)).find(quote) != kNowhere;
}

bool is_lone_bracket(std::string_view text, std::size_t offset) {
  return at(text, offset - 1) != ']' && in_shell_string(text, offset);
}

std::size_t run_together(std::string_view word, const Vocabulary& vocabulary) {
  if (word.size() > kLongestWord ||
      !(looks_like_macro(word.substr(0, kStartOfName)) || has_macro_prefix(word)))
    return 0;
  for (std::size_t size = word.size() - 1; size >= kShortestKnownMacro; --size) {
    if (vocabulary.is_macro(word.substr(0, size))) return size;
  }
  // An unknown macro shows by the change of case.
  const std::size_t capitals = skip(word, 0, [](char c) { return !is_lower(c); });
  return capitals >= kShortestUnknownMacro && capitals < word.size() && word[capitals - 1] != '_'
             ? capitals
             : 0;
}

}  // namespace acm4::syntax
