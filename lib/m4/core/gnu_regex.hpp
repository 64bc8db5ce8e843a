// GNU m4's regular expressions: the C library's GNU regex, in Emacs syntax.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>

namespace acm4 {

class Regex {
 public:
  explicit Regex(std::string_view pattern);
  ~Regex();

  // Why the pattern is bad, or null.
  const char* error() const;
  std::size_t groups() const;

  // Finds the first match that starts at `from` or later.
  bool search(std::string_view text, std::size_t from);
  // The last match.
  std::size_t start() const;
  std::size_t end() const;
  // Group 0 is the whole match. Empty for a group that took no part.
  std::string_view group(std::string_view text, std::size_t number) const;

 private:
  struct Compiled;
  std::unique_ptr<Compiled> compiled_;
};

class RegexCache {
 public:
  // The result is valid until the next call.
  Regex& get(std::string_view pattern);

 private:
  std::map<std::string, Regex, std::less<>> patterns_;
};

}  // namespace acm4
