#include "report/terminal.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "source/encoding.hpp"

namespace acm4 {
namespace {

constexpr int kWidth = 160;  // Of a longer line, the part around the caret is shown.

std::string paint(std::string_view text, std::string_view style, bool colour) {
  if (!colour) return std::string(text);
  return "\033[" + std::string(style) + "m" + std::string(text) + "\033[0m";
}

std::string_view style_of(Severity severity) {
  if (severity == Severity::kNote) return "1;36";
  return severity == Severity::kWarning ? "1;35" : "1;31";
}

// The cells that a character takes: two for East Asian scripts and emoji, none for an accent.
std::size_t cells_of(char32_t c) {
  if (c >= 0x300 && c < 0x370) return 0;
  const bool wide = (c >= 0x2E80 && c < 0xA4D0) || (c >= 0xAC00 && c < 0xD7A4) ||
                    (c >= 0xFF01 && c < 0xFF61) || (c >= 0x1F300 && c < 0x1FB00);
  return wide ? 2 : 1;
}

std::string heading(const Location& location, Severity severity, std::string_view message,
                    bool colour) {
  const std::string place = place_of(location);
  return (place.empty() ? "" : paint(place + ":", "1", colour) + " ") +
         paint(std::string(name_of(severity)) + ":", style_of(severity), colour) + " " +
         printable(message);
}

}  // namespace

std::string printable(std::string_view text) {
  std::string out;
  for (std::size_t next = 0; next < text.size();) {
    const std::size_t start = next;
    const char32_t c = next_character(text, next);
    if (c == '\n' || c == '\t' || c == '\r') {
      out += ' ';
    } else if (c < ' ' || (c >= 0x7F && c < 0xA0) || c == 0xFFFD) {
      out += "\xEF\xBF\xBD";
    } else {
      out += text.substr(start, next - start);
    }
  }
  return out;
}

std::string place_of(const Location& location) {
  std::string place = printable(location.file);
  if (location.line > 0) place += ":" + std::to_string(location.line);
  if (location.line > 0 && location.column > 0) place += ":" + std::to_string(location.column);
  return place;
}

std::string excerpt(const Location& location, bool colour) {
  const std::string_view line = location.source_line;
  if (line.empty()) return {};
  const int first = location.column > kWidth - 20 ? location.column - kWidth / 2 : 1;
  const int end = location.end_line > location.line ? first + kWidth : location.end_column;
  std::string shown = first > 1 ? "..." : "";
  std::size_t cells = shown.size();
  std::size_t before = cells;
  std::size_t marked = 0;
  std::size_t next = 0;
  for (int column = 1; next < line.size() && column < first + kWidth; ++column) {
    const std::size_t start = next;
    const char32_t c = next_character(line, next);
    if (column < first) continue;
    const std::size_t width = c == '\t' ? 8 - cells % 8 : cells_of(c);
    shown += c == '\t' ? std::string(width, ' ') : printable(line.substr(start, next - start));
    cells += width;
    if (column < location.column) {
      before = cells;
    } else if (column < end) {
      marked += width;
    }
  }
  if (next < line.size()) shown += "...";

  std::string number = std::to_string(location.line);
  number.insert(0, 5 - std::min<std::size_t>(number.size(), 5), ' ');
  std::string out = number + " | " + shown + "\n";
  if (location.column > 0) {
    const std::string caret = "^" + std::string(std::max<std::size_t>(marked, 1) - 1, '~');
    out += std::string(number.size(), ' ') + " | " + std::string(before, ' ') +
           paint(caret, "1;32", colour) + "\n";
  }
  return out;
}

std::string terminal_form(const Diagnostic& diagnostic, bool colour) {
  std::string out = heading(diagnostic.location, diagnostic.severity, diagnostic.message, colour);
  if (!diagnostic.rule.empty()) {
    out += " [" + paint(diagnostic.rule, style_of(diagnostic.severity), colour) + "]";
  }
  out += "\n" + excerpt(diagnostic.location, colour);
  for (const Diagnostic::Note& note : diagnostic.notes) {
    out += heading(note.location, Severity::kNote, note.message, colour) + "\n" +
           excerpt(note.location, colour);
  }
  if (!diagnostic.help.empty()) {
    out += "      = " + paint("fix:", "1;32", colour) + " " + printable(diagnostic.help) + "\n";
  }
  return out;
}

bool wants_colour(int fd) {
  const char* no_colour = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return isatty(fd) != 0 && (no_colour == nullptr || *no_colour == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

}  // namespace acm4
