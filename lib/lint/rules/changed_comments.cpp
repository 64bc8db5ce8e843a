#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

void check_changed_comments(Check& check) {
  // Plain m4 writes all sorts of text, for which other comments are right.
  const bool plain = check.document.language == Language::kPlain;
  constexpr std::size_t kHeadSize = 400;
  if (plain && !contains(check.text.substr(0, kHeadSize), "#!/bin/")) return;
  Finding* unrestored = nullptr;
  for (const CallSite* site : check.sites()) {
    if (without_m4_prefix(site->call->name) != "changecom") continue;
    // As another macro's argument, the bare word is a name.
    if (site->arguments.empty() && site->fragment->site != nullptr &&
        site->fragment->role == Role::kText)
      continue;
    if (check.document.argument(*site, 0) == "#") {
      if (unrestored != nullptr) unrestored->severity = Severity::kNote;
      unrestored = nullptr;
    } else if (unrestored == nullptr) {
      unrestored = &check.warn(name_span(*site->call),
                               "after changecom, shell comments no longer pass through: m4 expands "
                               "the macros and takes the quotes in them",
                               "remove it, and write @%:@ where a '#' must not start a comment");
      unrestored->kind = kBreaksExpansion;
    }
  }
}

}  // namespace

const Rule rules::changed_comments{
    .name = "changed-comments", .group = "quoting", .check = check_changed_comments};

}  // namespace acm4::lint
