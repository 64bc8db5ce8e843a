// The places in a text that a pattern can ask for, such as the start of a line.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "base/characters.hpp"
#include "base/text.hpp"

namespace acm4::regex {

enum class Anchor : std::uint8_t {
  kAnywhere,
  kLineStart,
  kLineEnd,
  kTextStart,
  kTextEnd,
  kWordStart,
  kWordEnd,
  kInsideWord,
  kOutsideWord,
};

// Whether the text before `position` is as the anchor wants it.
inline bool holds_before(Anchor anchor, std::string_view text, std::size_t position) {
  const char byte = at(text, position - 1);
  switch (anchor) {
    case Anchor::kLineStart:
      return position == 0 || byte == '\n';
    case Anchor::kTextStart:
      return position == 0;
    case Anchor::kWordEnd:
    case Anchor::kInsideWord:
      return continues_name(byte);
    case Anchor::kWordStart:
    case Anchor::kOutsideWord:
      return !continues_name(byte);
    default:
      return true;
  }
}

// Whether the text on both sides of `position` is as the anchor wants it.
inline bool holds(Anchor anchor, std::string_view text, std::size_t position) {
  if (!holds_before(anchor, text, position)) return false;
  const char byte = at(text, position);
  switch (anchor) {
    case Anchor::kLineEnd:
      return position == text.size() || byte == '\n';
    case Anchor::kTextEnd:
      return position == text.size();
    case Anchor::kWordStart:
    case Anchor::kInsideWord:
      return continues_name(byte);
    case Anchor::kWordEnd:
    case Anchor::kOutsideWord:
      return !continues_name(byte);
    default:
      return true;
  }
}

}  // namespace acm4::regex
