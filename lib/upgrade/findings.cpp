// The upgrades that start from a finding of the linter.
#include <algorithm>

#include "base/text.hpp"
#include "lint/rules.hpp"
#include "upgrade/finders.hpp"

namespace acm4::upgrade {
namespace {

std::size_t offset_of(const lint::Document& document, const Location& location) {
  std::size_t offset = document.lines.start_of(location.line);
  for (int column = 1; column < location.column && offset < document.text.size(); ++column)
    next_character(document.text, offset);
  return offset;
}

// The call whose program holds `offset`. Its first argument is the one that may have headers.
std::optional<CallText> program_around(const lint::Document& document, std::size_t offset) {
  std::optional<CallText> innermost;
  for (const CallText& call :
       calls_of(document, "AC_LANG_PROGRAM AC_LANG_SOURCE AC_TRY_COMPILE AC_TRY_LINK AC_TRY_RUN")) {
    if (call.whole().holds(offset) && !call.call.spaced && !call.call.children.empty())
      innermost.emplace(call);
  }
  return innermost;
}

// The lines go after the directives with which the text starts, since those may ask for features.
std::optional<Edit> adding_lines(const CallText& call, const std::vector<std::string>& lines) {
  const std::string_view text = call.document.text;
  Span code = call.span_of(0);
  std::size_t quotes = 0;
  for (; code.end - code.begin >= 2 && text[code.begin] == '[' && text[code.end - 1] == ']';
       ++quotes)
    code = {code.begin + 1, code.end - 1};
  std::string added = joined(lines, "\n");
  if (trim(code.in(text)).empty()) {
    const std::size_t wanted = call.name().starts_with("AC_TRY_") ? 1 : 2;
    return Edit{call.span_of(0).begin, call.span_of(0).end,
                std::string(wanted, '[') + added + std::string(wanted, ']')};
  }
  if (quotes == 0) return std::nullopt;
  const std::size_t first = skip(text, code.begin, is_space);
  std::size_t place = kNowhere;
  int conditions = 0;
  for (std::size_t next = first; next < code.end && text[next] == '#';
       next = skip(text, next, is_space)) {
    const std::string_view directive = name_at(text, skip(text, next + 1, is_blank));
    conditions += directive.starts_with("if") ? 1 : directive == "endif" ? -1 : 0;
    next = std::min(line_end(text, next), code.end);
    if (conditions == 0 && text[next - 1] != '\\') place = next;
  }
  const std::string_view before = line_before(text, first);
  const std::string line_start = "\n" + std::string(trim(before).empty() ? before : "");
  replace_all(added, "\n", line_start);
  return place != kNowhere ? Edit{place, place, line_start + added}
                           : Edit{first, first, added + line_start};
}

Candidate for_header(const lint::Document& document, const Diagnostic& finding) {
  const std::size_t offset = offset_of(document, finding.location);
  Candidate found{.path = document.file.path,
                  .offset = offset,
                  .problem = finding.message,
                  .by_hand = finding.help};
  const std::optional<CallText> call = program_around(document, offset);
  const std::vector<std::string_view> names = split(finding.cure.text, "\n");
  const std::vector<std::string> lines(names.begin(), names.end());
  if (const auto edit = call && !lines.empty() ? adding_lines(*call, lines) : std::nullopt) {
    found.ways = {{.edits = {*edit},
                   .title = "a test program now has the standard header that it lacked",
                   .allowance = {.added_lines = lines},
                   .consequence = "a test that has got its header may now answer 'yes' where GCC "
                                  "14 or Clang 16 refused it"}};
  }
  return found;
}

}  // namespace

std::vector<Candidate> candidates_among(const lint::Document& document,
                                        const std::vector<Diagnostic>& findings) {
  std::vector<Candidate> all;
  for (const Diagnostic& finding : findings) {
    if (finding.location.file != document.file.path) continue;
    if (finding.rule == lint::rules::probe_implicit_function.name &&
        (finding.severity != Severity::kNote || !finding.cure.text.empty())) {
      all.push_back(for_header(document, finding));
    } else if (finding.rule == lint::rules::unquoted_call.name) {
      const std::size_t offset = offset_of(document, finding.location);
      const std::string macro(name_at(document.text, offset));
      Candidate& found = all.emplace_back(
          Candidate{document.file.path, offset, macro, macro + " is not quoted", finding.help});
      found.may_mend_script = true;
      // What the call requires moves out of the argument.
      if (!finding.fix.empty())
        found.ways = {{finding.fix, "a call in an argument is now quoted", {.reorders = true}}};
    }
  }
  return all;
}

}  // namespace acm4::upgrade
