#include "diagnostics/nearest.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

namespace acm4 {
namespace {

char folded(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

// Insertions, deletions, changes and swaps of neighbours count one each. Case is free.
std::size_t distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = folded(a[i - 1]) == folded(b[j - 1]) ? 0 : 1;
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + change});
      if (i > 1 && j > 1 && folded(a[i - 1]) == folded(b[j - 2]) &&
          folded(a[i - 2]) == folded(b[j - 1])) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

// Whether the edits are few for the words in which they lie. The names of a family, such as
// AM_PATH_SDL2 and AM_PATH_XML2, share most of their length and differ in one short word.
bool is_likely_slip(std::string_view name, std::string_view candidate, std::size_t edits) {
  constexpr std::size_t kShortWord = 4;
  constexpr std::size_t kLongWord = 8;
  const auto same = [](char a, char b) { return folded(a) == folded(b); };
  const auto first =
      static_cast<std::size_t>(std::ranges::mismatch(name, candidate, same).in1 - name.begin());
  const auto last = static_cast<std::size_t>(
      std::mismatch(name.rbegin(), name.rend(), candidate.rbegin(), candidate.rend(), same)
          .first.base() -
      name.begin());
  const auto is_in_word = [](char c) { return c != '_' && c != '-'; };
  const std::size_t size =
      skip(name, std::max(first, last), is_in_word) - skip_back(name, first, is_in_word);
  const bool is_changed_letter = name.size() == candidate.size() && last == first + 1;
  // A name that is one short word has no family.
  if (size == name.size() || edits == 0 || size >= kLongWord) return true;
  return edits == 1 && (size > kShortWord || !is_changed_letter);
}

}  // namespace

bool is_one_slip(std::string_view name, std::string_view meant) {
  const auto [shorter, longer] = std::minmax({name.size(), meant.size()});
  const auto digits = [](std::string_view text) {
    std::string all(text);
    std::erase_if(all, std::not_fn(is_digit));
    return all;
  };
  // One edit cannot change both ends of a longer name.
  const bool is_near =
      shorter > 0 && longer - shorter <= 1 &&
      (shorter <= 2 || lower_case(name.substr(0, 1)) == lower_case(meant.substr(0, 1)) ||
       lower_case(name.substr(name.size() - 1)) == lower_case(meant.substr(meant.size() - 1)));
  return is_near && name != meant && distance(name, meant) <= 1 && digits(name) == digits(meant);
}

std::string nearest_name(std::string_view name, std::span<const std::string> candidates) {
  constexpr std::size_t kLongestName = 200;
  if (name.size() > kLongestName) return {};
  // A name may be off by one more edit for each of these sizes that it has reached.
  constexpr std::size_t kSizesForAnEdit[] = {3, 10, 18};
  auto least = static_cast<std::size_t>(std::ranges::count_if(
      kSizesForAnEdit, [&](std::size_t size) { return name.size() >= size; }));
  std::string best;
  for (const std::string& candidate : candidates) {
    const auto [shorter, longer] = std::minmax({name.size(), candidate.size()});
    if (longer - shorter > least || candidate == name) continue;
    const std::size_t found = distance(name, candidate);
    if (found > least || !is_likely_slip(name, candidate, found)) continue;
    if (found < least || (found == least && (best.empty() || candidate < best))) {
      least = found;
      best = candidate;
    }
  }
  return best;
}

}  // namespace acm4
