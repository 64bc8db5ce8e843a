// Every pair of brackets that m4 takes off is either a quote or was meant to stay. This rule tells
// them apart by what they hold and where they stand.
#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

enum class Meaning { kQuote, kTest, kRegex, kTr, kHarmlessTr, kPattern, kSubscript, kCode, kHelp };

constexpr std::string_view kRegexPrograms = "sed grep egrep expr awk gawk nawk mawk perl find";

// The tests look only so far into a text, which keeps the work linear.
constexpr std::size_t kLongestClass = 70;
constexpr std::size_t kLongestBareClass = 80;
constexpr std::size_t kLongestTest = 300;
constexpr std::size_t kLongestLineOfC = 200;

// More letters than this, besides its ranges, make a text a word and not a class.
constexpr std::size_t kFewLetters = 3;
// A named class seldom has more other characters than this beside it.
constexpr std::size_t kMostBesideNamedClass = 5;
constexpr std::size_t kRangeSize = std::string_view("a-z").size();

bool differ_only_in_case(char left, char right) { return (left ^ right) == ('a' ^ 'A'); }

bool is_named_class(std::string_view inside) {
  return inside.size() > std::string_view(":ab:").size() && inside.starts_with(':') &&
         inside.ends_with(':') &&
         std::ranges::all_of(inside.substr(1, inside.size() - 2), is_lower);
}

bool is_range(std::string_view inside, std::size_t i) {
  const char from = inside[i];
  const char to = at(inside, i + 2);
  return at(inside, i + 1) == '-' && from < to &&
         ((is_digit(from) && is_digit(to)) || (is_lower(from) && is_lower(to)) ||
          (is_upper(from) && is_upper(to)));
}

bool is_never_in_class(char c) {
  return c == '\n' || c == '[' || c == kCallMark || c == kParameterMark;
}

// Whether `inside` reads as a set of characters, not as words that someone wanted to protect.
bool is_character_class(std::string_view inside) {
  if (inside.empty() || inside.size() > kLongestClass ||
      std::ranges::any_of(inside, is_never_in_class))
    return false;
  if (is_named_class(inside)) return true;
  if (inside.starts_with('%') && is_lower(inside.back())) return false;  // A format for printf.
  if (inside.ends_with(')') && !contains(inside, "(")) return false;     // A `case` pattern.
  std::string rest;
  for (std::size_t i = 0; i < inside.size(); i += is_range(inside, i) ? kRangeSize : 1) {
    if (!is_range(inside, i)) rest += inside[i];
  }
  const auto letters = static_cast<std::size_t>(std::ranges::count_if(rest, is_letter));
  std::string sorted = rest;
  std::erase_if(sorted, [](char c) { return c == '\\' || is_blank(c); });
  std::ranges::sort(sorted);
  if (std::ranges::adjacent_find(sorted) != sorted.end() || contains(rest, ".*")) return false;
  if (rest.size() < inside.size()) return letters <= kFewLetters;
  if (is_one_of(inside[0], "^!")) return inside.size() > 1 && letters <= kFewLetters;
  // People quote these to keep them from m4, so the brackets are meant as quotes.
  if (inside.find_first_of("$#") != kNowhere || is_among(inside, ", ( ) dnl")) return false;
  if (letters == 0) return true;
  return inside.size() <= kFewLetters || std::ranges::is_sorted(inside) ||
         contains(inside, "\\t") ||
         (inside.size() % 2 == 0 && differ_only_in_case(inside[0], inside[1]));
}

// Whether `inside` is what is left of `[[:alpha:]_]`: a named class with no brackets around it.
bool is_bare_named_class(std::string_view text, Span span) {
  std::string rest(span.in(text).substr(0, kLongestBareClass));
  std::size_t classes = 0;
  for (auto open = rest.find("[:"); open != kNowhere; open = rest.find("[:"), ++classes) {
    const std::size_t close = rest.find(":]", open);
    if (close == kNowhere || !is_named_class(rest.substr(open + 1, close - open))) return false;
    rest.erase(open, close + 2 - open);
  }
  const std::string_view before = line_before(text, span.begin);
  const bool enclosed = std::ranges::count(before, '[') > std::ranges::count(before, ']');
  return classes > 0 && !enclosed && rest.size() <= kMostBesideNamedClass &&
         rest.find_first_of("[]'\"") == kNowhere;
}

