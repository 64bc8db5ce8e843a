#include "lsp/cursor.hpp"

#include <vector>

#include "base/text.hpp"

namespace acm4::lsp {
namespace {

// A parenthesis that is still open.
struct OpenParenthesis {
  ArgumentPlace place;
  std::size_t quotes = 0;  // How many quotes are open around it.
};

bool starts_comment(std::string_view text, std::size_t offset) {
  if (text[offset] == '#') return offset == 0 || is_space(text[offset - 1]);
  return !continues_name(at(text, offset - 1)) && is_among(name_at(text, offset), "dnl m4_dnl");
}

}  // namespace

Span name_around(std::string_view text, std::size_t offset) {
  const std::size_t end = skip(text, offset, continues_name);
  // Digits in front, as in `$1NAME`, are no part of it.
  return {std::min(end, skip(text, skip_back(text, offset, continues_name), is_digit)), end};
}

bool is_in_comment(std::string_view text, std::size_t offset) {
  for (std::size_t i = offset - line_before(text, offset).size(); i < offset; ++i) {
    if (starts_comment(text, i) && (text[i] == '#' || skip(text, i, continues_name) < offset))
      return true;
  }
  return false;
}

std::optional<ArgumentPlace> argument_around(std::string_view text, std::size_t offset,
                                             const syntax::Quotes& quotes,
                                             const syntax::Vocabulary& vocabulary) {
  std::vector<OpenParenthesis> open;
  std::size_t depth = 0;
  std::size_t comment_end = 0;
  for (std::size_t i = 0; i < offset; ++i) {
    const std::string_view rest = text.substr(i);
    if (i >= comment_end && starts_comment(text, i)) comment_end = line_end(text, i);
    // Inside quotes, a comment still has its quotes counted.
    const bool is_comment = i < comment_end;
    if (is_comment && depth == 0) continue;
    const bool is_own = !is_comment && !open.empty() && open.back().quotes == depth;
    if (depth > 0 && rest.starts_with(quotes.close)) {
      --depth;
      comment_end = 0;
      while (!open.empty() && open.back().quotes > depth) open.pop_back();
    } else if (rest.starts_with(quotes.open)) {
      ++depth;
    } else if (text[i] == '(' && !is_comment) {
      open.push_back({{name_before(text, i)}, depth});
    } else if (text[i] == ',' && is_own) {
      ++open.back().place.index;
    } else if (text[i] == ')' && is_own) {
      open.pop_back();
    }
  }
  for (; !open.empty(); open.pop_back()) {
    if (vocabulary.is_macro(open.back().place.macro)) return open.back().place;
  }
  return std::nullopt;
}

}  // namespace acm4::lsp
