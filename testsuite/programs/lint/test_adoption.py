"""What an old project needs to take up the linter: groups, severities, baselines and exclusions."""

import re
import shlex
import unittest

from common import CLEAN, FAULT, FAULTY, FIXED, LINT, InFolder, findings, places
from harness import ROOT, require, run

MIXED = ("AC_INIT([app], [1.0])\nAC_HEADER_STDC\nAC_CHECK_FILE([a])\nAC_CHECK_FILE([b])\n"
         "test -f a -a -f b\nAC_OUTPUT\n")
CROSS = [(3, "check-file-when-cross"), (4, "check-file-when-cross")]
MACRO_FAULT = "m4_define([A], [$10])\n"


class Choices(InFolder):
    def test_a_group_of_rules_can_be_enabled_or_disabled(self):
        self.write("a.ac", MIXED)
        self.assertEqual(places(findings(self.folder)), CROSS)
        self.assertEqual(places(findings(self.folder, "--disable=cross", "--enable=style")),
                         [(5, "test-and-or")])

    def test_a_setting_raises_a_note(self):
        self.write("a.ac", MIXED)
        self.assertEqual(self.lint("--disable=cross").status, 0)
        self.write(".acm4lint", "severity = obsolete-macro:warning, cross:note\n")
        self.assertEqual(places(findings(self.folder)), [(2, "obsolete-macro")])
        self.assertEqual(self.lint("--severity=cross:dire").status, 2)

    def test_statistics_count_the_findings_of_each_rule(self):
        self.write("a.ac", MIXED)
        self.assertEqual(self.lint("--statistics"),
                         (b"     2  check-file-when-cross\n     1  obsolete-macro\n", b"", 1))


class Baselines(InFolder):
    def test_only_new_findings_count(self):
        self.write("sub/a.ac", MIXED)
        self.assertEqual(self.lint("--write-baseline=known.json").status, 0)
        self.write("sub/a.ac", MIXED.replace("\nAC_CHECK_FILE", "\n\n  AC_CHECK_FILE"))
        self.assertEqual(findings(self.folder, "--baseline=known.json"), [])
        self.assertEqual(findings(self.folder / "sub", "--baseline=../known.json"), [])
        self.write("sub/a.ac", MIXED.replace("AC_OUTPUT", "AC_CHECK_FILE([a])\nAC_OUTPUT"))
        self.assertEqual(places(findings(self.folder, "--baseline=known.json")),
                         [(6, "check-file-when-cross")])

    def test_a_bad_baseline_is_an_error(self):
        self.write("a.ac", CLEAN)
        for text in "", "[]", '{"version": 1}', '{"version": 2, "findings": []}':
            self.write("known.json", text)
            result = self.lint("--baseline=known.json")
            self.assertEqual(result.status, 2)
            self.assertIn(b"known.json: ", result.stderr)

    def test_a_baseline_never_replaces_an_input(self):
        path = self.write("a.ac", FAULTY)
        self.assertEqual(self.lint("--write-baseline=a.ac").status, 2)
        self.assertEqual(path.read_text(), FAULTY)


class OtherPeoplesFiles(InFolder):
    def test_a_vendored_folder_is_passed_over_unless_it_is_asked_for(self):
        self.write("third_party/zlib/a.m4", MACRO_FAULT)
        self.write("own.m4", MACRO_FAULT)
        self.assertEqual(len(findings(self.folder)), 1)
        self.assertIn(b"1 file passed over", self.lint().stdout)
        self.assertEqual(len(findings(self.folder, "--vendored")), 2)
        for named in "third_party", "third_party/zlib/a.m4":
            self.assertEqual(len(findings(self.folder, named)), 1)

    def hook(self, name, *files):
        """Runs a hook as pre-commit does."""
        hooks = (ROOT / ".pre-commit-hooks.yaml").read_text()
        entry = re.search(rf"(?ms)^- id: {name}$.*?^  entry: acm4-lint(.*?)$", hooks)[1]
        return run([LINT, *shlex.split(entry), *files], cwd=self.folder)

    def test_the_hooks_keep_to_the_exclusions(self):
        self.write(".acm4lint", "exclude = old\n")
        files = {"old/a.ac": FAULTY, "vendor/b.ac": FAULTY,
                 "Main.as": "class Main {\n  var a:Array = b[0];\n  if (a == b) {}\n}\n"}
        for name, text in files.items():
            self.write(name, text)
        for hook in "acm4-lint", "acm4-lint-fix":
            self.assertEqual(self.hook(hook, *files).status, 0)
        self.assertEqual({name: (self.folder / name).read_text() for name in files}, files)
        self.assertEqual(places(findings(self.folder, "old/a.ac")), FAULT)

    def test_the_hooks_take_a_name_like_an_option(self):
        self.write("-x.m4", MACRO_FAULT)
        self.assertIn(b"multi-digit-parameter", self.hook("acm4-lint", "-x.m4").stdout)
        path = self.write("-f.ac", FAULTY)
        self.assertEqual(self.hook("acm4-lint-fix", "-f.ac").status, 0)
        self.assertEqual(path.read_text(), FIXED)


if __name__ == "__main__":
    require("autoconf")
    unittest.main()
