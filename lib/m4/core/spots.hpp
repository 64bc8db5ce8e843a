// A spot is the byte of a file where some text was written, however many macros have passed that
// text on since. Bytes that were written in a row have spots in a row, so they are kept as runs.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace acm4 {

using Spot = std::uint32_t;
// This is the spot of text from frozen state or the command line, and of text that was computed.
inline constexpr Spot kNoSpot = 0;

// The bytes of some text from `begin` on have the spots from `first` on.
struct SpotRun {
  std::size_t end() const { return begin + size; }

  std::size_t begin = 0;
  std::uint32_t size = 0;
  Spot first = kNoSpot;
};

// They are in order, and do not overlap.
using SpotRuns = std::vector<SpotRun>;

// A view of the spots of a text. It is empty if no byte has one, or if spots are not followed.
class Spots {
 public:
  Spots() = default;
  // The text is `size` bytes from `begin` on, of the one that `runs` describe.
  Spots(std::span<const SpotRun> runs, std::size_t begin, std::size_t size)
      : begin_(begin), end_(begin + size) {
    if (size == 0) return;
    const auto first = std::ranges::upper_bound(runs, begin_, {}, &SpotRun::end);
    runs_ = {first, std::ranges::lower_bound(first, runs.end(), end_, {}, &SpotRun::begin)};
  }

  bool empty() const { return runs_.empty(); }
  Spots part(std::size_t offset, std::size_t size) const { return {runs_, begin_ + offset, size}; }

  // Calls `visit` with each run, whose `begin` counts from the start of the text.
  template <typename Visitor>
  void for_each_run(Visitor visit) const {
    for (const SpotRun& run : runs_) {
      const std::size_t begin = std::max(run.begin, begin_);
      visit(SpotRun{begin - begin_, static_cast<std::uint32_t>(std::min(run.end(), end_) - begin),
                    run.first + static_cast<Spot>(begin - run.begin)});
    }
  }

  Spot at(std::size_t offset) const {
    Spot spot = kNoSpot;
    part(offset, 1).for_each_run([&spot](const SpotRun& run) { spot = run.first; });
    return spot;
  }

 private:
  std::span<const SpotRun> runs_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
};

// Adds a run after the others, and joins it to the last if it goes on from there.
inline void append_run(SpotRuns& runs, const SpotRun& run) {
  if (!runs.empty() && runs.back().end() == run.begin &&
      runs.back().first + runs.back().size == run.first) {
    runs.back().size += run.size;
  } else {
    runs.push_back(run);
  }
}

// Adds the spots of a text that is put at `offset`, after all that `runs` describe.
inline void append_spots(SpotRuns& runs, std::size_t offset, const Spots& spots) {
  spots.for_each_run([&](const SpotRun& run) {
    append_run(runs, {offset + run.begin, run.size, run.first});
  });
}

}  // namespace acm4
