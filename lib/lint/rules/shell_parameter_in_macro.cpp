#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// The guesses look only so far around a parameter.
constexpr std::size_t kLongestAwkProgram = 2000;
constexpr std::size_t kBytesToOperator = 8;

// Whose parameter a `$1` looks like.
enum class Owner {
  kMacro,
  kAwkField,  // It is a field of awk beyond doubt, so it can be fixed.
  kAwk,
  kFunction,
  kSet,
  kUncalledFor,  // The macro is never given an argument.
};

struct OwnedParameter {
  const Fragment* fragment;
  const Fragment::ParameterUse* use;
  Owner owner;
};

Owner in_awk(const Fragment& fragment, std::size_t place, std::size_t word) {
  const std::string_view before = Span{word, place}.in(fragment.text);
  const std::string_view after =
      trim(std::string_view(fragment.text).substr(place + 1, kBytesToOperator));
  if (before.size() > kLongestAwkProgram) return Owner::kMacro;
  if (fragment.script->zones[place] != shell::Script::Zone::kSingleQuotes) {
    return before.ends_with("print \\") ? Owner::kAwkField : Owner::kMacro;
  }
  const std::string_view lead = trim(before);
  const bool in_string = std::ranges::count(before, '"') % 2 == 1;
  const bool in_regex =
      std::ranges::count(before, '/') % 2 == 1 && !contains(before.substr(before.rfind('/')), "{");
  if (in_string || in_regex || before.ends_with('$') ||
      continues_name(at(before, before.size() - 1)) != before.ends_with("print"))
    return Owner::kMacro;
  const std::string_view statement = before.substr(before.find_last_of("{;\n") + 1);
  if (trim(statement).starts_with("print") || after.starts_with('~') || after.starts_with("==") ||
      after.starts_with("!")) {
    return Owner::kAwkField;
  }
  return lead.size() > 1 && contains(before, "{") ? Owner::kAwk : Owner::kMacro;
}

// Where the first `set` ends that gives the shell new parameters, or kNowhere.
std::size_t end_of_first_set(const Fragment& fragment) {
  if (fragment.script == nullptr) return kNowhere;
  for (const shell::Command* command : fragment.script->commands) {
    const auto& words = command->words;
    if (words[0].in(fragment.text) != "set" || words.size() < 2) continue;
    const std::string_view first = words[1].in(fragment.text);
    if (first == "--" || !is_one_of(first[0], "-+")) return words.back().end;
  }
  return kNowhere;
}

Owner owner_of(const Fragment& fragment, std::size_t place, std::size_t first_set) {
  if (fragment.script == nullptr) return Owner::kMacro;
  const auto* command = fragment.script->command_at(place);
  const std::string program = command != nullptr ? program_of(fragment, *command) : "";
  if (program.ends_with("awk")) {
    const auto word =
        std::ranges::find_if(command->words, [&](Span one) { return one.holds(place); });
    if (const Owner owner = in_awk(fragment, place, word->begin); owner != Owner::kMacro)
      return owner;
  }
  if (program == "perl" && fragment.script->zones[place] == shell::Script::Zone::kSingleQuotes)
    return Owner::kAwk;
  // A macro's argument that stands alone is an action, and `$$1` is the variable that it names.
  if (at(fragment.text, place - 1) == '$' || continues_name(at(fragment.text, place + 1)) ||
      at(fragment.text, place + 1) == '=' ||
      (command != nullptr && command->words.size() == 1 &&
       command->words[0].end - command->words[0].begin == 1)) {
    return Owner::kMacro;
  }
  if (fragment.script->in_function(place)) return Owner::kFunction;
  return place >= first_set ? Owner::kSet : Owner::kMacro;
}

