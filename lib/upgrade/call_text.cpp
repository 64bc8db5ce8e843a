#include "upgrade/call_text.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::upgrade {

using lint::Node;

std::size_t CallText::arguments() const {
  std::size_t count = call.spaced ? 0 : call.children.size();
  while (count > 0 && content(count - 1).empty()) --count;
  return count;
}

Span CallText::span_of(std::size_t index) const {
  if (index >= call.children.size()) return {call.end, call.end};
  const Node& argument = call.children[index];
  Span span{argument.end, argument.end};
  for (const Node& child : argument.children) {
    const std::string_view part = trim(document.source_of(child));
    if (child.is(Node::Kind::kDnl) || part.empty()) continue;
    span = {std::min(span.begin, document.span_of(part).begin), document.span_of(part).end};
  }
  return span;
}

bool CallText::is_quoted(std::size_t index) const {
  if (index >= call.children.size()) return false;
  const Span span = span_of(index);
  return std::ranges::any_of(call.children[index].children, [span](const Node& child) {
    return child.is(Node::Kind::kQuote) && child.begin == span.begin && child.end == span.end;
  });
}

bool CallText::is_plain(std::size_t index) const {
  const std::string_view text = written(index);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_parameter =
        text[i] == '$' && (is_digit(at(text, i + 1)) || is_one_of(at(text, i + 1), "@*"));
    if (is_parameter || is_one_of(text[i], "[]")) return false;
  }
  return index >= call.children.size() ||
         std::ranges::none_of(call.children[index].children, [](const Node& child) {
           return child.is(Node::Kind::kCall) || child.is(Node::Kind::kDnl);
         });
}

std::string CallText::as_argument(std::size_t index) const {
  return is_plain(index) ? document.quoted(written(index)) : std::string(written(index));
}

bool CallText::starts_line() const { return trim(line_before(document.text, call.begin)).empty(); }

Edit CallText::renaming(std::string_view new_name) const {
  return {name_span().begin, name_span().end, std::string(new_name)};
}

Edit CallText::replacing(std::string_view text) const {
  const std::string_view line = line_before(document.text, call.begin);
  const std::string indent(line.substr(0, skip(line, 0, is_blank)));
  // What stays of the call keeps its own layout.
  std::string laid_out;
  for (std::string_view rest = text; !rest.empty();) {
    laid_out.append(take_line(rest));
    const bool is_kept = contains(
        whole().in(document.text),
        "\n" + std::string(rest.substr(0, std::min(line_end(rest, 0), rest.find_first_of("])")))));
    if (!rest.empty()) laid_out.append("\n").append(is_kept ? "" : indent);
  }
  // A name must not run into the `dnl` that followed the parenthesis.
  if (!name_before(text, text.size()).empty() && !name_at(document.text, call.end).empty())
    laid_out += "[]";
  return {call.begin, call.end, std::move(laid_out)};
}

Edit CallText::removing() const {
  const std::string_view text = document.text;
  const std::size_t end = line_end(text, call.end);
  const std::string_view rest = trim(Span{call.end, end}.in(text));
  if (!starts_line() || !(rest.empty() || rest == "dnl")) {
    return {call.begin, skip(text, call.end, is_blank), ""};
  }
  const std::size_t begin = call.begin - line_before(text, call.begin).size();
  // Of the blank lines on both sides, one is enough.
  const bool stands_apart = begin >= 2 && text[begin - 2] == '\n' && at(text, end + 1) == '\n';
  return {begin, std::min(end + (stands_apart ? 2 : 1), text.size()), ""};
}

std::vector<CallText> calls_of(const lint::Document& document, std::string_view names) {
  std::vector<CallText> calls;
  for (const lint::CallSite* site : document.outline->sites) {
    if (is_among(site->call->name, names)) calls.emplace_back(document, *site);
  }
  return calls;
}

Way way_to(std::vector<Edit> edits, std::string_view old_name, std::string_view new_name) {
  std::ranges::stable_sort(edits, {}, &Edit::begin);
  return {std::move(edits),
          std::string(old_name) +
              (new_name.empty() ? " is removed" : " is now " + std::string(new_name))};
}

}  // namespace acm4::upgrade
