#include "base/line_index.hpp"

#include <algorithm>

#include "base/encoding.hpp"

namespace acm4 {

LineIndex::LineIndex(std::string_view text) : text_(text), starts_{0} {
  for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
    if (at + 1 < text.size()) starts_.push_back(at + 1);
  }
  constexpr int kStride = 512;
  for (std::size_t i = 0; i < starts_.size(); ++i) {
    const std::size_t end = i + 1 < starts_.size() ? starts_[i + 1] - 1 : text.size();
    if (end - starts_[i] <= kStride) continue;
    int column = 1;
    for (std::size_t next = starts_[i]; next < end; ++column) {
      if (column % kStride == 0) waypoints_.emplace_back(next, column);
      next_character(text, next);
    }
  }
}

int LineIndex::line_of(std::size_t offset) const {
  return static_cast<int>(std::ranges::upper_bound(starts_, offset) - starts_.begin());
}

int LineIndex::column_of(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  std::pair from(start_of(line_of(offset)), 1);
  const auto after = std::ranges::upper_bound(waypoints_, offset, {}, &decltype(from)::first);
  if (after != waypoints_.begin()) from = std::max(from, *(after - 1));
  auto [next, column] = from;
  for (; next < offset && text_[next] != '\n'; ++column) next_character(text_, next);
  return column;
}

std::size_t LineIndex::start_of(int line) const {
  return starts_[static_cast<std::size_t>(std::clamp(line, 1, line_count()) - 1)];
}

std::string_view LineIndex::text_of(int line) const {
  const std::size_t begin = start_of(line);
  const std::size_t end = line < line_count() ? start_of(std::max(line, 1) + 1) : text_.size();
  const std::string_view text = text_.substr(begin, end > begin ? end - begin : text_.size());
  return text.ends_with('\n') ? text.substr(0, text.size() - 1) : text;
}

}  // namespace acm4