bool is_shell_test(std::string_view inside) {
  if (inside.size() < std::string_view(" -x ").size() || !is_blank(inside.front()) ||
      !is_blank(inside.back()) || contains(inside, "\n"))
    return false;
  auto words = split(inside.substr(0, kLongestTest));
  if (!words.empty() && words[0] == "!") words.erase(words.begin());
  if (words.size() >= 2 && words[0].size() == 2 && words[0][0] == '-') return true;
  return words.size() >= 3 && words[0] != "test" &&
         is_among(words[1], "= == != =~ -eq -ne -lt -le -gt -ge -nt -ot");
}

Meaning in_shell(const Fragment& fragment, const Fragment::Piece& quote, std::string_view source) {
  const shell::Script& script = *fragment.script;
  const std::string_view text = fragment.text;
  const std::string_view inside = quote.span.in(text);
  const std::size_t place = quote.span.begin;
  if (inside.empty() || script.zones[place] == shell::Script::Zone::kComment)
    return Meaning::kQuote;
  const std::size_t first = skip(text, place, is_blank);
  const std::string_view lead = trim(line_before(text, place));
  const bool after_keyword = lead == "if" || lead == "while" || lead == "elif";
  if (const auto* command = first < quote.span.end ? script.command_at(first) : nullptr;
      command != nullptr && command->words[0].begin >= place && !contains(inside, "[")) {
    const bool one_string =
        after_keyword && trim(inside).starts_with("\"$") && split(inside).size() == 1;
    if (is_shell_test(inside) || one_string) return Meaning::kTest;
  }
  const std::size_t name = skip_back(text, place, continues_name);
  if (name >= 2 && name < place && text.substr(name - 2, 2) == "${" &&
      at(text, quote.span.end) == '}' && (is_among(inside, "@ *") || is_digit(inside[0]))) {
    return Meaning::kSubscript;
  }
  if (is_bare_named_class(text, quote.span)) {
    const auto* command = script.command_at(place);
    if (script.in_pattern(place)) return Meaning::kPattern;
    return command != nullptr && is_among(program_of(fragment, *command), kRegexPrograms)
               ? Meaning::kRegex
               : Meaning::kQuote;
  }
  // `$[1]` and `[$]1` keep a parameter from m4.
  if (!is_character_class(inside) || at(source, quote.node->begin - 1) == '$')
    return Meaning::kQuote;
  if (script.in_pattern(place)) return inside.size() > 1 ? Meaning::kPattern : Meaning::kQuote;
  const auto* command = script.command_at(place);
  if (command == nullptr) return Meaning::kQuote;
  const std::string program = program_of(fragment, *command);
  if (program == "tr") return is_named_class(inside) ? Meaning::kTr : Meaning::kHarmlessTr;
  if (inside.size() == 1 && !is_one_of(inside[0], ".*+?|")) return Meaning::kQuote;
  if (is_among(program, kRegexPrograms)) return Meaning::kRegex;
  // Anywhere else, only a range or a negation is beyond doubt.
  const std::string_view operation = lead.substr(std::min(lead.rfind("${"), lead.size()));
  if (contains(operation, "%") && !contains(operation, "}")) return Meaning::kPattern;
  const bool plain = inside[0] == '^' || inside[0] == '!' || is_range(inside, 0);
  return plain && !is_among(program, "echo printf as_echo") ? Meaning::kPattern : Meaning::kQuote;
}

