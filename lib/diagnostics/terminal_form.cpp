#include "diagnostics/terminal_form.hpp"

#include <unistd.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace acm4 {
namespace {

constexpr int kWidth = 160;  // Of a longer line, the part around the caret is shown.
constexpr int kMargin = 20;  // A caret this near to the end of that part moves it.
constexpr std::size_t kLineNumberWidth = 5;

// The parameters of the terminal's escape sequences.
constexpr std::string_view kBold = "1";
constexpr std::string_view kBoldRed = "1;31";
constexpr std::string_view kBoldGreen = "1;32";
constexpr std::string_view kBoldMagenta = "1;35";
constexpr std::string_view kBoldCyan = "1;36";

bool is_control(char32_t c) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(c)) == UTF8PROC_CATEGORY_CC;
}

std::string paint(std::string_view text, std::string_view style, bool colour) {
  if (!colour) return std::string(text);
  return "\033[" + std::string(style) + "m" + std::string(text) + "\033[0m";
}

std::string_view style_of(Severity severity) {
  if (severity == Severity::kNote) return kBoldCyan;
  return severity == Severity::kWarning ? kBoldMagenta : kBoldRed;
}

// The cells that a character takes: two for East Asian scripts and emoji, and none for an accent.
// A control character is shown as U+FFFD, which takes one.
std::size_t cells_of(char32_t c) {
  return is_control(c)
             ? 1
             : static_cast<std::size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(c)));
}

std::string heading(const Location& location, Severity severity, std::string_view message,
                    bool colour) {
  const std::string place = place_of(location);
  return (place.empty() ? "" : paint(place + ":", kBold, colour) + " ") +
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
    } else if (is_control(c) || c == kReplacementCharacter) {
      out += "\uFFFD";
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
  const int first = location.column > kWidth - kMargin ? location.column - kWidth / 2 : 1;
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
    const std::size_t width = c == '\t' ? kTabWidth - cells % kTabWidth : cells_of(c);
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
  number.insert(0, kLineNumberWidth - std::min(number.size(), kLineNumberWidth), ' ');
  std::string out = number + " | " + shown + "\n";
  if (location.column > 0) {
    const std::string caret = "^" + std::string(std::max<std::size_t>(marked, 1) - 1, '~');
    out += std::string(number.size(), ' ') + " | " + std::string(before, ' ') +
           paint(caret, kBoldGreen, colour) + "\n";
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
    out += "      = " + paint("fix:", kBoldGreen, colour) + " " + printable(diagnostic.help) + "\n";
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
