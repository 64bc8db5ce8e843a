#include "syntax/tree.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::syntax {

Quotes detect_quotes(std::string_view text) {
  // Each call votes with the first byte of its arguments. The file's first `changequote` ends the
  // vote: what follows says nothing of how the file began.
  int brackets = 0;
  int traditional = 0;
  bool autoconf = false;
  for (auto i = text.find('('); i != kNowhere; i = text.find('(', i + 1)) {
    const std::string_view name = name_at(text, skip_back(text, i, continues_name));
    const std::string_view before = trim(line_before(text, i));
    if (name.empty() || before.starts_with('#') || before.starts_with("dnl ")) continue;
    const char first = at(text, skip(text, i + 1, is_space));
    const bool builtin = listed_signature(name) != nullptr && !contains(name, "_");
    if (without_m4_prefix(name) == "changequote" && traditional > brackets)
      return Quotes::traditional();
    if (without_m4_prefix(name) == "changequote" && brackets == 0 && !autoconf) {
      if (is_one_of(first, "[`") || !contains(text, "AC_")) return Quotes::traditional();
    }
    autoconf = autoconf || (has_macro_prefix(name) && first != '`');
    brackets += first == '[' ? 1 : 0;
    traditional += first == '`' && (builtin || !autoconf) ? 1 : 0;
    // Without quoted names, `define(name, `text')` shows its quotes after the comma.
    if (const std::size_t comma = skip(text, i + 1, continues_name);
        (builtin || name == "m4_define") && at(text, comma) == ',') {
      const char second = at(text, skip(text, comma + 1, is_space));
      brackets += second == '[' ? 1 : 0;
      traditional += second == '`' ? 1 : 0;
    }
  }
  if (traditional == 0 && brackets == 0 && !autoconf && contains(text, " (`")) traditional = 1;
  return traditional > brackets ? Quotes::traditional() : Quotes{};
}

std::vector<const Node*> pieces_of(std::string_view text, const Node& argument) {
  std::vector<const Node*> pieces;
  for (const Node& child : argument.children) {
    if (child.is(Node::Kind::kDnl) || child.is(Node::Kind::kComment)) continue;
    if (skip(text.substr(0, child.end), child.begin, is_space) < child.end) {
      pieces.push_back(&child);
    }
  }
  return pieces;
}

std::string_view content_of(std::string_view text, const Node& argument) {
  const auto pieces = pieces_of(text, argument);
  if (pieces.empty()) return text.substr(argument.begin, 0);
  const bool quoted = pieces.size() == 1 && pieces[0]->is(Node::Kind::kQuote);
  const std::size_t begin = quoted ? pieces[0]->inner_begin : pieces.front()->begin;
  const std::size_t end = quoted ? pieces[0]->inner_end : pieces.back()->end;
  return trim(text.substr(begin, end - begin));
}

}  // namespace acm4::syntax