// In `]$1[`, `]$1abs[` or `]MACRO()[`, the quotes only pause so that m4 can supply some text.
bool resumes_after_pause(const Fragment& fragment, const Fragment::Piece& quote,
                         std::string_view source) {
  constexpr std::size_t kMostQuotesBack = 50;
  const std::size_t index = static_cast<std::size_t>(&quote - fragment.quotes.data());
  for (std::size_t back = 1; back <= std::min(index, kMostQuotesBack); ++back) {
    const Fragment::Piece& earlier = fragment.quotes[index - back];
    if (earlier.node->end > quote.node->begin) return false;  // It holds this one.
    if (earlier.node->scans != quote.node->scans) continue;
    const std::string_view pause = Span{earlier.span.end, quote.span.begin}.in(fragment.text);
    // A subscript that ends before the pause would follow an operand itself.
    const char lead = at(source, earlier.node->begin - 1);
    const bool is_subscript = continues_name(lead) &&
                              split(earlier.span.in(fragment.text), " \n;(").size() == 1 &&
                              !contains(pause, "\x01") && pause.size() > 1 && is_blank(pause[0]);
    return pause.size() < kLongestLineOfC && is_computed(pause) && !contains(pause, "\n") &&
           !is_subscript;
  }
  return false;
}

Meaning in_code(const Fragment& fragment, const Fragment::Piece& quote, std::string_view source) {
  const std::string_view inside = quote.span.in(fragment.text);
  const std::size_t before = skip_back(source, quote.node->begin, [](char c) { return c == ' '; });
  const char previous = at(fragment.text, skip_back(fragment.text, quote.span.begin, is_blank) - 1);
  const bool after_operand =
      (continues_name(previous) || previous == ')' || previous == kParameterMark) &&
      (continues_name(at(source, before - 1)) || is_one_of(at(source, before - 1), ")]"));
  const bool resumes = resumes_after_pause(fragment, quote, source);
  const std::string_view line = trim(line_before(fragment.text, quote.span.begin));
  if (!after_operand || contains(inside, "[") || inside.find_first_of(";#{}\n") != kNowhere ||
      resumes || line.starts_with("/*") || line.starts_with("//") || inside.starts_with('$')) {
    return Meaning::kQuote;
  }
  const char next = at(source, skip(source, quote.node->end, is_blank));
  if (inside.empty())
    return previous != kParameterMark && is_one_of(next, "=),;") ? Meaning::kCode : Meaning::kQuote;
  const bool attached = before == quote.node->begin;
  return attached || is_digit(inside[0]) ? Meaning::kCode : Meaning::kQuote;
}

// Whether brackets hold a remark such as `[HOW=a/b]` or `[yes]`, among other words of a help text.
// Quotes that keep a comma, a parenthesis or a macro's name from m4 are no remark.
bool is_remark_in_help(const Fragment& fragment, const Fragment::Piece& quote) {
  const std::string_view inside = quote.span.in(fragment.text);
  const Fragment::Piece& outermost = fragment.quotes[0];
  const bool is_inside = &quote != &outermost && quote.node->end < outermost.node->end &&
                         outermost.span.begin < quote.span.begin;
  return is_inside && is_literal(inside) && inside.find_first_of(",()#\n") == kNowhere &&
         is_blank(at(fragment.text, quote.span.begin - 1)) &&
         (contains(inside, "=") || contains(inside, "|") || contains(inside, "/") ||
          is_among(inside, "yes no auto check"));
}

