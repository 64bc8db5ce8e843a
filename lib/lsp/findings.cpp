#include "lsp/findings.hpp"

#include <algorithm>
#include <map>

#include "base/encoding.hpp"
#include "base/line_index.hpp"

namespace acm4::lsp {
namespace {

// The linter counts characters from 1, on lines that end in LF.
class PlacedFile {
 public:
  PlacedFile(const ProjectView& view, const MacroFile& file, Units units)
      : text_(file.text), lines_(text_), positions_(view.positions_in(file, units)) {}

  TextRange range_of(const Location& location) {
    const std::size_t begin = offset_of(location.line, location.column);
    const std::size_t end =
        location.end_line > 0 ? offset_of(location.end_line, location.end_column) : begin;
    return positions_.range_of({begin, std::max(begin, end)});
  }

 private:
  // It goes on from the last answer, since one long line may have many findings.
  std::size_t offset_of(int line, int column) {
    if (line != line_ || column < column_) {
      line_ = line;
      column_ = 1;
      offset_ = lines_.start_of(line);
    }
    for (; column_ < column && offset_ < text_.size(); ++column_) next_character(text_, offset_);
    return offset_;
  }

  std::string_view text_;
  LineIndex lines_;
  TextPositions positions_;
  int line_ = 1;
  int column_ = 1;
  std::size_t offset_ = 0;
};

}  // namespace

std::vector<Finding> placed(ProjectView& view, const std::vector<Diagnostic>& findings,
                            Units units) {
  std::map<std::string, PlacedFile> files;
  const auto range_of = [&](const Location& location) {
    const MacroFile* file = view.workspace().file(location.file);
    return file == nullptr ? TextRange()
                           : files.try_emplace(location.file, view, *file, units)
                                 .first->second.range_of(location);
  };
  std::vector<Finding> all;
  for (const Diagnostic& one : findings) {
    all.push_back(
        {one.location.file, range_of(one.location), one.severity, one.rule, one.message, one.help});
    for (const Diagnostic::Note& note : one.notes)
      all.back().notes.push_back({note.location.file, range_of(note.location), note.message});
  }
  return all;
}

}  // namespace acm4::lsp
