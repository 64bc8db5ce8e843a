// Options of configure that have no effect: withval-for-enableval, help-names-other-option,
// option-variable-misspelt and default-overwrites-option.
#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "diagnostics/nearest.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

constexpr std::size_t kHelp = 1;
constexpr std::size_t kIfGiven = 2;

// "enable" or "with" for a macro that declares an option. It is empty for any other.
std::string kind_of(std::string_view macro) {
  return macro == "AC_ARG_ENABLE" ? "enable" : macro == "AC_ARG_WITH" ? "with" : "";
}

// The variable of the option that a call declares. It is empty if that is not known.
std::string variable_of(const CallSite& site) {
  const std::string kind = kind_of(site.call->name);
  if (kind.empty() || site.arguments.empty() || !is_literal(site.arguments[0]->text)) return {};
  return option_variable(kind, trim(site.arguments[0]->text));
}

// The action of an option in which a step stands, the innermost if there are several. It may be
// null.
const Fragment* action_around(const Step& step) {
  for (const Arm* arm = step.arm; arm != nullptr; arm = arm->outer) {
    if (arm->argument != nullptr && !kind_of(arm->argument->site->call->name).empty())
      return arm->argument;
  }
  return nullptr;
}

void check_value_read(Check& check, const Step& step, const StepRead& use, const Fragment& action) {
  const std::string own = kind_of(action.site->call->name) + "val";
  const std::string name(use.read.name);
  if (name == own || action.index != kIfGiven) return;
  // An option inside the action of another kind of option may read the outer one's value.
  for (const Arm* arm = step.arm; arm != nullptr; arm = arm->outer) {
    if (arm->argument != nullptr && kind_of(arm->argument->site->call->name) + "val" == name)
      return;
  }
  const Span span = use.source();
  Diagnostic& finding =
      check.warn(span,
                 std::string(action.site->call->name) + " sets $" + own + ", so $" + name +
                     " is empty or holds the value of another option",
                 "write $" + own);
  if (step.caller == kNowhere && use.fragment->is_verbatim(use.read.span))
    offer_fix(finding, {{span.end - name.size(), span.end, own}}, {Change::kText, own});
}

void check_withval_for_enableval(Check& check) {
  for (const Flow& flow : check.model().flows()) {
    std::set<const Fragment*>
        settled;  // Actions that set the variable themselves, or have a finding.
    for (const Step& step : flow.steps) {
      const Fragment* action = step.is_command() || step.is_call() ? action_around(step) : nullptr;
      if (action == nullptr || settled.contains(action)) continue;
      for (const StepRead& use : reads_of(step)) {
        if (is_among(use.read.name, "enableval withval"))
          check_value_read(check, step, use, *action);
      }
      for (const Assignment& assignment : assignments_of(step)) {
        if (is_among(assignment.name, "enableval withval")) settled.insert(action);
      }
    }
  }
}

// An option as a help text spells it.
struct ShownOption {
  Span span;
  std::string variable;  // It is empty if the text stands for several options.
};

std::vector<ShownOption> options_in(std::string_view text) {
  std::vector<ShownOption> options;
  for (auto i = text.find("--"); i != kNowhere; i = text.find("--", i + 2)) {
    const std::string_view word = text.substr(i + 2, skip(text, i + 2, is_lower) - i - 2);
    const std::size_t begin = i + 2 + word.size() + 1;
    if (!is_among(word, "enable disable with without") || !is_one_of(at(text, begin - 1), "-_"))
      continue;
    const std::size_t end =
        skip(text, begin, [](char c) { return continues_name(c) || is_one_of(c, "-+."); });
    const std::string_view name = trim_end(Span{begin, end}.in(text), ".");
    const bool is_plain = !name.empty() && !name.ends_with('-') &&
                          !is_one_of(at(text, end), "\x01\x02{($|/*<") &&
                          !(at(text, end) == '[' && at(text, end + 1) != '=');
    options.push_back(
        {{i, begin + name.size()},
         is_plain ? option_variable(word.ends_with("able") ? "enable" : "with", name) : ""});
  }
  return options;
}

void check_help_names_other_option(Check& check) {
  for (const CallSite* site : check.sites()) {
    const std::string variable = variable_of(*site);
    // An option that is named a dummy is there only to add a line to the help.
    if (variable.empty() || site->arguments.size() <= kHelp || contains(variable, "dummy"))
      continue;
    const Fragment& help = *site->arguments[kHelp];
    std::vector<const Fragment*> texts{&help};
    for (const CallSite* inner : help.calls) {
      if (inner->call->name.ends_with("_HELP_STRING") && !inner->arguments.empty())
        texts.push_back(inner->arguments[0]);
    }
    std::optional<Span> first;
    bool is_named = false;
    for (const Fragment* text : texts) {
      for (const ShownOption& option : options_in(text->text)) {
        is_named = is_named || option.variable.empty() || option.variable == variable;
        if (!first && trim(line_before(text->text, option.span.begin)).empty())
          first = text->source_of(option.span);
      }
    }
    if (!first || is_named) continue;
    const std::string option =
        "--" + kind_of(site->call->name) + "-" + std::string(trim(site->arguments[0]->text));
    check.warn(*first,
               "--help shows " + shown(first->in(check.text)) +
                   ", but the option that this declares is " + shown(option),
               "give both the same name");
  }
}

class MisspeltVariables {
 public:
  explicit MisspeltVariables(Check& check) : check_(check) {
    for (const CallSite* site : check.sites()) declared_.insert(variable_of(*site));
    for (const TraceEvent& event : check.model().events()) {
      if (event.kind == TraceEvent::Kind::kOption) declared_.insert(event.name);
    }
    declared_.erase("");
    for (const std::string& name : declared_) by_lower_case_.emplace(lower_case(name), name);
  }

