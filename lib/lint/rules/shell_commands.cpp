// Commands that the shell reads otherwise than their writer meant: spaces-in-assignment,
// missing-test-command and default-without-colon.
#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/inquiry.hpp"
#include "lint/rules/argument_kinds.hpp"

namespace acm4::lint {
namespace {

bool is_plain_value(std::string_view word) {
  return is_among(without_quotes(word), "yes no auto none on off check unknown default") ||
         (!word.empty() && std::ranges::all_of(word, is_digit));
}

// Whether the whole of a condition is this command, or a list of commands.
bool is_condition(const CommandWords& words) {
  const Fragment& fragment = words.fragment();
  const std::size_t end = skip_back(fragment.text, words.whole().begin, is_blank);
  if (is_among(name_before(fragment.text, end), "if elif while until")) return true;
  if (fragment.site == nullptr || end > skip(fragment.text, 0, is_space)) return false;
  const std::string_view macro = fragment.site->call->name;
  return macro == "AM_CONDITIONAL" || (macro == "AS_IF" && fragment.index % 2 == 0 &&
                                       fragment.index + 1 < fragment.site->arguments.size());
}

// Whether the text may be anything but shell: AC_DEFUN also defines values, programs and prose.
bool may_be_other_text(const CommandWords& words) {
  const Fragment& fragment = words.fragment();
  return fragment.script->error ||
         (is_body(fragment.role) && fragment.script->commands.size() == 1 && words.size() < 3) ||
         fragment.node->role == Role::kBranch;
}

// The value stands apart from its `=`, or has a second word that no quotes hold.
void check_value_apart(Check& check, const CommandWords& words) {
  const shell::Command& command = words.command();
  const Span last = command.words[command.assignments - 1];
  const std::string_view assignment = last.in(words.fragment().text);
  const std::string_view next = words[0];
  const bool is_empty = assignment_prefix(assignment) == assignment.size();
  const bool is_value =
      next.starts_with('-') ||
      (is_empty && words.size() == 1 && (is_plain_value(next) || is_one_of(next[0], "\"'`")));
  if (!is_value) return;
  const Span span = words.fragment().source_of({last.begin, words.span(0).end});
  Finding& finding =
      check.warn(span,
                 "the space ends the assignment, so the shell runs " + shown(next) +
                     " as a command, and the variable is not set",
                 is_empty ? "remove the space after '='" : "put the whole value in double quotes");
  const Span gap{last.end, words.span(0).begin};
  if (is_empty && words.size() == 1 && words.fragment().is_verbatim({last.end - 1, gap.end + 1})) {
    const Span source = words.fragment().source_of(gap);
    offer_fix(finding, {{source.begin, source.end, ""}}, {Change::kSpacing});
  }
}

void check_name_apart(Check& check, const CommandWords& words) {
  const std::string_view name = words[0];
  const bool is_alone = words[1] == "=" || words[1] == "+=";
  const bool is_joined = words[1].starts_with('=') && words.size() == 2 && at(words[1], 1) != '=';
  if (!is_name(name) || is_known_command(name) || !(is_alone || is_joined) || is_condition(words))
    return;
  const Span span{words.span(0).begin, words.span(1).end};
  Finding& finding = check.warn(words.fragment().source_of(span),
                                "with a space before '=', the shell runs " + shown(name) +
                                    " as a command, and the variable is not set",
                                "write " + std::string(name) + "=VALUE, with no spaces");
  if (words.size() != 3 || words[1] != "=" ||
      !words.fragment().is_verbatim({span.begin, words.span(2).begin + 1}))
    return;
  offer_fix(finding, {{words.source_of(0).end, words.source_of(2).begin, "="}}, {Change::kSpacing});
}

void check_spaces_in_assignment(Check& check) {
  for (const CommandWords& words : check.commands()) {
    if (words.size() == 0 || may_be_other_text(words)) continue;
    if (words.command().assignments > 0) {
      check_value_apart(check, words);
    } else if (const std::string_view first = words[0];
               first.starts_with('$') && words.size() == 1 && !is_condition(words) &&
               starts_name(at(first, 1)) && at(first, 1 + name_at(first, 1).size()) == '=') {
      check.warn(words.source_of(0),
                 "with '$' before the name, this is no assignment: the shell runs it as a command",
                 "remove the '$'");
    } else {
      check_name_apart(check, words);
    }
  }
}

bool lacks_test(const CommandWords& words) {
  const std::string_view first = words[0];
  if (first.size() == 2 && first[0] == '-' && is_one_of(first[1], "defnrswxz"))
    return words.size() >= 2 && (is_condition(words) || words.size() == 2);
  const bool is_operand = contains(first, "$") && !runs_a_command(first) &&
                          (is_one_of(first[0], "\"xX") || !sole_variable(first).empty());
  if (words.size() >= 3 && is_test_comparison(words[1])) {
    // `$CC -le FILE` would be a command with an option.
    if (is_operand) return !words[1].starts_with('-') || is_condition(words);
    return is_condition(words) && is_literal(first) && !is_known_command(first) &&
           !words[1].starts_with('-');
  }
  return words.size() == 1 && is_condition(words) && is_among(first, "yes no");
}

void check_missing_test_command(Check& check) {
  for (const CommandWords& words : check.commands()) {
    if (words.size() == 0 || words.command().assignments > 0 || may_be_other_text(words) ||
        !lacks_test(words))
      continue;
    const Span span = words.source_of(0);
    Finding& finding = check.warn(
        span,
        "this condition lacks the word 'test', so the shell runs " + shown(words[0]) +
            " as a command",
        words.size() == 1 ? "compare it, as in: test \"$NAME\" = yes" : "put 'test' before it");
    if (words.size() > 1 && check.text[span.begin] == words[0][0])
      offer_fix(finding, {{span.begin, span.begin, "test "}});
  }
}

// A variable that holds an answer such as `yes`, and not `true` or `false`, is no condition.
void ask_missing_test_command(Inquiry& inquiry) {
  for (const Read& read : inquiry.run.reads) {
    const shell::Command& command = *read.step->command;
    if (!read.step->is_tested || command.kind != shell::Command::Kind::kSimple ||
        command.assignments > 0 || command.words.size() != 1 ||
        command.words[0].sole_parameter() != read.part || !inquiry.model.is_users(read))
      continue;
    const shell::TextList texts = read.value->texts.options;
    const auto is_flag = [](std::string_view text) {
      return is_plain_value(text) || text == shell::kUnknownText;
    };
    if (std::ranges::any_of(texts, is_plain_value) && std::ranges::all_of(texts, is_flag))
      inquiry.warn(inquiry.model.source_of(read),
                   "this condition lacks the word 'test', so the shell runs the value of $" +
                       std::string(read.part->text) + " as a command",
                   "compare it, as in: test \"$NAME\" = yes");
  }
}

void check_default_without_colon(Check& check) {
  for (const CommandWords& words : check.commands()) {
    if (words.size() != 1 || words.command().assignments > 0 || is_condition(words) ||
        words.command().is_substituted || words.fragment().node->role == Role::kBranch)
      continue;
    const std::string_view word = trim_start(words[0], "\"");
    if (!word.starts_with("${")) continue;
    const std::string_view rest = word.substr(2 + name_at(word, 2).size());
    if (!rest.starts_with('=') && !rest.starts_with(":=")) continue;
    if (is_among(without_quotes(rest.substr(rest.find('='))), "=:} =true}")) continue;
    const Span span = words.source_of(0);
    offer_fix(
        check.warn(span, "this gives the variable a default, and then runs its value as a command",
                   "put ': ' before it"),
        {{span.begin, span.begin, ": "}}, {Change::kText, ": "});
  }
}

}  // namespace

const Rule rules::spaces_in_assignment{.name = "spaces-in-assignment",
                                       .group = "shell",
                                       .check = check_spaces_in_assignment,
                                       .stage = Rule::Stage::kMeaning};
const Rule rules::missing_test_command{.name = "missing-test-command",
                                       .group = "shell",
                                       .check = check_missing_test_command,
                                       .stage = Rule::Stage::kMeaning,
                                       .ask = ask_missing_test_command};
const Rule rules::default_without_colon{.name = "default-without-colon",
                                        .group = "shell",
                                        .check = check_default_without_colon,
                                        .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
