// The calls whose arguments are being collected, and the text that the scanner has copied.
//
// All that text lies in one arena: first what is bound for the current diversion, and then the
// arguments of each open call, innermost last. So the scanner always writes at out(), wherever the
// text will go. It does not check for room: whoever changes the input's window calls make_room()
// for all of that window.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "m4/core/arguments.hpp"
#include "m4/core/budget.hpp"
#include "m4/core/buffer.hpp"
#include "m4/core/notes.hpp"
#include "m4/core/place.hpp"
#include "m4/core/symbols.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4 {

// One open call. Only CallStack changes it.
struct CallFrame {
  DefinitionPtr definition;  // The one that the macro had when its name was read.
  Symbol* symbol = nullptr;
  std::int64_t parentheses = 0;            // How many are open inside the current argument.
  char* start = nullptr;                   // Where the text of the arguments starts in the arena.
  char* argument_start = nullptr;          // Where the current argument starts.
  Argument* arguments = nullptr;           // The name, and the arguments that are complete.
  const Builtin* builtin_token = nullptr;  // What `defn` made of the current argument.
  Place place;                             // Where the name was read.
  Place argument_place;                    // Where the last `(` or `,` was read.
  std::uint64_t trace_id = 0;              // The number of the call if it is traced, or else 0.
  mutable Notes<48> notes;

  // This stands for the id of a call that is watched, but not traced.
  static constexpr std::uint64_t kOnlyWatched = ~std::uint64_t{0};

  bool is_watched() const { return trace_id != 0; }
  bool is_traced() const { return is_watched() && trace_id != kOnlyWatched; }
};

class CallStack {
 public:
  CallStack(TextBudget& budget, std::uint64_t depth_limit);

  // The open calls.

  bool empty() const { return top_ == frames_.data(); }
  std::size_t depth() const { return static_cast<std::size_t>(top_ - frames_.data()); }
  std::span<const CallFrame> frames() const { return {frames_.data() + 1, depth()}; }
  // The innermost call. With none, this is a frame whose parentheses never close.
  const CallFrame& top() const { return *top_; }
  bool may_nest(std::size_t more) const { return depth() + more <= depth_limit_; }
  // Whether the next push needs no memory, and so can meet no limit.
  bool has_spare_frame() const { return top_ != last_frame_; }

  void push(Symbol& symbol, const Place& place) {
    if (top_ == last_frame_) grow_frames();
    if (next_argument_ == last_argument_) grow_arguments();
    CallFrame& frame = *++top_;
    frame.definition = symbol.definition();
    frame.symbol = &symbol;
    frame.parentheses = 0;
    frame.start = frame.argument_start = out_;
    frame.arguments = next_argument_;
    frame.place = place;
    frame.trace_id = 0;
    *next_argument_++ = {symbol.name(), nullptr};
  }
  void pop() {
    out_ = top_->start;
    next_argument_ = top_->arguments;
    top_->definition.reset();
    --top_;
  }
  void set_trace_id(std::uint64_t id) { top_->trace_id = id; }
  void watch_innermost_call() {
    if (!top_->is_watched()) top_->trace_id = CallFrame::kOnlyWatched;
  }
  void watch_open_calls();
  void set_origin(Origin origin) { top_->place.origin = origin; }
  void clear();

  // The arguments of the innermost call.

  // Whether a `,` or `)` would end an argument, since a call is open and no other parenthesis is.
  bool at_argument_level() const { return top_->parentheses == 0; }
  void open_parenthesis() { ++top_->parentheses; }
  void close_parenthesis() { --top_->parentheses; }
  void set_argument_place(const Place& place) { top_->argument_place = place; }

  // Ends the current argument at `end`, where the next one starts.
  void end_argument(char* end) {
    if (next_argument_ == last_argument_) grow_arguments();
    CallFrame& frame = *top_;
    *next_argument_++ = {{frame.argument_start, end}, nullptr};
    frame.argument_start = end;
    if (frame.builtin_token != nullptr) take_builtin_token();
  }
  // Adds an argument whose text may lie anywhere, to a call that is about to run.
  void add_argument(std::string_view text) {
    if (next_argument_ == last_argument_) grow_arguments();
    *next_argument_++ = {text, nullptr};
  }
  Arguments arguments() const {
    return {top_->arguments, static_cast<std::size_t>(next_argument_ - top_->arguments)};
  }

  // `defn` of a builtin expands to the builtin itself, which is no text. It waits here until the
  // call of `defn` is gone, and then becomes the current argument if that is still empty.
  void offer_builtin(const Builtin& builtin) { offered_builtin_ = &builtin; }
  void accept_offered_builtin() {
    if (offered_builtin_ != nullptr) [[unlikely]] {
      accept_builtin();
    }
  }

  // The arena.

  char* out() const { return out_; }
  // Moves the end of the text, within the room that was made.
  void set_out(char* out) { out_ = out; }
  void make_room(std::size_t size) {
    if (static_cast<std::ptrdiff_t>(size) > ceiling_ - out_) grow_arena(size);
  }
  // `text` has kSlack bytes after it.
  void append(std::string_view text) {
    make_room(text.size());
    out_ = copy_to(out_, text);
  }
  std::size_t size() const { return static_cast<std::size_t>(out_ - arena_.begin()); }
  // The text of the arguments of all open calls.
  std::string_view argument_text() const { return {empty() ? out_ : frames_[1].start, out_}; }

  // The last `size` bytes are the start of a token, and are no output until that is complete.
  void set_unfinished(std::size_t size) { unfinished_ = size; }
  std::string_view unfinished() const { return {out_ - unfinished_, out_}; }
  // Gives the text for the current diversion that has not been taken yet: all, or all before `end`.
  std::string_view take_output() {
    return take_output(empty() ? out_ - unfinished_ : frames_[1].start);
  }
  std::string_view take_output(char* end) {
    char* const start = std::exchange(taken_, std::max(taken_, end));
    return {start, taken_};
  }
  // Starts the arena afresh. No call may be open, and all output must have been taken.
  void rewind() { out_ = taken_ = arena_.begin(); }

 private:
  void accept_builtin();
  void take_builtin_token();
  void grow_arena(std::size_t size);
  void grow_frames();
  void grow_arguments();

  char* out_;
  char* ceiling_;
  char* taken_;  // The output before this has been taken.
  CallFrame* top_;
  CallFrame* last_frame_;
  Argument* next_argument_;
  Argument* last_argument_;
  const Builtin* offered_builtin_ = nullptr;
  Buffer arena_;
  std::vector<CallFrame> frames_;
  std::vector<Argument> arguments_;
  std::size_t unfinished_ = 0;
  std::size_t charged_ = 0;
  std::uint64_t depth_limit_;
  TextBudget& budget_;
};

}  // namespace acm4
