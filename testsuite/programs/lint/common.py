"""What the linter's test drivers share."""

import json
import tempfile
import unittest
from pathlib import Path

from harness import BIN, environment, input_path, run
from installations import installation

LINT = BIN / "acm4-lint"

CLEAN = "AC_INIT([app], [1.0])\nAC_OUTPUT\n"
FAULTY = "AC_INIT([app], [1.0])\nif test é == b; then :; fi\nAC_OUTPUT\n"
FIXED = FAULTY.replace("==", "=")
FAULT = [(2, "non-posix-shell")]


class InFolder(unittest.TestCase):
    """A test that has an empty folder to lint."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def lint(self, *arguments, stdin=b""):
        return run([LINT, *arguments], cwd=self.folder, stdin=stdin)


def findings(folder, *arguments, stdin=b"", **settings):
    """All findings of one run, after a check that its status agrees with them. The settings go into
    its environment."""
    # Whether a missing quote does harm depends on the macros, and the cases were written for 2.71.
    env = environment(AC_MACRODIR=installation("2.71").library, **settings)
    result = run([LINT, "--format=json", *arguments], folder, env, stdin)
    assert result.status in (0, 1), f"status {result.status}: {result.stderr}"
    found = json.loads(result.stdout)
    assert result.status == bool(serious(found)), f"status {result.status} for {found}"
    return found


def with_macro_packages():
    """The environment's settings that bring in the macros which a maintainer has installed."""
    return {"ACLOCAL_PATH": input_path("macros")}


def serious(found):
    """The errors and warnings."""
    return [one for one in found if one["severity"] != "note"]


def places(found):
    return sorted((one["line"], one["rule"]) for one in serious(found))
