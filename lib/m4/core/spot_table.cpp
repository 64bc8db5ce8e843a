#include "m4/core/spot_table.hpp"

#include <algorithm>
#include <iterator>
#include <limits>

namespace acm4 {

Spot SpotTable::add(const FileOffset& start, std::size_t size) {
  constexpr std::size_t kMostRanges = 1'000'000;
  if (ranges_.empty() || ranges_.back().start.file != start.file ||
      ranges_.back().start.offset > start.offset) {
    if (test_ && start.file != left_out_ && !test_(start.file)) left_out_ = start.file;
    if (ranges_.size() == kMostRanges || (test_ && start.file == left_out_)) return kNoSpot;
    ranges_.push_back({end_, {*files_.emplace(start.file).first, start.offset}});
  }
  const Range& range = ranges_.back();
  const std::uint64_t first = std::uint64_t{range.first} + (start.offset - range.start.offset);
  if (first + size > std::numeric_limits<Spot>::max()) return kNoSpot;
  end_ = std::max(end_, static_cast<Spot>(first + size));
  return static_cast<Spot>(first);
}

FileOffset SpotTable::find(Spot spot) const {
  if (spot == kNoSpot) return {};
  const Range& range = *std::prev(std::ranges::upper_bound(ranges_, spot, {}, &Range::first));
  return {range.start.file, range.start.offset + (spot - range.first)};
}

}  // namespace acm4
