"""What a release cannot make acm4-verify do."""

import os
import unittest

from harness import snapshot
from release import InRelease
from sides import write

SECRET = "words_from_outside"


class Trust(InRelease):
    def add_to_input(self, text):
        self.replace("configure.ac", "APP_CHECK\n", f"APP_CHECK\n{text}\n")

    def test_it_runs_no_command_and_writes_no_file(self):
        self.append("Makefile.am", "ACLOCAL_AMFLAGS = --install -I m4 `touch ran`\n")
        write(self.tree, {".autom4te.cfg": 'begin-language: "Autoconf"\nargs: --output=ran -\n'
                                           'end-language: "Autoconf"\n'})
        self.shell("rm build-aux/depcomp")
        for text in ("m4_syscmd([touch ran])m4_esyscmd([touch ran])", "m4_debugfile([ran])",
                     "m4_mkstemp([ranXXXXXX])"):
            self.add_to_input(text)
            before = snapshot(self.top)
            self.assertNotEqual(self.verify().status, 0)
            self.assertEqual(snapshot(self.top), before)

    def test_no_path_and_no_link_leads_it_out(self):
        write(self.top, {"secret.m4": f"{SECRET}\n", "outside/a.m4": f"{SECRET}\n"})
        (self.tree / "link.m4").symlink_to("../secret.m4")
        (self.tree / "folder").symlink_to("../outside")
        for path in ("../secret.m4", self.top / "secret.m4", "link.m4", "folder/a.m4",
                     self.top / "system/../secret.m4"):
            self.add_to_input(f"m4_builtin([sinclude], [{path}])")
        self.append("sub/Makefile.am", "include $(top_srcdir)/../../secret.m4\n")
        self.shell("ln -sf ../secret.m4 config.h.in && ln -sf ../../secret.m4 build-aux/missing")
        verdicts = self.verify("--lines=0", f"--against={self.top}/checkout")
        self.assertNotIn(SECRET, str(verdicts))
        for name in "link.m4", "folder", "config.h.in", "build-aux/missing":
            self.assertIn("leads out of the folder", str(verdicts.files(verdicts.of(name))[name]))
        self.assertEqual(verdicts.of("configure"), "not-checked")

    def test_a_link_into_the_toolchain_is_no_copy(self):
        self.shell("rm build-aux/missing && automake --add-missing")
        self.assertEqual(self.verify().of("build-aux/missing"), "not-checked")

    def test_a_fifo_does_not_make_it_wait(self):
        for name in "m4/pipe.m4", "build-aux/ltmain.sh", "sub/configure", "Makefile.am":
            (self.tree / name).unlink(missing_ok=True)
            os.mkfifo(self.tree / name)
        self.assertEqual(self.run_here("timeout -s KILL 60 acm4-verify").status, 3)

    def test_the_limits_hold(self):
        self.add_to_input("m4_define([A], [A A])A")
        result = self.run_here("ulimit -v 4000000 -f 1000; "
                               "timeout -s KILL 100 acm4-verify --memory-limit=20M")
        self.assertRegex(result.stdout, b"not checked: configure: .*limit")
        self.assertEqual(result.status, 3)

    def test_no_control_character_gets_through(self):
        text = "\x1b[2J\x9b\x7f\x07\r"
        self.append("configure", text + "\n")
        write(self.tree, {f"m4/{text}\nsame: a.m4": "# serial 1\n"})
        self.replace("sub/configure.ac", "AC_OUTPUT", f"m4_fatal([[a{text[0]}b{text[4:]}]])")
        for form in "text", "gcc", "github", "json", "sarif":
            result = self.run_here(f"acm4-verify -f {form}")
            said = (result.stdout + result.stderr).decode()
            self.assertNotRegex(said, "[\x00-\x09\x0b-\x1f\x7f-\x9f]|\nsame: a.m4", form)
            self.assertEqual(result.status, 1)

    def test_a_script_cannot_vouch_for_itself(self):
        self.append("configure", "planted\n")
        write(self.tree, {"configure.ac": "m4_divert_push(0)m4_builtin([undivert], [configure])"
                                          "m4_divert_pop(0)m4_define([_m4_divert_diversion])"})
        self.assertNotEqual(self.verify().of("configure"), "same")

    def test_nothing_hides_behind_an_include_in_aclocal_m4(self):
        self.append("aclocal.m4", "m4_include([m4/app.m4])AC_DEFUN([PLANTED], [:])\n" * 2)
        self.assertNotEqual(self.verify().of("aclocal.m4"), "same")

    def test_only_a_folder_with_a_plain_name_is_assumed(self):
        write(self.tree, {"$(a);b/app.m4": "AC_DEFUN([APP_CHECK], [app=yes])\n"})
        self.shell("aclocal -I '$(a);b'")
        self.assertEqual(self.verify().of("aclocal.m4"), "differs")

    def test_aclocal_m4_cannot_pass_for_a_source(self):
        for old in "generated automatically", "_AM_CONFIG_MACRO_DIRS]", "AM_SET_CURRENT_AUTOMAKE":
            self.replace("aclocal.m4", old, "X" + old.replace(" ", "")[1:-1] + old[-1], -1)
        self.assertIn(self.verify().of("aclocal.m4"), ("differs", "not-checked"))

    def test_the_release_is_no_reference_for_itself(self):
        self.append("build-aux/missing", "planted\n")
        self.assertEqual(self.verify(f"--reference={self.top}").of("build-aux/missing"), "differs")

    def test_no_other_build_file_passes_as_a_header_template(self):
        planted = "AH_TOP([# Generated by GNU Autoconf 2.72\necho planted])"
        self.start_small(f"AC_CONFIG_HEADERS([c.h:./configure]){planted}", command="autoheader")
        self.assertEqual(self.verify().of("configure"), "differs")

        self.start_small(f"AC_PROG_INSTALL\nAC_CONFIG_HEADERS([c.h:install-sh]){planted}",
                         command="autoconf && autoheader")
        # It states no version, so there is no reference that it could differ from.
        self.assertEqual(self.verify().of("install-sh"), "not-checked")

        inner = f"AC_INIT([sub], [1])AC_CONFIG_HEADERS([c.h:../configure]){planted}\nAC_OUTPUT\n"
        self.start_small("", files={"sub/configure.ac": inner},
                         command="(cd sub && autoconf && autoheader)")
        self.assertEqual(self.verify().of("configure"), "differs")

    def test_a_command_may_go_to_syscmd_and_then_to_esyscmd(self):
        command = "[test -e once && echo 1.2; touch once]"
        self.start_small(f"m4_syscmd({command})\nv=m4_esyscmd({command})")
        self.assertEqual(self.verify().of("configure"), "same")

    def test_each_file_that_m4_reads_is_listed_whatever_its_name(self):
        self.start_small("m4_include([tests/data])", files={"tests/data": "a=1\n"})
        self.assertIn("tests/data", self.verify().files("source"))


if __name__ == "__main__":
    unittest.main()