Meaning meaning_of(const Fragment& fragment, const Fragment::Piece& quote,
                   std::string_view source) {
  const std::string_view inside = quote.span.in(fragment.text);
  const bool whole = trim(inside).size() == trim(fragment.text).size();
  if (fragment.is_surely_shell() && !fragment.text.empty() &&
      fragment.script->zones[std::min(quote.span.begin, fragment.text.size() - 1)] ==
          shell::Script::Zone::kHereDocument) {
    // A here-document often holds C, which shows by its semicolons.
    const std::string_view rest =
        std::string_view(fragment.text).substr(quote.span.end, kLongestLineOfC);
    return trim(rest.substr(0, line_end(rest, 0))).ends_with(';') ? in_code(fragment, quote, source)
                                                                  : Meaning::kQuote;
  }
  if (fragment.script != nullptr) {
    const Meaning meaning = in_shell(fragment, quote, source);
    if (meaning == Meaning::kTest) return fragment.sure || !whole ? meaning : Meaning::kQuote;
    return whole || (meaning == Meaning::kPattern && !fragment.sure && fragment.site != nullptr &&
                     !is_body(fragment.role))
               ? Meaning::kQuote
               : meaning;
  }
  if (fragment.role == Role::kCode)
    return whole ? Meaning::kQuote : in_code(fragment, quote, source);
  if (fragment.role == Role::kPattern || fragment.role == Role::kRegex) {
    const bool outermost = &quote == fragment.quotes.data();
    const bool clear =
        inside.size() > 1 && is_character_class(inside) &&
        (!whole ||
         (!outermost && (is_range(inside, 0) || differ_only_in_case(inside[0], inside[1]))));
    if (clear) return fragment.role == Role::kPattern ? Meaning::kPattern : Meaning::kRegex;
  }
  if (fragment.role == Role::kHelp && !whole && source[fragment.quotes[0].node->begin] == '[' &&
      at(source, quote.node->begin - 1) != ']' && !contains(inside, "[") &&
      !resumes_after_pause(fragment, quote, source) &&
      (inside.starts_with('=') || inside.starts_with("default") ||
       is_remark_in_help(fragment, quote))) {
    return Meaning::kHelp;
  }
  return Meaning::kQuote;
}

std::string outcome_of(Meaning meaning, std::string_view inside) {
  switch (meaning) {
    case Meaning::kTest:
      return "so the shell runs " + shown(trim(inside)) + " as a command";
    case Meaning::kRegex:
      return "so the regular expression holds " + shown(inside) + ", not a class of characters";
    case Meaning::kTr:
      return "so tr maps the characters of " + shown(inside) + ", not the class";
    case Meaning::kHarmlessTr:
      return "which only a System V tr needs";
    case Meaning::kPattern:
      return "so the pattern holds " + shown(inside) + ", not a class of characters";
    case Meaning::kHelp:
      return "so --help does not show them";
    default:
      return "so the subscript runs into the name before it";
  }
}

// Whether the shell itself matches the text, and does not pass it to a program.
bool is_shell_pattern(const Fragment& fragment, const Fragment::Piece& quote) {
  if (fragment.script == nullptr || fragment.script->in_pattern(quote.span.begin)) return true;
  const std::string_view lead = line_before(fragment.text, quote.span.begin);
  const std::size_t open = lead.rfind("${");
  return fragment.script->zones[quote.span.begin] == shell::Script::Zone::kCode ||
         (open != kNowhere && !contains(lead.substr(open), "}"));
}

// A line has one finding, whose fix gathers the edits for all its pairs of brackets.
void add_fix(Finding& finding, const Node& node, bool in_help, bool is_negated_pattern) {
  const std::size_t levels = static_cast<std::size_t>(std::max(node.scans, 0)) + 1;
  const std::string open = in_help ? "@<:@" : std::string(levels + 1, '[');
  const std::string close = in_help ? "@:>@" : std::string(levels + 1, ']');
  if (!finding.fix.empty() && finding.fix.back().end > node.begin) return;
  if (finding.fix.empty()) finding.claim = {Change::kBrackets, "", true};
  // In a pattern, dash takes a `^` for itself.
  finding.fix.push_back({node.begin, node.inner_begin + (is_negated_pattern ? 1 : 0),
                         open + (is_negated_pattern ? "!" : "")});
  finding.fix.push_back({node.inner_end, node.end, close});
}

