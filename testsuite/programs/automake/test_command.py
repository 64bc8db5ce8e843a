"""What acm4-automake promises beyond GNU's files, alone and in the toolchain."""

import os
import shutil
import unittest
from pathlib import Path

from harness import BIN, ROOT, checkout, snapshot

from sides import InProject

CONFIGURE = """AC_INIT([p], [1])
AM_INIT_AUTOMAKE([foreign])
AC_PROG_CC
{}
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
"""


class WithPackage(InProject):
    def package(self, makefile, lines="", **files):
        self.write({"configure.ac": CONFIGURE.format(lines), "Makefile.am": makefile, **files})
        self.do("acm4-aclocal")

    def errors_of(self, command, status=1):
        result = self.attempt(command)
        self.assertEqual(result.status, status, result.stderr)
        return result.stderr.decode()


class Options(WithPackage):
    def test_missing_files_are_links_or_copies(self):
        self.package("")
        self.do("acm4-automake -a")
        self.assertTrue((self.tree / "missing").is_symlink())
        original = (self.tree / "missing").read_bytes()
        self.do("acm4-automake -acf")
        self.assertFalse((self.tree / "missing").is_symlink())
        self.write({"missing": "old"})
        self.do("acm4-automake -ac")
        self.assertEqual(self.read("missing"), "old")
        self.do("acm4-automake -acf")
        self.assertEqual((self.tree / "missing").read_bytes(), original)

    def test_required_files_go_to_the_first_makefile_that_distributes(self):
        configure = CONFIGURE.format("").replace("[Makefile]", "[a b c]")
        configure = configure.replace("AM_INIT", "AC_CONFIG_AUX_DIR([o])\nAM_INIT")
        self.write({"configure.ac": configure, "o/README": "",
                    "a.am": "AUTOMAKE_OPTIONS = no-dist\n", "b.am": "", "c.am": ""})
        self.do("acm4-aclocal && acm4-automake -a -j2")
        self.assertIn("$(top_srcdir)/o/missing", self.read("b.in"))
        self.assertNotIn("$(top_srcdir)/o/missing", self.read("c.in"))

    def test_no_force_goes_by_contents_and_not_by_times(self):
        self.package("A = 1\n")
        self.do("acm4-automake -a")
        made = self.tree / "Makefile.in"
        before = made.stat().st_mtime_ns
        self.do("acm4-automake --no-force")
        self.assertEqual(made.stat().st_mtime_ns, before)
        self.do("echo 'A = 2' >Makefile.am; touch -d 2020-01-01 Makefile.am")
        self.do("acm4-automake --no-force")
        self.assertIn("\nA = 2\n", self.read("Makefile.in"))
        self.do("touch -d 2019-01-01 Makefile.in; acm4-automake --no-force")
        self.assertGreater(made.stat().st_mtime, (self.tree / "configure.ac").stat().st_mtime - 1)

    def test_threads_give_what_one_gives(self):
        # The top Makefile distributes the depcomp that an earlier one installs.
        folders = [f"A{number}" for number in range(8)]
        names = " ".join(f"{name}/Makefile" for name in folders)
        self.package("", f"AC_CONFIG_FILES([{names}])",
                     **{f"{name}/Makefile.am": "bin_PROGRAMS = a\nb := c\n" for name in folders})
        self.do("cp -R . ../one; cp -R . ../gnu")
        runs = ((".", "acm4-automake -j4"), ("../one", "acm4-automake -j1"), ("../gnu", "automake"))
        said = [self.do(f"cd {folder} && {command} -ac -Wall 2>&1") for folder, command in runs]
        self.assertEqual(said, [said[2]] * 3)
        self.assertIn("depcomp", self.read("Makefile.in"))
        self.assertEqual([snapshot(self.tree), snapshot(self.scratch / "one")],
                         [snapshot(self.scratch / "gnu")] * 2)

    def test_a_file_is_read_however_it_was_saved(self):
        text = "bin_PROGRAMS = a \\\n  b\nall-local:\n\t:\n"
        self.package(text)
        self.do("acm4-automake -a")
        expected = self.read("Makefile.in")
        for saved in (text.replace("\n", "\r\n").encode(), text.encode("utf-8-sig"),
                      text.encode("utf-16")):
            (self.tree / "Makefile.am").write_bytes(saved)
            self.assertEqual(self.errors_of("acm4-automake", 0), "")
            self.assertEqual(self.read("Makefile.in"), expected)

    def test_a_named_autoconf_gives_the_traces(self):
        self.package("")
        self.script("mine", 'echo >../used; exec autoconf "$@"')
        self.do("AUTOCONF=mine acm4-automake -a")
        self.assertTrue((self.scratch / "used").exists() and (self.tree / "Makefile.in").exists())


