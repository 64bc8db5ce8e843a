// Text files as editors save them: byte-order marks, UTF-16, and CRLF or CR line ends.
//
// The "clean" form of a file has no mark, is not UTF-16, and ends its lines with LF. Whatever
// cannot be undone without loss keeps its bytes: legacy code pages, a file in which only some lines
// end in CRLF, and malformed UTF-16. So encode(text, decode(text)) always gives the original bytes.
#pragma once

#include <string>
#include <string_view>

namespace acm4 {

struct TextForm {
  enum class Encoding { kBytes, kUtf16Le, kUtf16Be };  // kBytes is UTF-8 or any legacy code page.
  // With kCrlf, every LF follows a CR. With kCr, there is no LF at all.
  enum class LineEnds { kLf, kCrlf, kCr, kMixed };

  Encoding encoding = Encoding::kBytes;
  bool byte_order_mark = false;
  LineEnds line_ends = LineEnds::kLf;

  // What stands in the file for each LF of its clean form.
  std::string_view newline() const {
    return line_ends == LineEnds::kCrlf ? "\r\n" : line_ends == LineEnds::kCr ? "\r" : "\n";
  }
  bool operator==(const TextForm&) const = default;
};

// Turns a whole file into its clean form, in place, and says what form it had. A clean file costs
// one search for a carriage return.
TextForm decode(std::string& text);

// The bytes of a file that has `form` and the clean text `clean`.
std::string encode(std::string_view clean, const TextForm& form);

inline constexpr char32_t kReplacementCharacter = 0xFFFD;

// Reads the UTF-8 character at `text[next]` and moves `next` past it. A byte that starts no valid
// character gives U+FFFD and is passed alone.
char32_t next_character(std::string_view text, std::size_t& next);

// `text` with U+FFFD in place of each byte that is not part of valid UTF-8.
std::string valid_utf8(std::string_view text);

}  // namespace acm4
