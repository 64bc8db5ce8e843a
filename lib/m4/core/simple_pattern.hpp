// Most patterns that macros use are a plain row of bytes and sets, such as `[\t ]+`. This matches
// those many times faster than the C library does.
//
// When it applies: the pattern has no alternative, back-reference or repeated group, and an anchor
// only at its start or its end. Why it gives the same match: it tries the greediest way first,
// which is the way that the C library prefers among matches of one length. It gives up unless that
// match is surely the longest too, and also if it has to backtrack much.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace acm4 {

// The part of a text that a group has matched. Group 0 is the whole match.
struct MatchedRange {
  std::size_t start = 0;
  std::size_t end = 0;
};

class SimplePattern {
 public:
  enum class Result { kMatch, kNoMatch, kUnsure };

  // Gives nothing for any other pattern, and for each that is bad.
  static std::optional<SimplePattern> parse(std::string_view pattern);

  std::size_t groups() const { return groups_.size() - 1; }
  // Finds the first match that starts at `from` or later. `match` has room for all the groups.
  Result search(std::string_view text, std::size_t from, std::span<MatchedRange> match) const;

 private:
  static constexpr std::size_t kMostAtoms = 24;
  using ByteSet = std::array<bool, 256>;

  struct Atom {
    ByteSet bytes{};
    bool is_optional = false;
    bool repeats = false;
  };
  class Parser;
  class Matcher;

  bool may_backtrack() const;

  std::vector<Atom> atoms_;
  std::vector<MatchedRange> groups_;  // These count atoms, and not bytes.
  bool starts_line_ = false;
  bool ends_line_ = false;
  bool may_backtrack_ = false;  // An atom may take a byte that a later one could have taken.
  bool crosses_lines_ = false;  // An atom matches a newline.
};

}  // namespace acm4
