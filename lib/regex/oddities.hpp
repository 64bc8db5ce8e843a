// Where GNU m4's choice of a match does not follow from the usual rules. Some of these are plainly
// its faults, but a `configure` has to come out the same. Each has a call that shows it.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "regex/program.hpp"

namespace acm4::regex {

// Among matches of one length, one that ends in no anchor is preferred to one that does:
// `regexp(ax, \(.*\)\($\|x\), \1)` is `a`. Among the others, the one whose anchor has the lowest
// number is. This gives the anchors their numbers.
void rank_anchors(std::vector<Instruction>& code);

// From the second round of `+` on, an anchor is not checked, unless a parenthesis follows it or
// another anchor leads to it. If the text before it was wrong, a search for the groups then finds
// nothing at all: `patsubst(aa, \(^a\)+)` is `aa`. If the anchor stands straight after a byte, it
// is only the try at that start that finds nothing.
bool is_lax(const Instruction& anchor);

// An empty match that needs an anchor moves past the bytes that a leading `*` takes, as long as
// they are of one class with the byte before: `regexp(ab, b*\B)` is 2.
std::size_t place_of_empty_match(const Program& program, std::string_view text, std::size_t start,
                                 Meter& meter);

// An optional group that matches nothing, but has matched before, sets all groups back to how they
// were when the last group with text ended: `regexp(bb, \(b\( ?\)?\)*, \1)` is `bb`.
class GroupTracer {
 public:
  // `bounds` get the starts and ends of the groups other than 0, and must outlive it.
  explicit GroupTracer(std::vector<std::size_t>& bounds);

  // To be called for the instructions of a match in turn.
  void pass(const Instruction& instruction, std::size_t position);

 private:
  std::vector<std::size_t>& bounds_;
  std::vector<std::size_t> saved_;
};

}  // namespace acm4::regex
