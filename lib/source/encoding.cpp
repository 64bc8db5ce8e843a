#include "source/encoding.hpp"

#include <optional>

namespace acm4 {
namespace {

using Encoding = TextForm::Encoding;
using LineEnds = TextForm::LineEnds;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr char32_t kReplacement = 0xFFFD;

bool is_surrogate(char32_t c) { return c >= 0xD800 && c < 0xE000; }

void append_utf8(std::string& out, char32_t c) {
  if (c < 0x80) {
    out += static_cast<char>(c);
    return;
  }
  const int tail = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  out += static_cast<char>((0xFF80U >> tail) | (c >> (6 * tail)));
  for (int i = tail - 1; i >= 0; --i) out += static_cast<char>(0x80 | ((c >> (6 * i)) & 0x3F));
}

char32_t unit_at(std::string_view bytes, std::size_t at, Encoding encoding) {
  const char32_t first = static_cast<unsigned char>(bytes[at]);
  const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
  return encoding == Encoding::kUtf16Le ? first | second << 8 : first << 8 | second;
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
  if (bytes.starts_with("\xFF\xFE")) return Encoding::kUtf16Le;
  if (bytes.starts_with("\xFE\xFF")) return Encoding::kUtf16Be;
  const std::string_view sample = bytes.substr(0, 4096);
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

// Nothing if a surrogate lacks its partner, or there is a NUL, which no text has.
std::optional<std::string> from_utf16(std::string_view bytes, Encoding encoding) {
  std::string out;
  out.reserve(bytes.size() / 2);
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t c = unit_at(bytes, at, encoding);
    if (c == 0) return std::nullopt;
    if (is_surrogate(c)) {
      at += 2;
      const char32_t low = at < bytes.size() ? unit_at(bytes, at, encoding) : 0;
      if (c >= 0xDC00 || low < 0xDC00 || low >= 0xE000) return std::nullopt;
      c = 0x10000 + ((c - 0xD800) << 10) + (low - 0xDC00);
    }
    append_utf8(out, c);
  }
  return out;
}

std::string to_utf16(std::string_view text, Encoding encoding) {
  std::string out;
  for (std::size_t next = 0; next < text.size();) {
    const char32_t c = next_character(text, next);
    if (c < 0x10000) {
      append_unit(out, c, encoding);
    } else {
      append_unit(out, 0xD800 + ((c - 0x10000) >> 10), encoding);
      append_unit(out, 0xDC00 + (c & 0x3FF), encoding);
    }
  }
  return out;
}

LineEnds line_ends_of(std::string_view text) {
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
  return form;
}

std::string encode(std::string_view clean, const TextForm& form) {
  std::string out(form.byte_order_mark ? kUtf8Mark : "");
  for (const char c : clean) {
    if (c == '\n' && form.line_ends == LineEnds::kCrlf) out += '\r';
    out += c;
  }
  return form.encoding == Encoding::kBytes ? out : to_utf16(out, form.encoding);
}

char32_t next_character(std::string_view text, std::size_t& next) {
  const char32_t lead = static_cast<unsigned char>(text[next++]);
  if (lead < 0x80) return lead;
  const std::size_t tail = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  if (lead < 0xC2 || lead > 0xF4 || next + tail > text.size()) return kReplacement;
  char32_t c = lead & (0x3FU >> tail);
  for (std::size_t i = 0; i < tail; ++i) {
    const char32_t byte = static_cast<unsigned char>(text[next + i]);
    if ((byte & 0xC0) != 0x80) return kReplacement;
    c = c << 6 | (byte & 0x3F);
  }
  const char32_t least = tail == 1 ? 0x80 : tail == 2 ? 0x800 : 0x10000;
  if (c < least || c > 0x10FFFF || is_surrogate(c)) return kReplacement;
  next += tail;
  return c;
}

std::string valid_utf8(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  for (std::size_t next = 0; next < text.size();) append_utf8(out, next_character(text, next));
  return out;
}

}  // namespace acm4
