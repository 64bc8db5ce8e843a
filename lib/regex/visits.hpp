// The states that a search has been in. Coming to one again, it can find nothing better than it did
// the first time. That keeps the time linear in the text, unless there are back-references.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <unordered_set>
#include <vector>

#include "regex/program.hpp"

namespace acm4::regex {

class Visits {
 public:
  // No state has a position before `start`. `program` and `meter` must outlive it.
  Visits(const Program& program, Meter& meter, std::size_t start)
      : program_(program), meter_(meter), start_(start) {}

  // Notes a state, and gives whether it is new. `bounds` are the starts and ends of the groups.
  bool add(const Instruction& choice, std::size_t position, bool follows_anchor,
           std::span<const std::size_t> bounds);

 private:
  const Program& program_;
  Meter& meter_;
  std::size_t start_;
  std::vector<bool> seen_;
  // With back-references, the groups that they name are a part of the state.
  std::unordered_set<std::string> seen_with_groups_;
};

}  // namespace acm4::regex
