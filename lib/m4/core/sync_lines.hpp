// The `#line` markers of -s. One can stand only before a token that starts a line of output.
#pragma once

#include <string>
#include <string_view>

#include "m4/core/arguments.hpp"
#include "m4/core/place.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4 {

class SyncLines {
 public:
  bool at_line_start() const { return at_line_start_; }
  void end_token(char last_byte) { at_line_start_ = last_byte == '\n'; }

  // Makes the next line get a marker, which names its file.
  void forget_line() { line_ = kUnknown; }

  // Gives the marker, if any, for a token from `place` that starts a line. It has slack after it.
  std::string_view start_line(const Place& place) {
    at_line_start_ = false;
    if (++line_ == place.line) return no_text();
    // All of an expansion is on one line, so the same marker often comes many times.
    if (line_ < 1 || place.line != marked_line_) make_marker(place);
    line_ = place.line;
    return marker_;
  }

  // Counts the lines that start inside tokens that have been written.
  void count_lines(std::string_view text) {
    line_ += static_cast<int>(count_newlines(text.data(), text.data() + text.size() - 1));
  }

 private:
  static constexpr int kUnknown = -1;

  [[gnu::noinline]] void make_marker(const Place& place) {
    const bool names_file = line_ < 1 && !place.file->empty();
    marker_.assign("#line ").append(std::to_string(place.line));
    if (names_file) marker_ += " \"" + *place.file + '"';
    marker_.reserve(marker_.size() + 1 + kSlack);
    marker_ += '\n';
    marked_line_ = names_file ? kUnknown : place.line;
  }

  bool at_line_start_ = true;
  int line_ = kUnknown;  // The number that a compiler would give the last line of output.
  std::string marker_;
  int marked_line_ = kUnknown;  // The line for which `marker_` can be used again.
};

}  // namespace acm4
