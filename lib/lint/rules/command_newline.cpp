#include <map>

#include "lint/check.hpp"

namespace acm4::lint {
namespace {

using Uses = std::map<std::string_view, std::vector<const Site*>>;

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
  const auto words = split_words(
      pipe == kNowhere || at(command, pipe - 1) == '|' ? command : command.substr(pipe + 1));
  const bool known =
      !words.empty() &&
      is_among(
          words[0].substr(words[0].rfind('/') + 1),
          "awk basename cat cut date dirname echo expr git grep head hg hostname id pkg-config "
          "pwd sed sort svnversion tail tr uname wc whoami");
  return known ? Ending::kNewline : Ending::kUnknown;
}

// Whether a newline at the end of this call's text lands in the middle of something.
bool newline_matters(const Site& site, const Check& check, const Uses& uses, int depth) {
  const Passage& passage = *site.passage;
  if (passage.role == Role::kValue || passage.role == Role::kName || depth > 3) return false;
  const std::size_t next = skip(passage.text, site.place + 1, is_blank);
  if (next < passage.text.size()) return passage.text[next] != '\n';
  if (passage.site == nullptr || is_shell(passage.role)) return false;
  if (!is_body(passage.role)) return passage.node->role != Role::kBranch;
  const auto found = uses.find(check.document.argument(*passage.site, 0));
  if (found == uses.end()) return false;
  for (const Site* use : found->second) {
    if (newline_matters(*use, check, uses, depth + 1)) return true;
  }
  return false;
}

}  // namespace

void check_command_newline(Check& check) {
  if (!contains(check.text, "esyscmd")) return;
  Uses uses;
  for (const Site* site : check.sites()) uses[site->call->name].push_back(site);
  for (const Site* site : check.sites()) {
    const Node& call = *site->call;
    if (without_m4_prefix(call.name) != "esyscmd") continue;
    const Ending ending = ending_of(check.document.argument(*site, 0));
    if (ending == Ending::kNoNewline || !newline_matters(*site, check, uses, 0)) continue;
    const bool sure = ending == Ending::kNewline;
    const bool plain = check.document.language == Language::kPlain;
    Finding& finding =
        check.report(sure ? Severity::kWarning : Severity::kNote, name_span(call),
                     std::string("the command's output ") + (sure ? "ends" : "may end") +
                         " in a newline, which breaks the line where it is used",
                     plain ? "pipe it through tr -d '\\n'" : "use m4_esyscmd_s, which removes it");
    if (sure && !plain) finding.fix = {{call.begin, name_span(call).end, "m4_esyscmd_s"}};
  }
}

}  // namespace acm4::lint
