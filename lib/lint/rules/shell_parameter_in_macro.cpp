#include <algorithm>
#include <map>
#include <set>

#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// Whose parameter a `$1` looks like.
enum class Owner {
  kMacro,
  kAwkField,  // Beyond doubt.
  kAwk,
  kFunction,
  kSet,
  kUncalledFor,  // The macro is never given an argument.
};

struct Use {
  const Passage* passage;
  const Passage::Use* use;
  Owner owner;
};

Owner in_awk(const Passage& passage, std::size_t place, std::size_t word) {
  const std::string_view before = Span{word, place}.in(passage.text);
  const std::string_view after = trim(std::string_view(passage.text).substr(place + 1, 8));
  if (before.size() > 2000) return Owner::kMacro;
  if (passage.script->zones[place] != ShellScript::Zone::kSingleQuotes) {
    return before.ends_with("print \\") ? Owner::kAwkField : Owner::kMacro;
  }
  const std::string_view lead = trim(before);
  const bool in_string = std::ranges::count(before, '"') % 2 == 1;
  const bool in_regex =
      std::ranges::count(before, '/') % 2 == 1 && !contains(before.substr(before.rfind('/')), "{");
  if (in_string || in_regex || before.ends_with('$') ||
      in_name(at(before, before.size() - 1)) != before.ends_with("print"))
    return Owner::kMacro;
  const std::string_view statement = before.substr(before.find_last_of("{;\n") + 1);
  if (trim(statement).starts_with("print") || after.starts_with('~') || after.starts_with("==") ||
      after.starts_with("!")) {
    return Owner::kAwkField;
  }
  return lead.size() > 1 && contains(before, "{") ? Owner::kAwk : Owner::kMacro;
}

// Whether one of the last few commands was a `set` that gave the shell new parameters.
bool follows_set(const Passage& passage, std::size_t place) {
  const auto& commands = passage.script->commands;
  auto next =
      std::ranges::upper_bound(commands, place, {}, [](const auto& c) { return c.words[0].begin; });
  for (int i = 0; i < 6 && next != commands.begin(); ++i) {
    const auto& words = (--next)->words;
    if (words[0].in(passage.text) != "set" || words.size() < 2) continue;
    const std::string_view first = words[1].in(passage.text);
    return words.back().end <= place && (first == "--" || !is_one_of(first[0], "-+"));
  }
  return false;
}

Owner owner_of(const Passage& passage, std::size_t place) {
  if (passage.script == nullptr) return Owner::kMacro;
  const auto* command = passage.script->command_at(place);
  const std::string program = command != nullptr ? program_of(passage, *command) : "";
  if (program.ends_with("awk")) {
    const auto word =
        std::ranges::find_if(command->words, [&](Span one) { return one.holds(place); });
    if (const Owner owner = in_awk(passage, place, word->begin); owner != Owner::kMacro)
      return owner;
  }
  if (program == "perl" && passage.script->zones[place] == ShellScript::Zone::kSingleQuotes)
    return Owner::kAwk;
  // A macro's argument that stands alone is an action, and `$$1` is the variable that it names.
  if (at(passage.text, place - 1) == '$' || in_name(at(passage.text, place + 1)) ||
      at(passage.text, place + 1) == '=' ||
      (command != nullptr && command->words.size() == 1 &&
       command->words[0].end - command->words[0].begin == 1)) {
    return Owner::kMacro;
  }
  if (passage.script->in_function(place)) return Owner::kFunction;
  return follows_set(passage, place) ? Owner::kSet : Owner::kMacro;
}

// In a macro that gets no arguments, a parameter is the shell's, unless it looks optional.
void find_uncalled_for(std::vector<Use>& uses) {
  const auto is_optional = [](const Use& one) {
    if (!one.passage->is_surely_shell()) return true;
    const auto* command = one.passage->script->command_at(one.use->place);
    if (command == nullptr || command->assignments > 0 || command->words.size() == 1) return true;
    return one.use->spelling != "$#" &&
           !is_among(program_of(*one.passage, *command), "echo case for");
  };
  if (std::ranges::any_of(uses, is_optional)) return;
  for (Use& one : uses) {
    if (one.owner == Owner::kMacro && one.use->spelling != "$0") one.owner = Owner::kUncalledFor;
  }
}

void report(Check& check, const Use& found) {
  const Passage::Use& use = *found.use;
  const bool awk = found.owner == Owner::kAwk || found.owner == Owner::kAwkField;
  const std::string spelling(use.spelling);
  const std::string kept = (use.scans > 0 ? "$[]" : "$][") + spelling.substr(1);
  const Span span = check.document.span_of(use.spelling);
  Finding& finding = check.warn(span,
                                "m4 replaces " + spelling + " when the macro is called, so " +
                                    (awk ? "the program" : "the shell") + " never sees it",
                                "write " + (spelling == "$#" ? "$[@%:@]" : kept));
  finding.breaks_expansion = spelling == "$0";
  if (found.owner == Owner::kAwkField && use.scans > 0)
    finding.fix = {{span.begin, span.end, kept}};
}

// The most arguments that the file passes to each macro, or says in a comment that it takes.
std::map<std::string_view, std::size_t> arguments_passed(const Check& check) {
  std::map<std::string_view, std::size_t> most;
  for (const Site* site : check.sites()) {
    most[site->call->name] = std::max(most[site->call->name], site->arguments.size());
  }
  for (const Passage::Piece& comment : check.passages()[0].comments) {
    const std::string_view text = trim(check.document.source_of(*comment.node).substr(1));
    const std::string_view name = name_at(text, 0);
    if (at(text, name.size()) == '(')
      most[name] = static_cast<std::size_t>(std::ranges::count(text, ',')) + 1;
  }
  return most;
}

}  // namespace

void check_shell_parameter_in_macro(Check& check) {
  std::map<std::size_t, std::vector<Use>> by_definition;
  for (const Passage& passage : check.passages()) {
    for (const Passage::Use& use : passage.parameters) {
      if (use.in_comment || use.spelling.size() > 2) continue;
      by_definition[passage.definition->call->begin].push_back(
          {&passage, &use, owner_of(passage, use.place)});
    }
  }
  const auto passed = arguments_passed(check);
  for (auto& [offset, uses] : by_definition) {
    const auto calls = passed.find(check.document.argument(*uses[0].passage->definition, 0));
    const std::size_t count = calls == passed.end() ? 0 : calls->second;
    if (check.document.is_configure && calls != passed.end() && count == 0) find_uncalled_for(uses);
    std::set<std::string_view> the_macros_own;
    for (const Use& one : uses) {
      if (one.owner == Owner::kMacro) the_macros_own.insert(one.use->spelling);
    }

    int last_line = 0;
    for (const Use& one : uses) {
      const std::string_view spelling = one.use->spelling;
      const bool is_passed =
          is_digit(spelling[1]) && static_cast<std::size_t>(spelling[1] - '0') <= count;
      const bool doubtful = the_macros_own.contains(spelling) || is_passed;
      const int line = check.document.line_of(one.passage->offsets[one.use->place]);
      if (one.owner == Owner::kMacro || (one.owner != Owner::kAwkField && doubtful) ||
          line == last_line)
        continue;
      report(check, one);
      last_line = line;
    }
  }
}

}  // namespace acm4::lint