// Whether a test program no longer compiles, or means something else, without these brackets. If it
// still works, the brackets may well be what breaks it.
bool breaks_program(const Fragment& fragment, const Fragment::Piece& quote) {
  const std::string_view text = fragment.text;
  const std::string_view name = name_before(text, skip_back(text, quote.span.begin, is_blank));
  const std::string_view rest = trim_start(text.substr(quote.span.end), " \t=");
  // `char name[] = {0}` turns into a sound declaration of one character.
  if (quote.span.begin == quote.span.end)
    return !rest.starts_with('{') || contains(rest.substr(0, rest.find('}')), ",");
  const auto mentions = [name](const Fragment* one) {
    std::size_t count = 0;
    for_each_name(one->text,
                  [&](std::string_view word) { count += word.starts_with(name) ? 1 : 0; });
    return count;
  };
  std::size_t count = mentions(&fragment);
  for (const Fragment* other :
       fragment.site != nullptr ? fragment.site->arguments : std::vector<const Fragment*>())
    count += other != &fragment && other->role == Role::kCode ? mentions(other) : 0;
  // `int fail[-1]` is meant to be refused, and so is what it turns into.
  if (quote.span.in(text) == "-1") return false;
  return count > 1 || !std::ranges::all_of(quote.span.in(text), continues_name);
}

void check_fragment(Check& check, const Fragment& fragment) {
  Finding* finding = nullptr;
  std::size_t reported_to = 0;
  for (const Fragment::Piece& quote : fragment.quotes) {
    const Node& node = *quote.node;
    if (check.text[node.begin] != '[' || node.begin < reported_to) continue;
    const Meaning meaning = meaning_of(fragment, quote, check.text);
    if (meaning == Meaning::kQuote) continue;
    reported_to = node.end;
    const bool is_harmless = meaning == Meaning::kHarmlessTr || meaning == Meaning::kHelp ||
                             (meaning == Meaning::kCode && !breaks_program(fragment, quote));
    if (is_harmless && meaning == Meaning::kCode && quote.span.begin == quote.span.end) continue;
    if (finding == nullptr || finding->location.line != check.document.line_of(node.begin)) {
      finding = &check.report(
          is_harmless ? Severity::kNote : Severity::kWarning, {node.begin, node.end},
          "m4 takes these brackets as quotes and removes them, " +
              outcome_of(meaning, quote.span.in(fragment.text)),
          meaning == Meaning::kTest   ? "use the command 'test'"
          : meaning == Meaning::kCode ? "put the whole program in double quotes: [[...]]"
                                      : "add a pair of brackets, or write @<:@ and @:>@");
      finding->is_about_lost_byte = true;
    }
    if (!is_harmless) finding->severity = Severity::kWarning;
    if (is_harmless && meaning == Meaning::kCode) continue;
    // Which pair of `[[x]]` was the quote is anyone's guess, and so are the levels of an unknown
    // macro.
    const bool single =
        check.text[node.inner_begin] != '[' || (node.scans == 0 && meaning != Meaning::kTest);
    if (!fragment.sure || !single || node.children.size() > 1) continue;
    if (meaning == Meaning::kTest && node.scans == 0 &&
        !contains(check.document.source_of(node), "=~")) {
      finding->claim = {Change::kText, "test ", true};
      finding->fix.push_back({node.begin, node.inner_begin, "test"});
      finding->fix.push_back({skip_back(check.text, node.inner_end, is_blank), node.end, ""});
    } else if (meaning != Meaning::kTest && meaning != Meaning::kHarmlessTr &&
               meaning != Meaning::kSubscript) {
      add_fix(*finding, node, meaning == Meaning::kHelp,
              meaning == Meaning::kPattern && check.text[node.inner_begin] == '^' &&
                  is_shell_pattern(fragment, quote));
    }
  }
}

void check_eaten_brackets(Check& check) {
  for (const Fragment& fragment : check.fragments()) check_fragment(check, fragment);
}

}  // namespace

const Rule rules::eaten_brackets{
    .name = "eaten-brackets", .group = "quoting", .check = check_eaten_brackets};

}  // namespace acm4::lint
