// What a configure script does: the shell's Run of it, read in Autoconf's terms, and joined to the
// user's text through the Expansion. The rules about meaning ask their questions here.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "lint/expansion.hpp"
#include "shell/flows.hpp"
#include "shell/run.hpp"
#include "shell/witness.hpp"

namespace acm4::lint {

using shell::Arm;
using shell::Read;
using shell::Step;
using shell::Value;

// A call of one of Autoconf's functions that gives a program to the compiler.
struct Probe {
  enum class Kind { kPreprocess, kCompile, kLink, kRun };

  bool is_cxx() const { return step->program.starts_with("ac_fn_cxx_"); }

  Kind kind = Kind::kCompile;
  const Step* step = nullptr;
  std::string_view subject{};  // The header, function or the like, if the function takes one.
  const shell::Word* includes = nullptr;
  // It is "0" or "1" for success and failure, or "yes" or "no" if the function sets a variable.
  const Value* result = nullptr;
};

// A look at a cache variable, which skips a check if that is set.
struct CacheLookup {
  const Step* step = nullptr;
  const Value* before = nullptr;
  // What runs if it is not set. It is null if that is a Probe's function, or is never run.
  const Arm* check = nullptr;
};

// A line that is added to confdefs.h.
struct Define {
  const Step* step = nullptr;
  std::string_view symbol;
  const shell::Word* text = nullptr;
};

// An option of AC_ARG_ENABLE or AC_ARG_WITH.
struct Option {
  std::string variable;
  Origin call = kNoOrigin;
  const Step* copy = nullptr;  // It sets `enableval` or `withval`, in the arm for a given option.
};

// A line "checking for...".
struct Question {
  Origin call = kNoOrigin;
  const Value* value = nullptr;  // It is the value of kOpenQuestion while the line has no answer.
};
inline constexpr std::string_view kOpenQuestion = "open question";

// The variable that is set once the text of a macro has run, if any macro requires that one.
inline std::string macro_variable(std::string_view name) { return "macro " + std::string(name); }
// The shell variable that holds the value of an option. `kind` is "enable" or "with".
std::string option_variable(std::string_view kind, std::string_view option);

class Model {
 public:
  // The expansion must know the user's text, and outlive the model. If it has no script that can be
  // followed, the model has no steps.
  explicit Model(const Expansion& expanded);

  // Whether it is all of a script: not a trial call, and with no macro missing. Only then does it
  // show that something is never set, or never read.
  bool is_whole() const;
  // Whether config.status has any file to write.
  bool writes_files() const;

  // Steps and their text.

  Origin origin_of(const Step& step) const { return expansion.origin_at(step.offset); }
  // The innermost call of the user's that has led to a step. See Expansion::users_call().
  Origin users_call(const Step& step) const { return expansion.users_call(origin_of(step)); }
  // The first step of a call's own text. It may be null.
  const Step* first_step(Origin call) const { return first_steps_[call]; }
  // The indexes of all the steps of that text.
  Span steps_of(Origin call) const;
  // Whether a step is in the text of a call.
  bool is_under(const Step& step, Origin call) const;
  bool is_users(const Step& step) const;
  // Whether the user has written an assignment or a read, and has not only given a macro its name.
  bool is_users(const Value& assigned) const;
  bool is_users(const Read& read) const;
  bool is_message(const Step& step) const;
  std::optional<FileSpan> source_of(const Step& step) const;
  std::optional<FileSpan> source_of(const Value& assigned) const;
  std::optional<FileSpan> source_of(const Read& read) const;

  bool is_after_checks(const Step& step) const {
    return output_start != nullptr && step.index >= output_start->index;
  }
  // Whether an argument of a call has no name of a macro in it, and so is what the script gets.
  bool is_as_written(std::string_view argument) const;

  // Variables.

  // Whether any text of the script may set it, whether or not that is ever run.
  bool may_be_set(std::string_view name) const;
  bool may_be_set_unseen(std::string_view name) const;
  // Whether it may be read where the run does not show that.
  bool may_be_read_unseen(std::string_view name) const;
  // Whether --help offers it to the user, as an option or as a variable.
  bool is_declared(std::string_view name) const { return declared_.contains(name); }
  // For each value, the latest step that uses its text, by a read that passes `counts`, and through
  // assignments that pass `passes_on`. AC_OUTPUT uses all that it substitutes.
  std::vector<const Step*> uses(const std::function<bool(const Read&)>& counts,
                                const std::function<bool(const Value&)>& passes_on = {}) const;
  // Whether the user has put the value in a variable that may be read where the run does not show.
  bool is_kept_unused(const Value& value) const;
  // Whether some path gives the variable a copy of what it held before this assignment.
  bool is_replaced_by_old_value(const Value& assigned) const;
  // The user's reads that have no default, and that never find a value which the script has set.
  const std::vector<const Read*>& unset_reads() const { return unset_reads_; }

  // Whether some run gets to `step` with these needs met. The user may have set any variable that
  // the script declares or never sets. For `is_hopeful`, see shell::Scenario.
  bool can_happen(const Step& step, std::vector<shell::Scenario::Need> needs,
                  bool is_hopeful = false) const;
  bool is_reached_when_cross(const Step& step) const;
  // Whether some run gets to `step` with a value that the script has not set.
  bool can_lack(const Step& step, const Value& value) const;
  shell::Scenario scenario(const Step& step) const;

  const Expansion& expansion;
  shell::Run run;
  // The first step of AC_OUTPUT, and the last, by which it has written the files. They may be null.
  const Step* output_start = nullptr;
  const Step* output = nullptr;
  std::vector<std::string_view> substituted;

  // These are in the order of their steps.
  std::vector<Probe> probes;
  std::vector<CacheLookup> lookups;
  std::vector<Define> defines;
  std::vector<Question> questions;
  std::vector<const Step*> cross_stops;  // Where Autoconf ends a cross build.
  std::deque<Option> options;
  // For each macro_variable(), the first call whose text has set it.
  std::unordered_map<shell::Variable, Origin> macro_runs;

 private:
  void index_steps();
  void index_variables();
  void find_options();
  void find_lookups();
  void find_unset_reads();
  void find_copies();
  Span name_span(const Read& read) const;

  std::vector<const Step*> first_steps_;
  std::vector<bool> users_steps_;
  std::vector<bool> users_reads_;
  std::unordered_set<std::string_view> assigned_;
  std::unordered_set<std::string_view> declared_;
  // The variables that the script's text reads in some place that the run does not show.
  std::unordered_set<std::string_view> unseen_reads_;
  std::vector<const Read*> unset_reads_;
  std::unordered_set<const Value*> kept_;
  // A copy of each of these is put back in its variable.
  std::unordered_set<const Value*> restored_;
};

}  // namespace acm4::lint
