// What is used before anything has set it: unset-variable, undefined-function,
// option-variable-misspelt, host-without-canonical and make-variable-in-configure.
#include <algorithm>
#include <set>

#include "diagnostics/nearest.hpp"
#include "lint/check.hpp"
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

using Source = Value::Source;

// Only the Makefiles have these.
constexpr std::string_view kMakeOnly =
    "top_srcdir top_builddir builddir abs_srcdir abs_builddir abs_top_srcdir abs_top_builddir "
    "pkgdatadir pkglibdir pkgincludedir pkglibexecdir";
// The shell has these too, but takes `$(NAME)` for a command.
constexpr std::string_view kShared =
    "srcdir prefix exec_prefix bindir sbindir libdir libexecdir includedir datadir datarootdir "
    "sysconfdir localstatedir CC CXX CFLAGS CXXFLAGS CPPFLAGS LDFLAGS LIBS";
// Each has a macro AC_PROG_NAME that sets it.
constexpr std::string_view kTools =
    "AWK CC CPP CXX CXXCPP EGREP FGREP GREP INSTALL LEX LN_S MKDIR_P RANLIB SED YACC";
constexpr int kMostSearches = 200;

std::string dollar(const Read& read) { return "$" + std::string(read.part->text); }

bool has_option_prefix(std::string_view name) {
  return contains(name, "_") &&
         is_among(name.substr(0, name.find('_')), "enable disable with without");
}

// The first assignment of each variable.
std::unordered_map<shell::Variable, const Value*> first_assignments(const shell::Run& run) {
  std::unordered_map<shell::Variable, const Value*> first;
  for (const Value& value : run.store.values()) {
    if (value.is(Source::kAssigned) && value.step != nullptr) first.emplace(value.variable, &value);
  }
  return first;
}

class UnsetVariables {
 public:
  explicit UnsetVariables(Inquiry& inquiry)
      : inquiry_(inquiry), model_(inquiry.model), first_(first_assignments(inquiry.run)) {
    for (const Read& read : inquiry.run.reads) {
      if (model_.is_users(read)) read_by_user_.insert(read.value->variable);
    }
    for (const Probe& probe : model_.probes) probe_steps_.insert(probe.step);
  }

  void check(const Read& read) {
    const std::string_view name = read.part->text;
    const auto later = first_.find(read.value->variable);
    // A test has shown that the user has given it a value.
    if (!read.value->texts.may_be_unset || has_option_prefix(name) || is_among(name, kMakeOnly))
      return;
    if (is_run(read)) return check_tool(read, later != first_.end() ? later->second : nullptr);
    if (model_.is_declared(name)) return;
    if (later != first_.end()) return check_early(read, *later->second);
    const std::string meant = model_.may_be_set(name) ? "" : likely_meant(read);
    if (!meant.empty())
      inquiry_
          .warn(model_.source_of(read), "nothing sets " + dollar(read) + ", so it is empty here",
                "did you mean $" + meant + "?")
          .cause = name;
  }

 private:
  static bool is_run(const Read& read) {
    const shell::Command& command = *read.step->command;
    return command.kind == shell::Command::Kind::kSimple &&
           command.assignments + 1 < command.words.size() &&
           command.words[command.assignments].sole_parameter() == read.part;
  }

  void check_tool(const Read& read, const Value* later) {
    const std::string name(read.part->text);
    const bool is_known = is_among(name, kTools) || name == "PKG_CONFIG";
    const bool is_searched_later =
        later != nullptr && later->step->index > read.step->index && !model_.is_users(*later);
    if (!is_searched_later && (!is_known || model_.may_be_set(name))) return;
    // A script that makes no check with a compiler may well leave these to its user.
    const bool is_left_to_user =
        later == nullptr && is_among(name, "CC CXX PKG_CONFIG") && model_.probes.empty();
    Finding& finding = inquiry_.report(
        is_left_to_user ? Severity::kNote : Severity::kWarning, model_.source_of(read),
        (later != nullptr ? "$" + name + " is set only later" : "nothing sets $" + name) +
            ", so the shell runs its first argument as the command",
        !is_known              ? "move the search for it up"
        : name == "PKG_CONFIG" ? "call PKG_PROG_PKG_CONFIG before this"
                               : "call AC_PROG_" + name + " before this");
    finding.cause = name;
    if (later != nullptr) inquiry_.add_note(finding, model_.source_of(*later), "it is set here");
  }

