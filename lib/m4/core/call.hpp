// All that a builtin sees: its arguments, the ways to answer, and the parts of the run that it may
// change.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "m4/core/arguments.hpp"
#include "m4/core/builtin.hpp"
#include "m4/core/place.hpp"
#include "m4/core/run_state.hpp"

namespace acm4 {

// The most bytes that a 64-bit number takes in decimal, with its sign.
inline constexpr std::size_t kLongestNumber = 20;

class Call {
 public:
  // For expects(): any number of arguments.
  static constexpr std::size_t kAny = static_cast<std::size_t>(-1);

  Call(RunState& state, const Builtin& builtin, Arguments arguments, const Place& place)
      : state_(&state), builtin_(&builtin), arguments_(arguments), place_(&place) {}

  // The call.

  const Builtin& builtin() const { return *builtin_; }
  const Place& place() const { return *place_; }
  // The name that the builtin was called by.
  std::string_view name() const { return arguments_[0]; }
  // The count of arguments, as `$#` gives it.
  std::size_t size() const { return arguments_.count() - 1; }
  // An argument, counted from 1. Beyond the last one it is empty.
  std::string_view operator[](std::size_t index) const { return arguments_[index]; }
  // The builtin that `defn` gave as an argument, or null. This needs Builtin::kTakesBuiltins.
  const Builtin* builtin_at(std::size_t index) const { return arguments_.builtin_at(index); }
  // An argument as a decimal number, with GNU's warnings. It gives nothing if that is no number.
  std::optional<std::int32_t> number(std::size_t index) const;

  // Messages.

  // Warns of too few or too many arguments, and gives false if there are too few.
  bool expects(std::size_t least, std::size_t most) const {
    if (size() < least || size() > most) warn_of_count(size() < least);
    return size() >= least;
  }
  void warn_of_count(bool too_few) const;
  void warn(std::string text) const;
  void error(std::string text, Diagnostic::Kind kind = Diagnostic::Kind::kOther) const;
  void print_error(std::string_view text) const { state_->reporter.print(text); }
  [[noreturn]] void exit(int status) const { state_->reporter.exit(status); }

  // The expansion, which is rescanned. A call gives at most one.

  void expand(std::string_view text) const;
  void expand(std::int64_t number) const;
  // These put the current quotes around the text, and around each argument from `first` on.
  void expand_quoted(std::string_view text) const;
  void expand_quoted(Definition& definition) const;
  void expand_quoted_arguments(std::size_t first) const;
  // This is faster than expand(), but `text` must be an argument or a part of one.
  void expand_argument(std::string_view text) const;
  // This is for text after which GNU m4 leaves a NUL in its input. The NUL shows in a trace of an
  // empty expansion, and cuts short a quoted string that is still open there.
  void expand_before_nul(std::string_view text) const;
  // Expands to a builtin, as `defn` does.
  void expand(const Builtin& builtin) const { state_->calls.offer_builtin(builtin); }
  // The first argument is taken as the name, and the others as the arguments, of a call to a text
  // macro, or of a new Call to a builtin.
  void forward_to(Definition& text_macro) const;
  Call forwarded_to(const Builtin& builtin) const {
    return {*state_, builtin, arguments_.shifted(), *place_};
  }

  // Memory and time, both of which have limits.

  // An empty string to build the expansion in, and a check that it may grow by `extra` bytes.
  std::string& scratch() const {
    state_->scratch.clear();
    return state_->scratch;
  }
  void reserve(std::size_t extra) const { state_->budget.check(state_->scratch.size() + extra); }
  TextBudget& budget() const { return state_->budget; }
  Pool& pool() const { return state_->pool; }
  // Counts slow work as if so many bytes had been rescanned.
  void count_work(std::uint64_t size) const { state_->work.count_work(size); }
  // An object that builtins keep from call to call: there is one of each type in a run.
  template <typename Kept>
  Kept& kept() const {
    return state_->builtin_memory.get<Kept>();
  }

  // The run.

  const EngineOptions& options() const { return state_->options; }
  SymbolTable& symbols() const { return state_->symbols; }
  Syntax& syntax() const { return state_->syntax; }
  Output& output() const { return state_->output; }
  Debug& debug() const { return state_->debug; }
  FileLoader& files() const { return state_->files; }
  Host& host() const { return state_->host; }

  // Defines the macro that the first argument names as the second argument.
  void define(Stacking stacking) const;
  // Replaces the top definition of that macro.
  void define(DefinitionPtr definition) const {
    define_macro(*state_, symbols().intern(HashedName(arguments_[1])), std::move(definition),
                 Stacking::kReplace);
  }
  // Finds a builtin by its own name, whatever macro that name is now.
  const Builtin* find_builtin(std::string_view name) const;
  // Saves text for the end of the input.
  void wrap(std::string_view text) const;
  // Skips the rest of the input's line, and gives false if the input ends first.
  bool skip_line() const { return state_->input.skip_line(); }
  // This is Host::run, once the command can see our output and the rest of standard input.
  int run_command(const std::string& command, Sink* captured, int& error) const;
  void make_temporary(std::string& name, int& error) const;

 private:
  RunState* state_;
  const Builtin* builtin_;
  Arguments arguments_;
  const Place* place_;
};

}  // namespace acm4
