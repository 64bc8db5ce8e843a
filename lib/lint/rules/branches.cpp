#include "lint/rules/branches.hpp"

#include <algorithm>
#include "base/text.hpp"

namespace acm4::lint {

bool alternative_fails(const Fragment& fragment, const ShellScript::Branch& branch) {
  const ShellScript& script = *fragment.script;
  const auto* end = script.branches.data() + script.branches.size();
  const auto* other = &branch;
  while (other != end && other->opener >= branch.opener &&
         !(other->opener == branch.opener && other->is_default)) {
    other = other->outer == branch.outer && other->opener != branch.opener ? end : other + 1;
  }
  // Of an `else`, the alternative is the arm before it.
  if (other == &branch)
    other = script.branch_at(skip_back(fragment.text, branch.span.begin, continues_name) - 1);
  if (other == nullptr || other == end || other->opener != branch.opener) return false;
  auto site = std::ranges::lower_bound(fragment.calls, other->span.begin, {}, &CallSite::place);
  for (; site != fragment.calls.end() && other->span.holds((*site)->place); ++site) {
    if (is_among((*site)->call->name, "AC_MSG_ERROR AC_MSG_FAILURE") &&
        script.branch_at((*site)->place) == other)
      return true;
  }
  return false;
}

}  // namespace acm4::lint