class Messages(WithPackage):
    def test_a_log_has_gnus_words(self):
        self.package("bim_PROGRAMS = a\nif NONE\nendif\n")
        self.attempt("automake -a")
        self.assertEqual(self.errors_of("acm4-automake"), self.errors_of("automake"))

    def test_a_terminal_gets_the_line_and_a_suggestion(self):
        for makefile, status, words in (
                ("bim_PROGRAMS = a\n", 1, "1 | bim_PROGRAMS = a\n.*\\^~+\n.*did you mean 'bin'"),
                ("bin_PROGRAM = a\n", 0,
                 "1 | bin_PROGRAM = a\n(.*\n)+.*did you mean 'bin_PROGRAMS'"),
                ("bin_PROGRAMS = hello\nhelo_SOURCES = a.c\n", 0, "did you mean 'hello'"),
                ("bin_PROGRAMS = a\na_SOURCE = b.c\n", 0, "did you mean 'a_SOURCES'"),
                ("AUTOMAKE_OPTIONS = subdir-object\n", 1, "did you mean 'subdir-objects'")):
            self.package(makefile)
            self.assertRegex(self.errors_of("acm4-automake -a --error-format=rich", status),
                             words.replace("|", "\\|"))
            self.assertNotIn("did you mean", self.errors_of("acm4-automake -a", status))

    def test_a_variable_that_is_used_gets_no_suggestion(self):
        self.package("bin_PROGRAM = a\nbin_PROGRAMS = $(bin_PROGRAM)\n")
        self.assertNotIn("mean", self.errors_of("acm4-automake -a --error-format=rich", 0))

    def test_an_error_leaves_the_old_file(self):
        self.package("A = 1\n")
        self.do("acm4-automake -a")
        self.write({"Makefile.am": "B += 1\n"})
        before = snapshot(self.tree)
        self.assertIn("Makefile.am:1: error: B must be set", self.errors_of("acm4-automake"))
        self.assertEqual(snapshot(self.tree), before)

    def test_what_we_do_not_know_is_named_and_left_to_gnus_program(self):
        self.package("noinst_JAVA = a.java\n")
        said = self.errors_of("acm4-automake -a -j2 --error-format=gnu", 0)
        self.assertRegex(said, "Makefile.am:1: the primary of noinst_JAVA; running it instead")
        self.assertIn("classnoinst.stamp", self.read("Makefile.in"))
        self.assertEqual(said.count("installing './missing'"), 1)


class Limits(WithPackage):
    def refusal(self, options=""):
        return self.errors_of(f"ulimit -v 2000000; timeout -s KILL 60 acm4-automake -a {options}")

    def test_an_include_cycle_is_refused(self):
        self.package("include a.am\n", **{"a.am": "include s/../a.am\n", "s": None})
        self.assertIn("a.am:1: error: 's/../a.am' includes itself", self.refusal())

    def test_includes_that_double_are_refused(self):
        files = {f"{n}.am": f"include {n + 1}.am\n" * 2 for n in range(40)}
        self.package("include 0.am\n", **files, **{"40.am": ""})
        self.assertIn("files are included", self.refusal())
        self.assertIn("--include-limit", self.refusal("--include-limit=5"))

    def test_variables_that_double_are_refused(self):
        self.package("".join(f"v{n} = $(v{n + 1}) $(v{n + 1})\n" for n in range(60)) +
                     "v60 = a.c\nbin_PROGRAMS = a\na_SOURCES = $(v0)\n")
        self.assertRegex(self.refusal(), r"Makefile.am:\d+: .*words")

    def test_conditions_that_explode_are_refused(self):
        pairs = [(f"X{n}", f"Y{n}") for n in range(40)]
        self.package("".join(f"if {x}\nif {y}\nall-local:\nendif\nendif\n" for x, y in pairs),
                     "".join(f"AM_CONDITIONAL([{name}], [:])\n" for pair in pairs for name in pair))
        self.assertRegex(self.refusal(), "Makefile.am: .*combinations")

    def test_safe_stays_in_the_project(self):
        self.write({"../secret.am": "A = 1\n"})
        self.package("include ../secret.am\n")
        self.assertIn("--safe refuses to read", self.refusal("--safe"))
        self.package("", "AC_CONFIG_FILES([../out])", **{"../out.am": ""})
        self.assertIn("--safe refuses", self.refusal("--safe"))
        self.assertFalse((self.scratch / "out.in").exists())
        self.package("noinst_JAVA = a.java\n")
        self.assertNotIn("running it", self.refusal("--safe"))
        self.package("")
        self.do("acm4-automake -ac --safe")


