"""What the linter's test drivers share."""

import json

from harness import BIN, environment, run
from installations import installation

LINT = BIN / "acm4-lint"


def findings(folder, *arguments, stdin=b""):
    """All findings of one run, after a check that its status agrees with them."""
    # Whether a missing quote does harm depends on the macros, and the cases were written for 2.71.
    env = environment(AC_MACRODIR=installation("2.71").library)
    result = run([LINT, "--format=json", *arguments], folder, env, stdin)
    assert result.status in (0, 1), f"status {result.status}: {result.stderr}"
    found = json.loads(result.stdout)
    assert result.status == bool(serious(found)), f"status {result.status} for {found}"
    return found


def serious(found):
    """The errors and warnings."""
    return [one for one in found if one["severity"] != "note"]


def places(found):
    return sorted((one["line"], one["rule"]) for one in serious(found))
