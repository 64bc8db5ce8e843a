#include "regex/regex.hpp"

namespace acm4::regex {

Regex::Regex(std::string_view pattern, Meter& meter) {
  try {
    program_ = compile(pattern, meter);
  } catch (const BadPattern& bad) {
    error_ = bad.reason;
  }
}

std::string_view Regex::group(std::string_view text, std::size_t number) const {
  const std::size_t start = match_[2 * number];
  return start > text.size() ? "" : text.substr(start, match_[2 * number + 1] - start);
}

Regex& RegexCache::get(std::string_view pattern, Meter& meter) {
  constexpr std::size_t kMostPatterns = 200;
  constexpr std::size_t kMostBytes = 4 << 20;
  const auto entry = patterns_.find(pattern);
  if (entry != patterns_.end()) return entry->second;
  if (patterns_.size() == kMostPatterns || size_ > kMostBytes) {
    patterns_.clear();
    size_ = 0;
  }
  Regex& regex = patterns_.try_emplace(std::string(pattern), pattern, meter).first->second;
  size_ += pattern.size() + regex.size();
  return regex;
}

}  // namespace acm4::regex
