#include "lint/rules/branches.hpp"

#include <algorithm>

namespace acm4::lint {

bool alternative_fails(const Passage& passage, const ShellScript::Branch& branch) {
  const ShellScript& script = *passage.script;
  const auto* end = script.branches.data() + script.branches.size();
  const auto* other = &branch;
  while (other != end && other->opener >= branch.opener &&
         !(other->opener == branch.opener && other->is_default)) {
    other = other->outer == branch.outer && other->opener != branch.opener ? end : other + 1;
  }
  // Of an `else`, the alternative is the arm before it.
  if (other == &branch)
    other = script.branch_at(skip_back(passage.text, branch.span.begin, in_name) - 1);
  if (other == nullptr || other == end || other->opener != branch.opener) return false;
  auto site = std::ranges::lower_bound(passage.calls, other->span.begin, {}, &Site::place);
  for (; site != passage.calls.end() && other->span.holds((*site)->place); ++site) {
    if (is_among((*site)->call->name, "AC_MSG_ERROR AC_MSG_FAILURE") &&
        script.branch_at((*site)->place) == other)
      return true;
  }
  return false;
}

}  // namespace acm4::lint
