#include "m4/core/gnu_regex.hpp"

#include <regex.h>

#include <climits>
#include <cstdlib>
#include <new>

namespace acm4 {

struct Regex::Compiled {
  re_pattern_buffer pattern{};
  re_registers match{};
  const char* error = nullptr;
};

// The C library's syntax setting is never changed from its default, which is Emacs's.
Regex::Regex(std::string_view pattern) : compiled_(std::make_unique<Compiled>()) {
  compiled_->pattern.fastmap = static_cast<char*>(std::malloc(UCHAR_MAX + 1));
  compiled_->error = re_compile_pattern(pattern.data(), pattern.size(), &compiled_->pattern);
}

Regex::~Regex() {
  regfree(&compiled_->pattern);
  std::free(compiled_->match.start);
  std::free(compiled_->match.end);
}

const char* Regex::error() const { return compiled_->error; }

std::size_t Regex::groups() const { return compiled_->pattern.re_nsub; }

bool Regex::search(std::string_view text, std::size_t from) {
  if (text.size() > INT_MAX) throw std::bad_alloc();
  const auto size = static_cast<regoff_t>(text.size());
  const auto start = static_cast<regoff_t>(from);
  const regoff_t found =
      re_search(&compiled_->pattern, text.data(), size, start, size - start, &compiled_->match);
  if (found < -1) throw std::bad_alloc();
  return found >= 0;
}

std::size_t Regex::start() const { return static_cast<std::size_t>(compiled_->match.start[0]); }

std::size_t Regex::end() const { return static_cast<std::size_t>(compiled_->match.end[0]); }

std::string_view Regex::group(std::string_view text, std::size_t number) const {
  const regoff_t start = compiled_->match.start[number];
  const regoff_t end = compiled_->match.end[number];
  if (start < 0 || end <= start) return {};
  return text.substr(static_cast<std::size_t>(start), static_cast<std::size_t>(end - start));
}

Regex& RegexCache::get(std::string_view pattern) {
  constexpr std::size_t kMostPatterns = 200;
  const auto entry = patterns_.find(pattern);
  if (entry != patterns_.end()) return entry->second;
  if (patterns_.size() == kMostPatterns) patterns_.clear();
  return patterns_.try_emplace(std::string(pattern), pattern).first->second;
}

}  // namespace acm4
