// Length, search, substrings and translation, all on bytes.
#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>

#include "builtins/families.hpp"
#include "engine/machine.hpp"

namespace acm4::builtins {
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

// What each byte becomes; NUL for one that is deleted.
using Table = std::array<char, 256>;

Table make_table(std::string_view from, std::string_view to) {
  Table table;
  std::iota(table.begin(), table.end(), '\0');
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

void len(Call& call) {
  if (call.expects(1, 1)) call.expand(std::ssize(call[1]));
}

void index(Call& call) {
  if (!call.expects(2, 2) && call.size() == 0) return;
  const std::string_view text = call[1];
  const void* const found = ::memmem(text.data(), text.size(), call[2].data(), call[2].size());
  call.expand(found != nullptr ? static_cast<const char*>(found) - text.data() : -1);
}

void substr(Call& call) {
  const std::string_view text = call[1];
  if (!call.expects(2, 3)) {
    call.expand_argument(text);
    return;
  }
  const std::optional<std::int32_t> start = call.number(2);
  if (!start) return;
  const std::optional<std::int32_t> size = call.size() > 2 ? call.number(3) : INT32_MAX;
  if (!size || *start < 0 || *size <= 0 || *start >= std::ssize(text)) return;
  call.expand_argument(
      text.substr(static_cast<std::size_t>(*start), static_cast<std::size_t>(*size)));
}

void translit(Call& call) {
  const std::string_view text = call[1];
  if (!call.expects(2, 3) || text.empty() || call[2].empty()) {
    call.expand_argument(text);
    return;
  }
  const Table table = make_table(call[2], call[3]);
  std::string& result = call.scratch();
  call.reserve(text.size());
  result.resize(text.size());
  char* to = result.data();
  for (const char c : text) {
    const char translated = table[static_cast<unsigned char>(c)];
    *to = translated;
    to += translated != '\0' ? 1 : 0;
  }
  call.expand({result.data(), to});
}

}  // namespace acm4::builtins
