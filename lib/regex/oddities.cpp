#include "regex/oddities.hpp"

#include <algorithm>

namespace acm4::regex {
namespace {

// Marks all that `pending` lead to without taking a byte, in the order of preference. It calls
// `visit` for each that was not marked before, and goes past that one only if it gives true.
template <typename Visit>
void explore(const std::vector<Instruction>& code, std::vector<const Instruction*> pending,
             std::vector<bool>& marks, const Visit& visit) {
  while (!pending.empty()) {
    const Instruction* const next = pending.back();
    pending.pop_back();
    if (next == nullptr) continue;
    const auto place = static_cast<std::size_t>(next - code.data());
    if (marks[place]) continue;
    marks[place] = true;
    if (!visit(place)) continue;
    const auto [first, second] = successors(*next);
    pending.insert(pending.end(), {second, first});
  }
}

int class_of(char byte) { return continues_name(byte) ? 1 : byte == '\n' ? 2 : 0; }

}  // namespace

// The anchors are numbered as they are come upon, in a search from each place in turn. A fork has
// its turn after what it holds, and a jump has none.
void rank_anchors(std::vector<Instruction>& code) {
  std::vector<bool> marks(code.size());
  std::vector<bool> ends_fork(code.size());
  std::uint32_t count = 0;
  const auto number = [&](std::size_t place) {
    if (code[place].kind != Instruction::kAnchor || is_lax(code[place])) return true;
    code[place].number = ++count;
    return false;
  };
  for (std::size_t place = 1; place < code.size(); ++place) {
    const Instruction& instruction = code[place];
    const bool is_fork = instruction.kind == Instruction::kFork;
    if (is_fork) {
      // Between alternatives, a fork leads to the later one, which follows a jump ahead.
      const std::size_t target = place + static_cast<std::size_t>(instruction.distance);
      if (code[target - 1].distance <= 0) ends_fork[target] = true;
    }
    if (ends_fork[place] || (!is_fork && instruction.kind != Instruction::kJump)) {
      explore(code, {&instruction}, marks, number);
    }
  }
}

bool is_lax(const Instruction& anchor) {
  const Instruction* next = &anchor + 1;
  while (next->kind == Instruction::kJump) next += next->distance;
  return next->is_copy && next->kind != Instruction::kOpen && next->kind != Instruction::kClose;
}

// The match moves on while each byte leaves the same instructions to come next as at the start.
std::size_t place_of_empty_match(const Program& program, std::string_view text, std::size_t start,
                                 Meter& meter) {
  const std::vector<Instruction>& code = program.code;
  const auto before_anchors = [&code](std::vector<const Instruction*> from) {
    std::vector<bool> marks(code.size());
    explore(code, std::move(from), marks,
            [&code](std::size_t place) { return code[place].kind != Instruction::kAnchor; });
    for (std::size_t place = 0; place < code.size(); ++place) {
      if (code[place].kind == Instruction::kJump) marks[place] = false;
    }
    return marks;
  };
  std::size_t position = start;
  for (; start != 0 && position < text.size(); ++position) {
    const std::size_t byte = code_of(text[position]);
    if (!code[1].first_bytes[byte] || class_of(text[position]) != class_of(text[start - 1])) break;
    std::vector<const Instruction*> after_byte;
    std::vector<bool> marks(code.size());
    explore(code, {&code[1]}, marks, [&](std::size_t place) {
      const Instruction& instruction = code[place];
      const bool is_run = instruction.kind == Instruction::kRun;
      if (instruction.bytes[byte]) after_byte.push_back(is_run ? &instruction : &instruction + 1);
      return holds(instruction.anchor, text, position);
    });
    if (before_anchors(after_byte) != before_anchors({&code[1]})) break;
    meter.check_time();
  }
  return position;
}

GroupTracer::GroupTracer(std::vector<std::size_t>& bounds) : bounds_(bounds) {
  std::fill(bounds.begin() + 2, bounds.end(), kNowhere);
  saved_ = bounds;
}

void GroupTracer::pass(const Instruction& instruction, std::size_t position) {
  const std::size_t start = 2 * std::size_t{instruction.group};
  if (instruction.kind == Instruction::kOpen) bounds_[start] = position;
  if (instruction.kind != Instruction::kClose) return;
  bounds_[start + 1] = position;
  if (bounds_[start] < position) {
    saved_ = bounds_;
  } else if (instruction.is_optional && saved_[start] != kNowhere) {
    bounds_ = saved_;
  }
}

}  // namespace acm4::regex
