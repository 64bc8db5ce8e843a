// The operands of `test`: test-without-spaces, test-and-or and unquoted-test-operand.
#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/inquiry.hpp"
#include "lint/rules/argument_kinds.hpp"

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
    const bool is_bare = fragment.script->zones[sign.begin] == shell::Script::Zone::kCode;
    const Span source = fragment.source_of(sign);
    Finding& finding = check.warn(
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
  for (const CommandWords& words : check.commands()) {
    if (!is_test(words)) continue;
    for (const Term& term : terms_of(words)) check_term(check, words, term);
  }
}

void check_test_and_or(Check& check) {
  for (const CommandWords& words : check.commands()) {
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

void ask_unquoted_test_operand(Inquiry& inquiry) {
  if (!inquiry.settings.is_enabled(rules::unquoted_test_operand.name)) return;
  for (const Read& read : inquiry.run.reads) {
    const std::string_view name = read.part->text;
    // Autoconf itself counts on a value in each cache variable, and in what it sets before the
    // checks.
    const auto is_trusted = [&](const Value* source) {
      if (source->is(Value::Source::kInherited)) return contains(name, "_cv_");
      return (source->step != nullptr && !inquiry.model.is_users(*source)) ||
             !source->texts.may_be("") ||
             (source->is_copy &&
              is_among(inquiry.run.name_of(*source->inputs[0]), "enableval withval"));
    };
    if (read.step->program != "test" || read.step->is_evaluated ||
        read.word->sole_parameter() != read.part || read.part->is_quoted ||
        !inquiry.expansion.is_users(read.word->begin) || !read.value->texts.may_be("") ||
        std::ranges::all_of(shell::sources_of(*read.value).values, is_trusted))
      continue;
    const auto source = inquiry.expansion.source_of(*read.word);
    const std::string before = (read.word - 1)->literal().value_or("");
    Finding& finding = inquiry.warn(
        source,
        "if " + shown(name) + " is empty, test loses an operand, and " +
            (before.starts_with('-') && !is_test_comparison(before) ? "is true" : "fails"),
        "put it in double quotes");
    if (const Span span = source->span; span.end - span.begin == read.word->end - read.word->begin)
      offer_fix(finding, {{span.begin, span.begin, "\""}, {span.end, span.end, "\""}},
                {Change::kText, "\"$"});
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
                                        .ask = ask_unquoted_test_operand,
                                        .by_default = Rule::Default::kOff};

}  // namespace acm4::lint
