// Converts between byte offsets and the protocol's positions.
#pragma once

#include <compare>
#include <cstddef>
#include <string_view>
#include <vector>

#include "syntax/outline.hpp"
#include "workspace/macro_file.hpp"

namespace acm4::lsp {

using syntax::Span;

// What a position counts along its line.
enum class Units { kUtf16, kUtf8 };

// Both numbers count from 0. A line ends in LF, CRLF or CR.
struct TextPosition {
  std::size_t line = 0;
  std::size_t character = 0;
  auto operator<=>(const TextPosition&) const = default;
};

struct TextRange {
  TextPosition start;
  TextPosition end;
  bool operator==(const TextRange&) const = default;
};

class TextPositions {
 public:
  // `text` must outlive it.
  TextPositions(std::string_view text, Units units);
  // The offsets are those of the file's clean text. An open file is counted as the editor has sent
  // it, and any other as an editor would load it: without a byte-order mark, and as Latin-1 unless
  // it is valid UTF-8.
  TextPositions(const MacroFile& file, Units units, bool is_open);

  // Asking in the order of the text takes linear time, however long a line is.
  TextPosition position_of(std::size_t offset) const;
  TextRange range_of(Span span) const { return {position_of(span.begin), position_of(span.end)}; }
  // A position past the end of its line, or of the text, stands for that end.
  std::size_t offset_of(TextPosition position) const;
  // Whether the position would be another in an editor that takes such a file for Windows-1252, or
  // for UTF-8 with some bad bytes.
  bool depends_on_encoding(std::size_t offset) const;

 private:
  // Moves past one character, and gives its size in units.
  std::size_t step(std::size_t& offset) const;

  std::string_view text_;
  Units units_;
  std::size_t mark_ = 0;  // The size in units of a byte-order mark that the text has lost.
  bool is_latin1_ = false;
  std::vector<std::size_t> starts_{0};
  mutable std::size_t last_offset_ = 0;
  mutable TextPosition last_;
};

}  // namespace acm4::lsp
