"""A base for tests that do the same work with GNU's tools and with ours."""

import shutil
import tempfile
import unittest
from pathlib import Path

from harness import BIN, ROOT, difference, differences, environment, must, run, snapshot

PROJECT = ROOT / "docs/examples/greet"
PROGRAMS = ("acm4 acm4-aclocal acm4-autoconf acm4-autoheader acm4-autom4te acm4-automake "
            "acm4-autoreconf "
            "acm4-libtoolize acm4-lint acm4-lsp acm4-m4 acm4-toolchain acm4-verify "
            "acm4-with").split()


class Toolchain(unittest.TestCase):
    """Gives each test a scratch folder, and an environment with our programs on PATH."""

    def setUp(self):
        self.scratch = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.scratch)
        self.env = environment(BIN)

    def project(self, name="project"):
        return shutil.copytree(PROJECT, self.scratch / name)

    def assert_same_work(self, source, theirs, ours, env=None):
        """Runs two shell commands, each in a new copy of `source` at one path. The first must
        succeed, and the second must print the same and leave the same files. Gives its copy."""
        tree = self.scratch / "tree"
        seen = []
        for command in (theirs, ours):
            shutil.rmtree(tree, ignore_errors=True)
            must(["cp", "-a", source, tree])
            seen.append((run(command, tree, env or self.env), snapshot(tree)))
        (expected, expected_files), (actual, actual_files) = seen
        self.assertEqual(expected.status, 0, expected.stderr)
        report = differences(expected, actual) + difference("files", expected_files, actual_files)
        self.assertFalse(report, report)
        return tree
