#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

constexpr std::size_t kMostDigitsShown = 20;

bool is_inside_c_comment(std::string_view text, std::size_t place) {
  constexpr std::size_t kLongestComment = 2000;
  const std::size_t reach = std::min(place, kLongestComment);
  const std::string_view before = text.substr(place - reach, reach);
  const std::size_t opened = before.rfind("/*");
  const std::size_t closed = before.rfind("*/");
  return opened != kNowhere && (closed == kNowhere || closed < opened);
}

void report(Check& check, const Fragment::ParameterUse& use) {
  const std::string number(use.spelling.substr(1, kMostDigitsShown));
  const std::string first = "$" + number.substr(0, 1);
  const std::string gap = check.document.quoted("");
  const std::string argument = check.document.language == Language::kPlain
                                   ? "pass shift($@) on until it is among the first nine"
                                   : "write m4_argn([" + number + "], $@)";
  // Autoconf runs only on GNU m4, so it does no harm where that argument is meant.
  const bool is_meant = check.document.language != Language::kPlain && number.size() == 2 &&
                        contains(check.text, "$9");
  check.report(
      is_meant ? Severity::kNote : Severity::kWarning, check.document.span_of(use.spelling),
      "GNU m4 reads $" + number + " as argument " + number + ", but POSIX reads it as " + first +
          " and then '" + number.substr(1) + "'",
      "for argument " + number + ", " + argument + "; for " + first + " and a digit, write " +
          first + gap + number.substr(1) + "; for the text itself, write $" + gap + number);
}

void check_multi_digit_parameter(Check& check) {
  for (const Fragment& fragment : check.fragments()) {
    for (const Fragment::ParameterUse& use : fragment.parameters) {
      if (use.spelling.size() <= 2) continue;
      const std::string_view line = trim(line_before(fragment.text, use.place));
      if (use.in_comment && line.starts_with("# ")) continue;
      if (fragment.role == Role::kCode && is_inside_c_comment(fragment.text, use.place)) continue;
      report(check, use);
    }
  }
}

}  // namespace

const Rule rules::multi_digit_parameter{
    .name = "multi-digit-parameter", .group = "portability", .check = check_multi_digit_parameter};

}  // namespace acm4::lint
