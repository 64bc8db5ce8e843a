"""The ways in which other systems lay the Autotools out, each imitated in a scratch folder."""

import os
import shutil
import unittest

from same_work import PROJECT, Toolchain
from harness import BIN, environment, must, require, run
from installations import system_installation

DRIVERS = ("autoconf", "autoheader", "autom4te", "autoreconf")
PLAIN = "AC_INIT([pear], [1])\nm4_ifdef([SITE_CHECKS], [SITE_CHECKS])\nAC_OUTPUT\n"
SITE_MACROS = "AC_DEFUN([SITE_CHECKS], [echo site checks])\n"


class Layout(Toolchain):
    def setUp(self):
        super().setUp()
        self.system = system_installation()
        self.bin = self.scratch / "the prefix/bin"
        self.bin.mkdir(parents=True)
        self.env = environment(self.bin, BIN, "/usr/bin")
        self.source = self.scratch / "source"
        (self.source / "site").mkdir(parents=True)
        (self.source / "configure.ac").write_text(PLAIN)
        (self.source / "site/acsite.m4").write_text(SITE_MACROS)

    def script(self, name, text, shell="/bin/sh"):
        (self.bin / name).write_text(f"#!{shell}\n{text}\n")
        (self.bin / name).chmod(0o755)

    def assert_same_work(self, source, theirs, ours, env=None):
        """The names that start the messages are left out, since ours have a prefix."""
        unnamed = ("set -o pipefail; {{ {}; }} 2>&1 | "
                   "sed -E 's/^(acm4-)?(aclocal|g?libtoolize)[^:]*//'")
        return super().assert_same_work(source, unnamed.format(theirs), unnamed.format(ours), env)

    def assert_as_gnu(self, command, source=None):
        """Both of our ways to run it must do as `command` does. Gives the script."""
        settings, _, words = command.rpartition("; ")
        for launcher in ("acm4-", "acm4-with "):
            tree = self.assert_same_work(source or self.source, command,
                                         f"{settings or ':'}; {launcher}{words}")
            self.assertFalse((tree / "autom4te.cache").exists())  # GNU's tools would leave one.
        return (tree / "configure").read_text()


class Choosers(Layout):
    """On Gentoo and OpenBSD, a wrapper picks the version when it runs."""

    def choose_by(self, text, shell="/bin/sh"):
        self.script("pick", text, shell)
        for tool in DRIVERS:
            (self.bin / f"{tool}-2.69").symlink_to(f"/usr/bin/{tool}2.69")
            (self.bin / f"{tool}-{self.system.version}").symlink_to(self.system.program(tool))
            (self.bin / tool).symlink_to("pick")

    def assert_chooses(self):
        for version in ("2.69", self.system.version):
            for tool in ("autoconf", "autoreconf"):
                self.assertIn(f"Autoconf {version}",
                              self.assert_as_gnu(f"export WANT={version}; {tool}"))
            shown = must(f"echo m4_PACKAGE_VERSION | WANT={version} acm4", env=self.env)
            self.assertEqual(shown.decode().strip(), version)

    def test_the_choice_of_a_dash_script_is_followed(self):
        self.choose_by('exec "$0-$WANT" "$@"')
        self.assert_chooses()

    def test_the_choice_of_a_bash_script_outweighs_the_library_beside_it(self):
        self.choose_by('binary=$0-$WANT\n"$binary" --version >/dev/null\n'
                       'exec -a "$0" "$binary" "$@"', "/usr/bin/env bash")
        (self.bin.parent / "share").mkdir()
        (self.bin.parent / "share/autoconf").symlink_to(self.system.library)
        self.assert_chooses()

    def test_the_choice_may_depend_on_the_project(self):
        self.choose_by(f'grep -q pear configure.ac && v=2.69 || v={self.system.version}\n'
                       'exec "$0-$v" "$@"')
        self.assertIn("Autoconf 2.69", self.assert_as_gnu("autoconf"))

    def test_the_choice_may_depend_on_the_arguments(self):
        self.choose_by('f=configure.ac; for a; do case $a in *.ac) f=$a;; esac; done\n'
                       f'grep -q OLD $f && v=2.69 || v={self.system.version}\n"$0-$v" "$@"')
        (self.source / "old.ac").write_text(PLAIN + "dnl OLD\n")
        self.assertIn("Autoconf 2.69", self.assert_as_gnu("autoconf -o configure old.ac"))
        self.assertNotIn("Autoconf 2.69", self.assert_as_gnu("autoconf"))

    def test_one_that_is_no_shell_script_gives_only_its_version(self):
        self.choose_by('exec { "$0-$ENV{WANT}" } "autoconf", @ARGV;', "/usr/bin/perl")
        result = run("WANT=2.69 acm4-autoconf -o -", self.source, self.env)
        self.assertIn(b"Autoconf 2.69", result.stdout)
        self.assertRegex(result.stderr, rb"\A[^\n]* any option that it adds cannot be seen.*\n\Z")

    def test_one_that_picks_nothing_is_an_error(self):
        self.choose_by('echo "Provide a WANT variable" >&2; exit 127')
        for tool in DRIVERS:
            language = "-l m4sh" if tool == "autom4te" else ""
            result = run(f"acm4-{tool} {language} configure.ac", self.source, self.env)
            self.assertEqual(result.status, 1, tool)
            self.assertRegex(result.stderr, b"cannot find the macro library of.*--macro-dir")
        must(["acm4-autoconf", "--macro-dir", self.system.library], self.source, self.env)

    def test_gnus_other_drivers_keep_their_own_library(self):
        self.script("autoconf", 'exec autoconf2.69 "$@"')
        self.assertIn("Autoconf 2.69", self.assert_as_gnu("autoconf"))
        self.assertIn(f"Autoconf {self.system.version}", self.assert_as_gnu("autoreconf"))
        if os.path.exists("/proc/self"):
            self.assert_same_work(self.source, "autoreconf", "acm4-with --gnu-bootstrap autoreconf")

    def test_the_choice_of_aclocal_and_automake_is_followed(self):
        version = os.path.realpath("/usr/bin/aclocal").rpartition("-")[2]
        for tool in ("aclocal", "automake"):
            self.script(tool, 'exec "/usr/bin/${0##*/}-$WANT" "$@"')
        self.assert_as_gnu(f"export WANT={version}; autoreconf -i", PROJECT)


