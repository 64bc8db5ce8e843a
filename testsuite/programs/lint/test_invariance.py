"""A finding depends on what the script does, and not on its names, its layout or its files.

Usage: test_invariance.py [ROUNDS]
"""

import random
import sys
import tempfile
import unittest
from pathlib import Path

from common import findings, serious
from faults import FAULTS, statements_of, unmarked
from harness import require

ROUNDS = int(sys.argv.pop(1)) if sys.argv[1:] else 1
UNRELATED = ["other=1", "# A comment.", "", "AC_MSG_NOTICE([still here])", "AC_PROG_AWK",
             'test -d "$srcdir/doc" && other=2', "for other in a b; do :; done"]


def inline(definitions, code):
    return {"configure.ac": definitions + code}


def in_function(definitions, code):
    return {"configure.ac": f"{definitions}my_checks () {{\n{code}}}\nmy_checks\n"}


def in_macro_file(definitions, code):
    return {"configure.ac": "AC_CONFIG_MACRO_DIRS([m4])\nMY_CHECKS\n",
            "m4/checks.m4": f"{definitions}AC_DEFUN([MY_CHECKS], [\n{code}])\n"}


def project_of(statements, layout, seeded):
    """The files, with unrelated lines between the statements."""
    definitions = code = ""
    for statement in statements:
        if statement.startswith("AC_DEFUN"):
            definitions += statement + "\n"
        else:
            added = seeded.choices(UNRELATED, k=seeded.choice([0, 2, 50]))
            code += "".join(line + "\n" for line in [*added, statement])
    files = layout(definitions, code)
    files["configure.ac"] = ("AC_INIT([app], [1.0])\nAC_PROG_CC\nAC_PROG_AWK\n"
                             f"{files['configure.ac']}AC_OUTPUT\n")
    return files


class Invariance(unittest.TestCase):
    def check(self, files, rule):
        """Each marked line has a finding of `rule`, unless that is None, and no other has any."""
        wanted = []
        with tempfile.TemporaryDirectory() as folder:
            for name, marked_text in files.items():
                text, lines = unmarked(marked_text)
                Path(folder, name).parent.mkdir(exist_ok=True)
                Path(folder, name).write_text(text)
                wanted += [(name, line, rule) for line in lines if rule]
            found = [(one["file"], one["line"], one["rule"]) for one in serious(findings(folder))]
        self.assertEqual(found, wanted, "".join(files.values()))

    def test_names_places_and_unrelated_lines_change_nothing(self):
        for seed in range(ROUNDS):
            seeded = random.Random(seed)
            for fault in FAULTS:
                for layout in inline, in_function, in_macro_file:
                    with self.subTest(seed=seed, rule=fault.rule, layout=layout.__name__):
                        faulty = statements_of(fault, seeded)
                        self.check(project_of(faulty, layout, seeded), fault.rule)
                        mended = statements_of(fault, seeded, is_mended=True)
                        self.check(project_of(mended, layout, seeded), None)


if __name__ == "__main__":
    require("autoconf")
    unittest.main()
