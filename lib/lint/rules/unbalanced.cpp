// unbalanced-quote, unbalanced-parenthesis and half-commented-call. syntax/balance.hpp finds them.
#include "lint/rules/unbalanced.hpp"

#include <algorithm>

namespace acm4::lint {
namespace {

using enum Imbalance::Kind;

constexpr const char* kNoHarm = ", but the script comes out the same";

std::string help_for(const Imbalance& imbalance, const Quotes& quotes) {
  const std::string delimiter(delimiter_of(imbalance, quotes));
  switch (imbalance.kind) {
    case kHiddenByHash:
      return "put the argument in quotes, or write @%:@ for the '#'";
    case kHalfCommented:
      return "comment out every line of the call, or remove them all";
    case kStrayOpenQuote:
      return delimiter == "[" ? "close it, or write @<:@ for a bracket that stands alone"
                              : "close it";
    case kStrayCloseQuote:
      return delimiter == "]" ? "remove it, or write @:>@ for a bracket that stands alone"
                              : "reword the text, or choose other quotes with changequote";
    case kStrayOpenParenthesis:
      return "close it, or put the argument in quotes";
    case kStrayCloseParenthesis:
      return "remove it, or add the '(' that it belongs to";
    default:
      return "add the " + delimiter;
  }
}

// A macro may build calls from pieces whose delimiters pair up only later, as in `[f(]$1[)]`. A
// file that does so seems to have many imbalances, and m4 still reads it to its end.
Severity severity_of(const Document& document, const Imbalance& imbalance) {
  constexpr std::size_t kMany = 4;
  if (imbalance.fatal) return Severity::kError;
  // Outside all calls a parenthesis is only text, and what comes before AC_INIT is thrown away.
  const bool is_only_text =
      imbalance.kind == kStrayCloseParenthesis &&
      (document.is_configure ? imbalance.offset < document.file.text.find("AC_INIT")
                             : document.file.path.ends_with(".at"));
  if (is_only_text) return Severity::kNote;
  if (document.is_configure || document.language == Language::kPlain ||
      std::ranges::any_of(document.file.definitions, &MacroDefinition::is_public))
    return Severity::kWarning;
  const std::string_view line =
      trim(document.lines.text_of(document.lines.line_of(imbalance.offset)));
  const bool splices = contains(line, "(]") || contains(line, "[)") ||
                       (line.starts_with(']') && starts_name(at(line, 1)));
  return splices || document.imbalances.size() >= kMany ? Severity::kNote : Severity::kWarning;
}

// `[text]]` has lost a bracket or gained one, and its shape does not tell which. This gives the
// offset of that last bracket, or nothing for another shape.
std::optional<std::size_t> spare_closer(const Document& document, const Imbalance& imbalance) {
  const std::string_view text = document.file.text;
  if (imbalance.kind != kMissingOpenQuote ||
      delimiter_of(imbalance, document.dialect.quotes) != "[" ||
      at(text, imbalance.offset) != '[') {
    return std::nullopt;
  }
  std::size_t end = imbalance.offset + 1;
  for (int depth = 1; depth > 0 && end < text.size(); ++end) {
    depth += static_cast<int>(text[end] == '[') - static_cast<int>(text[end] == ']');
  }
  return at(text, end) == ']' ? std::optional(end) : std::nullopt;
}

// A text of one line is seldom quoted twice, so there the closing bracket is the likelier slip.
void offer_both_repairs(Check& check, Finding& finding, std::size_t closer) {
  const Location place = check.location_in(check.document.file, {closer, closer + 1});
  if (place.line != finding.location.line) {
    finding.notes.push_back({place, "or else this ']' is one too many"});
    return;
  }
  finding.location = place;
  finding.message = "this ']' closes nothing, so the text around it comes out garbled";
  finding.message_if_harmless = std::string("this ']' closes nothing") + kNoHarm;
  finding.help = "remove it; or, if the text is to be quoted twice, start that with '[['";
}

}  // namespace

void report_imbalances(Check& check, std::initializer_list<Imbalance::Kind> kinds) {
  const Document& document = check.document;
  const Imbalance* previous = nullptr;
  for (const Imbalance& imbalance : document.imbalances) {
    // Two repairs on one line are one fault.
    const int line = document.lines.line_of(imbalance.offset);
    const bool repeats = previous != nullptr && document.lines.line_of(previous->offset) == line;
    previous = &imbalance;
    if (repeats || std::ranges::find(kinds, imbalance.kind) == kinds.end()) continue;
    const char* outcome = imbalance.fatal ? ", so the text that follows is swallowed"
                                          : ", so the text around it comes out garbled";
    Finding& finding = check.report_in(document.file, severity_of(document, imbalance),
                                       {imbalance.offset, imbalance.offset},
                                       describe(imbalance, document.dialect.quotes) + outcome,
                                       help_for(imbalance, document.dialect.quotes));
    finding.kind = kBreaksExpansion;
    if (imbalance.kind != kHalfCommented && imbalance.kind != kHiddenByHash)
      finding.message_if_harmless = describe(imbalance, document.dialect.quotes) + kNoHarm;
    if (const auto closer = spare_closer(document, imbalance))
      offer_both_repairs(check, finding, *closer);
    if (imbalance.kind == kHalfCommented) {
      finding.notes.push_back({finding.location, "the call starts in this comment"});
      finding.location =
          check.location_in(document.file, check.line_span(document.next_code_line(line + 1)));
      finding.message =
          "this line is the rest of a call whose start is commented out, so it reaches the output";
    } else if (document.lines.line_of(imbalance.opener) != line) {
      finding.notes.push_back(
          {check.location_in(document.file, {imbalance.opener, imbalance.opener + 1}),
           "it closes this one"});
    }
  }
}

namespace {

void check_unbalanced_quote(Check& check) {
  for (const std::size_t place : check.document.spare_closers) {
    check.note({place, place + 1},
               "the definition has ended before this " + shown(check.text.substr(place, 1)),
               "remove what is to spare");
  }
  report_imbalances(check,
                    {kMissingOpenQuote, kMissingCloseQuote, kStrayOpenQuote, kStrayCloseQuote});
}

void check_unbalanced_parenthesis(Check& check) {
  report_imbalances(check, {kMissingOpenParenthesis, kMissingCloseParenthesis,
                            kStrayOpenParenthesis, kStrayCloseParenthesis});
}

void check_half_commented_call(Check& check) { report_imbalances(check, {kHalfCommented}); }

}  // namespace

const Rule rules::unbalanced_quote{
    .name = "unbalanced-quote", .group = "quoting", .check = check_unbalanced_quote};
const Rule rules::unbalanced_parenthesis{
    .name = "unbalanced-parenthesis", .group = "quoting", .check = check_unbalanced_parenthesis};
const Rule rules::half_commented_call{
    .name = "half-commented-call", .group = "quoting", .check = check_half_commented_call};

}  // namespace acm4::lint
