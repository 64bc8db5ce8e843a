"""What acm4-libtoolize leaves to GNU's program, and the options that the random projects lack."""

import unittest

from harness import Result, fetch, snapshot
from sides import InProject, compare, without_prefix


class Libtoolize(InProject):
    def setUp(self):
        super().setUp()
        self.write({"configure.ac": "AC_INIT([p], [1])\nAC_CONFIG_MACRO_DIR([m4])\nLT_INIT\n"})

    def test_rare_options_and_settings_give_gnus_result(self):
        def tidy(result):
            stdout, stderr, status = without_prefix(result)
            return Result(stdout if status == 0 else b"", b"said" if stderr else b"", status)
        for line in ("$L --automake", "$L --no-warn", "$L -Wnonsense", "$L stray",
                     "umask 77; $L -c", "LIBTOOLIZE_OPTIONS=--quiet $L",
                     "LIBTOOLIZE_OPTIONS=--odd $L",
                     "LIBTOOLIZE_OPTIONS=--no-warn,--odd $L", "LIBTOOLIZE_OPTIONS=odd $L",
                     "touch ../install-sh; $L -i", "rm configure.ac; $L",
                     "touch compile depcomp missing ylwrap; $L -cf",
                     "ln -s nowhere depcomp; $L -cf", "$L -c <&- >&- 2>&-"):
            _, report = compare(self.tree, self.scratch, f"L=libtoolize; {line}",
                                f"L=acm4-libtoolize; {line}", self.env, tidy)
            self.assertFalse(report, f"{line}\n{report}")

    def test_a_dry_run_changes_nothing(self):
        self.do("acm4-libtoolize -c")
        before = snapshot(self.tree)
        self.assertIn("linking file 'm4/libtool.m4'", self.do("acm4-libtoolize -n -f"))
        self.assertEqual(snapshot(self.tree), before)

    def test_a_copy_replaces_a_link_and_not_its_target(self):
        self.write({"elsewhere": "mine\n"})
        self.do("ln -s elsewhere ltmain.sh && acm4-libtoolize -cf")
        self.assertEqual(self.read("elsewhere"), "mine\n")
        self.assertIn("package_revision", self.read("ltmain.sh"))

    def test_libltdl_is_left_to_gnu(self):
        top = fetch("libltdl").parent
        self.env["_lt_pkgdatadir"] = str(top)
        for line, options in (("", "--ltdl -c"), ("LT_CONFIG_LTDL_DIR([ltdl])LTDL_INIT", "-c")):
            self.write({"configure.ac": f"AC_INIT([p], [1])\n{line}\nLT_INIT\n"})
            said = []

            def tidy(result):
                said.append(result.stderr)
                return result._replace(stderr=b"")
            result, report = compare(self.tree, self.scratch, f"libtoolize {options}",
                                     f"acm4-with libtoolize {options}", self.env, tidy)
            self.assertIn(b"ltdl.m4", result.stdout)
            self.assertFalse(report, report)
            self.assertIn(b"libltdl is left to GNU's program", said[1])

    def test_a_program_that_cannot_be_read_is_run(self):
        self.script("libtoolize", 'echo "GNU was given $*"')
        result = self.attempt("acm4-libtoolize -c")
        self.assertEqual(result.stdout, b"GNU was given -c\n")
        self.assertIn(b"running it instead", result.stderr)


if __name__ == "__main__":
    unittest.main()
