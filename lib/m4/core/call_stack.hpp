// The calls whose arguments are being collected, and the text that the scanner has put out.
//
// All that text lies in one arena: first what is bound for the current diversion, and then the
// arguments of each open call, innermost last. So the scanner always writes at `out`, and does not
// check for room: whoever changes the input's window calls make_room() for all of it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "m4/core/arguments.hpp"
#include "m4/core/budget.hpp"
#include "m4/core/buffer.hpp"
#include "m4/core/place.hpp"
#include "m4/core/symbols.hpp"

namespace acm4 {

struct CallFrame {
  DefinitionPtr definition;
  Symbol* symbol = nullptr;
  std::int64_t parentheses = 0;  // Open ones, inside the current argument.
  char* start = nullptr;         // Of the call's text in the arena.
  char* argument_start = nullptr;
  Argument* arguments = nullptr;
  const Builtin* builtin_token = nullptr;  // What `defn` made of the current argument.
  Place place;                             // Of the name.
  Place argument_place;                    // Of the last `(` or `,`.
  std::uint64_t id = 0;
  std::uint64_t suspicions = 0;  // Syntax::suspicions at the name.
  bool traced = false;
  bool has_references = false;
  Splice splice;  // Valid if `has_references`.
};

class CallStack {
 public:
  CallStack(TextBudget& budget, std::uint64_t depth_limit);

  char* out;
  // The innermost open call. With none, a frame whose parentheses never close.
  CallFrame* top;

  bool empty() const { return top == frames_.data(); }
  std::size_t depth() const { return static_cast<std::size_t>(top - frames_.data()); }
  std::span<const CallFrame> frames() const { return {frames_.data() + 1, depth()}; }

  void make_room(std::size_t size) {
    if (static_cast<std::ptrdiff_t>(size) > ceiling_ - out) grow_arena(size);
  }
  bool may_nest(std::size_t more) const { return depth() + more <= depth_limit_; }
  bool has_spare_frame() const { return top != last_frame_; }

  CallFrame& push(Symbol& symbol, const Place& place) {
    if (top == last_frame_) grow_frames();
    if (next_argument_ == last_argument_) grow_arguments();
    CallFrame& frame = *++top;
    frame.definition = symbol.definition;
    frame.symbol = &symbol;
    frame.parentheses = 0;
    frame.start = frame.argument_start = out;
    frame.arguments = next_argument_;
    frame.place = place;
    frame.has_references = false;
    *next_argument_++ = {symbol.name, nullptr};
    return frame;
  }

  // Ends the current argument at `end`, and starts the next.
  void end_argument(char* end) {
    if (next_argument_ == last_argument_) grow_arguments();
    CallFrame& frame = *top;
    *next_argument_++ = {{frame.argument_start, end}, nullptr};
    frame.argument_start = end;
    if (frame.builtin_token != nullptr) take_builtin_token();
  }

  // Adds an argument whose text may lie anywhere, to a call that is about to finish.
  void add_argument(std::string_view text) {
    if (next_argument_ == last_argument_) grow_arguments();
    *next_argument_++ = {text, nullptr};
  }

  Arguments arguments() const {
    const auto count = static_cast<std::size_t>(next_argument_ - top->arguments);
    if (!top->has_references) return {top->arguments, count, nullptr};
    return {top->arguments, count + top->splice.slice.count, &top->splice};
  }

  void pop() {
    out = top->start;
    next_argument_ = top->arguments;
    top->definition.reset();
    --top;
  }

  // Text for the current diversion: how much waits, and all of it before `end`, once.
  std::size_t output_size() const { return static_cast<std::size_t>(out - arena_.begin()); }
  std::string_view take_output(char* end);
  char* output_end() const { return empty() ? out : frames_[1].start; }
  // Between tokens, with no open call and all output taken, starts the arena afresh.
  void rewind() { out = taken_ = arena_.begin(); }

  void clear();
  // Marks the lists that arguments refer to, and gives the size of the text searched.
  std::size_t mark_lists(Lists& lists) const;

 private:
  void take_builtin_token();
  void grow_arena(std::size_t size);
  void grow_frames();
  void grow_arguments();

  char* ceiling_;
  char* taken_;
  CallFrame* last_frame_;
  Argument* next_argument_;
  Argument* last_argument_;
  Buffer arena_;
  std::vector<CallFrame> frames_;
  std::vector<Argument> arguments_;
  std::size_t charged_ = 0;
  std::uint64_t depth_limit_;
  TextBudget& budget_;
};

}  // namespace acm4
