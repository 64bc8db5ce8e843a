#include "diagnostics/diagnostic.hpp"

#include "base/line_index.hpp"

namespace acm4 {

std::string_view name_of(Severity severity) {
  if (severity == Severity::kNote) return "note";
  return severity == Severity::kWarning ? "warning" : "error";
}

Location locate(std::string file, const LineIndex& lines, std::size_t begin, std::size_t end) {
  constexpr std::size_t kLongestShown = 4096;  // Many findings may share one huge line.
  Location location{std::move(file),    lines.line_of(begin), lines.column_of(begin),
                    lines.line_of(end), lines.column_of(end), {}};
  if (const auto line = lines.text_of(location.line); line.size() <= kLongestShown) {
    location.source_line = line;
  }
  return location;
}

}  // namespace acm4
