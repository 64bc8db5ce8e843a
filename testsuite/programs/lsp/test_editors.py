"""Real editors, set up with the lines of docs/editors.md, and driven with no screen.

Each opens the project, sees a finding, applies its fix and jumps to a definition.
"""

import re
import sys
import unittest
from pathlib import Path

from harness import BIN, ROOT, environment, must, require
from project import CONFIGURE, InProject

HERE = Path(__file__).resolve().parent


def set_up_lines(language):
    manual = (ROOT / "docs/editors.md").read_text()
    return re.search(rf"(?ms)^```{language}\n(.*?)^```$", manual)[1]


class InEditor(InProject):
    def check(self, command):
        home = self.root.parent
        env = {name: value for name, value in environment(BIN, HOME=home).items()
               if not name.startswith("XDG_")}
        must(["timeout", "100", *command], cwd=self.root, env={**env, "LC_ALL": "C.UTF-8"})
        self.assertEqual((home / "report").read_text().splitlines(),
                         ["finding on line 10", f"definition at {self.macros}:4"])
        self.assertEqual(self.configure.read_text(), CONFIGURE.replace("==", "="))


class Neovim(InEditor):
    def test_it_shows_a_finding_fixes_it_and_finds_a_definition(self):
        settings = self.write("../init.lua", set_up_lines("lua"))
        self.check(["nvim", "--headless", "-n", "-i", "NONE", "-u", settings, "configure.ac",
                    "-S", HERE / "drive_neovim.lua"])


class Emacs(InEditor):
    def test_it_shows_a_finding_fixes_it_and_finds_a_definition(self):
        settings = self.write("../init.el", set_up_lines("elisp"))
        self.check(["emacs", "--batch", "--funcall", "package-initialize", "--load", settings,
                    "--load", HERE / "drive_emacs.el"])


if __name__ == "__main__":
    require("autoconf", "pkg-config", {"Neovim": "nvim", "Emacs": "emacs"}[sys.argv[1]])
    unittest.main()
