// The `#line` markers of -s. One can stand only before a token that starts a line of output.
#pragma once

#include <string>
#include <string_view>

#include "m4/core/place.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4 {

class SyncLines {
 public:
  bool at_line_start = true;

  // The next marker must name its file.
  void forget() { line_ = -1; }

  // The marker, if any, for a token from `place` that starts a line.
  std::string_view start_line(const Place& place) {
    at_line_start = false;
    if (++line_ == place.line) return {};
    // An expansion is all on one line, so the same marker comes again and again.
    const bool names_file = line_ < 1 && !place.file->empty();
    if (names_file || place.line != marked_line_) {
      marker_ = "#line " + std::to_string(place.line);
      if (names_file) marker_ += " \"" + *place.file + '"';
      marker_ += '\n';
      marked_line_ = names_file ? -1 : place.line;
    }
    line_ = place.line;
    return marker_;
  }

  // Counts the lines that start inside tokens that have been written.
  void count(std::string_view text) {
    line_ += static_cast<int>(count_newlines(text.data(), text.data() + text.size() - 1));
  }

 private:
  int line_ = -1;  // What a compiler would take the last line of output to be.
  std::string marker_;
  int marked_line_ = -1;  // That `marker_` can be used again for.
};

}  // namespace acm4
