// What Autoconf itself would warn of, on the user's line: expanded-before-required and
// autoconf-warning.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

constexpr std::string_view kExpandedTwice = "was expanded before it was required";

// Warnings that another rule gives better, by a part of their text. That rule also knows when the
// code guards against the case.
struct Delegation {
  std::string_view text;
  const Rule* rule;
};

const Delegation kDelegations[] = {
    {kExpandedTwice, &rules::expanded_before_required},
    {"before AC_USE_SYSTEM_EXTENSIONS", &rules::extensions_after_compile},
    {"before AC_GNU_SOURCE", &rules::extensions_after_compile},
    {"suspicious cache-id", &rules::cache_id_without_cv},
    {"suspicious presence of", &rules::cache_side_effect},
    {"cross compiling", &rules::run_without_cross_action},
    {"cannot check for file existence", &rules::check_file_when_cross},
    {"' is obsolete", &rules::obsolete_macro},
    {"AC_OUTPUT should be used without", &rules::obsolete_macro},
    {"two- and three-arguments forms", &rules::obsolete_macro},
    {"no AC_LANG_SOURCE call", &rules::unquoted_call},
    {"not a literal", &rules::command_newline},
};

// The innermost call of this file among those that led to the warning. It may be null.
const Step* cause_of(Model& model, const TraceEvent& warning) {
  for (const std::string& macro : warning.stack) {
    // A line may have many calls of these, and the fault is never in them.
    if (macro.starts_with("AS_") || macro.starts_with("m4_") || macro.starts_with('_')) continue;
    if (const Step* step = model.call_on(warning.line, macro)) return step;
  }
  return model.call_on(warning.line);
}

template <typename Visit>
void for_each_warning(Check& check, Visit visit) {
  std::set<std::pair<std::string_view, int>> seen;
  for (const TraceEvent& event : check.model().events()) {
    if (event.kind != TraceEvent::Kind::kWarning || !seen.emplace(event.message, event.line).second)
      continue;
    if (const Step* cause = cause_of(check.model(), event)) visit(event, *cause);
  }
}

void check_expanded_before_required(Check& check) {
  std::set<std::string> reported;
  for_each_warning(check, [&](const TraceEvent& warning, const Step& cause) {
    if (!contains(warning.message, kExpandedTwice)) return;
    const std::string macro(name_at(warning.message, warning.message.find_first_of("`'") + 1));
    if (!reported.insert(macro).second) return;
    const bool is_public = !macro.starts_with('_');
    check.warn(cause.source(),
               "this requires " + (is_public ? shown(macro) : "a macro") +
                   ", which the same outer macro has called before, so its code is written twice",
               is_public
                   ? "in the outer macro, write AC_REQUIRE([" + macro + "]) in place of the call"
                   : "in the outer macro, require the earlier macro in place of calling it");
  });
}

// Whether the warning arises in the text of a macro that another file defines.
bool arises_elsewhere(Check& check, const TraceEvent& warning, const Step& cause) {
  for (const std::string& macro : warning.stack) {
    if (macro == cause.macro()) break;
    if (check.model().is_foreign(macro)) return true;
  }
  return !cause.is_opened && check.model().is_foreign(cause.macro()) && warning.stack.size() > 1 &&
         warning.stack[0] != cause.macro();
}

// Whether the script still does all that it should.
bool is_harmless(const TraceEvent& warning) {
  return warning.name != "syntax" || contains(warning.message, "use literals") ||
         contains(warning.message, "no AC_LANG_SOURCE call") ||
         contains(warning.message, "multiple times") || contains(warning.message, "preprocessor");
}

void check_autoconf_warning(Check& check) {
  // Without its comments, Autoconf's own text draws warnings.
  if (!check.has_whole_script() || !check.places_reported_by(rules::changed_comments).empty())
    return;
  for_each_warning(check, [&](const TraceEvent& warning, const Step& cause) {
    const auto* const delegation = std::ranges::find_if(
        kDelegations, [&](const Delegation& one) { return contains(warning.message, one.text); });
    const bool is_foreign = arises_elsewhere(check, warning, cause);
    if (delegation != std::end(kDelegations)) {
      const Rule& rule = *delegation->rule;
      // These two cover only some of the causes, and the others see only this file.
      const bool is_partial = &rule == &rules::unquoted_call || &rule == &rules::command_newline;
      const bool is_out_of_sight = is_foreign && (&rule == &rules::cache_id_without_cv ||
                                                  &rule == &rules::cache_side_effect ||
                                                  &rule == &rules::run_without_cross_action);
      if (is_partial ? !check.places_reported_by(rule).empty() : !is_out_of_sight) return;
    }
    if (warning.name == "obsolete" &&
        check.has_reported_line(rules::obsolete_macro, cause.source().begin))
      return;
    if (warning.name == "cross" &&
        check.model().guards(check.model().main_flow()).allows_for_cross_building(cause))
      return;
    // The text may be about what the linter has put in place of a command's output.
    if (contains(warning.message, "AC_INIT") && check.expansion()->used_stand_in()) return;
    const std::string_view message = trim(warning.message);
    check.report(
        is_foreign || is_harmless(warning) ? Severity::kNote : Severity::kWarning, cause.source(),
        "Autoconf warns: " + std::string(message.substr(0, line_end(message, 0))),
        is_foreign
            ? "the cause lies in " + std::string(cause.macro()) + ", or in a macro that it calls"
            : "run 'autoconf -Wall' for the whole message");
  });
}

}  // namespace

const Rule rules::expanded_before_required{.name = "expanded-before-required",
                                           .group = "order",
                                           .check = check_expanded_before_required,
                                           .stage = Rule::Stage::kMeaning};
const Rule rules::autoconf_warning{.name = "autoconf-warning",
                                   .group = "expansion",
                                   .check = check_autoconf_warning,
                                   .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
