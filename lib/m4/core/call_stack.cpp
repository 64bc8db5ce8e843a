#include "m4/core/call_stack.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace acm4 {

CallStack::CallStack(TextBudget& budget, std::uint64_t depth_limit)
    : arena_(std::size_t{120} << 10),
      frames_(1),
      arguments_(32),
      depth_limit_(or_unlimited(depth_limit)),
      budget_(budget) {
  top = last_frame_ = frames_.data();
  top->parentheses = std::int64_t{1} << 62;
  next_argument_ = arguments_.data();
  last_argument_ = next_argument_ + arguments_.size();
  ceiling_ = arena_.end();
  rewind();
}

// Text after the builtin is dropped; so is the builtin, unless the macro takes one.
void CallStack::take_builtin_token() {
  const Builtin* const token = std::exchange(top->builtin_token, nullptr);
  const Builtin* const callee = top->definition->builtin();
  const bool taken = callee != nullptr && (callee->flags & Builtin::kTakesBuiltins) != 0;
  Argument& argument = next_argument_[-1];
  argument = {argument.text.substr(0, 0), taken ? token : nullptr};
}

std::string_view CallStack::take_output(char* end) {
  char* const start = std::exchange(taken_, std::max(taken_, end));
  return {start, taken_};
}

// The room is only address space until it is written, so the budget pays for what is in use.
void CallStack::grow_arena(std::size_t size) {
  const std::size_t used = output_size();
  budget_.release(std::exchange(charged_, 0));
  budget_.charge(used);
  charged_ = used;

  Buffer larger(budget_.capacity_for(used + size + kSlack));
  std::memcpy(larger.begin(), arena_.begin(), used);
  const auto moved = [&](const char* pointer) {
    return larger.begin() + (pointer - arena_.begin());
  };
  for (CallFrame* frame = frames_.data() + 1; frame <= top; ++frame) {
    frame->start = moved(frame->start);
    frame->argument_start = moved(frame->argument_start);
    const Argument* const end = frame == top ? next_argument_ : frame[1].arguments;
    for (Argument* argument = frame->arguments + 1; argument < end; ++argument) {
      if (argument->text.data() < arena_.begin() || argument->text.data() > out) continue;
      argument->text = {moved(argument->text.data()), argument->text.size()};
    }
  }
  out = moved(out);
  taken_ = moved(taken_);
  arena_ = std::move(larger);
  ceiling_ = arena_.end();
}

void CallStack::grow_frames() {
  const std::size_t old_depth = depth();
  if (old_depth >= depth_limit_) throw LimitReached{LimitReached::kCalls};
  const auto size =
      static_cast<std::size_t>(std::min<std::uint64_t>(2 * old_depth + 8, depth_limit_));
  budget_.charge((size - old_depth) * sizeof(CallFrame));
  frames_.reserve(size + 1);
  frames_.resize(size + 1);
  top = &frames_[old_depth];
  last_frame_ = &frames_.back();
}

void CallStack::grow_arguments() {
  // Growing, and flattening or listing the arguments, each take a copy.
  budget_.charge(4 * arguments_.size() * sizeof(Argument));
  std::vector<Argument> larger(2 * arguments_.size());
  std::copy(arguments_.begin(), arguments_.end(), larger.begin());
  for (CallFrame* frame = frames_.data() + 1; frame <= top; ++frame) {
    frame->arguments = larger.data() + (frame->arguments - arguments_.data());
  }
  next_argument_ = larger.data() + arguments_.size();
  arguments_ = std::move(larger);
  last_argument_ = arguments_.data() + arguments_.size();
}

void CallStack::clear() {
  while (!empty()) {
    top->builtin_token = nullptr;
    pop();
  }
  rewind();
  budget_.release(std::exchange(charged_, 0));
}

std::size_t CallStack::mark_lists(Lists& lists) const {
  if (empty()) return 0;
  for (const CallFrame& frame : frames()) {
    if (frame.has_references && frame.splice.slice.count != 0) {
      frame.splice.slice.list->marked = true;
    }
  }
  const std::string_view text(frames_[1].start, out);
  lists.mark(text);
  return text.size() + depth() * sizeof(CallFrame);
}

}  // namespace acm4
