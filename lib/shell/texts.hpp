// What a variable or a word may hold: nothing, or one of a few texts, each of which may have parts
// that are not known.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "shell/arena.hpp"
#include "shell/tree.hpp"

namespace acm4::shell {

// In a text, this byte stands for any bytes, or none.
inline constexpr char kUnknown = kAnyWord;
inline constexpr std::string_view kUnknownText = "\x02";

inline bool is_known(std::string_view text) {
  return text.find(kUnknown) == std::string_view::npos;
}
// Whether `text` may turn out to be `literal`.
bool may_equal(std::string_view text, std::string_view literal);

using TextList = std::span<const std::string_view>;

struct Texts {
  static Texts unknown() { return {TextList(&kUnknownText, 1)}; }
  static Texts unknown_or_unset() { return {.options = unknown().options, .may_be_unset = true}; }

  // Whether there is no possibility at all.
  bool is_impossible() const { return options.empty() && !may_be_unset; }
  // These two take a variable that is unset for an empty one, as the shell does.
  bool may_be(std::string_view literal) const;
  std::optional<std::string_view> sole_literal() const;
  bool are_known() const { return std::ranges::all_of(options, is_known); }
  // Whether each possibility of `other` is plainly one of these.
  bool covers(const Texts& other) const;

  TextList options{};
  TextList excluded{};  // Literals that it is not, although an option may equal them.
  bool may_be_unset = false;
};

// The texts must outlive the arena. If they are too many, one text with an unknown middle takes
// their place.
Texts texts_from(Arena& arena, const std::vector<std::string_view>& options);
Texts either_of(Arena& arena, const Texts& one, const Texts& other);
// What both allow. Where that is not plain, it allows more.
Texts both_of(Arena& arena, const Texts& one, const Texts& other);
Texts without(Arena& arena, const Texts& texts, std::string_view literal);
// Each text of `first` followed by each of `second`. Both must be set.
Texts one_after_another(Arena& arena, const Texts& first, const Texts& second);

}  // namespace acm4::shell