// In a macro that gets no arguments, a parameter is the shell's, unless it looks optional.
void find_uncalled_for(std::vector<OwnedParameter>& uses) {
  const auto is_optional = [](const OwnedParameter& one) {
    if (!one.fragment->is_surely_shell()) return true;
    const auto* command = one.fragment->script->command_at(one.use->place);
    if (command == nullptr || command->assignments > 0 || command->words.size() == 1) return true;
    return one.use->spelling != "$#" &&
           !is_among(program_of(*one.fragment, *command), "echo case for");
  };
  if (std::ranges::any_of(uses, is_optional)) return;
  for (OwnedParameter& one : uses) {
    if (one.owner == Owner::kMacro && one.use->spelling != "$0") one.owner = Owner::kUncalledFor;
  }
}

void report(Check& check, const OwnedParameter& found) {
  const Fragment::ParameterUse& use = *found.use;
  const bool awk = found.owner == Owner::kAwk || found.owner == Owner::kAwkField;
  const std::string spelling(use.spelling);
  const std::string kept = (use.scans > 0 ? "$[]" : "$][") + spelling.substr(1);
  const Span span = check.document.span_of(use.spelling);
  Finding& finding = check.warn(span,
                                "m4 replaces " + spelling + " when the macro is called, so " +
                                    (awk ? "the program" : "the shell") + " never sees it",
                                "write " + (spelling == "$#" ? "$[@%:@]" : kept));
  if (spelling == "$0") finding.kind = kBreaksExpansion;
  if (found.owner == Owner::kAwkField && use.scans > 0)
    offer_fix(finding, {{span.begin, span.end, kept}}, {Change::kText, spelling, true});
}

// The most arguments that the file passes to each macro, or says in a comment that it takes.
std::map<std::string_view, std::size_t> arguments_passed(const Check& check) {
  std::map<std::string_view, std::size_t> most;
  for (const CallSite* site : check.sites()) {
    most[site->call->name] = std::max(most[site->call->name], site->arguments.size());
  }
  for (const Fragment::Piece& comment : check.fragments()[0].comments) {
    const std::string_view text = trim(check.document.source_of(*comment.node).substr(1));
    const std::string_view name = name_at(text, 0);
    if (at(text, name.size()) == '(')
      most[name] = static_cast<std::size_t>(std::ranges::count(text, ',')) + 1;
  }
  return most;
}

void check_shell_parameter_in_macro(Check& check) {
  std::map<std::size_t, std::vector<OwnedParameter>> by_definition;
  for (const Fragment& fragment : check.fragments()) {
    if (fragment.parameters.empty()) continue;
    const std::size_t first_set = end_of_first_set(fragment);
    for (const Fragment::ParameterUse& use : fragment.parameters) {
      if (use.in_comment || use.spelling.size() > 2) continue;
      by_definition[fragment.definition->call->begin].push_back(
          {&fragment, &use, owner_of(fragment, use.place, first_set)});
    }
  }
  const auto passed = arguments_passed(check);
  for (auto& [offset, uses] : by_definition) {
    const auto calls = passed.find(check.document.argument(*uses[0].fragment->definition, 0));
    const std::size_t count = calls == passed.end() ? 0 : calls->second;
    if (check.document.is_configure && calls != passed.end() && count == 0) find_uncalled_for(uses);
    std::set<std::string_view> the_macros_own;
    for (const OwnedParameter& one : uses) {
      if (one.owner == Owner::kMacro) the_macros_own.insert(one.use->spelling);
    }

    int last_line = 0;
    for (const OwnedParameter& one : uses) {
      const std::string_view spelling = one.use->spelling;
      const bool is_passed =
          is_digit(spelling[1]) && static_cast<std::size_t>(spelling[1] - '0') <= count;
      const bool doubtful = the_macros_own.contains(spelling) || is_passed;
      const int line = check.document.line_of(one.fragment->offsets[one.use->place]);
      if (one.owner == Owner::kMacro || (one.owner != Owner::kAwkField && doubtful) ||
          line == last_line)
        continue;
      report(check, one);
      last_line = line;
    }
  }
}

}  // namespace

const Rule rules::shell_parameter_in_macro{.name = "shell-parameter-in-macro",
                                           .group = "quoting",
                                           .check = check_shell_parameter_in_macro};

}  // namespace acm4::lint
