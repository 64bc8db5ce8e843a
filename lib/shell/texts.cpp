#include "shell/texts.hpp"

#include <boost/container/small_vector.hpp>
#include <string>

#include "base/text.hpp"

namespace acm4::shell {
namespace {

constexpr std::size_t kMostOptions = 8;
constexpr std::size_t kMostExcluded = 8;
// A text that keeps growing loses its start, so that the work stays linear.
constexpr std::size_t kLongestText = 6000;
constexpr std::size_t kKeptEnd = 200;

// Such a list is made for nearly every command, and seldom outgrows this.
using Few = boost::container::small_vector<std::string_view, 2 * kMostOptions>;

TextList view_of(const Few& texts) { return {texts.data(), texts.size()}; }

bool has(TextList list, std::string_view text) {
  return std::ranges::find(list, text) != list.end();
}

bool has_option_for(const Texts& texts, std::string_view literal) {
  return !has(texts.excluded, literal) && std::ranges::any_of(texts.options, [&](auto option) {
    return may_equal(option, literal);
  });
}

// The start and the end that all the texts share, with unknown text between them.
std::string_view common_form(Arena& arena, TextList texts) {
  std::string_view start = texts[0];
  std::string_view end = texts[0];
  std::size_t shortest = start.size();
  for (const std::string_view text : texts) {
    start = {start.begin(), std::ranges::mismatch(start, text).in1};
    end = {std::mismatch(end.rbegin(), end.rend(), text.rbegin(), text.rend()).first.base(),
           end.end()};
    shortest = std::min(shortest, text.size());
  }
  end.remove_prefix(end.size() - std::min(end.size(), shortest - start.size()));
  start = trim_end(start, kUnknownText);
  end = trim_start(end, kUnknownText);
  if (start.empty() && end.empty()) return kUnknownText;
  return arena.keep(std::string(start).append(kUnknownText).append(end));
}

Texts distinct(Arena& arena, Few& options) {
  auto end = options.begin();
  for (const std::string_view option : options) {
    if (std::find(options.begin(), end, option) == end) *end++ = option;
  }
  options.erase(end, options.end());
  if (options.size() > kMostOptions) options = {common_form(arena, view_of(options))};
  return {arena.keep(view_of(options))};
}

}  // namespace

bool may_equal(std::string_view text, std::string_view literal) {
  std::size_t mark = text.find(kUnknown);
  if (mark == kNowhere) return text == literal;
  if (!literal.starts_with(text.substr(0, mark))) return false;
  for (std::size_t next = mark;;) {
    text.remove_prefix(mark + 1);
    mark = text.find(kUnknown);
    if (mark == kNowhere) return literal.substr(next).ends_with(text);
    next = literal.find(text.substr(0, mark), next);
    if (next == kNowhere) return false;
    next += mark;
  }
}

bool Texts::may_be(std::string_view literal) const {
  return (may_be_unset && literal.empty()) || has_option_for(*this, literal);
}

std::optional<std::string_view> Texts::sole_literal() const {
  if (options.empty()) return may_be_unset ? std::optional<std::string_view>("") : std::nullopt;
  const bool is_sole =
      options.size() == 1 && is_known(options[0]) && (!may_be_unset || options[0].empty());
  return is_sole ? std::optional(options[0]) : std::nullopt;
}

bool Texts::covers(const Texts& other) const {
  return (may_be_unset || !other.may_be_unset) &&
         std::ranges::all_of(other.options,
                             [&](std::string_view option) {
                               return is_known(option)
                                          ? has_option_for(*this, option)
                                          : has(options, option) || has(options, kUnknownText);
                             }) &&
         std::ranges::none_of(excluded, [&](auto text) { return has_option_for(other, text); });
}

Texts texts_from(Arena& arena, const std::vector<std::string_view>& options) {
  Few few(options.begin(), options.end());
  return distinct(arena, few);
}

Texts either_of(Arena& arena, const Texts& one, const Texts& other) {
  Texts both = one;
  if (!std::ranges::all_of(other.options, [&](auto option) { return has(one.options, option); })) {
    Few options(one.options.begin(), one.options.end());
    options.insert(options.end(), other.options.begin(), other.options.end());
    both = distinct(arena, options);
  }
  Few excluded;
  for (const TextList list : {one.excluded, other.excluded}) {
    for (const std::string_view text : list) {
      if (!has_option_for(one, text) && !has_option_for(other, text) &&
          !has(view_of(excluded), text))
        excluded.push_back(text);
    }
  }
  both.excluded = arena.keep(view_of(excluded));
  both.may_be_unset = one.may_be_unset || other.may_be_unset;
  return both;
}

Texts both_of(Arena& arena, const Texts& one, const Texts& other) {
  Few options;
  for (const std::string_view option : one.options) {
    if (is_known(option) ? has_option_for(other, option) : !other.are_known())
      options.push_back(option);
  }
  for (const std::string_view option : other.options) {
    if (is_known(option) && has_option_for(one, option)) options.push_back(option);
  }
  Texts both = distinct(arena, options);
  Few excluded(one.excluded.begin(), one.excluded.end());
  for (const std::string_view text : other.excluded) {
    if (!has(view_of(excluded), text)) excluded.push_back(text);
  }
  if (!both.are_known()) both.excluded = arena.keep(view_of(excluded));
  both.may_be_unset = one.may_be_unset && other.may_be_unset;
  return both;
}

Texts without(Arena& arena, const Texts& texts, std::string_view literal) {
  Texts rest = texts;
  rest.may_be_unset = texts.may_be_unset && !literal.empty();
  if (has(texts.options, literal)) {
    Few options(texts.options.begin(), texts.options.end());
    options.erase(std::ranges::find(options, literal));
    rest.options = arena.keep(view_of(options));
  }
  if (has_option_for(rest, literal) && texts.excluded.size() < kMostExcluded) {
    Few excluded(texts.excluded.begin(), texts.excluded.end());
    excluded.push_back(literal);
    rest.excluded = arena.keep(view_of(excluded));
  }
  return rest;
}

Texts one_after_another(Arena& arena, const Texts& first, const Texts& second) {
  if (first.sole_literal() == "") return second;
  if (second.sole_literal() == "") return first;
  TextList starts = first.options;
  TextList ends = second.options;
  std::string_view common;
  if (starts.size() * ends.size() > kMostOptions) {
    TextList& longer = starts.size() >= ends.size() ? starts : ends;
    common = common_form(arena, longer);
    longer = TextList(&common, 1);
  }
  Few options;
  std::string text;
  for (const std::string_view start : starts) {
    for (const std::string_view end : ends) {
      text.assign(start).append(start.ends_with(kUnknown) ? trim_start(end, kUnknownText) : end);
      if (text.size() > kLongestText) text.replace(0, text.size() - kKeptEnd, kUnknownText);
      options.push_back(arena.keep(text));
    }
  }
  return distinct(arena, options);
}

}  // namespace acm4::shell
