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

constexpr LimitWords kExpansionWords{"expansion", &Limits::expansions, " calls without new input",
                                     "--expansion-limit"};

// The rows are in the order of LimitReached::Which.
constexpr LimitWords kWords[] = {
    {"recursion", &Limits::nested_calls, "", "--nesting-limit"},
    {"include", &Limits::nested_includes, " nested files", "--include-limit"},
    {"eval", &Limits::eval_depth, " nested levels", "--eval-limit"},
    {"memory", &Limits::text_bytes, " bytes of text", "--memory-limit"},
    kExpansionWords,
    {"rescan", &Limits::rescanned_bytes, " bytes without new input", "--rescan-limit"},
    {"reread", &Limits::reread_bytes, " bytes in a loop that opens files", "--reread-limit"},
    {"regex", &Limits::regex_seconds, " seconds", "--regex-limit"},
    kExpansionWords,
};

// Where a macro comes from, in the order in which the message prefers them.
enum class MacroSource { kUser, kInput, kFrozenLibrary, kBuiltin };

// Autoconf makes some of its own macros while the user's file is read, so their places mislead.
bool has_library_prefix(std::string_view name) {
  constexpr std::string_view kPrefixes[] = {"_m4_", "m4_", "_AS_", "AS_",
                                            "_AC_", "AC_", "_AH_", "AH_"};
  return std::ranges::any_of(kPrefixes, [name](auto prefix) { return name.starts_with(prefix); });
}

MacroSource source_of(const Symbol& macro) {
  if (!macro.is_defined()) return MacroSource::kFrozenLibrary;
  if (macro.definition()->builtin() != nullptr) return MacroSource::kBuiltin;
  if (macro.definition()->place().line == 0) return MacroSource::kFrozenLibrary;
  return has_library_prefix(macro.name()) ? MacroSource::kInput : MacroSource::kUser;
}

// The macros that keep coming back among the last calls.
std::vector<const Symbol*> frequent_macros(const std::vector<const Symbol*>& calls) {
  constexpr std::ptrdiff_t kFewestRounds = 3;
  const auto later_half = calls.begin() + std::ssize(calls) / 2;
  std::vector<const Symbol*> macros;
  for (const Symbol* macro : calls) {
    if (std::ranges::count(calls, macro) >= kFewestRounds &&
        std::find(later_half, calls.end(), macro) != calls.end()) {
      macros.push_back(macro);
    }
  }
  return macros;
}

// The names are sorted, since it is chance where a limit cuts into a cycle.
std::vector<std::string> names_in_cycle(const RunState& state, LimitReached limit) {
  constexpr std::size_t kMostNames = 8;
  std::vector<const Symbol*> macros;
  // A long cycle does not fit among the last calls, but the watch may have seen it.
  for (const std::string& name : state.loop_watch.cycle(state)) {
    if (const Symbol* const macro = state.symbols.find_unpadded(name)) macros.push_back(macro);
  }
  if (limit.which != LimitReached::kEndlessLoop) {
    std::ranges::copy(frequent_macros(state.work.recent_calls()), std::back_inserter(macros));
  }
  MacroSource best = MacroSource::kBuiltin;
  for (const Symbol* macro : macros) best = std::min(best, source_of(*macro));
  std::vector<std::string> names;
  for (const Symbol* macro : macros) {
    if (source_of(*macro) == best && names.size() < kMostNames &&
        std::ranges::find(names, macro->name()) == names.end()) {
      names.emplace_back(macro->name());
    }
  }
  std::ranges::sort(names);
  return names;
}

// Says which macros were at work.
std::string culprits(const RunState& state, const std::vector<std::string>& cycle) {
  std::string text;
  for (const std::string& name : cycle) {
    text += (text.empty() ? " in a cycle of " : ", ") + cited(name);
  }
  if (cycle.empty() && !state.calls.empty())
    text = " in " + cited(state.calls.top().symbol->name());
  return text;
}

}  // namespace

void fail_at_limit(RunState& state, LimitReached limit) {
  const Limits& limits = state.options.limits;
  const LimitWords& words = kWords[limit.which];
  std::string text =
      std::string(words.name) + " limit of " + std::to_string(limits.*words.value) + words.unit;
  state.loop_watch.stop(state);
  std::vector<std::string> names;
  if (limit.which != LimitReached::kEvalDepth && limit.which != LimitReached::kRegexTime) {
    names = names_in_cycle(state, limit);
  }

  if (limit.which == LimitReached::kCalls && !limits.explain_nesting) {
    text += " exceeded, use -L<N> to change it";
  } else if (limit.which == LimitReached::kEndlessLoop) {
    text += " would be exceeded" + culprits(state, names) +
            ", which never ends; quote the name where it is meant as text, or use " + words.flag +
            "=0 to lift the limit";
  } else {
    text += " exceeded" + culprits(state, names) + "; use " + words.flag + "=N to raise it";
  }
  const Place place =
      limit.which == LimitReached::kCalls ? state.input.place() : current_place(state);
  state.reporter.fatal(place, std::move(text), Diagnostic::Kind::kLimit, std::move(names));
}

}  // namespace acm4
