"""Which files an upgrade changes, and that it loses nothing."""

import re
import unittest

from harness import require, snapshot
from project import InProject, script

OLD = script("AC_CONFIG_MACRO_DIRS([m4])\n# caf\xe9 \t\nAC_CONFIG_HEADER([a.h])\nAPP_A\nAX_B")
NEW = OLD.replace("HEADER(", "HEADERS(")
OWN = "AC_DEFUN([APP_A], [AC_WARN([a])])\n"
BUNDLED = "dnl @synopsis AX_B\nAC_DEFUN([AX_B], [AC_WARN([b])])\n"


class Command(InProject):
    def setUp(self):
        super().setUp()
        self.configure = self.write("configure.ac", OLD)
        self.own = self.write("m4/app.m4", OWN)
        self.bundled = self.write("m4/ax_lua.m4", BUNDLED)

    def test_a_bundled_file_changes_only_on_demand(self):
        self.assertIn("m4/ax_lua.m4:2: this file has obsolete macros", self.upgrade())
        self.assertEqual([path.read_text() for path in (self.configure, self.own, self.bundled)],
                         [NEW, OWN.replace("AC_WARN", "AC_MSG_WARN"), BUNDLED])
        self.upgrade("--vendored")
        self.assertIn("AC_MSG_WARN", self.bundled.read_text())

    def test_a_named_macro_file_changes_alone(self):
        self.upgrade("m4/app.m4")
        self.assertEqual(self.configure.read_text(), OLD)
        self.assertIn("AC_MSG_WARN", self.own.read_text())

    def test_a_file_keeps_its_encoding_and_line_ends(self):
        for encoding, newline in ("latin-1", "\r\n"), ("utf-8-sig", "\n"), ("utf-16", "\r\n"):
            with self.subTest(encoding):
                self.configure.write_bytes(OLD.replace("\n", newline).encode(encoding))
                self.upgrade()
                self.assertEqual(self.configure.read_bytes(),
                                 NEW.replace("\n", newline).encode(encoding))

    def test_the_patch_does_what_the_run_does(self):
        for text in OLD, script(""):
            with self.subTest(text):
                self.configure.unlink()
                self.write("configure.in", text).chmod(0o755)
                before = snapshot(self.folder)
                patch = self.run_here("acm4-lint --upgrade --diff")
                self.assertEqual(snapshot(self.folder), before)
                self.assertIn(b"configure.in is now configure.ac", patch.stderr)
                result = self.run_here("copy=$(mktemp -d) && cp -a . $copy && "
                                       "(cd $copy && acm4-lint --upgrade --diff | patch -p0) && "
                                       "acm4-lint --upgrade && diff -r . $copy && rm -r $copy")
                self.assertEqual(result.status, 0, result)
                self.assertEqual(self.configure.stat().st_mode & 0o777, 0o755)
                self.assertFalse((self.folder / "configure.in").exists())

    def test_configure_in_never_takes_the_place_of_a_configure_ac(self):
        self.write("configure.in", script(""))
        self.assertIn("configure.ac is there already", self.upgrade("configure.in"))
        self.assertEqual(self.configure.read_text(), OLD)

    def test_a_script_that_names_configure_in_is_listed(self):
        self.configure.rename(self.folder / "configure.in")
        self.write("autogen.sh", "#!/bin/sh\ntest -f configure.in || exit\n")
        self.assertIn("autogen.sh:2: this names configure.in", self.upgrade())

    def test_a_failed_run_changes_no_file(self):
        self.write("sub/configure.ac", script("m4_fatal([stop])"))
        before = snapshot(self.folder)
        result = self.run_here("acm4-lint --upgrade")
        self.assertEqual((result.status, snapshot(self.folder)), (2, before))
        self.assertIn(b"sub/configure.ac", result.stderr)

    def test_it_runs_no_command(self):
        self.write("configure.ac", script("m4_syscmd([touch ran])\nAC_WARN([a])"))
        self.assertIn("AC_WARN is now AC_MSG_WARN", self.upgrade())
        self.assertFalse((self.folder / "ran").exists())

    def test_a_link_to_another_project_is_not_followed(self):
        self.write("a/configure.ac", script("m4_include([app.m4])\nAPP_A"))
        (self.folder / "a/app.m4").symlink_to(self.own)
        self.upgrade("a")
        self.assertEqual(self.own.read_text(), OWN)

    def test_bad_usage_has_status_2(self):
        for options in "--fix", "-", "--format=json", "missing", "m4":
            self.assertEqual(self.run_here(f"acm4-lint --upgrade {options}").status, 2, options)

    def test_the_command_for_an_outdated_file_refreshes_it(self):
        for name, macro in ("pkg", "PKG_PROG_PKG_CONFIG"), ("libtool", "LT_INIT"):
            with self.subTest(name):
                self.write("configure.ac", script(f"AC_CONFIG_MACRO_DIRS([m4])\n{macro}"))
                self.write(f"m4/{name}.m4", f"# serial 1\nAC_DEFUN([{macro}], [:])\n")
                said = self.run_here("acm4-lint configure.ac").stdout.decode()
                self.assertIn(f"m4/{name}.m4 has serial 1", said)
                self.assertEqual(self.run_here(re.search("run (.*)", said)[1]).status, 0)
                self.assertNotIn(b"has serial", self.run_here("acm4-lint configure.ac").stdout)


if __name__ == "__main__":
    require("autoconf", "patch")
    unittest.main()