  // Whether a check of the system decides the value.
  bool is_result(const Value& value) const {
    if (probe_steps_.contains(value.step)) return true;
    for (const Arm* arm = value.step->arm; arm->outer != nullptr; arm = arm->outer) {
      const auto reads_result = [this](const Read& read) {
        return probe_steps_.contains(read.value->base().step);
      };
      if (std::ranges::any_of(inquiry_.run.condition_of(*arm), reads_result) ||
          (arm->entry.facts != nullptr && arm->entry.facts->narrowed != nullptr &&
           probe_steps_.contains(arm->entry.facts->narrowed->step)))
        return true;
    }
    return false;
  }

  // A comparison with `yes`, before the check that gives the answer, and not one that guards that
  // check.
  void check_early(const Read& read, const Value& later) {
    const auto is_yes = [](const shell::Word& word) {
      return word.literal().value_or("").ends_with("yes");
    };
    if (read.step->program != "test" || std::ranges::none_of(read.step->command->words, is_yes) ||
        std::ranges::count(read.step->command->words, "=", &shell::Word::literal) == 0 ||
        later.step->index < read.step->index || !is_result(later))
      return;
    for (const Arm* arm = later.step->arm; arm->outer != nullptr; arm = arm->outer) {
      if (std::ranges::count(inquiry_.run.condition_of(*arm), read.value->variable,
                             [](const Read& one) { return one.value->variable; }) > 0)
        return;
    }
    Finding& finding = inquiry_.warn(
        model_.source_of(read), dollar(read) + " is set only by a later check, so it is empty here",
        "move the check up");
    finding.cause = read.part->text;
    inquiry_.add_note(finding, model_.source_of(later), "it is set here");
  }

  // The variable that was meant has a value here, and is the user's own to give, or is never read.
  std::string likely_meant(const Read& read) {
    const auto asks_for_any = [](const shell::Word& word) {
      return is_among(word.literal().value_or(""), "-n -z");
    };
    // The script knows that the variable may be empty, and so may leave it to its user.
    if ((read.step->program == "test" &&
         std::ranges::any_of(read.step->command->words, asks_for_any)) ||
        ++searches_ > kMostSearches)
      return {};
    const shell::Store& store = inquiry_.run.store;
    std::vector<std::string> candidates;
    for (shell::Variable variable = 1; variable < store.variable_count(); ++variable) {
      const std::string_view name = store.name_of(variable);
      const auto first = first_.find(variable);
      const bool is_set = first != first_.end() && first->second->step->index <= read.step->index;
      // Short names are too much alike, as CC, TCC and GCC are.
      constexpr std::size_t kShortestName = 5;
      const bool is_close = is_one_slip(read.part->text, name) &&
                            (name.size() >= kShortestName ||
                             lower_case(name) == lower_case(read.part->text) || name == "LIBS");
      // A slip changes the case or one letter, and not both.
      const bool has_same_case =
          std::ranges::any_of(name, is_lower) == std::ranges::any_of(read.part->text, is_lower);
      if (is_close && (has_same_case || lower_case(name) == lower_case(read.part->text)) &&
          (is_among(name, kShared) ||
           (is_set && (!read_by_user_.contains(variable) || read.step->is_tested))))
        candidates.emplace_back(name);
    }
    return nearest_name(read.part->text, candidates);
  }

  Inquiry& inquiry_;
  const Model& model_;
  std::unordered_map<shell::Variable, const Value*> first_;
  std::unordered_set<shell::Variable> read_by_user_;
  std::unordered_set<const Step*> probe_steps_;
  int searches_ = 0;
};

