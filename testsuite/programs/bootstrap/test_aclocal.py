"""What acm4-aclocal does beyond GNU's program, and what the random trees do not reach."""

import os
import shutil
import unittest

from harness import BIN
from sides import InProject, compare, write

GOOD = "# serial 3\nAC_DEFUN([TO_HOST], [good])\n"


class Aclocal(InProject):
    def setUp(self):
        super().setUp()
        self.system = self.scratch / "system"
        write(self.system, {"host.m4": GOOD, "other.m4": "AC_DEFUN([UNUSED])\n"})
        self.env["ACLOCAL_PATH"] = str(self.system)
        self.write({"configure.ac": "AC_INIT([p], [1])\nAC_CONFIG_MACRO_DIRS([m4])\nTO_HOST\n",
                    "m4": None})

    def test_it_needs_neither_perl_nor_m4(self):
        (self.scratch / "bin").mkdir()
        for name in ("aclocal", "autoconf"):
            (self.scratch / "bin" / name).symlink_to(shutil.which(name))
        self.do(f"PATH={self.scratch}/bin AUTOM4TE=false M4=false {BIN}/acm4-aclocal")
        self.assertIn(GOOD, self.read("aclocal.m4"))
        self.assertFalse((self.tree / "autom4te.cache").exists())

    def test_each_option_gives_gnus_result_on_files_with_crlf(self):
        self.write({"m4/crlf.m4": "AC_DEFUN([CRLF], [\r\nTO_HOST])\r\n"})
        write(self.system, {"dos.m4": "## gone\r\nAC_DEFUN([DOS], [caf\u00e9\r\n])\r\n"})
        self.write({"configure.ac": self.read("configure.ac") + "AM_INIT_AUTOMAKE\nCRLF DOS\n"})
        for options in ("", "--print-ac-dir", "--output=-", "--install", "--force", "-Wnonsense",
                        "--diff=cat", "--dry-run --install -I nowhere"):
            _, report = compare(self.tree, self.scratch, f"aclocal {options}",
                                f"acm4-aclocal {options}", self.env)
            self.assertFalse(report, f"{options}\n{report}")

    def test_the_last_macro_folder_counts_under_an_old_autoconf(self):
        self.write({f"{name}/x.m4": f"AC_DEFUN([X], [{name}])\n" for name in "ab"})
        self.write({"configure.ac": "AC_INIT([p], [1])\nAC_CONFIG_MACRO_DIR([a])\n"
                                    "AC_CONFIG_MACRO_DIR([b])\nX\n"})
        self.do("AUTOM4TE=autom4te2.69 acm4-aclocal")
        self.assertIn("m4_include([b/x.m4])", self.read("aclocal.m4"))

    def test_an_old_autoconf_is_heeded(self):
        self.write({"configure.ac": self.read("configure.ac") + "AM_INIT_AUTOMAKE\n"})
        self.env["AUTOM4TE"] = "autom4te2.69"
        self.do("aclocal 2>/dev/null && mv aclocal.m4 gnu && acm4-aclocal 2>/dev/null")
        self.assertIn("generated for autoconf 2.69", self.read("gnu"))
        self.assertEqual(self.read("aclocal.m4"), self.read("gnu"))

    def test_it_writes_again_only_for_a_reason(self):
        def is_rewritten(command):
            self.do(f"touch -d '1 hour ago' configure.ac {self.system}/*")
            self.do("touch -d '1 minute ago' aclocal.m4")
            before = (self.tree / "aclocal.m4").stat().st_mtime_ns
            self.do(command)
            return (self.tree / "aclocal.m4").stat().st_mtime_ns != before
        self.do("acm4-aclocal")
        self.assertEqual([is_rewritten(command) for command in (
            "acm4-aclocal", "acm4-aclocal --force", "touch configure.ac; acm4-aclocal",
            f"touch {self.system}/host.m4; acm4-aclocal",
            f"touch {self.system}/other.m4; acm4-aclocal")], [False, True, True, True, False])

    def test_explain_marks_a_changed_copy(self):
        self.write({"m4/host.m4": "# serial 30\n\nAC_DEFUN([TO_HOST], [bad])\nAC_DEFUN([EXTRA])\n"})
        differs = ("  DIFFERS: the project's m4/host.m4 (serial 30) is not the system's "
                   f"{self.system}/host.m4 (serial 3)\n")
        expected = ("TO_HOST: m4/host.m4:3 (serial 30)\n"
                    f"  hides {self.system}/host.m4:2 (serial 3)\n{differs}")
        self.assertEqual(self.do("acm4-aclocal --explain"), expected)
        self.assertEqual(self.do("acm4-aclocal --explain=TO_HOST --install"), expected)
        self.assertEqual(self.do("acm4-aclocal --explain=EXTRA"),
                         f"EXTRA: m4/host.m4:4 (serial 30), not used\n{differs}")
        self.write({"configure.ac": "AC_INIT\nTO_HOST\n", "Makefile.am": "ACLOCAL_AMFLAGS=-I m4\n"})
        self.assertEqual(self.do("acm4-aclocal --explain"), expected)
        self.write({"m4/host.m4": GOOD})
        self.assertNotIn("DIFFERS", self.do("acm4-aclocal --explain"))
        self.assertEqual(self.attempt("acm4-aclocal --explain=NO_SUCH").status, 1)
        self.assertFalse((self.tree / "aclocal.m4").exists())

    def test_safe_refuses_commands_outside_files_and_pipes(self):
        write(self.scratch, {"secret/key.m4": "AC_DEFUN([KEY], [secret])\n"})
        start = self.read("configure.ac")
        self.do("acm4-aclocal --safe && mv aclocal.m4 safe && acm4-aclocal && cmp safe aclocal.m4")
        for line in ("m4_syscmd([touch ran])", f"AC_CONFIG_MACRO_DIRS([{self.scratch}/secret])KEY",
                     "m4_include([../secret/key.m4])"):
            self.write({"configure.ac": f"{start}{line}\n"})
            result = self.attempt("acm4-aclocal --safe")
            self.assertEqual(result.status, 1, line)
            self.assertIn(b"--safe refuses", result.stderr)
            self.assertEqual(self.read("aclocal.m4"), self.read("safe"))
        self.assertFalse((self.tree / "ran").exists())
        self.write({"configure.ac": start.replace("[m4]", "[../outside]")})
        self.assertEqual(self.attempt("acm4-aclocal --safe --install").status, 1)
        self.assertFalse((self.scratch / "outside").exists())
        self.write({"configure.ac": start})
        os.mkfifo(self.tree / "m4/pipe.m4")
        self.assertIn(b"not a regular file", self.attempt("acm4-aclocal --safe").stderr)

    def test_a_limit_or_an_error_is_reported_at_its_line(self):
        self.write({"configure.ac": "AC_INIT\nm4_define([LOOP], [LOOP])\nLOOP\n"})
        result = self.attempt("acm4-aclocal --expansion-limit=100000")
        self.assertRegex(result.stderr, rb"configure.ac:3: .*--expansion-limit")
        self.write({"configure.ac": "AC_INIT\nAS_IF([a, [b])\n"})
        result = self.attempt("acm4-aclocal --error-format=rich")
        self.assertEqual(result.status, 1)
        self.assertRegex(result.stderr, rb"configure.ac:2: error: .*\n.*AS_IF\(\[a, \[b\]\)")

    def test_no_output_replaces_a_source(self):
        self.write({"m4/host.m4": GOOD})
        for name in ("configure.ac", "m4/host.m4"):
            text = self.read(name)
            self.assertEqual(self.attempt(f"acm4-aclocal --output={name}").status, 1)
            self.assertEqual(self.read(name), text)

    def test_a_program_that_cannot_be_read_is_run(self):
        self.script("aclocal", 'echo "GNU was given $*"')
        result = self.attempt("acm4-with aclocal -I 'a b'")
        self.assertEqual(result.stdout, b"GNU was given -I a b\n")
        self.assertRegex(result.stderr, rb"cannot stand in for .*bin/aclocal.*running it instead")
        self.assertEqual(self.attempt("acm4-aclocal --safe")[::2], (b"", 1))

    def test_the_linter_searches_in_the_same_order(self):
        self.write({"m4/a.m4": "AC_DEFUN([TO_HOST], [$1 $2])\n",
                    "m4/z.m4": "AC_DEFUN([TO_HOST], [m4_fatal([from z])])\n"})
        self.assertIn(b"from z", self.attempt("acm4-aclocal").stderr)
        self.assertIn(b"from z", self.attempt("acm4-lint configure.ac").stdout)

    def test_autoconf_says_when_aclocal_would_help(self):
        for line, is_advised in (("AM_INIT_AUTOMAKE", True), ("AC_PROG_LIBTOOL", True),
                                 ("m4_pattern_forbid([^LT_])LT_INIT", True),
                                 ("TO_HOST([AC_DEFINE([X])])", True), ("AM_NO_SUCH_THING", False)):
            self.write({"configure.ac": f"AC_INIT([p], [1])\n{line}\nAC_OUTPUT\n"})
            said = self.attempt("acm4-autoconf --error-format=rich").stderr
            self.assertEqual((b"run 'acm4-autoreconf -i'" in said, b"m4_pattern_allow" in said),
                             (is_advised, not is_advised), said)


if __name__ == "__main__":
    unittest.main()