class AddedOptions(Layout):
    def test_the_options_of_a_wrapper_are_obeyed(self):
        for tool, text in (("autoconf", '-I site "$@"'), ("autoconf", '"$@" --include=site'),
                           ("autoreconf", '-B site "$@"')):
            self.script(tool, f"exec /usr/bin/{tool} {text}")
            self.assertIn("site checks", self.assert_as_gnu(tool))
            (self.bin / tool).unlink()

    def test_the_options_of_a_wrapper_within_a_wrapper_are_obeyed(self):
        self.script("inner", 'exec /usr/bin/autoconf -I site "$@"')
        self.script("autoconf", 'exec inner -Wnone "$@"')
        self.assertIn("site checks", self.assert_as_gnu("autoconf"))

    def test_options_that_depend_on_the_arguments_are_obeyed(self):
        for text in ('case $1 in --version) exec /usr/bin/autoconf "$@";; esac\n'
                     'exec /usr/bin/autoconf -I site "$@"',
                     'test $# = 0 && set -- -I site\nexec /usr/bin/autoconf "$@"',
                     'main() { exec env /usr/bin/autoconf -I "$PWD/site" "$@"; }\nmain "$@"'):
            self.script("autoconf", text)
            self.assertIn("site checks", self.assert_as_gnu("autoconf"))

    def test_any_variable_that_a_wrapper_exports_is_obeyed(self):
        (self.source / "configure.ac").write_text(
            PLAIN + "AC_CONFIG_HEADERS([config.h])\nm4_esyscmd([echo \"$A/$B/$C/$D\"])")
        self.script("autoconf", 'A="a  b"; export A; B=b; unset C\nD=d /usr/bin/autoconf "$@"')
        self.assertIn("a  b///d", self.assert_as_gnu("export C=c; autoconf"))
        (self.source / "config.h.in").write_text("by hand\n")
        self.script("autoreconf", 'AUTOHEADER=true exec /usr/bin/autoreconf "$@"')
        self.assert_as_gnu("autoreconf -f")

    def test_a_wrapper_that_does_more_is_run(self):
        self.script("other-m4", 'exec /usr/bin/m4 -DSITE_CHECKS=changed "$@"')
        for text in ('/usr/bin/autoconf "$@" || exit\ntest ! -f configure || echo x >>configure',
                     'exec 2>&1\nexec /usr/bin/autoconf -I site "$@"',
                     'cd site && exec /usr/bin/autoconf -I . -o ../configure "$@" ../configure.ac',
                     'M4=other-m4 exec /usr/bin/autoconf -f "$@"'):
            self.script("autoconf", text)
            self.assert_same_work(self.source, "autoconf", "acm4-autoconf 2>/dev/null")
            result = run("acm4-autoconf --safe", self.source, self.env)
            self.assertEqual(result.status, 1)
            self.assertRegex(result.stderr, b"cannot stand in for .* it is a wrapper.*--macro-dir")
            self.assertFalse((self.source / "configure").exists())
        self.assertRegex(run("acm4-autoconf", self.source, self.env).stderr, b"running it instead")

    def test_asking_one_that_drops_its_arguments_does_no_work(self):
        (self.source / "configure.ac").write_text(PLAIN + "m4_syscmd([touch ran])\n")
        (self.bin / "autoconf-ours").symlink_to(BIN / "acm4-autoconf")
        for text in ("/usr/bin/autoconf ${FLAGS-}", "autoconf2.69", "autoconf-ours",
                     '/usr/bin/autoconf -f\nexec /usr/bin/autoconf "$@"',
                     'test $# = 0 && /usr/bin/autoconf && exit\nexec /usr/bin/autoconf "$@"'):
            self.script("autoconf", text)
            for command in ("acm4-autoconf --safe", "acm4-autoreconf --safe", "acm4-lint"):
                run(command, self.source, self.env)
                self.assertFalse((self.source / "ran").exists(), (text, command))
                self.assertFalse((self.source / "configure").exists(), (text, command))

    def test_one_that_drops_its_arguments_is_run(self):
        self.script("autoreconf", "/usr/bin/autoreconf2.69")
        tree = self.assert_same_work(self.source, "autoreconf", "acm4-autoreconf 2>/dev/null")
        self.assertIn("Autoconf 2.69", (tree / "configure").read_text())

    def test_a_library_that_a_wrapper_sets_is_taken(self):
        self.script("autoconf", 'AC_MACRODIR=/usr/share/autoconf2.69 exec /usr/bin/autoconf "$@"')
        self.assertIn(b"Autoconf 2.69", must("acm4-autoconf -o -", self.source, self.env))

    def test_an_option_that_we_lack_is_named(self):
        self.script("autoconf", 'exec /usr/bin/autoconf --site-only "$@"')
        result = run("acm4-autoconf", self.source, self.env)
        self.assertEqual(result.status, 1)
        self.assertRegex(result.stderr, b"the prefix/bin/autoconf.*--site-only")

    def test_a_wrapper_of_aclocal_that_adds_one_is_run(self):
        self.script("aclocal", 'exec /usr/bin/aclocal -I site "$@"')
        result = run("acm4-autoreconf", self.source, self.env)
        self.assertRegex(result.stderr, b"adds options.*running it instead")
        self.assertIn("m4_include([site/acsite.m4])", (self.source / "aclocal.m4").read_text())

    def test_a_folder_in_the_sites_settings_is_searched(self):
        library = shutil.copytree(self.system.library, self.scratch / "library")
        start = 'begin-language: "Autoconf-without-aclocal-m4"\n'
        settings = (library / "autom4te.cfg").read_text().replace(
            start, f"{start}args: --prepend-include '{self.source}/site'\n")
        # The library has been moved, or else has been installed there.
        for text in (settings, settings.replace(str(self.system.library), str(library))):
            (library / "autom4te.cfg").write_text(text)
            self.assertIn("site checks",
                          self.assert_as_gnu(f"export AC_MACRODIR={library}; autoconf"))


