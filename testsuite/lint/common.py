"""What the linter's test drivers share."""

import json

from harness import BIN, run

LINT = BIN / "acm4-lint"


def findings(folder, *arguments, stdin=b""):
    """All findings of one run, after a check that its status agrees with them."""
    result = run([LINT, "--format=json", *arguments], cwd=folder, stdin=stdin)
    assert result.status in (0, 1), f"status {result.status}: {result.stderr}"
    found = json.loads(result.stdout)
    assert result.status == bool(serious(found)), f"status {result.status} for {found}"
    return found


def serious(found):
    """The errors and warnings."""
    return [one for one in found if one["severity"] != "note"]


def places(found):
    return sorted((one["line"], one["rule"]) for one in serious(found))
