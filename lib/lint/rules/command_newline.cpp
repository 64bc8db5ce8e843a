#include <map>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

using Uses = std::map<std::string_view, std::vector<const CallSite*>>;

enum class Ending { kNoNewline, kUnknown, kNewline };

// How the output of the command's last program ends.
Ending ending_of(std::string_view command) {
  for (const std::string_view sign :
       {"tr -d", "tr '\\", "tr \"\\", "echo -n", "git-version-gen", "chomp", "ORS", "\\c"}) {
    if (contains(command, sign)) return Ending::kNoNewline;
  }
  if (contains(command, "printf")) {
    const bool newline =
        command.ends_with("\\n'") || command.ends_with("\\n\"") || contains(command, "%s\\n");
    return newline ? Ending::kNewline : Ending::kNoNewline;
  }
  const std::size_t pipe = command.rfind("| ");
  const auto words =
      split(pipe == kNowhere || at(command, pipe - 1) == '|' ? command : command.substr(pipe + 1));
  const bool known =
      !words.empty() &&
      is_among(
          words[0].substr(words[0].rfind('/') + 1),
          "awk basename cat cut date dirname echo expr git grep head hg hostname id pkg-config "
          "pwd sed sort svnversion tail tr uname wc whoami");
  return known ? Ending::kNewline : Ending::kUnknown;
}

// Whether a newline at the end of this call's text lands in the middle of something.
bool newline_matters(const CallSite& site, const Check& check, const Uses& uses, int depth) {
  constexpr int kDeepestUse = 3;
  const Fragment& fragment = *site.fragment;
  if (fragment.role == Role::kValue || fragment.role == Role::kName || depth > kDeepestUse)
    return false;
  // In a list of words, a newline is as good as a space.
  if (fragment.purpose() == Purpose::kSpaces ||
      (fragment.site != nullptr && fragment.site->arguments.size() == 1 &&
       is_among(fragment.site->call->name, "AM_INIT_AUTOMAKE LT_INIT AC_CONFIG_MACRO_DIRS")))
    return continues_name(at(fragment.text, site.place + 1)) ||
           is_one_of(at(fragment.text, site.place + 1), "./-");
  const std::size_t next = skip(fragment.text, site.place + 1, is_blank);
  if (next < fragment.text.size()) return fragment.text[next] != '\n';
  if (fragment.site == nullptr || is_shell(fragment.role)) return false;
  if (!is_body(fragment.role)) return fragment.node->role != Role::kBranch;
  const auto found = uses.find(check.document.argument(*fragment.site, 0));
  if (found == uses.end()) return false;
  for (const CallSite* use : found->second) {
    if (newline_matters(*use, check, uses, depth + 1)) return true;
  }
  return false;
}

void check_command_newline(Check& check) {
  if (!contains(check.text, "esyscmd")) return;
  Uses uses;
  for (const CallSite* site : check.sites()) uses[site->call->name].push_back(site);
  for (const CallSite* site : check.sites()) {
    const Node& call = *site->call;
    if (without_m4_prefix(call.name) != "esyscmd") continue;
    const Ending ending = ending_of(check.document.argument(*site, 0));
    // With `dnl` after it, the newline takes the place of the line's own.
    if (ending == Ending::kNoNewline ||
        (site->fragment->role == Role::kCode && name_at(check.text, call.end) == "dnl") ||
        !newline_matters(*site, check, uses, 0))
      continue;
    const bool sure = ending == Ending::kNewline;
    const bool plain = check.document.language == Language::kPlain;
    Finding& finding =
        check.report(sure ? Severity::kWarning : Severity::kNote, name_span(call),
                     std::string("the command's output ") + (sure ? "ends" : "may end") +
                         " in a newline, which breaks the line where it is used",
                     plain ? "pipe it through tr -d '\\n'" : "use m4_esyscmd_s, which removes it");
    if (sure && !plain)
      offer_fix(finding, {{call.begin, name_span(call).end, "m4_esyscmd_s"}},
                {Change::kText, DryRun::Setup().stand_in, true});
  }
}

}  // namespace

const Rule rules::command_newline{
    .name = "command-newline", .group = "quoting", .check = check_command_newline};

}  // namespace acm4::lint
