"""Which script a file is checked in, and what the linter says when it has none."""

import os
import unittest

from common import CLEAN, FAULT, FAULTY, LINT, InFolder, findings, places
from harness import BIN, environment, must, require, run
from installations import installation

LOSES_FLAGS = "AC_DEFUN([MY_CHECK], [CFLAGS=-O0])\n"
TWO_FIXES = 'AC_DEFUN(MY_CHECK, [\n  v=`echo $x | sed "s/[^0-9]//"`\n])\n'


def script(lines):
    return f"AC_INIT([app], [1.0])\n{lines}\nAC_OUTPUT\n"


class MacroFiles(InFolder):
    def test_a_file_with_no_project_gets_a_trial_call(self):
        self.write("my.m4", LOSES_FLAGS)
        self.assertEqual(places(findings(self.folder)), [(1, "user-flags-clobbered")])

    def test_a_slip_that_only_another_installed_autoconf_trips_over_is_found(self):
        # The inner call takes the outer `fi` into its last branch, which 2.72 puts in a `case`.
        self.write("configure.ac", script("AS_IF([true],\n  [AS_IF([true], [a=1], [a=2]\n  ])\n)"))
        path = f"{installation('2.72').bin}:{os.environ['PATH']}"
        self.assertIn((3, "other-autoconf"), places(findings(self.folder, PATH=path)))

    def test_a_script_whose_init_comes_from_a_macro_is_judged_too(self):
        self.write("acinclude.m4", "m4_define([MY_INIT], [AC_INIT([app], [1.0])])\n")
        self.write("configure.ac", "MY_INIT\nCFLAGS=-O0\nAC_OUTPUT\n")
        self.assertEqual(places(findings(self.folder)), [(2, "user-flags-clobbered")])
        # Autoconf itself cannot expand AC_INIT inside AC_DEFUN.
        self.write("acinclude.m4", "AC_DEFUN([MY_INIT], [AC_INIT([app], [1.0])])\n")
        self.assertEqual(places(findings(self.folder)), [(1, "failed-expansion")])

    def test_an_option_may_be_the_last_text_of_a_script(self):
        self.write("Makefile.in", "")
        self.write("configure.ac", script("AC_CONFIG_FILES([Makefile])")
                   + "AC_ARG_ENABLE([foo], [--enable-foo])dnl\n")
        self.assertIn((4, "option-without-effect"),
                      places(findings(self.folder, MALLOC_PERTURB_="1")))

    def test_a_file_that_is_never_expanded_is_not_fixed(self):
        self.write("configure.ac", script("AC_CONFIG_MACRO_DIRS([m4])"))
        files = [self.write(name, TWO_FIXES) for name in ("m4/unused.m4", "attic/old.m4")]
        self.assertEqual(self.lint("--fix").status, 0)
        self.assertEqual([file.read_text() for file in files], [TWO_FIXES] * 2)

    def test_each_fix_that_is_counted_is_made_after_aclocal_too(self):
        self.write("configure.ac", script("AC_CONFIG_MACRO_DIRS([m4])\nMY_CHECK"))
        macros = self.write("m4/my.m4", TWO_FIXES)
        must([BIN / "acm4-aclocal"], cwd=self.folder)
        self.assertIn(b"--fix mends 2", self.lint().stdout)
        self.assertEqual(findings(self.folder, "--fix"), [])
        self.assertIn("[[^0-9]]", macros.read_text())

    def test_an_old_generated_aclocal_m4_plays_no_part(self):
        self.write("configure.ac", script("AM_INIT_AUTOMAKE\nAM_PROG_LIBTOOL"))
        before = findings(self.folder)
        self.write("aclocal.m4", "# generated automatically by aclocal 1.9.6\n"
                   "AC_DEFUN([AM_INIT_AUTOMAKE], [:])\nAC_DEFUN([AM_PROG_LIBTOOL], [:])\n")
        self.assertIn("obsolete-macro", [one["rule"] for one in before])
        self.assertEqual(findings(self.folder), before)

    def test_a_macro_of_a_package_far_above_is_only_a_note(self):
        self.write("configure.ac", CLEAN)
        self.write("m4/my.m4", "AC_DEFUN([MY_SETUP], [:])\n")
        self.write("a/b/c/d/e/configure.ac", script("MY_SETUP([a])"))
        found = findings(self.folder, "a/b/c/d/e/configure.ac")
        self.assertEqual([(one["rule"], one["severity"]) for one in found],
                         [("undefined-macro", "note")])

    def test_aclocal_gives_an_old_autoconf_its_macro_for_folders(self):
        self.write("configure.ac", script("AC_CONFIG_MACRO_DIRS([m4])"))
        self.write("m4/my.m4", "")
        self.assertEqual(findings(self.folder, "--macro-dir=/usr/share/autoconf2.69"), [])

    def test_a_negated_pattern_is_fixed_as_dash_reads_it(self):
        configure = self.write("configure.ac", script("case $a in *[^0-9]*) : ;; esac"))
        self.lint("--fix")
        self.assertIn("*[[!0-9]]*", configure.read_text())


