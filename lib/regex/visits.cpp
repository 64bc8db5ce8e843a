#include "regex/visits.hpp"

#include <climits>
#include <utility>

namespace acm4::regex {

bool Visits::add(const Instruction& choice, std::size_t position, bool follows_anchor,
                 std::span<const std::size_t> bounds) {
  const std::size_t state =
      2 * ((position - start_) * program_.choices + choice.number) + (follows_anchor ? 1 : 0);
  if (program_.referenced_groups.empty()) {
    if (state >= seen_.size()) {
      meter_.check_memory(2 * state / CHAR_BIT);
      seen_.resize(2 * state + 1);
    }
    if (seen_[state]) return false;
    seen_[state] = true;
    return true;
  }
  // There can be far too many of these to keep. To forget them costs only time.
  constexpr std::size_t kMostKept = 1 << 17;
  if (seen_with_groups_.size() == kMostKept) seen_with_groups_.clear();
  std::string key(reinterpret_cast<const char*>(&state), sizeof state);
  for (const std::size_t group : program_.referenced_groups) {
    key.append(reinterpret_cast<const char*>(&bounds[2 * group]), 2 * sizeof bounds[0]);
  }
  return seen_with_groups_.insert(std::move(key)).second;
}

}  // namespace acm4::regex
