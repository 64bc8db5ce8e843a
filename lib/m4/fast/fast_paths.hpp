// The accelerator: it answers the hooks of core/accelerator.hpp with the fast paths of this folder.
//
//   list_calls.hpp     passes long lists of arguments by reference.
//   interpreter.hpp    runs macros that are called often as compiled programs.
//   natives.hpp        runs C++ in place of some macros of a known library.
//   direct_output.hpp  spares the results of some builtins their rescan.
//
// And start_call() below does `dnl`, and a macro whose output is always the same, without a call.
// Each path says when it applies and why it gives the same bytes. An observer that watches
// everything turns them all off, unless it follows spots. Then they serve the calls that have none
// and that it does not want to hear of, and some native forms serve calls that have spots.
#pragma once

#include <optional>

#include "m4/core/accelerator.hpp"
#include "m4/core/macro_call.hpp"
#include "m4/core/run_state.hpp"
#include "m4/fast/counts.hpp"
#include "m4/fast/direct_output.hpp"
#include "m4/fast/frameless_calls.hpp"
#include "m4/fast/interpreter.hpp"
#include "m4/fast/list_calls.hpp"
#include "m4/fast/quote_watch.hpp"

namespace acm4 {

class FastPaths final : public Accelerator {
 public:
  // It plugs itself into `state`, which must outlive it.
  explicit FastPaths(RunState& state);
  FastPaths(const FastPaths&) = delete;
  FastPaths& operator=(const FastPaths&) = delete;

  void set_native_library(const NativeLibrary& library) {
    interpreter_.set_native_library(library);
  }
  const FastPathCounts& counts() const { return counts_; }

  // Runs the expander until the input is all read.
  void expand();
  // Forgets what was under way when the run was stopped.
  void clear();

  bool start_call(Symbol& macro) override {
    const char* const next = state_.input.cursor();
    if (*next == '(') return false;
    if (interpreter_.is_next(next)) return start_call_before_marker(macro);
    return state_.syntax.start(*next) < TokenKind::kMaybeDelimiter && call_without_frame(macro);
  }
  bool run_call(Arguments arguments) override {
    const CallFrame& frame = state_.calls.top();
    if (notes_of(frame).has_references || arguments.count() > kShortestList) [[unlikely]] {
      // The scanner would lose count of the spots behind a list.
      if (state_.observer.spots() != nullptr) return false;
      list_calls_.run(arguments);
      return true;
    }
    return frame.definition->builtin() == nullptr && !frame.is_watched() &&
           interpreter_.start(frame, arguments);
  }
  bool run_call_with_spots(Arguments arguments) override {
    const CallFrame& frame = state_.calls.top();
    return frame.is_watched() ? interpreter_.run_native_with_spots(frame, arguments)
                              : interpreter_.start(frame, arguments);
  }
  bool expand_number(std::int64_t number) override;
  bool expand_quoted(std::string_view text) override;
  bool expand_definition(Definition& definition) override;

  bool resume() override {
    if (interpreter_.is_next(state_.input.cursor())) {
      interpreter_.run();
    } else if (state_.input.at_placeholder()) {
      list_calls_.read_reference();
    } else {
      return false;
    }
    make_room_for_window(state_);
    return true;
  }
  bool ends_name(const char* nul) const override {
    return interpreter_.is_next(nul) && interpreter_.first_byte() != '\0' &&
           !continues_name(interpreter_.first_byte());
  }
  char first_byte() const override;
  void open_placeholder() override;
  void copy_placeholder() override;
  std::optional<Placeholder> look_through(const char* nul) override;
  void before_new_block() override { interpreter_.open_all(); }

  void call_opened() override {
    CallNotes& notes = notes_of(state_.calls.top());
    notes.balance_epoch = quotes_.balance_epoch();
    notes.has_references = false;
  }
  void call_closed() override { direct_.put_out(state_); }
  void copied_loose_quotes() override { quotes_.note_loose_quotes(); }
  void delimiters_changed() override;
  void symbol_changed(Symbol& symbol, SymbolChange change) override;

 private:
  bool start_call_before_marker(Symbol& macro);

  // No `(` follows the name of `macro`.
  bool call_without_frame(Symbol& macro) {
    const Definition& definition = *macro.definition();
    if (is_builtin(definition, builtins::dnl)) return skip_line(macro);
    const std::string_view text = definition.text();
    const std::string_view* const output =
        is_short_number(text) && quotes_.are_simple() ? &text : interpreter_.constant_output(macro);
    if (output == nullptr || !may_skip_frame(state_, macro) ||
        (state_.output.has_sync_lines() && state_.calls.empty())) {
      return false;
    }
    give_constant(state_, macro, *output);
    pass_on_output(state_);
    make_room_for_window(state_);
    ++counts_.constant_macros;
    return true;
  }

  // This does the work of `dnl` if its line ends in the current window.
  bool skip_line(const Symbol& dnl) {
    const char* const end = state_.input.cursor() + length_before(state_.input.cursor(), '\n');
    if (*end == '\0' || !may_skip_frame(state_, dnl)) return false;
    count_call(state_, dnl);
    state_.input.advance_to(end + 1);
    ++counts_.skipped_lines;
    return true;
  }

  RunState& state_;
  FastPathCounts counts_;
  QuoteWatch quotes_;
  DirectOutput direct_;
  ListCalls list_calls_{state_, quotes_, counts_};
  Interpreter interpreter_{state_, *this, quotes_, direct_, counts_};
};

}  // namespace acm4