  void check_read(const StepRead& use) {
    const std::string name(use.read.name);
    const std::size_t prefix = name.find('_');
    if (!is_among(name.substr(0, prefix), "enable disable with without") || prefix == kNowhere)
      return;
    const std::string_view text = use.fragment->text;
    const std::size_t end =
        skip(text, use.read.span.end, [](char c) { return continues_name(c) || c == '-'; });
    std::string whole(Span{use.read.span.end - name.size(), end}.in(text));
    std::ranges::replace(whole, '-', '_');
    if (whole != name && declared_.contains(whole))
      return report(use, {use.read.span.begin, end},
                    "the name of a variable ends at the hyphen, so this reads $" + name, whole);
    if (declared_.contains(name) || use.read.has_fallback ||
        check_.model().assignments_in_script(name) > 0)
      return;
    if (const std::string meant = likely_meant(name, prefix); !meant.empty())
      report(use, use.read.span, "no option or command sets $" + name, meant);
  }

 private:
  std::string likely_meant(const std::string& name, std::size_t prefix) {
    for (const char* kind : {"enable", "with"}) {
      const auto found = by_lower_case_.find(kind + lower_case(name.substr(prefix)));
      // A file of macros may read an option that its user declares.
      const bool is_sure = check_.document.is_configure ||
                           check_.document.file.definitions.size() <= 1 || name.starts_with(kind);
      if (found != by_lower_case_.end() && is_sure) return found->second;
    }
    // The option that was meant is one that nothing reads, and only a whole script can show that.
    constexpr int kMostSearches = 100;
    if (!check_.has_whole_script() || ++searches_ > kMostSearches) return {};
    std::vector<std::string> unread;
    for (const std::string& one : declared_) {
      if (check_.model().mentions_in_file(one) <= check_.model().assignments_in_file(one))
        unread.push_back(one);
    }
    return nearest_name(name, unread);
  }

  void report(const StepRead& use, Span span, const std::string& message,
              const std::string& meant) {
    if (!reported_.insert(std::string(span.in(use.fragment->text))).second) return;
    check_.warn(use.fragment->source_of(span), message, "the option's variable is $" + meant);
  }

  Check& check_;
  std::set<std::string> declared_;
  std::map<std::string, std::string> by_lower_case_;
  std::set<std::string> reported_;
  int searches_ = 0;
};

void check_option_variable_misspelt(Check& check) {
  if (!check.is_autoconf() || (check.document.is_configure && !check.has_whole_script())) return;
  MisspeltVariables variables(check);
  for (const Flow& flow : check.model().flows()) {
    for (const Step& step : flow.steps) {
      for (const StepRead& use : reads_of(step)) variables.check_read(use);
    }
  }
}

void report_overwritten(Check& check, const Assignment& assignment, const Step& option) {
  check
      .warn(assignment.source,
            "configure has read its command line by now, so this overwrites what the user gave for "
            "--" +
                kind_of(option.macro()) + "-" + std::string(option.argument(0)),
            "give the default in the fourth argument of " + std::string(option.macro()))
      .notes.push_back({check.location_of(option.source()), "the option is declared here"});
}

void check_overwrites(Check& check, const Flow& flow) {
  struct Setter {
    Assignment assignment;
    const Arm* arm;
  };
  // Each variable is followed only until its first read.
  std::map<std::string_view, Setter> set_before;
  std::map<std::string, const Step*, std::less<>> declared;
  std::set<std::string_view> read;
  bool has_begun = flow.definition != nullptr || !check.document.is_configure;
  for (const Step& step : flow.steps) {
    has_begun = has_begun || step.macro() == "AC_INIT";
    for (const StepRead& use : reads_of(step)) read.insert(use.read.name);
    if (const std::string variable = step.is_call() ? variable_of(*step.site) : "";
        !variable.empty()) {
      const auto found = set_before.find(variable);
      if (found != set_before.end() && found->second.arm->holds(*step.arm))
        report_overwritten(check, found->second.assignment, step);
      if (step.argument(kIfGiven).empty()) declared.emplace(variable, &step);
    }
    for (const Assignment& assignment : assignments_of(step)) {
      const std::string_view name = assignment.name;
      if (!has_begun || read.contains(name) || !assignment.is_known ||
          !is_literal(assignment.text()) ||
          !(name.starts_with("enable_") || name.starts_with("with_")))
        continue;
      const auto option = declared.find(name);
      if (option != declared.end() && option->second->arm == step.arm)
        report_overwritten(check, assignment, *option->second);
      set_before.emplace(name, Setter{assignment, step.arm});
    }
  }
}

void check_default_overwrites_option(Check& check) {
  for (const Flow& flow : check.model().flows()) check_overwrites(check, flow);
}

}  // namespace

const Rule rules::withval_for_enableval{.name = "withval-for-enableval",
                                        .group = "variables",
                                        .check = check_withval_for_enableval,
                                        .stage = Rule::Stage::kMeaning};
const Rule rules::help_names_other_option{.name = "help-names-other-option",
                                          .group = "arguments",
                                          .check = check_help_names_other_option,
                                          .stage = Rule::Stage::kMeaning};
const Rule rules::option_variable_misspelt{.name = "option-variable-misspelt",
                                           .group = "variables",
                                           .check = check_option_variable_misspelt,
                                           .stage = Rule::Stage::kMeaning};
const Rule rules::default_overwrites_option{.name = "default-overwrites-option",
                                            .group = "variables",
                                            .check = check_default_overwrites_option,
                                            .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
