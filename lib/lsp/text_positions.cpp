#include "lsp/text_positions.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace acm4::lsp {

TextPositions::TextPositions(std::string_view text, Units units) : text_(text), units_(units) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && at(text, i + 1) != '\n')) starts_.push_back(i + 1);
  }
}

TextPositions::TextPositions(const MacroFile& file, Units units, bool is_open)
    : TextPositions(file.text, units) {
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  if (is_open && file.form.byte_order_mark) mark_ = units == Units::kUtf8 ? kMark.size() : 1;
  is_latin1_ = !is_open && valid_utf8(text_) != text_;
}

std::size_t TextPositions::step(std::size_t& offset) const {
  constexpr char32_t kLastInOneUnit = 0xFFFF;
  if (is_latin1_) return !is_ascii(text_[offset++]) && units_ == Units::kUtf8 ? 2 : 1;
  const std::size_t begin = offset;
  const char32_t character = next_character(text_, offset);
  if (units_ == Units::kUtf8) return offset - begin;
  return character > kLastInOneUnit ? 2 : 1;
}

TextPosition TextPositions::position_of(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  const auto line =
      static_cast<std::size_t>(std::ranges::upper_bound(starts_, offset) - starts_.begin()) - 1;
  if (line != last_.line || offset < last_offset_) {
    last_offset_ = starts_[line];
    last_ = {line, 0};
  }
  while (last_offset_ < offset) last_.character += step(last_offset_);
  return {line, last_.character + (line == 0 ? mark_ : 0)};
}

bool TextPositions::depends_on_encoding(std::size_t offset) const {
  constexpr unsigned char kFirstLatin1Sign = 0xA0;
  for (std::size_t next = starts_[position_of(offset).line]; is_latin1_ && next < offset;) {
    const char first = text_[next];
    const bool is_utf8 = next_character(text_, next) != kReplacementCharacter;
    const bool is_windows_sign = static_cast<unsigned char>(first) < kFirstLatin1Sign;
    if (!is_ascii(first) && (is_utf8 || (is_windows_sign && units_ == Units::kUtf8))) return true;
  }
  return false;
}

std::size_t TextPositions::offset_of(TextPosition position) const {
  if (position.line >= starts_.size()) return text_.size();
  std::size_t offset = starts_[position.line];
  for (std::size_t passed = position.line == 0 ? mark_ : 0;
       passed < position.character && offset < text_.size() && !is_one_of(text_[offset], "\r\n");)
    passed += step(offset);
  return offset;
}

}  // namespace acm4::lsp
