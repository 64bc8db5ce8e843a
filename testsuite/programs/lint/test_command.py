"""acm4-lint as a command: paths, statuses, formats, settings and fixes."""

import json
import os
import pty
import random
import re
import shutil
import subprocess
import unittest

from common import CLEAN, FAULT, FAULTY, FIXED, LINT, InFolder, findings, places
from harness import ROOT, environment, must, require, run, snapshot
from installations import installation


class Command(InFolder):
    def test_the_status_is_1_for_a_warning_and_2_for_bad_usage(self):
        self.write("clean.ac", CLEAN)
        self.write("faulty.ac", FAULTY)
        self.write("note.m4", "m4_define(a, [b])\n")
        self.assertEqual(self.lint("clean.ac"), (b"", b"", 0))
        self.assertEqual(self.lint("faulty.ac").status, 1)
        self.assertRegex(self.lint("note.m4").stdout, b"note: .*unquoted-name")
        self.assertEqual(self.lint("note.m4").status, 0)
        for usage in "--nonsense --format=x --target=x --quotes=x --explain=x --disable=x".split():
            self.assertEqual(self.lint(usage, "clean.ac")[::2], (b"", 2), usage)
        self.assertIn(b"did you mean 'eaten-brackets'", self.lint("--enable=eaten-bracket").stderr)

    def test_an_unreadable_file_does_not_stop_the_others(self):
        self.write("faulty.ac", FAULTY)
        result = self.lint("--format=json", "missing.ac", "faulty.ac")
        self.assertEqual((places(json.loads(result.stdout)), result.status), (FAULT, 2))
        self.assertIn(b"missing.ac", result.stderr)

    def test_standard_input_is_linted_and_its_fix_is_printed(self):
        found = findings(self.folder, "-", stdin=FAULTY.encode())
        self.assertEqual((places(found), found[0]["file"]), (FAULT, "-"))
        self.assertEqual(self.lint("--fix", "-", stdin=FAULTY.encode()), (FIXED.encode(), b"", 0))

    def test_the_text_form_shows_the_line_a_caret_and_the_fix(self):
        self.write("a.ac", FAULTY)
        self.assertEqual(self.lint("a.ac").stdout.decode().splitlines()[1:4],
                         ["    2 | if test é == b; then :; fi", "      |           ^~",
                          "      = fix: write '='"])

    def test_colour_at_a_terminal_follows_no_color(self):
        self.write("a.ac", FAULTY)
        for setting, coloured in ("", True), ("1", False):
            reader, terminal = pty.openpty()
            subprocess.run([LINT, "a.ac"], cwd=self.folder, stdout=terminal,
                           env=environment(TERM="xterm", NO_COLOR=setting))
            self.assertEqual(b"\033[" in os.read(reader, 4096), coloured)
            os.close(reader)
            os.close(terminal)

    def test_each_format_gives_the_place_and_the_rule(self):
        self.write("a b,c.ac", FAULTY)
        self.assertRegex(self.lint("--format=gcc").stdout,
                         rb"\Aa b,c.ac:2:11: warning: .* \[non-posix-shell\]\n\Z")
        self.assertRegex(self.lint("--format=github").stdout,
                         rb"\A::warning file=a b%2Cc.ac,line=2,col=11,title=non-posix-shell::")
        sarif = json.loads(self.lint("--format=sarif").stdout)
        (result,) = sarif["runs"][0]["results"]
        self.assertEqual((sarif["version"], result["level"]), ("2.1.0", "warning"))
        rules = sarif["runs"][0]["tool"]["driver"]["rules"]
        self.assertIn(result["ruleId"], [rule["id"] for rule in rules])
        self.assertTrue(all(rule["fullDescription"]["text"] for rule in rules))
        self.assertEqual(result["locations"][0]["physicalLocation"], {
            "artifactLocation": {"uri": "a%20b%2Cc.ac"},
            "region": {"startLine": 2, "startColumn": 11, "endLine": 2, "endColumn": 13}})
        self.assertEqual(self.lint("--format=json", "-").stdout, b"[]\n")

    def test_sarif_doubles_braces(self):
        self.write("a.ac", "AC_MSG_WARN(a, ${b} c)\n")
        (result,) = json.loads(self.lint("--format=sarif").stdout)["runs"][0]["results"]
        self.assertIn("'${{b}} c'", result["message"]["text"])

    def test_a_file_that_bootstrapping_makes_is_a_note(self):
        self.write("configure.ac", "m4_include([version.m4])\n" + CLEAN)
        self.assertEqual([one["severity"] for one in findings(self.folder)], ["error"])
        self.write("autogen.sh", "git describe >version.m4\n")
        self.assertEqual([one["severity"] for one in findings(self.folder)], ["note"])

    def test_a_library_without_frozen_state_is_read_too(self):
        library = shutil.copytree(installation("2.71").library, self.folder / "library",
                                  ignore=shutil.ignore_patterns("*.m4f"))
        self.write("a.ac", CLEAN.replace("\n", "\nAC_PROG_NONSENSE\n", 1))
        self.assertEqual(places(findings(self.folder, f"--macro-dir={library}", "a.ac")),
                         [(2, "undefined-macro")])

    def test_settings_with_any_line_ends(self):
        self.write("a.ac", FAULTY)
        for end in "\n", "\r\n", "\r":
            self.write(".acm4lint", f"# Ours.{end}disable = non-posix-shell{end}")
            self.assertEqual(findings(self.folder), [])

    def test_output_is_valid_whatever_the_bytes(self):
        name = os.fsdecode(b"\xff\n.ac")
        self.write(name, b"AC_MSG_WARN(a, \xff\xc3\0\033[31m\"\\])\nAC_MSG_WARN(a, \xff\033\"b)\n")
        for form in "json", "sarif":
            self.assertTrue(json.loads(self.lint("--format", form, name).stdout.decode()))
        for form in "text", "gcc", "github":
            self.assertNotIn("\033", self.lint("--format", form, name).stdout.decode())

    def test_scrambled_files_give_findings_in_range(self):
        generator = random.Random(1)
        pieces = re.findall(r"\w+|\W", "".join(
            path.read_text()
            for path in sorted(ROOT.glob("testsuite/programs/lint/snippets/[pq]*.txt"))))
        for number in range(40):
            start = generator.randrange(len(pieces))
            kept = [piece for piece in pieces[start:start + 400] if generator.random() > 0.05]
            self.write(f"{number}.{'m4' if number % 2 else 'ac'}", "".join(kept))
        for one in findings(self.folder):
            lines = (self.folder / one["file"]).read_text().split("\n")
            self.assertIn(one["column"] - 1, range(len(lines[one["line"] - 1]) + 1), one)

    def test_a_folder_passes_over_what_is_not_the_projects(self):
        fault = "m4_define([A], [$10])\n"
        self.write("configure.ac", CLEAN)
        self.write("aclocal.m4", "# generated automatically by aclocal\n" + fault)
        for name in "m4/libtool.m4 m4/gettext.m4 .git/a.m4 autom4te.cache/a.m4 a.txt".split():
            self.write(name, fault)
        for name in "m4/own.m4", "tests/suite.at", "theirs/a.m4":
            self.write(name, fault)
        self.assertEqual([one["file"] for one in findings(self.folder, "--exclude=theirs")],
                         ["m4/own.m4", "tests/suite.at"])
        self.assertEqual(len(findings(self.folder, "m4/libtool.m4")), 1)
        self.assertIn(b"passing over aclocal.m4: generated", self.lint("--verbose").stderr)

    def test_macros_are_found_before_aclocal_has_run(self):
        self.write("my project/configure.ac",
                   "AC_INIT([app], [1.0])\nAC_CONFIG_MACRO_DIRS([ours])\n"
                   "AM_INIT_AUTOMAKE\nLT_INIT\nAPP_A([1])\nAPP_B([1])\nAPP_C([1])\nAC_OUTPUT\n")
        self.write("my project/ours/a.m4", "AC_DEFUN([APP_A], [:])\n")
        self.write("my project/acinclude.m4", "AC_DEFUN([APP_B], [:])\n")
        self.write("elsewhere/c.m4", "AC_DEFUN([APP_C], [:])\n")
        self.assertEqual(places(findings(self.folder, "my project")), [(7, "undefined-macro")])
        self.assertEqual(findings(self.folder, "-I", "elsewhere", "my project"), [])

    def test_a_macro_that_only_a_script_or_an_outer_package_supplies_is_a_note(self):
        self.write("sub/configure.ac", "AC_INIT([app], [1.0])\nAPP_A([1])\nAPP_B([1])\nAC_OUTPUT\n")
        self.write("sub/macros/a.m4", "AC_DEFUN([APP_A], [:])\n")
        self.assertEqual(len(places(findings(self.folder, "sub/configure.ac"))), 2)
        self.write("sub/autogen.sh", "aclocal -I macros\n")
        self.write("aclocal.m4", "AC_DEFUN([APP_B], [:])\n")
        self.assertEqual([one["severity"] for one in findings(self.folder, "sub/configure.ac")],
                         ["note", "note"])

    def test_an_undefined_macro_gets_a_hint(self):
        self.write("a.ac", "AC_INIT([app], [1.0])\nAC_PROG_INSTAL\nAX_UNHEARD_OF([1])\nAC_OUTPUT\n")
        misspelled, missing = findings(self.folder)
        self.assertIn("AC_PROG_INSTALL", misspelled["help"])
        self.assertIn("autoconf-archive", missing["help"])

    def test_a_hint_is_only_for_a_likely_slip(self):
        self.write("m4/a.m4", "AC_DEFUN([APP_PATH_XML2], [:])\n")
        for name, is_slip in (("APP_PATH_SDL2", False), ("APP_PATH_XSL2", False),
                              ("APP_PATH_XLM2", True), ("APP_PTH_XML2", True)):
            self.write("configure.ac", CLEAN.replace("\n", f"\n{name}([1])\n", 1))
            (found,) = findings(self.folder, "configure.ac")
            self.assertEqual("APP_PATH_XML2" in found["help"], is_slip, name)

    def test_an_included_file_with_a_mark_is_reported_once(self):
        self.write("configure.ac", CLEAN.replace("\n", "\nm4_include([part.m4])\n", 1))
        self.write("part.m4", "\ufeffa=1\n")
        for arguments in [], ["configure.ac"]:
            (found,) = findings(self.folder, *arguments)
            self.assertEqual((found["file"], found["rule"]), ("part.m4", "byte-order-mark"))

    def test_the_first_odd_line_end_is_reported(self):
        for text, line in (b"a\nb\nc\r\nd\n", 3), (b"a\r\nb\r\nc\nd\r\n", 3), (b"a\rb\r", 1):
            self.assertEqual(places(findings(self.folder, "-", stdin=text)),
                             [(line, "carriage-return")])

    def test_nothing_is_run_or_written(self):
        self.write("configure.ac", "AC_INIT([app], m4_esyscmd_s([touch ran; echo 1]))\n"
                   "AM_INIT_AUTOMAKE\nm4_syscmd([touch ran])"
                   "m4_if(m4_sysval, 0, [], [m4_fatal([no])])"
                   "m4_debugfile([log])m4_dumpdef([AC_INIT])a=m4_mkstemp([tXXXXXX])\nAC_OUTPUT\n")
        before = snapshot(self.folder)
        self.assertEqual(findings(self.folder), [])
        self.assertEqual(snapshot(self.folder), before)

    def test_settings_hold_below_their_folder_and_a_bad_one_is_an_error(self):
        self.write("sub/a.m4", "define(`a', `$10 regexp(x, y)')\n")
        self.write(".acm4lint", "# Ours.\r\ntarget = posix\r\ndisable = multi-digit-parameter\r\n")
        self.assertEqual(places(findings(self.folder)), [(1, "gnu-extension")])
        found = findings(self.folder / "sub", "--target=gnu", "--enable=multi-digit-parameter")
        self.assertEqual(places(found), [(1, "multi-digit-parameter")])
        self.assertEqual(findings(self.folder, "--disable=all"), [])
        for wrong in "colour = red", "disable = nonsense", "what":
            self.write(".acm4lint", f"target = gnu\n{wrong}\n")
            result = self.lint()
            self.assertEqual(result.status, 2)
            self.assertIn(b".acm4lint:2: ", result.stderr)

    def test_quotes_can_be_set(self):
        self.write("a.m4", "define(<<a>>, <<b)\n")
        self.assertEqual(findings(self.folder), [])
        self.assertEqual(places(findings(self.folder, "--quotes=<<,>>")), [(1, "unbalanced-quote")])

    def test_a_fix_keeps_the_form_and_the_mode(self):
        forms = [("utf-8", "", "\n"), ("latin-1", "", "\n"), ("utf-8", "\ufeff", "\r\n"),
                 ("utf-16-le", "\ufeff", "\r\n"), ("utf-16-be", "", "\n")]
        for encoding, mark, newline in forms:
            with self.subTest(encoding):
                path = self.write("a.ac", (mark + FAULTY.replace("\n", newline)).encode(encoding))
                path.chmod(0o640)
                self.assertIn(FAULT[0], places(findings(self.folder)))
                self.lint("--fix")
                self.assertEqual(path.read_bytes(),
                                 (mark + FIXED.replace("\n", newline)).encode(encoding))
                self.assertEqual(path.stat().st_mode & 0o777, 0o640)

    def test_a_fix_follows_only_a_link_that_is_named(self):
        outside, inside = self.write("outside.ac", FAULTY), self.write("tree/inside.txt", FAULTY)
        (self.folder / "tree/out.ac").symlink_to("../outside.ac")
        (self.folder / "tree/in.ac").symlink_to("inside.txt")
        result = self.lint("--fix", "tree")
        self.assertEqual(result.status, 1)
        self.assertIn(b"not fixing tree/out.ac", result.stderr)
        self.assertEqual((outside.read_text(), inside.read_text()), (FAULTY, FIXED))
        self.assertEqual(self.lint("--fix", "tree/out.ac").status, 0)
        self.assertEqual(outside.read_text(), FIXED)

    def test_a_fix_keeps_the_owner(self):
        path = self.write("configure.ac", FAULTY)
        try:
            os.chown(path, 54321, 54322)
        except OSError:
            self.skipTest("only root can give a file away")
        self.lint("--fix")
        self.assertEqual((path.read_text(), path.stat().st_uid, path.stat().st_gid),
                         (FIXED, 54321, 54322))

    def test_a_failed_fix_leaves_the_file_whole(self):
        self.write("a.ac", FAULTY + "# padding\n" * 200)
        before = snapshot(self.folder)
        result = run(f"trap '' XFSZ; ulimit -f 1; '{LINT}' --fix", cwd=self.folder)
        self.assertEqual((result.status, snapshot(self.folder)), (2, before))

    def test_the_diff_is_a_patch_for_the_fix(self):
        text = FAULTY + "a=1\n" * 10 + "AC_MSG_NOTICE([a]) dnl why\nb=1\nc+=x"
        path = self.write("a b.ac", text)
        result = self.lint("--diff")
        self.assertEqual((result.status, path.read_text()), (1, text))
        must(["patch", "-p0"], cwd=self.folder, stdin=result.stdout)
        self.assertEqual(path.read_bytes(), self.lint("--fix", "-", stdin=text.encode()).stdout)
        self.assertEqual(self.lint("--diff"), (b"", b"", 0))

    def test_the_pre_commit_hook_takes_the_files_that_a_folder_does(self):
        hooks = (ROOT / ".pre-commit-hooks.yaml").read_text()
        (pattern,) = set(re.findall(r"(?m)^  files: '(.*)'$", hooks))
        names = "a.ac a.as a.at a.c a.m4 a.m4sh configure.in Makefile.in".split()
        for name in names:
            self.write(name, "m4_define([A], [$10])\n")
        found = findings(self.folder, "--disable=old-input-name")
        self.assertEqual([one["file"] for one in found],
                         [name for name in names if re.search(pattern, name)])


if __name__ == "__main__":
    require("autoconf", "automake", "libtoolize", "patch")
    unittest.main()
