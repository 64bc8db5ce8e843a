#include "lint/rules.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "lint/settings.hpp"
#include "report/nearest.hpp"
#include "syntax/text.hpp"

namespace acm4::lint {

void check_byte_order_mark(Check& check);
void check_carriage_return(Check& check);
void check_unbalanced_quote(Check& check);
void check_unbalanced_parenthesis(Check& check);
void check_half_commented_call(Check& check);
void check_hidden_by_hash(Check& check);
void check_multi_digit_parameter(Check& check);
void check_reserved_parameter_syntax(Check& check);
void check_gnu_extension(Check& check);
void check_changed_comments(Check& check);
void check_unrestored_quotes(Check& check);
void check_non_posix_shell(Check& check);
void check_space_before_parenthesis(Check& check);
void check_eaten_brackets(Check& check);
void check_unquoted_name(Check& check);
void check_unquoted_call(Check& check);
void check_unquoted_comma(Check& check);
void check_shell_parameter_in_macro(Check& check);
void check_dnl_joins_lines(Check& check);
void check_self_reference(Check& check);
void check_obsolete_macro(Check& check);
void check_ignored_option_value(Check& check);
void check_command_newline(Check& check);
void check_undefined_macro(Check& check);
void check_conditional_requirement(Check& check);
void check_skipped_conditional(Check& check);
void check_runaway_expansion(Check& check);
void check_failed_expansion(Check& check);
void check_invalid_shell(Check& check);

namespace {

using enum Rule::Needs;

// A later rule keeps quiet about what an earlier one has explained.
constexpr Rule kRules[] = {
    {"byte-order-mark", check_byte_order_mark},
    {"carriage-return", check_carriage_return},
    {"unbalanced-quote", check_unbalanced_quote},
    {"unbalanced-parenthesis", check_unbalanced_parenthesis},
    {"half-commented-call", check_half_commented_call},
    {"hidden-by-hash", check_hidden_by_hash},
    {"multi-digit-parameter", check_multi_digit_parameter},
    {"reserved-parameter-syntax", check_reserved_parameter_syntax},
    {"gnu-extension", check_gnu_extension, kReading, true},
    {"changed-comments", check_changed_comments},
    {"unrestored-quotes", check_unrestored_quotes},
    {"non-posix-shell", check_non_posix_shell},
    {"space-before-parenthesis", check_space_before_parenthesis},

    {"unquoted-name", check_unquoted_name},
    {"unquoted-call", check_unquoted_call},
    {"eaten-brackets", check_eaten_brackets},
    {"unquoted-comma", check_unquoted_comma},
    {"shell-parameter-in-macro", check_shell_parameter_in_macro},
    {"dnl-joins-lines", check_dnl_joins_lines},
    {"self-reference", check_self_reference},
    {"obsolete-macro", check_obsolete_macro},
    {"ignored-option-value", check_ignored_option_value},
    {"command-newline", check_command_newline},
    {"undefined-macro", check_undefined_macro, kExpansion},
    {"conditional-requirement", check_conditional_requirement, kExpansion},
    {"skipped-conditional", check_skipped_conditional, kExpansion},
    {"runaway-expansion", check_runaway_expansion, kExpansion},
    {"failed-expansion", check_failed_expansion, kExpansion},
    {"invalid-shell", check_invalid_shell, kExpansion},
};

// The pages, one after another, each ended by a NUL.
constexpr char kPages[] =
#include "pages.inc"
    ;

}  // namespace

std::string_view Rule::page() const {
  const std::string_view pages(kPages, sizeof kPages);
  const std::size_t begin = pages.find("# " + std::string(name) + "\n");
  if (begin == syntax::kNowhere) return {};
  return pages.substr(begin, pages.find('\0', begin) - begin);
}

std::string_view Rule::summary() const {
  const std::string_view text = page();
  const std::size_t begin = syntax::skip(text, syntax::line_end(text, 0), syntax::is_space);
  return text.substr(begin, syntax::line_end(text, begin) - begin);
}

std::span<const Rule> all_rules() { return kRules; }

const Rule& rule_named(std::string_view name) {
  const auto* found = std::ranges::find(kRules, name, &Rule::name);
  if (found != std::end(kRules)) return *found;
  std::vector<std::string> names;
  for (const Rule& rule : kRules) names.emplace_back(rule.name);
  const std::string nearest = nearest_name(name, names);
  throw SettingsError("there is no rule '" + std::string(name) + "'" +
                      (nearest.empty() ? "" : "; did you mean '" + nearest + "'?"));
}

}  // namespace acm4::lint
