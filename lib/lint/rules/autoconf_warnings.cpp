// What Autoconf itself would warn of, at the user's call: expanded-before-required and
// autoconf-warning.
#include <algorithm>

#include "lint/inquiry.hpp"
#include "provenance/call_tree.hpp"

namespace acm4::lint {
namespace {

constexpr std::string_view kExpandedTwice = "was expanded before it was required";

// Parts of the warnings whose subjects have a rule of their own, which also knows when they do no
// harm.
constexpr std::string_view kWithOwnRule[] = {
    kExpandedTwice,    "before AC_USE_SYSTEM_EXTENSIONS",  "before AC_GNU_SOURCE",
    "' is obsolete",   "AC_OUTPUT should be used without", "two- and three-arguments forms",
    "cross compiling", "cannot check for file existence",
};
// These have one too, but only where the user has written the call.
constexpr std::string_view kWithOwnRuleForUser[] = {"suspicious cache-id",
                                                    "suspicious presence of"};

// Whether the warning arises in the text of another package's macro.
bool arises_elsewhere(const Inquiry& inquiry, Origin origin) {
  for (const Origin own = inquiry.expansion.users_call(origin);;
       origin = inquiry.expansion.call(origin).parent) {
    const std::string_view name = inquiry.expansion.call(origin).name;
    if (!is_sugar(name) && !inquiry.macros.library()->defines(name) && origin != kNoOrigin)
      return true;
    if (origin == own) return false;
  }
}

void ask_expanded_before_required(Inquiry& inquiry) {
  inquiry.for_each_call("_m4_warn", [&](Origin origin, const Expansion::Call& warning) {
    const std::string_view message = warning.argument(1);
    if (!contains(message, kExpandedTwice) || !inquiry.expansion.setup().is_configure) return;
    const std::string macro(name_at(message, message.find_first_of("`'") + 1));
    // The place to mend it is not the AC_REQUIRE, but the call of the macro that holds that.
    Origin cause = origin;
    for (Origin call = origin; call != kNoOrigin; call = inquiry.expansion.call(call).parent) {
      if (inquiry.expansion.call(call).is_requirement) cause = inquiry.expansion.call(call).parent;
    }
    cause = inquiry.expansion.users_call(cause);
    while (inquiry.expansion.call(cause).name == "AC_REQUIRE")
      cause = inquiry.expansion.users_call(inquiry.expansion.call(cause).parent);
    const bool is_public = !macro.starts_with('_');
    inquiry
        .warn(inquiry.expansion.source_of_name(cause),
              "this requires " + (is_public ? shown(macro) : "a macro") +
                  ", which the same outer macro has called before, so its code is written twice",
              is_public
                  ? "in the outer macro, write AC_REQUIRE([" + macro + "]) in place of the call"
                  : "in the outer macro, require the earlier macro in place of calling it")
        .cause = macro;
  });
}

// Whether the script still does all that it should.
bool is_harmless(std::string_view category, std::string_view message) {
  return category != "syntax" || contains(message, "use literals") ||
         contains(message, "no AC_LANG_SOURCE call") || contains(message, "multiple times") ||
         contains(message, "preprocessor");
}

void ask_autoconf_warning(Inquiry& inquiry) {
  // With other comments, Autoconf warns of what its own comments say.
  if (!inquiry.model.is_whole() || inquiry.first_call("m4_changecom") != kNoOrigin ||
      inquiry.first_call("changecom") != kNoOrigin)
    return;
  inquiry.for_each_call("_m4_warn", [&](Origin origin, const Expansion::Call& warning) {
    const std::string_view message = trim(warning.argument(1));
    const auto is_in_message = [message](std::string_view text) { return contains(message, text); };
    const bool is_foreign = arises_elsewhere(inquiry, origin);
    // The text may be about what the linter has put in place of a command's output.
    if (std::ranges::any_of(kWithOwnRule, is_in_message) ||
        (!is_foreign && std::ranges::any_of(kWithOwnRuleForUser, is_in_message)) ||
        (is_in_message("AC_INIT") && inquiry.expansion.used_stand_in()))
      return;
    const std::string caller(inquiry.expansion.call(inquiry.expansion.users_call(origin)).name);
    inquiry.report(is_foreign || is_harmless(warning.argument(0), message) ? Severity::kNote
                                                                           : Severity::kWarning,
                   inquiry.expansion.source_of_call(origin),
                   "Autoconf warns: " + std::string(message.substr(0, line_end(message, 0))),
                   is_foreign ? "the cause lies in " + caller + ", or in a macro that it calls"
                              : "run 'autoconf -Wall' for the whole message");
  });
}

}  // namespace

const Rule rules::expanded_before_required{
    .name = "expanded-before-required", .group = "order", .ask = ask_expanded_before_required};
const Rule rules::autoconf_warning{
    .name = "autoconf-warning", .group = "expansion", .ask = ask_autoconf_warning};

}  // namespace acm4::lint
