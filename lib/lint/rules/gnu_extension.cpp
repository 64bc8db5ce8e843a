#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

constexpr std::string_view kGnuBuiltins =
    "builtin changeword debugfile debugmode esyscmd esyscmd_s format indir patsubst regexp "
    "bpatsubst bregexp";
constexpr std::string_view kPosixBuiltins =
    "changecom changequote decr define defn divert divnum dnl dumpdef errprint eval ifdef ifelse "
    "include incr index len m4exit m4wrap maketemp mkstemp popdef pushdef shift sinclude substr "
    "syscmd sysval traceoff traceon translit undefine undivert";
constexpr std::string_view kGnuWords = "__file__ __gnu__ __line__ __program__";

// How a call goes beyond POSIX with its arguments; empty if it does not.
std::string excess_of(const Check& check, const CallSite& site, std::string_view builtin) {
  const std::size_t count = site.arguments.size();
  const std::string_view first = check.document.argument(site, 0);
  if (count > 1 && is_among(builtin, "defn m4wrap popdef undefine")) {
    return "gives " + std::string(builtin) + " more than one argument";
  }
  const bool literal =
      count > 0 && site.arguments[0]->calls.empty() && site.arguments[0]->parameters.empty();
  const bool number = std::ranges::all_of(first, is_digit);
  if (builtin == "undivert" && literal && !number) return "undiverts a file";
  if (builtin == "divert" && literal && number && first.size() > 1)
    return "uses a diversion above 9";
  if (builtin == "eval" &&
      (contains(first, "**") || contains(first, "0b") || contains(first, "0r"))) {
    return "uses a power or a radix prefix in eval";
  }
  for (std::size_t i = 1; builtin == "translit" && i < count; ++i) {
    const std::string_view set = check.document.argument(site, i);
    if (set.size() > 2 && contains(set.substr(1, set.size() - 2), "-"))
      return "uses a range in translit";
  }
  return {};
}

void check_words(Check& check, const Fragment& fragment) {
  if (fragment.role == Role::kName) return;  // Asking whether one is defined is portable.
  for (const std::string_view word : split(kGnuWords)) {
    for (auto i = find_name(fragment.text, word); i != kNowhere;
         i = find_name(fragment.text, word, i + 1)) {
      const auto holds = [&](const Fragment::Piece& piece) { return piece.span.holds(i); };
      if (std::ranges::any_of(fragment.comments, holds)) continue;
      check.warn(fragment.source_of({i, i + word.size()}),
                 shown(word) + " is GNU m4's own; another m4 leaves it as text",
                 "test for it with ifdef first");
    }
  }
}

void check_gnu_extension(Check& check) {
  if (!check.settings.is_enabled(rules::gnu_extension.name)) return;
  for (const CallSite* site : check.sites()) {
    const std::string_view name = site->call->name;
    if (check.document.macros.definition(name) != nullptr) continue;
    const std::string_view builtin = without_m4_prefix(name);
    if (is_among(builtin, kGnuBuiltins) || is_among(builtin, kGnuWords)) {
      check.warn(name_span(*site->call),
                 shown(name) + " is GNU m4's own; another m4 leaves it as text",
                 "do without it, or test for it with ifdef first");
    } else if (builtin != name && !is_among(builtin, kPosixBuiltins)) {
      check.warn(
          name_span(*site->call),
          shown(name) + " is a macro of m4sugar; an m4 without that library leaves it as text",
          "define it in the file, or do without it");
    } else if (builtin != name && check.document.language != Language::kPlain) {
      check
          .warn(
              name_span(*site->call),
              shown(name) +
                  " is m4sugar's name for a builtin; an m4 without that library leaves it as text",
              "write " + std::string(builtin))
          .cause = name;
    } else if (const std::string excess = excess_of(check, *site, builtin); !excess.empty()) {
      check.warn(name_span(*site->call), "this call " + excess + ", which POSIX does not promise",
                 "keep to what POSIX specifies, with several calls if need be");
    }
  }
  for (const Fragment& fragment : check.fragments()) check_words(check, fragment);
}

}  // namespace

const Rule rules::gnu_extension{.name = "gnu-extension",
                                .group = "portability",
                                .check = check_gnu_extension,
                                .by_default = Rule::Default::kForPosixTarget};

}  // namespace acm4::lint
