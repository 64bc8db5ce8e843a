#include <optional>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// Macros that give no text, so that there is no need to try them.
bool is_silent(const Node& call) {
  return is_among(call.name, "AC_REQUIRE AC_BEFORE AC_PREREQ AC_PROVIDE AC_DEFUN AC_ARG_VAR") ||
         is_among(without_m4_prefix(call.name),
                  "define pushdef popdef undefine require changequote");
}

std::optional<std::string> text_of(Check& check, const Node& call) {
  if (is_silent(call)) return "";
  if (call.name.starts_with("m4_") || !check.document.macros.always_expands(call.name) ||
      is_among(call.name, "AC_INIT AC_OUTPUT"))
    return std::nullopt;
  return check.prober.expansion_of(call);
}

// One side of the join, up to the nearest newline. Nothing if a macro there gives unknown text.
std::optional<std::string> side_of(Check& check, const Fragment& fragment, std::size_t place,
                                   bool left) {
  constexpr std::size_t kLongestSide = 200;
  std::string side;
  for (std::size_t i = left ? place - 1 : place;
       i < fragment.text.size() && side.size() < kLongestSide; left ? --i : ++i) {
    const char c = fragment.text[i];
    std::string part(1, c);
    if (c == kCallMark || c == kParameterMark) {
      if (!trim(side).empty()) break;
      const auto text = c == kCallMark ? text_of(check, *fragment.site_at(i)->call) : std::nullopt;
      if (!text) return std::nullopt;
      part = *text;
    }
    const std::size_t newline = left ? part.rfind('\n') : part.find('\n');
    side = left ? part.substr(newline + 1).append(side) : side.append(part.substr(0, newline));
    if (newline != kNowhere) break;
  }
  return side;
}

// Whether another command may follow `line` with nothing between.
bool expects_more(std::string_view line) {
  const auto words = split(line);
  return is_one_of(line.back(), ";&|({\\=") ||
         is_among(words.back(), "then else do if elif while in !") ||
         (line.back() == ')' && !contains(line, "("));
}

bool starts_command(std::string_view line) {
  return assignment_prefix(line) > 0 || line.starts_with("{ ") ||
         is_among(name_at(line, 0),
                  "if then else elif fi for while do done case esac test echo printf cat rm export "
                  "unset");
}

void check_join(Check& check, const Fragment& fragment, const Fragment::Piece& dnl) {
  const std::size_t place = dnl.span.begin;
  const std::size_t offset = dnl.node->begin;
  const std::string_view source_before = trim(line_before(check.text, offset));
  if (place == 0 || place == fragment.text.size() || source_before.empty() ||
      source_before.ends_with('[') || fragment.text[place] == '\n' ||
      fragment.script->zones[place] != shell::Script::Zone::kCode) {
    return;
  }
  const auto left = side_of(check, fragment, place, true);
  if (!left || trim(*left).empty() || expects_more(trim(*left))) return;
  const auto right = side_of(check, fragment, place, false);
  if (!right || trim(*right).empty() || is_one_of(trim(*right)[0], "#;&|)<>")) return;
  const std::size_t next = skip(check.text, dnl.node->end, is_blank);
  const std::string_view first = split(*left)[0];
  const std::string_view program = split(*right)[0];
  // The middle of a command that `dnl` has broken into lines.
  if (first.starts_with('-') || source_before.starts_with('-')) return;
  // People also use `dnl` to break one long command into lines.
  const bool complete =
      assignment_prefix(first) > 0 || is_among(split(*left).back(), "} fi done esac");
  const bool separate = complete && is_name(program) && program != "in" && is_blank(left->back()) &&
                        indent_at(check.text, next) <= indent_at(check.text, offset);
  if (!separate && !starts_command(trim(*right)) &&
      at(fragment.text, skip(fragment.text, place, is_blank)) != kCallMark)
    return;

  // Two assignments still work side by side.
  const std::string line = *left + *right;
  const shell::Script script(line);
  const bool apart = is_blank(left->back()) || is_blank(right->front());
  const bool harmless = apart && script.commands.size() == 1 &&
                        script.commands[0]->assignments == script.commands[0]->words.size();
  const bool closers = apart && is_among(split(*left).back(), "fi done esac }") &&
                       is_among(program, "fi done esac else elif then do }");
  if (closers) return;
  const Span span{offset, offset + name_at(check.text, offset).size()};
  Finding& finding =
      check.report(harmless ? Severity::kNote : Severity::kWarning, span,
                   "dnl removes the newline too, so the shell reads this line and the next as one",
                   "put the comment on a line of its own, or start it with '#'");
  if (!harmless) finding.kind = kBreaksExpansion;
  if (starts_command(trim(*right))) {
    const std::size_t end = skip_back(check.text, offset, is_blank);
    const bool has_comment = !trim(Span{span.end, dnl.node->end}.in(check.text)).empty();
    offer_fix(finding, {{end, has_comment ? offset : dnl.node->end, "\n"}},
              {Change::kSpacing, "", true});
  }
}

void check_dnl_joins_lines(Check& check) {
  for (const Fragment& fragment : check.fragments()) {
    if (!fragment.is_surely_shell()) continue;
    if (check.document.throws_away(fragment)) continue;
    for (const Fragment::Piece& dnl : fragment.dnls) check_join(check, fragment, dnl);
  }
}

}  // namespace

const Rule rules::dnl_joins_lines{
    .name = "dnl-joins-lines", .group = "quoting", .check = check_dnl_joins_lines};

}  // namespace acm4::lint
