// GNU m4's regular expressions: the C library's GNU regex, in Emacs syntax.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "m4/core/simple_pattern.hpp"

namespace acm4 {

class Regex {
 public:
  explicit Regex(std::string_view pattern);
  ~Regex();

  // Why the pattern is bad, or null.
  const char* error() const { return error_; }
  std::size_t groups() const { return match_.size() - 1; }

  // Finds the first match that starts at `from` or later.
  bool search(std::string_view text, std::size_t from);
  // The same with a SimplePattern. It gives nothing if search() is needed.
  std::optional<bool> search_simply(std::string_view text, std::size_t from);
  // Whether search() might go on for seconds, or for ever.
  bool may_take_long(std::string_view text) const;

  // The last match.
  std::size_t start() const { return match_[0].start; }
  std::size_t end() const { return match_[0].end; }
  // Where the search for the next match starts. After an empty match that is one byte later.
  std::size_t next_start() const { return end() + (start() == end() ? 1 : 0); }
  // Group 0 is the whole match. Empty for a group that took no part.
  std::string_view group(std::string_view text, std::size_t number) const {
    return text.substr(match_[number].start, match_[number].end - match_[number].start);
  }

 private:
  struct Compiled;
  void compile();

  std::string pattern_;
  std::optional<SimplePattern> simple_;
  std::unique_ptr<Compiled> compiled_;  // For a simple pattern, this is made when it is needed.
  const char* error_ = nullptr;
  std::vector<MatchedRange> match_;
};

class RegexCache {
 public:
  // About so many bytes of memory go into each byte of a compiled pattern.
  static constexpr std::size_t kCostOfByte = 256;

  // The result is valid until the next call.
  Regex& get(std::string_view pattern);

 private:
  std::map<std::string, Regex, std::less<>> patterns_;
  std::size_t size_ = 0;  // Of all the patterns.
};

}  // namespace acm4