class Homebrew(Layout):
    def setUp(self):
        super().setUp()
        self.macros = self.scratch / "aclocal"
        self.macros.mkdir()
        for name in ("libtool", "ltoptions", "ltsugar", "ltversion", "lt~obsolete"):
            with open(shutil.copy(f"/usr/share/aclocal/{name}.m4", self.macros), "a") as file:
                file.write("# brewed\n")
        self.copy("libtoolize", "glibtoolize", "/usr/share/aclocal", str(self.macros))

    def copy(self, tool, name, old, new):
        with open(f"/usr/bin/{tool}", encoding="latin-1") as program:
            (self.bin / name).write_text(program.read().replace(old, new), encoding="latin-1")
        (self.bin / name).chmod(0o755)

    def is_brewed(self, theirs, ours):
        tree = self.assert_same_work(PROJECT, theirs, ours)
        return "# brewed" in (tree / "m4/ltsugar.m4").read_text()

    def test_glibtoolize_is_ours_and_has_its_own_files(self):
        self.assertIn(b"acm4", must("acm4-with glibtoolize --version", env=self.env))
        self.assert_same_work(PROJECT, "glibtoolize -c", "acm4-with glibtoolize -c")
        self.assertTrue(self.is_brewed("LIBTOOLIZE=glibtoolize autoreconf -i",
                                       "LIBTOOLIZE=glibtoolize acm4-with autoreconf -i"))

    def test_autoreconf_takes_the_one_that_gnus_would(self):
        self.assertFalse(self.is_brewed("autoreconf -i", "acm4-autoreconf -i"))
        self.copy("autoreconf", "autoreconf", "libtoolize", "glibtoolize")
        self.assertTrue(self.is_brewed("autoreconf -i", "acm4-autoreconf -i"))

    def test_gm4_is_ours_only_where_there_is_one(self):
        for name in ("gm4", "gnum4"):
            self.assertNotEqual(run(f"acm4-with sh -c 'command -v {name}'", env=self.env).status, 0)
            self.script(name, "exit 1")
            self.assertEqual(must(f"echo 'eval(6*7)' | acm4-with {name}", env=self.env), b"42\n")