class Gaps(InFolder):
    def check_gap(self, words):
        result = self.lint()
        self.assertEqual(result.status, 0)
        self.assertIn(words, result.stderr.splitlines()[-1])
        self.assertEqual(self.lint("--strict").status, 1)

    def test_finding_no_file_is_said_and_fails_only_under_strict(self):
        self.check_gap(b"no file was checked")

    def test_a_script_that_cannot_be_expanded_is_named_and_fails_only_under_strict(self):
        self.write("configure.ac", "AC_PREREQ([99.0])\n" + CLEAN)
        self.check_gap(b"configure.ac could not be expanded")

    def test_strict_passes_a_sound_script(self):
        self.write("configure.ac", CLEAN)
        self.assertEqual(self.lint("--strict").status, 0)


class Settings(InFolder):
    def test_the_settings_can_name_a_baseline(self):
        self.write("configure.ac", FAULTY)
        self.lint("--write-baseline=known.json")
        self.assertEqual(places(findings(self.folder)), FAULT)
        self.write(".acm4lint", "baseline = known.json\n")
        self.assertEqual(findings(self.folder), [])

    def test_the_settings_can_choose_the_library(self):
        self.write("configure.ac", "AC_PREREQ([2.70])\n" + CLEAN)
        self.assertEqual(self.lint("--strict").status, 0)
        self.write(".acm4lint", "macro-dir = /usr/share/autoconf2.69\n")
        self.assertEqual(self.lint("--strict").status, 1)


class Compile(InFolder):
    def compiler_calls(self, *options):
        """The command lines that the compiler gets."""
        compiler = self.write("fake-cc", '#!/bin/sh\necho "$@" >>calls\ncat >/dev/null\n')
        compiler.chmod(0o755)
        calls = self.write("calls", "")
        run([LINT, *options], self.folder, environment(CC=compiler))
        return calls.read_text().splitlines()

    def test_only_the_option_runs_the_compiler_and_with_safe_flags(self):
        self.write("configure.ac", script(
            'CFLAGS="$CFLAGS -DKEPT -fplugin=./x.so -B. @more -o out"\n'
            "AC_COMPILE_IFELSE([AC_LANG_PROGRAM([int a;])])"))
        self.assertEqual(self.compiler_calls(), [])
        (call,) = self.compiler_calls("--compile")
        self.assertRegex(call, r"^-fsyntax-only( -fno-diag\S+| -Werror=\S+)+ -DKEPT -x c -$")
        self.write(".acm4lint", "compile = yes\n")
        self.assertEqual(self.lint().status, 2)

    def test_a_missing_header_is_no_finding(self):
        self.write("configure.ac", script(
            "AC_COMPILE_IFELSE([AC_LANG_PROGRAM([#include <nowhere.h>], [nowhere ();])])"))
        self.assertEqual(findings(self.folder, "--compile"), [])


class Dialect(InFolder):
    def test_posix_has_no_m4sugar(self):
        self.write("page.m4", "m4_define([row], [<td>$1</td>])dnl\nrow([a])\n")
        self.assertEqual(places(findings(self.folder, "--target=posix")), [(1, "gnu-extension")])

    def test_a_misspelt_call_is_found(self):
        self.write("page.m4", "m4_define([row], [m4_toupepr([$1])])dnl\nrow([a])\n")
        (found,) = findings(self.folder)
        self.assertEqual(found["rule"], "undefined-macro")
        self.assertIn("m4_toupper", found["help"])


if __name__ == "__main__":
    require("autoconf", "autoconf2.69", "automake", "libtoolize", "cc")
    unittest.main()
