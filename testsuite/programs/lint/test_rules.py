"""Each rule fires where it should, and nowhere else.

pairs/ holds files with one fault, each with a sound twin; INDEX.tsv gives the line and the rule.

snippets/*.txt hold many small cases. One starts with `== KIND [OPTION]... TITLE`, and ends with a
line `-> LINE RULE` for each error or warning that it must get. A line `-> LINE RULE note` asks for
a note, and the case may then get no other notes of that rule. KIND is `m4` for a macro file,
`configure` for a whole configure.ac, or `ac` for the lines between AC_INIT and AC_OUTPUT. The
AC_INIT counts as line 1.

sound/ holds correct projects that look faulty.

The examples on the pages of docs/rules/ run too.
"""

import re
import shutil
import tempfile
import unittest
from pathlib import Path

from common import LINT, findings, places, serious
from harness import ROOT, must, require, run, snapshot

HERE = Path(__file__).resolve().parent


def snippets():
    for path in sorted(HERE.glob("snippets/*.txt")):
        for case in re.split(r"(?m)^== ", path.read_text())[1:]:
            title, text = case.split("\n", 1)
            wanted = [(int(line), rule, bool(note))
                      for line, rule, note in re.findall(r"(?m)^-> (\d+) (\S+)( note)?$", text)]
            text = re.sub(r"(?m)^-> .*\n", "", text)
            if title.startswith("ac "):
                text = f"AC_INIT([app], [1.0])\n{text}AC_OUTPUT\n"
            name = "macros.m4" if title.startswith("m4 ") else "configure.ac"
            yield title, name, re.findall(r"--\S+", title), text, sorted(wanted)


class Rules(unittest.TestCase):
    def check_fix(self, folder, name, options):
        """A fix removes its finding, adds no other, and is done after one run."""
        before = findings(folder, *options, name)
        if not any(one["fixable"] for one in before):
            return
        left = findings(folder, "--fix", *options, name)
        fixed = Path(folder, name).read_bytes()
        self.assertEqual(left, findings(folder, "--fix", *options, name))
        self.assertEqual(fixed, Path(folder, name).read_bytes())
        self.assertLessEqual(len(left), sum(not one["fixable"] for one in before))

    def test_each_bad_file_gets_its_finding_and_its_good_twin_none(self):
        rows = (HERE / "pairs/INDEX.tsv").read_text().splitlines()[1:]
        self.assertEqual(len(rows), len(list(HERE.glob("pairs/*/bad.*"))))
        for case, line, rule, _ in (row.split("\t") for row in rows):
            with self.subTest(case), tempfile.TemporaryDirectory() as folder:
                (bad,), (good,) = (HERE.glob(f"pairs/{case}/{one}.*") for one in ("bad", "good"))
                strict = f"--enable={rule}", f"--severity={rule}:warning"
                self.assertEqual(places(findings(HERE, *strict, bad)), [(int(line), rule)])
                self.assertEqual(serious(findings(HERE, *strict, good)), [])
                Path(folder, bad.name).write_bytes(bad.read_bytes())
                self.check_fix(folder, bad.name, [])

    def test_sound_projects_get_no_warning_and_no_fix(self):
        for project in sorted(HERE.glob("sound/*")):
            with self.subTest(project.name), tempfile.TemporaryDirectory() as folder:
                copy = shutil.copytree(project, Path(folder, "project"))
                before = snapshot(copy)
                self.assertEqual(serious(findings(copy)), [])
                findings(copy, "--fix")
                self.assertEqual(snapshot(copy), before)

    def test_each_snippet_gets_just_the_findings_that_it_marks(self):
        for title, name, options, text, wanted in snippets():
            with self.subTest(title), tempfile.TemporaryDirectory() as folder:
                Path(folder, name).write_text(text)
                noted = {rule for _, rule, is_note in wanted if is_note}
                found = [(one["line"], one["rule"], one["severity"] == "note")
                         for one in findings(folder, *options, name)
                         if one["severity"] != "note" or one["rule"] in noted]
                self.assertEqual(sorted(found), wanted)
                self.check_fix(folder, name, options)

    def test_each_rule_has_a_page_whose_examples_hold(self):
        rules = [line.split()[0] for line in must([LINT, "--list-rules"]).decode().splitlines()]
        self.assertEqual(sorted(rules), sorted(page.stem for page in ROOT.glob("docs/rules/*.md")))
        for rule in rules:
            page = (ROOT / f"docs/rules/{rule}.md").read_text()
            self.assertEqual(must([LINT, "--explain", rule]).decode(), page)
            examples = re.findall(r"(?ms)^## (Bad|Good)([^\n]*)\n\n```(\w+)\n(.*?)^```$", page)
            self.assertEqual([one[0] for one in examples], ["Bad", "Good"])
            for verdict, heading, language, text in examples:
                with self.subTest(f"{rule} {verdict}"), tempfile.TemporaryDirectory() as folder:
                    arguments = re.findall(r"`(.*?)`", heading)
                    if language == "sh":
                        must(text, cwd=folder)
                    else:
                        Path(folder, arguments[-1]).write_text(text)
                    found = [one["rule"] for one in findings(folder, *arguments)]
                    self.assertEqual(set(found), {rule} if verdict == "Bad" else set())


class UnderGnu(unittest.TestCase):
    def test_fixes_give_the_meaning_of_the_sound_twin(self):
        """Under GNU's Autoconf, a fixed file prints what its twin does."""
        cases = ("brackets-in-regex bracket-as-shell-test brackets-in-case-pattern plus-equals "
                 "comma-in-message dnl-joins-lines dollar-in-defun esyscmd-newline "
                 "space-before-paren test-double-equals unquoted-define-name "
                 "unquoted-nested-macro")
        for case in cases.split():
            with self.subTest(case), tempfile.TemporaryDirectory() as folder:
                said = []
                for twin in "bad", "good":
                    text = (HERE / f"pairs/{case}/{twin}.ac").read_bytes()
                    Path(folder, "configure.ac").write_bytes(text)
                    self.assertEqual(findings(folder, "--fix"), [])
                    said.append(run("autoconf -f && sh configure --no-create", cwd=folder))
                self.assertEqual(said[0], said[1])
                self.assertEqual(said[0].status, 0)


if __name__ == "__main__":
    require("autoconf", "automake", "libtoolize")
    unittest.main()