class Toolchain(WithPackage):
    def without_perl(self):
        """Each of GNU's programs in Perl then fails as it starts."""
        self.env["PERL5OPT"] = "-MNo::Such::Module"

    def test_autoreconf_and_make_need_no_perl(self):
        self.package("bin_PROGRAMS = a\n", **{"a.c": "int main(void) { return 0; }\n"})
        self.without_perl()
        self.do("acm4-autoreconf -i && ./configure && touch -d 2020-01-01 Makefile.in")
        self.write({"Makefile.am": "bin_PROGRAMS = a\nB = 1\n"})
        self.assertIn("automake-1.", self.do("acm4-with make"))
        self.assertIn("\nB = 1\n", self.read("Makefile"))

    def test_gnus_program_can_still_be_had(self):
        self.package("")
        self.assertIn("This is acm4-automake", self.do("acm4-with automake --version"))
        self.assertNotIn("acm4", self.do("acm4-with --gnu-bootstrap automake --version"))
        log = self.do(f"AUTOMAKE={shutil.which('automake')} acm4-autoreconf -iv 2>&1")
        self.assertRegex(log, "running: /.*automake '--add-missing'")
        self.assertNotIn("running:", self.do("acm4-autoreconf -iv 2>&1"))

    def test_autoreconf_falls_back(self):
        self.package("noinst_JAVA = a.java\n")
        self.assertIn("running it instead", self.errors_of("acm4-autoreconf -i", 0))
        self.assertIn("classnoinst.stamp", self.read("Makefile.in"))


class SafeBootstrap(WithPackage):
    def refusal(self):
        before = set(os.listdir(self.scratch))
        said = self.errors_of("acm4-autoreconf -fi --safe")
        self.assertEqual(set(os.listdir(self.scratch)), before)
        return said

    def test_a_plain_package_gives_the_usual_tree(self):
        shutil.copytree(ROOT / "docs/examples/greet", self.tree, dirs_exist_ok=True)
        self.do("cp -R . ../usual; acm4-autoreconf -fi --safe; cd ../usual; acm4-autoreconf -fi")
        self.assertEqual(snapshot(self.tree), snapshot(self.scratch / "usual"))

    def test_a_step_that_needs_another_program_is_refused(self):
        self.write({"configure.ac": CONFIGURE.format("AM_GNU_GETTEXT_VERSION([0.19])")})
        self.assertIn("--safe refuses to run 'autopoint", self.refusal())
        self.package("noinst_JAVA = a.java\n")
        self.assertIn("cannot stand in", self.refusal())
        self.package("ACLOCAL_AMFLAGS = `touch ../ran`\n")
        self.assertIn("--safe refuses to run", self.refusal())

    def test_only_an_allowed_command_runs(self):
        self.write({"configure.ac": CONFIGURE.format("m4_syscmd([touch ../ran])"),
                    "Makefile.am": ""})
        self.assertIn("touch ../ran", self.refusal())
        self.do("acm4-autoreconf -fi --safe --allow-command='touch ../ran'; rm ../ran")

    def test_nothing_is_written_outside(self):
        self.write({"Makefile.am": "", "../there/configure.ac": "AC_INIT([a], [1])\n"})
        (self.tree / "link").symlink_to("../there")
        for start in ("AC_CONFIG_AUX_DIR([../new])", "AC_CONFIG_AUX_DIR([link])",
                      "AC_CONFIG_MACRO_DIR([../there])\nLT_INIT", "AC_CONFIG_SUBDIRS([../there])"):
            text = CONFIGURE.format("").replace("AM_INIT", f"{start}\nAM_INIT")
            self.write({"configure.ac": text})
            self.assertIn("--safe refuses", self.refusal(), start)
            self.assertEqual(os.listdir(self.scratch / "there"), ["configure.ac"], start)


class WithoutPerl(InProject):
    def test_real_packages_pass_distcheck(self):
        programs = self.scratch / "programs"
        programs.mkdir()
        for program in Path("/usr/bin").iterdir():
            if not program.name.startswith("perl"):
                (programs / program.name).symlink_to(program)
        # GNU's programs name Perl by its path, so it is also made to fail.
        bootstrap = f"PATH={BIN}:{programs} PERL5OPT=-MNo::Such::Module acm4-autoreconf -fi"
        for name in ("libogg", "libestr", "libmd"):
            with self.subTest(name):
                self.do(f"cp -a '{checkout(name)}' {name}")
                self.assertNotIn("running it instead", self.do(f"cd {name} && {bootstrap} 2>&1"))
                self.assertIn("archives ready for distribution",
                              self.do(f"cd {name} && ./configure && make -j2 distcheck"))


if __name__ == "__main__":
    unittest.main()