void ask_unset_variable(Inquiry& inquiry) {
  if (!inquiry.model.is_whole() || inquiry.model.unset_reads().empty()) return;
  UnsetVariables variables(inquiry);
  for (const Read* read : inquiry.model.unset_reads()) variables.check(*read);
}

void ask_undefined_function(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  if (!model.is_whole()) return;
  std::unordered_map<std::string_view, Span> definitions;
  for (const std::string_view name : inquiry.expansion.script()->function_names) {
    const Span span = span_within(inquiry.expansion.script()->text, name);
    if (inquiry.expansion.is_users(span.begin)) definitions.emplace(name, span);
  }
  for (const Step& step : inquiry.run.steps) {
    const auto found = definitions.find(step.program);
    if (found == definitions.end()) continue;
    const Value* const value =
        inquiry.run.value_of(shell::function_variable(step.program), step.state);
    if (value != nullptr && !model.can_lack(step, *value)) continue;
    const bool is_later = value == nullptr || value->base().is(Source::kInherited);
    Finding& finding =
        inquiry.warn(model.source_of(step),
                     "the function " + shown(step.program) +
                         (is_later ? " is not yet defined here"
                                   : " is defined only in a branch that may be skipped") +
                         ", so the shell does not find the command",
                     "define it before this, outside all branches");
    finding.cause = step.program;
    inquiry.add_note(finding, inquiry.expansion.source_of(found->second), "it is defined here");
  }
}

// The declared option whose variable was meant. It is empty if there is none.
std::string meant_option(const Inquiry& inquiry, const Read& read,
                         const std::vector<std::string>& unread) {
  const std::string name(read.part->text);
  for (const Option& option : inquiry.model.options) {
    const bool is_same_kind = option.variable.starts_with(name.substr(0, name.find('_') + 1));
    // A file of macros may read an option that its user declares.
    if (lower_case(option.variable.substr(option.variable.find('_'))) ==
            lower_case(name.substr(name.find('_'))) &&
        (inquiry.model.is_whole() || is_same_kind))
      return option.variable;
  }
  return inquiry.model.is_whole() ? nearest_name(name, unread) : "";
}

void ask_option_variable_misspelt(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  if (!inquiry.expansion.setup().missing_macros.empty()) return;
  std::set<std::string_view> read_by_user;
  for (const Read& read : inquiry.run.reads) {
    if (has_option_prefix(read.part->text) && model.is_users(read))
      read_by_user.insert(read.part->text);
  }
  std::vector<std::string> unread;
  for (const Option& option : model.options) {
    if (!read_by_user.contains(option.variable) &&
        inquiry.expansion.call(option.call).spot != kNoSpot)
      unread.push_back(option.variable);
  }
  int searches = 0;
  for (const Read* read : model.unset_reads()) {
    const std::string_view name = read->part->text;
    if (!has_option_prefix(name) || read->step->is_evaluated) continue;
    const std::string_view text = inquiry.expansion.text();
    const std::size_t end =
        skip(text, read->part->span.end, [](char c) { return continues_name(c) || c == '-'; });
    std::string meant = std::string(name).append(Span{read->part->span.end, end}.in(text));
    std::ranges::replace(meant, '-', '_');
    std::string message =
        "the name of a variable ends at the hyphen, so this reads " + dollar(*read);
    if (meant == name || !model.is_declared(meant)) {
      if (model.is_declared(name) || model.may_be_set(name) || ++searches > kMostSearches) continue;
      meant = meant_option(inquiry, *read, unread);
      message = "no option or command sets " + dollar(*read);
    }
    if (meant.empty()) continue;
    Finding& finding =
        inquiry.warn(model.source_of(*read), message, "the option's variable is $" + meant);
    finding.cause = name;
    finding.misread = inquiry.expansion.source_of(*read->word).value_or(FileSpan()).span;
  }
}

