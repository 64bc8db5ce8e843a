"""After seeded random edits, the server's diagnostics are those of a fresh acm4-lint.

The argument is the number of rounds. Each has a few edits, to the script or to its macro file.
"""

import json
import random
import sys
import unittest

from harness import BIN, require, run
from lsp_client import position_of
from project import CONFIGURE, MACROS, InProject

PIECES = ("[", "]", "(", ")", ",", "\n", " ", "#", "dnl ", "$1", '"', "é", "😀", "APP_GREET",
          "test a == b\n", "CFLAGS=-g\n", "AC_DEFUN([APP_B], [", "if true; then\n", "fi\n")
QUESTIONS = ("hover", "completion", "signatureHelp", "definition", "documentSymbol",
             "foldingRange", "semanticTokens/full")


class RandomEdits(InProject):
    def fresh_findings(self):
        """The linter reads a copy of the texts from the disk."""
        for path, text in self.client.texts.items():
            self.write(f"../copy/{path.relative_to(self.root)}", text)
        output = run([BIN / "acm4-lint", "--format=json", "configure.ac"],
                     cwd=self.root.parent / "copy").stdout
        lines = self.client.texts[self.configure].split("\n")
        return [(one["line"] - 1,
                 position_of(lines[one["line"] - 1], one["column"] - 1)["character"],
                 one["rule"], one["message"].replace(f"{self.root}/", ""))
                for one in json.loads(output) if one["file"] == "configure.ac"]

    def edit(self, generator, path):
        text = self.client.texts[path]
        begin = generator.randrange(len(text) + 1)
        end = min(len(text), begin + generator.choice((0, 0, 0, 1, 1, 8)))
        self.client.change(path, generator.choice(PIECES) * generator.randrange(2), (begin, end))
        position = position_of(self.client.texts[path], begin)
        self.client.ask(generator.choice(QUESTIONS), path, position=position)

    def test_diagnostics_after_each_edit_are_those_of_a_fresh_lint(self):
        generator = random.Random(1)
        self.start().open(self.macros)
        rules = set()
        for number in range(ROUNDS):
            if number % 6 == 0:
                self.client.change(self.macros, MACROS)
                self.client.change(self.configure, CONFIGURE)
            if generator.random() < 0.3:
                self.edit(generator, self.macros)
            for _ in range(generator.randint(1, 3)):
                self.edit(generator, self.configure)
            published = [(one["range"]["start"]["line"], one["range"]["start"]["character"],
                          one["code"], one["message"].replace(f"{self.root}/", ""))
                         for one in self.client.diagnostics(self.configure)]
            self.assertEqual(published, self.fresh_findings(), self.client.texts)
            self.client.unread.clear()
            rules |= {one[2] for one in published}
        self.assertGreater(len(rules), 5)


if __name__ == "__main__":
    require("autoconf")
    ROUNDS = int(sys.argv.pop(1))
    unittest.main()
