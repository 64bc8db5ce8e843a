"""A project to upgrade, under Autoconf 2.72."""

import tempfile
import unittest
from pathlib import Path

from harness import BIN, environment, must, run
from installations import installation


def script(lines):
    return f"AC_INIT([app], [1.0])\n{lines}\nAC_OUTPUT\n"


class InProject(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.env = environment(installation("2.72").bin, BIN)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def run_here(self, command):
        return run(command, self.folder, self.env)

    def upgrade(self, options=""):
        """Gives the account, after a check that a second run would change nothing."""
        account = must(f"acm4-lint --upgrade {options}", self.folder, self.env).decode()
        self.assertEqual(must(f"acm4-lint --upgrade --diff {options}", self.folder, self.env), b"")
        return account
