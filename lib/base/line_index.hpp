// Converts between byte offsets and lines. Lines and columns count from 1, offsets from 0.
#pragma once

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

namespace acm4 {

// Arguments that are out of range stand for the nearest that is in range.
class LineIndex {
 public:
  // `text` must outlive the index.
  explicit LineIndex(std::string_view text);

  // A last newline starts no further line. Empty text has one line.
  int line_count() const { return static_cast<int>(starts_.size()); }
  int line_of(std::size_t offset) const;
  // Counts UTF-8 characters; a byte that is part of none counts as one.
  int column_of(std::size_t offset) const;
  std::size_t start_of(int line) const;
  // Without its newline.
  std::string_view text_of(int line) const;

 private:
  std::string_view text_;
  std::vector<std::size_t> starts_;
  // Offsets in long lines, with their columns, so that no count has far to go.
  std::vector<std::pair<std::size_t, int>> waypoints_;
};

}  // namespace acm4
