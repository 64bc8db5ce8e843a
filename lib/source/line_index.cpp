#include "source/line_index.hpp"

#include <algorithm>

#include "source/encoding.hpp"

namespace acm4 {

LineIndex::LineIndex(std::string_view text) : text_(text), starts_{0} {
  for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
    if (at + 1 < text.size()) starts_.push_back(at + 1);
  }
}

int LineIndex::line_of(std::size_t offset) const {
  return static_cast<int>(std::ranges::upper_bound(starts_, offset) - starts_.begin());
}

int LineIndex::column_of(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  int column = 1;
  for (std::size_t next = start_of(line_of(offset)); next < offset && text_[next] != '\n';) {
    next_character(text_, next);
    ++column;
  }
  return column;
}

std::size_t LineIndex::start_of(int line) const {
  return starts_[static_cast<std::size_t>(std::clamp(line, 1, line_count()) - 1)];
}

std::string_view LineIndex::text_of(int line) const {
  const std::string_view rest = text_.substr(start_of(line));
  return rest.substr(0, rest.find('\n'));
}

}  // namespace acm4
