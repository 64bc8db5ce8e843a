#include "m4/builtins/translations.hpp"

#include <algorithm>
#include <utility>

namespace acm4 {
namespace {

// Steps through a set of `translit`, in which `a-z` and `z-a` are ranges.
class SetReader {
 public:
  explicit SetReader(std::string_view set) : set_(set) {}

  // -1 at the end.
  int next() {
    while (current_ == target_) {
      if (at_ == set_.size()) return -1;
      const int c = static_cast<unsigned char>(set_[at_++]);
      if (c != '-' || at_ == 1 || at_ == set_.size()) return current_ = target_ = c;
      target_ = static_cast<unsigned char>(set_[at_++]);
    }
    return current_ += current_ < target_ ? 1 : -1;
  }

 private:
  std::string_view set_;
  std::size_t at_ = 0;
  int current_ = 0;
  int target_ = 0;
};

constexpr Translation kIdentity = [] {
  Translation table{};
  for (std::size_t c = 0; c < table.size(); ++c) table[c] = static_cast<char>(c);
  return table;
}();

Translation make_table(std::string_view from, std::string_view to) {
  Translation table = kIdentity;
  std::array<bool, 256> seen{};
  SetReader sources(from);
  SetReader targets(to);
  for (int source = sources.next(); source >= 0; source = sources.next()) {
    const int target = targets.next();
    const auto index = static_cast<std::size_t>(source);
    if (!std::exchange(seen[index], true)) table[index] = static_cast<char>(std::max(target, 0));
  }
  return table;
}

}  // namespace

const Translation& Translations::get(std::string_view from, std::string_view to) {
  if (from.size() + to.size() > kLongestKept) return unkept_ = make_table(from, to);
  if (entries_.empty()) entries_.resize(kEntries);
  const std::size_t hash =
      from.size() * 7 + to.size() * 3 + static_cast<unsigned char>(from.back());
  CachedTable& entry = entries_[hash % kEntries];
  if (entry.from != from || entry.to != to) {
    entry.from = from;
    entry.to = to;
    entry.table = make_table(from, to);
  }
  return entry.table;
}

}  // namespace acm4
