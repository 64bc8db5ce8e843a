#include "m4/core/limit_message.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "diagnostics/gnu_form.hpp"

namespace acm4 {
namespace {

struct LimitWords {
  const char* name;
  std::uint64_t Limits::*value;
  const char* unit;
  const char* flag;
};

// The rows are in the order of LimitReached::Which.
constexpr LimitWords kWords[] = {
    {"recursion", &Limits::nested_calls, "", "--nesting-limit"},
    {"include", &Limits::nested_includes, " nested files", "--include-limit"},
    {"eval", &Limits::eval_depth, " nested levels", "--eval-limit"},
    {"memory", &Limits::text_bytes, " bytes of text", "--memory-limit"},
    {"expansion", &Limits::expansions, " calls without new input", "--expansion-limit"},
    {"rescan", &Limits::rescanned_bytes, " bytes without new input", "--rescan-limit"},
};

// Where a macro comes from, in the order in which the message prefers them.
enum class MacroSource { kInput, kFrozenLibrary, kBuiltin };

MacroSource source_of(const Symbol& macro) {
  if (!macro.is_defined()) return MacroSource::kFrozenLibrary;
  if (macro.definition()->builtin() != nullptr) return MacroSource::kBuiltin;
  return macro.definition()->place().line != 0 ? MacroSource::kInput : MacroSource::kFrozenLibrary;
}

// The macros that keep coming back among the last calls. They are sorted, since it is chance where
// a limit cuts into a cycle.
std::vector<std::string> macros_in_cycle(const std::vector<const Symbol*>& calls) {
  constexpr std::size_t kMostNames = 8;
  constexpr std::ptrdiff_t kFewestRounds = 3;
  const auto later_half = calls.begin() + std::ssize(calls) / 2;
  std::vector<std::string> names;
  for (const MacroSource wanted :
       {MacroSource::kInput, MacroSource::kFrozenLibrary, MacroSource::kBuiltin}) {
    for (const Symbol* macro : calls) {
      if (source_of(*macro) == wanted && names.size() < kMostNames &&
          std::ranges::count(calls, macro) >= kFewestRounds &&
          std::find(later_half, calls.end(), macro) != calls.end() &&
          std::ranges::find(names, macro->name()) == names.end()) {
        names.emplace_back(macro->name());
      }
    }
    if (!names.empty()) break;
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace

void fail_at_limit(RunState& state, LimitReached limit) {
  const Limits& limits = state.options.limits;
  const LimitWords& words = kWords[limit.which];
  std::string text = std::string(words.name) + " limit of " + std::to_string(limits.*words.value) +
                     words.unit + " exceeded";
  std::vector<std::string> names;
  if (limit.which != LimitReached::kEvalDepth) names = macros_in_cycle(state.work.recent_calls());

  if (limit.which == LimitReached::kCalls && !limits.explain_nesting) {
    text += ", use -L<N> to change it";
  } else {
    for (const std::string& name : names) {
      text += (&name == names.data() ? " in a cycle of " : ", ") + cited(name);
    }
    if (names.empty() && !state.calls.empty()) {
      text += " in " + cited(state.calls.top().symbol->name());
    }
    text += std::string("; use ") + words.flag + "=N to raise it";
  }
  const Place place =
      limit.which == LimitReached::kCalls ? state.input.place() : current_place(state);
  state.reporter.fatal(place, std::move(text), Diagnostic::Kind::kLimit, std::move(names));
}

}  // namespace acm4
