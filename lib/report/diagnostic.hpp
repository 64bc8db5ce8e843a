// Something to tell the user about a file, as data. formats.hpp gives it a form.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace acm4 {

class LineIndex;

enum class Severity { kNote, kWarning, kError };

std::string_view name_of(Severity severity);

// A stretch of a file. Lines and columns count from 1, columns in characters; 0 is unknown.
struct Location {
  std::string file;
  int line = 0;
  int column = 0;
  int end_line = 0;
  int end_column = 0;       // Just past the last character.
  std::string source_line;  // The text of `line`, for the caret. Empty shows none.
};

// The location of the bytes from `begin` up to `end`.
Location locate(std::string file, const LineIndex& lines, std::size_t begin, std::size_t end);

// Replaces the bytes from `begin` up to `end` of a file's clean text.
struct Edit {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string text;
};

struct Diagnostic {
  struct Note {
    Location location;
    std::string message;
  };

  Severity severity = Severity::kError;
  std::string rule;  // May be empty.
  Location location;
  std::string message;      // One line: what is wrong, and what comes of it.
  std::string help;         // What to do about it. May be empty.
  std::vector<Note> notes;  // Other places that matter.
  std::vector<Edit> fix;    // In order, and only if its meaning is certain.
};

}  // namespace acm4
