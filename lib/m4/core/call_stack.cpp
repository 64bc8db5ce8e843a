#include "m4/core/call_stack.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace acm4 {
namespace {

constexpr std::size_t kFirstArenaSize = std::size_t{120} << 10;
constexpr std::size_t kFirstArgumentCount = 32;
constexpr std::size_t kFirstFrameCount = 8;
// No input could close this many parentheses.
constexpr std::int64_t kNeverClosed = std::int64_t{1} << 62;

}  // namespace

CallStack::CallStack(TextBudget& budget, std::uint64_t depth_limit)
    : arena_(kFirstArenaSize),
      frames_(1),
      arguments_(kFirstArgumentCount),
      depth_limit_(or_unlimited(depth_limit)),
      budget_(budget) {
  top_ = last_frame_ = frames_.data();
  top_->parentheses = kNeverClosed;
  next_argument_ = arguments_.data();
  last_argument_ = next_argument_ + arguments_.size();
  ceiling_ = arena_.end();
  rewind();
}

void CallStack::watch_open_calls() {
  for (CallFrame& frame : std::span(frames_).subspan(1, depth())) {
    if (!frame.is_watched()) frame.trace_id = CallFrame::kOnlyWatched;
  }
}

void CallStack::accept_builtin() {
  const Builtin* const builtin = std::exchange(offered_builtin_, nullptr);
  if (!empty() && top_->argument_start == out_) top_->builtin_token = builtin;
}

// Text after the builtin is dropped; so is the builtin, unless the macro takes one.
void CallStack::take_builtin_token() {
  const Builtin* const token = std::exchange(top_->builtin_token, nullptr);
  const Builtin* const callee = top_->definition->builtin();
  const bool taken = callee != nullptr && (callee->flags & Builtin::kTakesBuiltins) != 0;
  Argument& argument = next_argument_[-1];
  argument = {argument.text.substr(0, 0), taken ? token : nullptr};
}

// The room is only address space until it is written, so the budget pays for what is in use.
void CallStack::grow_arena(std::size_t size) {
  const std::size_t used = this->size();
  budget_.release(std::exchange(charged_, 0));
  budget_.charge(used);
  charged_ = used;

  Buffer larger(budget_.capacity_for(used + size + kSlack));
  std::memcpy(larger.begin(), arena_.begin(), used);
  const auto moved = [&](const char* pointer) {
    return larger.begin() + (pointer - arena_.begin());
  };
  for (CallFrame* frame = frames_.data() + 1; frame <= top_; ++frame) {
    frame->start = moved(frame->start);
    frame->argument_start = moved(frame->argument_start);
    const Argument* const end = frame == top_ ? next_argument_ : frame[1].arguments;
    for (Argument* argument = frame->arguments + 1; argument < end; ++argument) {
      if (argument->text.data() < arena_.begin() || argument->text.data() > out_) continue;
      argument->text = {moved(argument->text.data()), argument->text.size()};
    }
  }
  out_ = moved(out_);
  taken_ = moved(taken_);
  arena_ = std::move(larger);
  ceiling_ = arena_.end();
}

void CallStack::grow_frames() {
  const std::size_t old_depth = depth();
  if (old_depth >= depth_limit_) throw LimitReached{LimitReached::kCalls};
  const auto size = static_cast<std::size_t>(
      std::min<std::uint64_t>(2 * old_depth + kFirstFrameCount, depth_limit_));
  budget_.charge((size - old_depth) * sizeof(CallFrame));
  frames_.reserve(size + 1);
  frames_.resize(size + 1);
  top_ = &frames_[old_depth];
  last_frame_ = &frames_.back();
}

void CallStack::grow_arguments() {
  // The budget also pays for the copies that are made of a call's arguments while it runs.
  constexpr std::size_t kCopies = 4;
  budget_.charge(kCopies * arguments_.size() * sizeof(Argument));
  std::vector<Argument> larger(2 * arguments_.size());
  std::copy(arguments_.begin(), arguments_.end(), larger.begin());
  for (CallFrame* frame = frames_.data() + 1; frame <= top_; ++frame) {
    frame->arguments = larger.data() + (frame->arguments - arguments_.data());
  }
  next_argument_ = larger.data() + arguments_.size();
  arguments_ = std::move(larger);
  last_argument_ = arguments_.data() + arguments_.size();
}

void CallStack::clear() {
  while (!empty()) {
    top_->builtin_token = nullptr;
    pop();
  }
  rewind();
  offered_builtin_ = nullptr;
  unfinished_ = 0;
  budget_.release(std::exchange(charged_, 0));
}

}  // namespace acm4
