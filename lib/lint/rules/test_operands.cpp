// The operands of `test`: test-without-spaces, test-and-or and unquoted-test-operand.
#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/model/argument_kinds.hpp"
#include "lint/model/path_values.hpp"

namespace acm4::lint {
namespace {

bool is_test(const CommandWords& words) { return words[0] == "test" || words[0] == "["; }

// The words from `begin` up to `end` are one test, with no `-a`, `-o` or leading `!`.
struct Term {
  std::size_t begin;
  std::size_t end;

  std::size_t size() const { return end - begin; }
};

std::vector<Term> terms_of(const CommandWords& words) {
  const std::size_t end =
      words.size() - (words[0] == "[" && words[words.size() - 1] == "]" ? 1 : 0);
  std::vector<Term> terms{{1, 1}};
  for (std::size_t i = 1; i < end; ++i) {
    Term& term = terms.back();
    const bool awaits_operand = term.size() == 0 || is_test_comparison(words[i - 1]) ||
                                (term.size() == 1 && words[i - 1].starts_with('-'));
    if (is_among(words[i], "-a -o") && !awaits_operand && i + 1 < end) {
      terms.push_back({i + 1, i + 1});
    } else if (is_among(words[i], "! \\( '(' \"(\"") && term.size() == 0) {
      term = {i + 1, i + 1};
    } else if (!is_among(words[i], "\\) ')' \")\"") || awaits_operand) {
      term.end = i + 1;
    }
  }
  return terms;
}

// Where `=` or `!=` stands in a word, outside `${...}` and command substitutions. It is empty if
// neither does.
Span operator_in(const CommandWords& words, std::size_t index) {
  const std::string_view word = words[index];
  if (runs_a_command(word)) return {};
  int braces = 0;
  for (std::size_t i = 0; i < word.size(); ++i) {
    braces += word[i] == '{' ? 1 : word[i] == '}' ? -1 : 0;
    if (word[i] != '=' || braces > 0) continue;
    const std::size_t place = words.span(index).begin + i;
    return {place - (at(word, i - 1) == '!' ? 1 : 0), place + (at(word, i + 1) == '=' ? 2 : 1)};
  }
  return {};
}

void check_term(Check& check, const CommandWords& words, const Term& term) {
  const Fragment& fragment = words.fragment();
  if (term.size() == 0 || term.size() > 2 || words[term.begin].starts_with('-')) return;
  for (std::size_t i = term.begin; i < term.end; ++i) {
    const Span sign = operator_in(words, i);
    if (sign.begin == sign.end || is_test_comparison(words[i])) continue;
    const bool is_bare = fragment.script->zones[sign.begin] == ShellScript::Zone::kCode;
    const Span source = fragment.source_of(sign);
    Diagnostic& finding = check.warn(
        source,
        term.size() == 1 ? "test sees one word here, and not a comparison, so it is always true"
                         : "test sees two words here, and not a comparison, so it fails",
        "put a space on each side of " + shown(sign.in(fragment.text)));
    const Span word = words.span(i);
    if (is_bare && fragment.is_verbatim(sign) &&
        (term.size() == 2 || (sign.begin > word.begin && sign.end < word.end))) {
      offer_fix(finding,
                {{source.begin, source.begin, sign.begin > word.begin ? " " : ""},
                 {source.end, source.end, sign.end < word.end ? " " : ""}},
                {Change::kSpacing});
    }
    return;
  }
}

void check_test_without_spaces(Check& check) {
  for (const CommandWords& words : check.model().commands()) {
    if (!is_test(words)) continue;
    for (const Term& term : terms_of(words)) check_term(check, words, term);
  }
}

void check_test_and_or(Check& check) {
  for (const CommandWords& words : check.model().commands()) {
    if (!is_test(words)) continue;
    const std::vector<Term> terms = terms_of(words);
    if (terms.size() == 1) continue;
    std::size_t joint = terms[0].end;
    while (!is_among(words[joint], "-a -o")) ++joint;
    check.warn(words.source_of(joint),
               "POSIX has dropped " + shown(words[joint]) +
                   " from test, which also misreads some operands beside it",
               words[joint] == "-a" ? "write two tests with '&&' between them"
                                    : "write two tests with '||' between them");
  }
}

struct Content {
  bool is_one_word = false;

  static Content merged(Content one, Content other) {
    return {one.is_one_word && other.is_one_word};
  }
};

bool is_one_word(const PathValues<Content>& contents, std::string_view variable) {
  return contents.get(variable).is_one_word || contains(variable, "_cv_") ||
         is_among(variable,
                  "enableval withval cross_compiling prefix exec_prefix srcdir host build target "
                  "host_os host_cpu "
                  "build_os build_cpu target_os target_cpu");
}

void check_operands(Check& check, const CommandWords& words, const PathValues<Content>& contents) {
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::string_view variable = words[i].starts_with('$') ? sole_variable(words[i]) : "";
    if (variable.empty() || is_one_word(contents, variable)) continue;
    const Span span = words.source_of(i);
    Diagnostic& finding = check.warn(
        span,
        "if " + shown(variable) + " is empty, test loses an operand, and " +
            (words[i - 1].starts_with('-') && !is_test_comparison(words[i - 1]) ? "is true"
                                                                                : "fails"),
        "put it in double quotes");
    if (words.fragment().is_verbatim(words.span(i)))
      offer_fix(finding, {{span.begin, span.begin, "\""}, {span.end, span.end, "\""}},
                {Change::kText, "\"$"});
  }
}

void check_unquoted_test_operand(Check& check) {
  for (const Flow& flow : check.model().flows()) {
    PathValues<Content> contents;
    for (const Step& step : flow.steps) {
      if (!contents.follow(step)) {
        const Fragment* action = step.kind == Step::Kind::kBeginArm ? step.arm->argument : nullptr;
        // The first action of an option runs when the option has a value.
        if (action != nullptr && action->index == 2 &&
            is_among(action->site->call->name, "AC_ARG_ENABLE AC_ARG_WITH")) {
          const bool is_with = action->site->call->name == "AC_ARG_WITH";
          contents.set(
              option_variable(is_with ? "with" : "enable", trim(action->site->arguments[0]->text)),
              {true});
        }
        continue;
      }
      if (step.is_command() && is_test(step.words())) check_operands(check, step.words(), contents);
      for (const Assignment& assignment : assignments_of(step)) {
        const std::string value = without_quotes(assignment.text());
        const bool is_word = is_literal(value) ? split(value).size() == 1
                                               : value == "$?" || value.starts_with("$((") ||
                                                     is_one_word(contents, sole_variable(value));
        contents.set(
            assignment.name,
            {assignment.is_known ? is_word : step.is_command() && step.words()[0] == "for"});
      }
    }
  }
}

}  // namespace

const Rule rules::test_without_spaces{.name = "test-without-spaces",
                                      .group = "shell",
                                      .check = check_test_without_spaces,
                                      .stage = Rule::Stage::kMeaning};
const Rule rules::test_and_or{.name = "test-and-or",
                              .group = "style",
                              .check = check_test_and_or,
                              .stage = Rule::Stage::kMeaning,
                              .by_default = Rule::Default::kOff};
const Rule rules::unquoted_test_operand{.name = "unquoted-test-operand",
                                        .group = "style",
                                        .check = check_unquoted_test_operand,
                                        .stage = Rule::Stage::kMeaning,
                                        .by_default = Rule::Default::kOff};

}  // namespace acm4::lint