void ask_host_without_canonical(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  if (!model.is_whole()) return;
  const auto report = [&](const Read& read, std::string system) {
    for (char& c : system) c = to_upper(c);
    const std::string macro = "AC_CANONICAL_" + system;
    inquiry
        .warn(model.source_of(read),
              dollar(read) + " is empty here, since " + macro +
                  (inquiry.first_call(macro) == kNoOrigin ? " is never called" : " comes later"),
              "call " + macro + " before this")
        .cause = system;
  };
  const std::set<const Read*> unset(model.unset_reads().begin(), model.unset_reads().end());
  for (const Read& read : inquiry.run.reads) {
    const std::string_view name = read.part->text;
    const std::string_view system = name.substr(0, name.find('_'));
    if (!is_among(system, "build host target")) continue;
    // Without the macro, $host is what the user gave. It is wrong only to choose by it.
    const Step* const setter = read.value->base().step;
    const bool is_wrong =
        system == name
            ? read.step->command->kind == shell::Command::Kind::kCase && setter != nullptr &&
                  !inquiry.expansion.is_in_body(setter->offset) && model.is_users(read)
            : is_among(name.substr(system.size()), "_os _cpu _vendor") && unset.contains(&read) &&
                  !model.may_be_set_unseen(name);
    if (is_wrong) report(read, std::string(system));
  }
}

void ask_make_variable_in_configure(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  for (const Read* read : model.unset_reads()) {
    const std::string_view name = read->part->text;
    // What is written for config.status, or for Make, is read there.
    if (!is_among(name, kMakeOnly) || model.may_be_set(name) ||
        inquiry.expansion.enclosing(model.origin_of(*read->step),
                                    "AC_CONFIG_FILES AC_CONFIG_COMMANDS AC_OUTPUT") != kNoOrigin)
      continue;
    // A macro of a library may count on a project that sets the variable.
    inquiry
        .report(
            model.is_whole() ? Severity::kWarning : Severity::kNote, model.source_of(*read),
            "only the Makefiles have " + dollar(*read) + ", so it is empty while configure runs",
            contains(name, "srcdir") ? "use $srcdir, or put the text in single quotes for Make"
                                     : "put the text in single quotes for Make")
        .cause = name;
  }
}

void check_make_variable_in_configure(Check& check) {
  if (!check.is_autoconf()) return;
  for (const CommandWords& words : check.commands()) {
    if (!words.command().is_substituted || words.command().words.size() != 1 || words.size() != 1)
      continue;
    const Span span = words.span(0);
    const std::string_view text = words.fragment().text;
    if (at(text, span.begin - 1) != '(' || at(text, span.end) != ')' ||
        !(is_among(words[0], kMakeOnly) || is_among(words[0], kShared)))
      continue;
    check.warn(words.fragment().source_of({span.begin - 2, span.end + 1}),
               "this is Make's syntax; the shell runs " + shown(words[0]) + " as a command",
               is_among(words[0], kShared) ? "write ${" + std::string(words[0]) +
                                                 "}, or put the text in single quotes for Make"
                                           : "put the text in single quotes for Make");
  }
}

}  // namespace

const Rule rules::unset_variable{
    .name = "unset-variable", .group = "variables", .ask = ask_unset_variable};
const Rule rules::undefined_function{
    .name = "undefined-function", .group = "order", .ask = ask_undefined_function};
const Rule rules::option_variable_misspelt{
    .name = "option-variable-misspelt", .group = "variables", .ask = ask_option_variable_misspelt};
const Rule rules::host_without_canonical{
    .name = "host-without-canonical", .group = "variables", .ask = ask_host_without_canonical};
const Rule rules::make_variable_in_configure{.name = "make-variable-in-configure",
                                             .group = "variables",
                                             .check = check_make_variable_in_configure,
                                             .stage = Rule::Stage::kMeaning,
                                             .ask = ask_make_variable_in_configure};

}  // namespace acm4::lint
