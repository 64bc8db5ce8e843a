#include "m4/core/gnu_regex.hpp"

#include <regex.h>

#include <climits>
#include <cstdlib>
#include <new>

#include "base/characters.hpp"

namespace acm4 {

struct Regex::Compiled {
  Compiled() = default;
  Compiled(const Compiled&) = delete;
  Compiled& operator=(const Compiled&) = delete;
  ~Compiled() {
    regfree(&pattern);
    std::free(match.start);
    std::free(match.end);
  }

  re_pattern_buffer pattern{};
  re_registers match{};
};

Regex::Regex(std::string_view pattern) : pattern_(pattern), simple_(SimplePattern::parse(pattern)) {
  if (!simple_) compile();
  match_.resize(1 + (simple_ ? simple_->groups() : compiled_->pattern.re_nsub));
}

Regex::~Regex() = default;

// The C library's syntax setting is never changed from its default, which is Emacs's.
void Regex::compile() {
  compiled_ = std::make_unique<Compiled>();
  compiled_->pattern.fastmap = static_cast<char*>(std::malloc(UCHAR_MAX + 1));
  error_ = re_compile_pattern(pattern_.data(), pattern_.size(), &compiled_->pattern);
}

bool Regex::search(std::string_view text, std::size_t from) {
  if (text.size() > INT_MAX) throw std::bad_alloc();
  if (!compiled_) compile();
  const auto size = static_cast<regoff_t>(text.size());
  const auto first = static_cast<regoff_t>(from);
  const regoff_t found =
      re_search(&compiled_->pattern, text.data(), size, first, size - first, &compiled_->match);
  if (found < -1) throw std::bad_alloc();
  if (found < 0) return false;
  for (std::size_t group = 0; group < match_.size(); ++group) {
    const regoff_t start = compiled_->match.start[group];
    const regoff_t end = compiled_->match.end[group];
    match_[group] = start < 0 || end < start ? MatchedRange()
                                             : MatchedRange{static_cast<std::size_t>(start),
                                                            static_cast<std::size_t>(end)};
  }
  return true;
}

std::optional<bool> Regex::search_simply(std::string_view text, std::size_t from) {
  if (!simple_) return std::nullopt;
  const SimplePattern::Result result = simple_->search(text, from, match_);
  if (result == SimplePattern::Result::kUnsure) return std::nullopt;
  return result == SimplePattern::Result::kMatch;
}

// A back-reference can take exponential time. Without one, the time is at worst quadratic.
bool Regex::may_take_long(std::string_view text) const {
  constexpr std::size_t kLongText = 8192;
  for (std::size_t at = 0; (at = pattern_.find('\\', at)) != std::string::npos; ++at) {
    if (is_digit(pattern_[at + 1])) return true;
  }
  return text.size() > kLongText;
}

Regex& RegexCache::get(std::string_view pattern) {
  constexpr std::size_t kMostPatterns = 200;
  constexpr std::size_t kMostBytes = 16 << 10;
  const auto entry = patterns_.find(pattern);
  if (entry != patterns_.end()) return entry->second;
  if (patterns_.size() == kMostPatterns || size_ > kMostBytes) {
    patterns_.clear();
    size_ = 0;
  }
  size_ += pattern.size();
  return patterns_.try_emplace(std::string(pattern), pattern).first->second;
}

}  // namespace acm4
