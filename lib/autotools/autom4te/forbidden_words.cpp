#include "autotools/autom4te/forbidden_words.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "autotools/autom4te/perl_pattern.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// Whether `line` starts with `#`, any of `blanks`, and one of the directives that are checked.
bool is_checked_directive(std::string_view line, std::string_view blanks,
                          const VersionTraits& traits) {
  if (!line.starts_with('#')) return false;
  line = trim_start(line.substr(1), blanks);
  return std::ranges::count(split(traits.checked_directives, " "), take_word(line)) != 0;
}

// Calls `visit(word, line)` for each word outside comments that the filter stops in.
// `is_directive(line)` tells the lines on which `#` starts no comment.
template <typename IsDirective, typename Visit>
void each_word(std::string_view text, int first_line, const WordFilter& filter,
               const IsDirective& is_directive, const Visit& visit) {
  int line = first_line - 1;
  std::size_t line_end = 0;  // After the newline of `line`.
  std::size_t comment = 0;   // Where that line's comment starts, or else it ends.
  for (std::size_t at = 0; (at = filter.find(text, at)) != std::string_view::npos;) {
    if (!continues_name(text[at])) {
      ++at;
      continue;
    }
    for (; line_end <= at; ++line) {
      const std::size_t start = line_end;
      line_end = std::min(text.find('\n', start), text.size()) + 1;
      if (line_end <= at) continue;
      comment = std::min(text.substr(0, line_end).find('#', start), line_end);
      if (comment == start && is_directive(text.substr(start, line_end - start)))
        comment = line_end;
    }
    if (at > comment) {
      at = line_end;
      continue;
    }
    while (at > 0 && continues_name(text[at - 1])) --at;
    std::string_view rest = text.substr(at);
    const std::string_view word = take_word(rest);
    visit(word, line);
    at += word.size();
  }
}

// The same for some lines of the output, where an empty quadrigraph parts two words.
template <typename Visit>
void each_output_word(const OutputLines& lines, const WordFilter& filter,
                      const VersionTraits& traits, const Visit& visit) {
  const std::string_view text = lines.text;
  // It also ends the name of a directive, or parts it from its `#`.
  const auto is_directive = [&](std::string_view line) {
    const auto start = static_cast<std::size_t>(line.data() - text.data());
    const auto first_seam = std::ranges::lower_bound(lines.seams, start);
    if (first_seam != lines.seams.end()) line = line.substr(0, *first_seam - start);
    return is_checked_directive(line, kSpaces, traits);
  };
  auto seam = lines.seams.begin();
  each_word(text, lines.first_line, filter, is_directive, [&](std::string_view word, int line) {
    auto start = static_cast<std::size_t>(word.data() - text.data());
    for (const std::size_t end = start + word.size(); start < end;) {
      while (seam != lines.seams.end() && *seam <= start) ++seam;
      const std::size_t part_end = seam == lines.seams.end() ? end : std::min(*seam, end);
      visit(text.substr(start, part_end - start), line);
      start = part_end;
    }
  });
}

WordFilter every_word() {
  WordFilter filter;
  filter.add("");
  return filter;
}

}  // namespace

void ForbiddenWords::forbid(std::string pattern, std::string_view message, Location place) {
  const std::string_view first_line = take_line(message);
  if (!seen_rules_.insert(std::string(first_line) + '\n' + pattern).second) return;
  budget_.spend_on_entry(2 * (pattern.size() + first_line.size()));
  forbidden_.push_back({std::move(pattern), std::string(first_line), std::move(place)});
}

void ForbiddenWords::allow(const std::string& pattern, const Location& place) {
  const bool is_one_word = pattern.starts_with('^') && pattern.ends_with('$') &&
                           std::all_of(pattern.begin() + 1, pattern.end() - 1, continues_name);
  const bool is_new = is_one_word
                          ? allowed_words_.insert(pattern.substr(1, pattern.size() - 2)).second
                          : allowed_.try_emplace(pattern, place).second;
  if (is_new) budget_.spend_on_entry(pattern.size());
}

void ForbiddenWords::remember(OutputLines& lines) {
  lines.text.reserve(lines.text.size() + kSlack);  // The store reads past the end of a word.
  each_output_word(lines, every_word(), traits_,
                   [this](std::string_view word, int line) { earlier_.add(word, line); });
}

std::vector<Diagnostic> ForbiddenWords::check(const OutputLines& lines) {
  WordFilter filter;
  std::vector<PerlPattern> forbidden;
  forbidden.reserve(forbidden_.size());
  for (const ForbiddenPattern& rule : forbidden_) {
    forbidden.emplace_back(rule.pattern, rule.place);
    filter.add(rule.pattern);
  }
  std::vector<PerlPattern> allowed;
  allowed.reserve(allowed_.size());
  for (const auto& [pattern, place] : allowed_) allowed.emplace_back(pattern, place);

  std::vector<Diagnostic> diagnostics;
  std::unordered_set<std::string> seen;
  const auto examine = [&](std::string_view text, int line) {
    const auto matches = [text](const PerlPattern& pattern) { return pattern.occurs_in(text); };
    const std::string word(text);
    if (allowed_words_.contains(word) || seen.contains(word) ||
        std::ranges::none_of(forbidden, matches) || std::ranges::any_of(allowed, matches)) {
      return;
    }
    found_budget_.spend_on_entry(3 * word.size());
    seen.insert(word);
    Diagnostic& diagnostic = diagnostics.emplace_back(
        Diagnostic{.kind = Diagnostic::Kind::kForbiddenWord, .subject = word, .output_line = line});
    for (std::size_t i = 0; i < forbidden.size() && diagnostic.message.empty(); ++i) {
      if (matches(forbidden[i])) diagnostic.message = forbidden_[i].message;
    }
    if (diagnostic.message.empty())
      diagnostic.message = std::string(traits_.forbidden_word_message) + word;
  };
  if (forbidden.empty()) return diagnostics;
  earlier_.for_each([&](std::string_view word, int line) {
    if (filter.find(word, 0) != std::string_view::npos) examine(word, line);
  });
  each_output_word(lines, filter, traits_, examine);
  return diagnostics;
}

void place_forbidden_words(std::vector<Diagnostic>& diagnostics, const std::string& input_name,
                           std::string_view input, const std::string& output_name,
                           const VersionTraits& traits) {
  std::unordered_map<std::string_view, const Diagnostic*> unplaced;
  for (const Diagnostic& diagnostic : diagnostics)
    unplaced.emplace(diagnostic.subject, &diagnostic);
  std::vector<Diagnostic> placed;
  const auto place = [&](std::string_view word, const std::string& file, int line) {
    if (const auto entry = unplaced.extract(word)) {
      placed.emplace_back(*entry.mapped()).location = {file, line};
    }
  };
  // In the input, GNU's autom4te knows a directive only with no blank after its `#`.
  const auto is_directive = [&](std::string_view line) {
    return is_checked_directive(line, "", traits);
  };
  each_word(input, 1, every_word(), is_directive,
            [&](std::string_view word, int line) { place(word, input_name, line); });
  for (const Diagnostic& diagnostic : diagnostics)
    place(diagnostic.subject, output_name, diagnostic.output_line);
  diagnostics = std::move(placed);
}

}  // namespace acm4::autotools
