// GNU m4's regular expressions.
//
// Of all matches, the one that starts first counts, and of those the longest. If that can be had in
// several ways, the groups come from the most preferred: repetitions take as much as they can, and
// alternatives are tried from the left.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "regex/meter.hpp"
#include "regex/program.hpp"

namespace acm4::regex {

class Regex {
 public:
  Regex(std::string_view pattern, Meter& meter);

  // Why the pattern is bad, or null. A bad one cannot be searched for.
  const char* error() const { return error_; }
  std::size_t groups() const { return program_.groups; }
  // About how much memory it holds.
  std::size_t size() const { return program_.code.capacity() * sizeof(Instruction); }

  // Finds the first match that starts at `from` or later.
  bool search(std::string_view text, std::size_t from, Meter& meter);
  // Gives only where the first match starts.
  std::optional<std::size_t> find(std::string_view text, Meter& meter);

  // The last match.
  std::size_t start() const { return match_[0]; }
  std::size_t end() const { return match_[1]; }
  // Where the search for the next match starts. After an empty match that is one byte later.
  std::size_t next_start() const { return end() + (start() == end() ? 1 : 0); }
  // Group 0 is the whole match. It is empty for a group that took no part.
  std::string_view group(std::string_view text, std::size_t number) const;

 private:
  class Search;

  // What a way through the program has met, beyond its place and its position.
  struct Way {
    std::uint32_t anchor = 0;  // The number of the first anchor since it last took a byte, or 0.
    bool ends_search = false;  // For these two, see is_lax().
    bool ends_try = false;
  };
  // What a search has put off: another way to go on, or the old value of a bound, which is then in
  // `position`.
  struct Alternative {
    const Instruction* instruction;
    std::size_t position;
    std::size_t detail;  // How far a fork leads, where a run starts, or the bound's new value.
    Way way;
  };

  Program program_;
  const char* error_ = nullptr;
  std::vector<std::size_t> match_;  // The start and the end of each group.

  // These belong to a search, and are here so that their memory serves the next one too.
  std::vector<std::size_t> bounds_;
  std::vector<Alternative> alternatives_;
  std::size_t unchecked_steps_ = 0;
};

class RegexCache {
 public:
  // The result is valid until the next call.
  Regex& get(std::string_view pattern, Meter& meter);

 private:
  std::map<std::string, Regex, std::less<>> patterns_;
  std::size_t size_ = 0;
};

}  // namespace acm4::regex
