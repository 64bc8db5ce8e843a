// Commands that work on most systems only: echo-n, which-command and quoted-compiler.
#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// Autoconf's checks may leave a program and its options in these.
constexpr std::string_view kCommandsWithOptions =
    "CC CXX CPP CXXCPP OBJC OBJCXX F77 FC CCAS CC_FOR_BUILD CXX_FOR_BUILD EGREP FGREP INSTALL LN_S "
    "MKDIR_P YACC";

void check_echo_n(Check& check) {
  for (const CommandWords& words : check.commands()) {
    if (words[0] != "echo" || words[1] != "-n") continue;
    // Where the output is only shown, the stray option does no harm.
    const bool is_used = words.command().is_substituted;
    check.report(is_used ? Severity::kWarning : Severity::kNote, words.source_of(1),
                 "some shells, such as the sh of macOS, print '-n' and do not take it as an option",
                 "use printf %s, or AS_ECHO_N");
  }
}

void check_which_command(Check& check) {
  for (const CommandWords& words : check.commands()) {
    if (!is_among(words[0], "which /usr/bin/which") || words.size() < 2 ||
        words.fragment().script->error)
      continue;
    check.note(words.source_of(0),
               "'which' is not standard, and where it is missing, so seems each program that it is "
               "asked for",
               check.is_autoconf() ? "use AC_PATH_PROG, or 'command -v'" : "use 'command -v'");
  }
}

void check_quoted_compiler(Check& check) {
  for (const CommandWords& words : check.commands()) {
    const std::string_view word = words[0];
    if (!word.starts_with('"') || !is_among(sole_variable(word), kCommandsWithOptions) ||
        words.size() < 2 || is_among(words[1], "= != =="))
      continue;
    const Span span = words.source_of(0);
    Finding& finding = check.warn(
        span,
        std::string(sole_variable(word)) +
            " may hold options too, and in quotes they become part of the program's name",
        "remove the quotes");
    if (words.fragment().is_verbatim(words.span(0)))
      offer_fix(finding, {{span.begin, span.begin + 1, ""}, {span.end - 1, span.end, ""}},
                {Change::kText, without_quotes(word)});
  }
}

}  // namespace

const Rule rules::echo_n{.name = "echo-n",
                         .group = "portability",
                         .check = check_echo_n,
                         .stage = Rule::Stage::kMeaning};
const Rule rules::which_command{.name = "which-command",
                                .group = "portability",
                                .check = check_which_command,
                                .stage = Rule::Stage::kMeaning};
const Rule rules::quoted_compiler{.name = "quoted-compiler",
                                  .group = "portability",
                                  .check = check_quoted_compiler,
                                  .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
