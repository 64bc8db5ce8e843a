// Questions about the shell's branches, for the rules about what must not be conditional.
#pragma once

#include "lint/check.hpp"

namespace acm4::lint {

// Whether the `else` or `*)` that goes with `branch` ends configure, so that skipping it does no
// harm.
bool alternative_fails(const Fragment& fragment, const ShellScript::Branch& branch);

}  // namespace acm4::lint
