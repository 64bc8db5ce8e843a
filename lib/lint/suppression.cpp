#include "lint/suppression.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;

int last_line_of_call(const Document& document, int line) {
  const auto& sites = document.outline->sites;
  const auto line_of = [&](const CallSite* site) { return document.line_of(site->call->begin); };
  const auto found = std::ranges::lower_bound(sites, line, {}, line_of);
  return found != sites.end() && line_of(*found) == line ? document.line_of((*found)->call->end - 1)
                                                         : line;
}

// The same for a string outside all calls, in which no comment can stand.
int last_line_of_string(const Document& document, int line) {
  const auto& quotes = document.outline->fragments[0].quotes;
  const auto line_of = [&](const Fragment::Piece& quote) {
    return document.line_of(quote.node->begin);
  };
  int last = line;
  for (const Fragment::Piece& quote : std::ranges::equal_range(quotes, line, {}, line_of))
    last = std::max(last, document.line_of(quote.node->end - 1));
  return last;
}

}  // namespace

Suppressions::Suppressions(const Document& document) {
  const std::string_view text = document.file.text;
  const LineIndex& lines = document.lines;
  const int first_code = document.next_code_line(1);
  int next_code = 0;
  for (auto tag = text.find(kTag); tag != kNowhere; tag = text.find(kTag, line_end(text, tag))) {
    const std::string_view before = trim(line_before(text, tag));
    if (!before.ends_with("dnl") && !before.ends_with('#')) continue;
    const std::size_t begin = skip(text, tag + kTag.size(), is_blank);
    const std::string_view directive = text.substr(begin, line_end(text, begin) - begin);
    const bool whole_file = directive.starts_with("disable-file=");
    if (!whole_file && !directive.starts_with("disable=")) continue;

    const int line = lines.line_of(tag);
    if (next_code < line) next_code = document.next_code_line(line);
    std::pair range(line, next_code == line ? line
                                            : std::max(last_line_of_call(document, next_code),
                                                       last_line_of_string(document, next_code)));
    if (whole_file || line < first_code) range = {1, lines.line_count()};
    // The list ends at the first word that no comma precedes; a reason may follow.
    bool more = true;
    for (const std::string_view word : split(directive.substr(directive.find('=') + 1))) {
      if (!more) break;
      for (const std::string_view rule : split(word, ",")) ranges_[rule].push_back(range);
      more = word.ends_with(',');
    }
  }
}

bool Suppressions::covers(std::string_view rule, int line) const {
  return std::ranges::any_of(std::initializer_list<std::string_view>{rule, "all"}, [&](auto name) {
    const auto found = ranges_.find(name);
    return found != ranges_.end() && std::ranges::any_of(found->second, [&](const auto& range) {
             return line >= range.first && line <= range.second;
           });
  });
}

}  // namespace acm4::lint