class BuildSystems(Layout):
    def test_variables_that_name_gnus_programs_draw_one_note(self):
        named = ("ACLOCAL='/usr/bin/aclocal -I site' AUTOCONF='/usr/bin/autoconf -I site' "
                 "AUTOHEADER=/usr/bin/autoheader AUTOPOINT=/bin/true")
        for command in ("acm4-autoreconf", "acm4-with autoreconf", "acm4-with sh -c '$AUTOCONF'"):
            result = run(f"{named} {command}", self.source, self.env)
            self.assertEqual(result.status, 0)
            self.assertRegex(result.stderr, rb"\A[^\n]*: ACLOCAL .*AUTOCONF .*AUTOHEADER.*\n\Z")
        for setting in ("AUTOHEADER=true", "ACLOCAL='aclocal -I site'"):
            self.assertEqual(run(f"{setting} acm4-autoreconf", self.source, self.env).stderr, b"")

    def test_exclude_is_taken_under_any_version(self):
        self.script("autopoint", "exit 1")
        (self.source / "configure.ac").write_text(
            PLAIN.replace("AC_OUT", "m4_define([AM_GNU_GETTEXT_VERSION])\n"
                          "AM_GNU_GETTEXT_VERSION([0.19])\nAC_OUT"))
        for library in (self.system.library, "/usr/share/autoconf2.69"):
            command = f"acm4-autoreconf -fi --macro-dir={library}"
            self.assertNotEqual(run(command, self.source, self.env).status, 0)
            must(f"{command} --exclude=autopoint", self.source, self.env)

    def test_a_sandbox_without_proc_gets_the_same_tree(self):
        hidden = "unshare --map-root-user --mount sh -c 'mount -t tmpfs none /proc && \"$@\"' sh"
        if run(f"{hidden} true").status != 0:
            self.skipTest("this user may not mount a file system")
        for launcher in ("acm4-", "acm4-with "):
            self.assert_same_work(PROJECT, "autoreconf -i", f"{hidden} {launcher}autoreconf -i")


class Names(Layout):
    def test_a_link_of_any_name_means_what_it_leads_to(self):
        (self.bin / "first").symlink_to(BIN / "acm4-m4")
        (self.bin / "autoconf").symlink_to("first")
        self.assertEqual(must("echo '`a'\\' | autoconf", env=self.env), b"a\n")
        (self.bin / "acm4-mine").symlink_to(BIN / "acm4-m4")
        self.assertEqual(must("echo '[a]' | acm4-mine", env=self.env), b"[a]\n")
        self.script("greeting", "define(a, b)a", self.scratch / "m4")
        (self.scratch / "m4").symlink_to(BIN / "acm4-m4")
        self.assertTrue(must("greeting", env=self.env).endswith(b"\nb\n"))

    def test_a_version_in_the_name_of_a_link_chooses_the_library(self):
        for name in ("autoconf-2.69", "autoconf2.13"):
            (self.bin / name).symlink_to(BIN / "acm4-autoconf")
        self.assertIn(b"Autoconf 2.69", must("autoconf-2.69 -o -", self.source, self.env))
        self.assertIn(b"asks for Autoconf 2.13", run("autoconf2.13", self.source, self.env).stderr)

    def test_a_copy_goes_by_its_name(self):
        for name in ("m4", "acm4-m4.old", "acm4-autoreconf", "other"):
            shutil.copy(BIN / "acm4-m4", self.bin / name)
        for name in ("m4", "acm4-m4.old"):
            self.assertEqual(must(f"echo '[a]' | {name}", env=self.env), b"[a]\n")
        (self.bin / "m4").unlink()
        self.assert_same_work(PROJECT, "autoreconf -i", "acm4-autoreconf -i")
        result = run("other </dev/null", env=self.env)
        self.assertEqual(result.status, 1)
        self.assertIn(b"whose name tells it what to do", result.stderr)


if __name__ == "__main__":
    require("autoreconf", "autoreconf2.69", "automake", "libtoolize")
    unittest.main()
