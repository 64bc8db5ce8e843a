#include "base/encoding.hpp"

#include <utf8.h>

#include <algorithm>
#include <iterator>
#include <optional>

namespace acm4 {
namespace {

using Encoding = TextForm::Encoding;
using LineEnds = TextForm::LineEnds;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view kUtf16LeMark = "\xFF\xFE";
constexpr std::string_view kUtf16BeMark = "\xFE\xFF";
// The encoding of a file without a byte-order mark is guessed from this many bytes.
constexpr std::size_t kSampleBytes = 4096;
constexpr std::size_t kLongestCharacter = 4;

char16_t unit_at(std::string_view bytes, std::size_t at, Encoding encoding) {
  const char32_t first = static_cast<unsigned char>(bytes[at]);
  const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
  return static_cast<char16_t>(encoding == Encoding::kUtf16Le ? first | second << 8
                                                              : first << 8 | second);
}

void append_unit(std::string& out, char32_t unit, Encoding encoding) {
  const auto low = static_cast<char>(unit & 0xFF);
  const auto high = static_cast<char>(unit >> 8);
  out += encoding == Encoding::kUtf16Le ? low : high;
  out += encoding == Encoding::kUtf16Le ? high : low;
}

// Without a mark, UTF-16 shows by its ASCII characters, of which a macro file mostly consists.
Encoding guess_encoding(std::string_view bytes) {
  if (bytes.size() < 2 || bytes.size() % 2 != 0) return Encoding::kBytes;
  if (bytes.starts_with(kUtf16LeMark)) return Encoding::kUtf16Le;
  if (bytes.starts_with(kUtf16BeMark)) return Encoding::kUtf16Be;
  const std::string_view sample = bytes.substr(0, kSampleBytes);
  if (sample.size() < 4 || sample.find('\0') == std::string_view::npos) return Encoding::kBytes;
  for (const Encoding encoding : {Encoding::kUtf16Le, Encoding::kUtf16Be}) {
    std::size_t ascii = 0;
    for (std::size_t at = 0; at < sample.size(); at += 2) {
      const char32_t unit = unit_at(sample, at, encoding);
      ascii += (unit >= ' ' && unit < 0x7F) || (unit >= '\t' && unit <= '\r') ? 1 : 0;
    }
    if (ascii > sample.size() / 4) return encoding;
  }
  return Encoding::kBytes;
}

// Gives nothing if a surrogate lacks its partner, or if there is a NUL, which no text has.
std::optional<std::string> from_utf16(std::string_view bytes, Encoding encoding) {
  std::u16string units;
  units.reserve(bytes.size() / 2);
  for (std::size_t at = 0; at < bytes.size(); at += 2) units += unit_at(bytes, at, encoding);
  if (units.find(u'\0') != std::u16string::npos) return std::nullopt;
  std::string text;
  try {
    utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
  } catch (const utf8::exception&) {
    return std::nullopt;
  }
  return text;
}

std::string to_utf16(std::string_view text, Encoding encoding) {
  const std::string valid = valid_utf8(text);
  std::u16string units;
  utf8::utf8to16(valid.begin(), valid.end(), std::back_inserter(units));
  std::string bytes;
  for (const char16_t unit : units) append_unit(bytes, unit, encoding);
  return bytes;
}

LineEnds line_ends_of(std::string_view text) {
  if (text.find('\r') == std::string_view::npos) return LineEnds::kLf;
  if (text.find('\n') == std::string_view::npos) return LineEnds::kCr;
  if (text.find("\r\n") == std::string_view::npos) return LineEnds::kLf;
  for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
    if (at == 0 || text[at - 1] != '\r') return LineEnds::kMixed;
  }
  return LineEnds::kCrlf;
}

void drop_carriage_returns(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r' || text[at + 1] != '\n') text[kept++] = text[at];
  }
  text.resize(kept);
}

}  // namespace

TextForm decode(std::string& text) {
  TextForm form;
  if (const Encoding encoding = guess_encoding(text); encoding != Encoding::kBytes) {
    if (auto converted = from_utf16(text, encoding)) {
      text = std::move(*converted);
      form.encoding = encoding;
    }
  }
  form.byte_order_mark = text.starts_with(kUtf8Mark);
  if (form.byte_order_mark) text.erase(0, kUtf8Mark.size());
  form.line_ends = line_ends_of(text);
  if (form.line_ends == LineEnds::kCrlf) drop_carriage_returns(text);
  if (form.line_ends == LineEnds::kCr) std::ranges::replace(text, '\r', '\n');
  return form;
}

std::string encode(std::string_view clean, const TextForm& form) {
  std::string out(form.byte_order_mark ? kUtf8Mark : "");
  for (const char& c : clean) out += c == '\n' ? form.newline() : std::string_view(&c, 1);
  return form.encoding == Encoding::kBytes ? out : to_utf16(out, form.encoding);
}

char32_t next_character(std::string_view text, std::size_t& next) {
  const std::string_view ahead = text.substr(next, kLongestCharacter);
  auto end = ahead.begin();
  if (utf8::find_invalid(ahead.begin(), ahead.end()) == ahead.begin()) {
    ++next;
    return kReplacementCharacter;
  }
  const char32_t character = utf8::unchecked::next(end);
  next += static_cast<std::size_t>(end - ahead.begin());
  return character;
}

// utf8::replace_invalid() would put one U+FFFD for a whole bad sequence, and so shift the columns.
std::string valid_utf8(std::string_view text) {
  std::string valid;
  valid.reserve(text.size());
  for (std::size_t next = 0; next < text.size();) {
    utf8::unchecked::append(next_character(text, next), std::back_inserter(valid));
  }
  return valid;
}

}  // namespace acm4
