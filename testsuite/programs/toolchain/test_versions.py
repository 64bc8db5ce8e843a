"""Every program finds and follows the Autoconf that is first on PATH: test_versions.py VERSION"""

import shutil
import sys
import unittest

from same_work import PROJECT, Toolchain
from harness import BIN, ROOT, environment, must, run
from installations import installation

VERSION = sys.argv.pop(1)
SHOW_VERSION = "AC_INIT\nversion m4_PACKAGE_VERSION\nAC_OUTPUT\n"


class Version(Toolchain):
    def setUp(self):
        super().setUp()
        self.installed = installation(VERSION)
        self.version = self.installed.version.encode()
        self.env = environment(self.installed.bin, BIN)
        (self.scratch / "configure.ac").write_text(SHOW_VERSION)

    def output(self, command, **settings):
        return must(command, self.scratch, {**self.env, **settings})

    def copy_of_installation(self):
        """Gives the copy's library, and puts its `autoconf` first on PATH."""
        prefix = self.scratch / "copy"
        library = shutil.copytree(self.installed.library, prefix / "share/autoconf", symlinks=True)
        (prefix / "bin").mkdir()
        shutil.copy(self.installed.program("autoconf"), prefix / "bin")
        self.env = environment(prefix / "bin", BIN)
        return library

    def test_each_program_finds_the_library(self):
        for launcher in ("acm4-", "acm4-with ", "acm4-with --autotools "):
            for tool in ("autoconf", "autoheader", "autom4te"):
                self.assertEqual(self.output(f"{launcher}{tool} --version").split()[3],
                                 self.version)
            self.assertIn(b"\nversion " + self.version, self.output(f"{launcher}autoconf -o -"))
        self.assertIn(b"\nversion " + self.version, self.output("acm4 configure.ac"))
        self.assertEqual(self.output("echo m4_PACKAGE_VERSION | acm4").strip(), self.version)

    def test_the_linter_uses_the_library(self):
        (self.scratch / "configure.ac").write_text("AC_INIT([a], [1])\nAC_SYS_YEAR2038\n")
        result = run(["acm4-lint", "configure.ac"], self.scratch, self.env)
        self.assertEqual(b"undefined-macro" in result.stdout, VERSION == "2.71", result)

    def test_our_m4sugar_reads_the_version_file(self):
        (self.scratch / "version.m4").write_text("m4_define([m4_PACKAGE_VERSION], [own])")
        (self.scratch / "show.m4").write_text("m4_divert(0)m4_PACKAGE_VERSION")
        words = ["acm4-m4", "-I", self.installed.library, ROOT / "m4sugar/m4sugar.m4", "show.m4"]
        self.assertEqual(self.output(words), self.version)

    def test_autoreconf_leaves_the_same_tree(self):
        for launcher in ("acm4-with", "acm4-with --autotools"):
            self.assert_same_work(PROJECT, "autoreconf -fi", f"{launcher} autoreconf -fi")

    def test_a_wrapper_script_is_followed(self):
        wrapper = self.scratch / "wrappers/bin/autoconf"
        wrapper.parent.mkdir(parents=True)
        wrapper.write_text(f'#!/bin/sh\nexec {self.installed.program("autoconf")} "$@"\n')
        wrapper.chmod(0o755)
        self.env = environment(wrapper.parent, BIN)
        self.assertEqual(self.output("acm4-autoconf --version").split()[3], self.version)
        wrapper.write_text('#!/bin/sh\nexec "autoconf-$WANTED" "$@"\n')
        self.assert_refused(b"cannot find the macro library of")
        self.assertEqual(self.output("echo text | acm4"), b"text\n")

    def assert_refused(self, complaint):
        for command in ("acm4-autoconf", "acm4-autoheader", "acm4-autom4te -l m4sh configure.ac",
                        "acm4 configure.ac", "acm4-lint configure.ac", "acm4-with autoconf"):
            result = run(command, self.scratch, self.env)
            self.assertNotEqual(result.status, 0, command)
            self.assertRegex(result.stderr, complaint + b".*--macro-dir", command)
        self.assertFalse((self.scratch / "configure").exists())

    def test_a_library_that_cannot_be_read_is_an_error(self):
        library = self.copy_of_installation()
        for path in library.rglob("*version.m4"):
            path.unlink()
        self.assert_refused(b"no version file")
        (library / "autom4te.cfg").unlink()
        self.assert_refused(b"no autom4te.cfg")

    def test_a_later_version_is_treated_as_the_latest(self):
        for path in self.copy_of_installation().rglob("*version.m4"):
            path.write_bytes(path.read_bytes().replace(self.version, b"2.100"))
        (self.scratch / "configure.ac").write_text("AC_INIT\nAC_MISSING\nAC_OUTPUT\n")
        said = run("acm4-autoconf --verbose", self.scratch, self.env).stderr
        self.assertRegex(said, rb"Autoconf 2\.100 .* later than .* treated as 2\.73")
        self.assertIn(b"undefined or overquoted macro: AC_MISSING", said)

    def test_a_relative_folder_of_path_is_passed_over_aloud(self):
        self.copy_of_installation()
        result = run("PATH=copy/bin:${PATH#*:} acm4-autoconf", self.scratch, self.env)
        self.assertRegex(result.stderr, b"warning: 'copy/bin/autoconf' is in a relative folder")


if __name__ == "__main__":
    unittest.main()
