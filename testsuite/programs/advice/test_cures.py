"""Each test breaks a project or a machine, does what the notes say, and then configures."""

import re
import unittest

from harness import BIN, require, run
from machines import GETTEXT, KETTLE, LIBRARY, TRANSLATED, OnMachine, kettle, put

PLAIN = "AC_INIT([kettle], [1.0])\n%s\nAC_OUTPUT\n"
STEAM = "AC_DEFUN([STEAM_CHECK], [echo steam $1])\n"
GETTEXT_MACROS = ("gettext.m4 iconv.m4 lib-ld.m4 lib-link.m4 lib-prefix.m4 nls.m4 po.m4 "
                  "progtest.m4 host-cpu-c-abi.m4 intlmacosx.m4")


def advice_in(log):
    """All from the first note that has a fix."""
    found = re.search(r"(?m)^.*: note: .*\n  fix: (?s:.*)", log)
    return found[0] if found else ""


class Following(OnMachine):
    def follow(self, command, *words, again=None, then="./configure"):
        """Runs `command`, whose advice has to hold `words`, and applies each cure. It then runs the
        command again, or `again`, which must need no advice, and configures.

        It gives the first log."""
        log, _ = self.attempt(command)
        advice = advice_in(log)
        for word in words:
            self.assertIn(word, advice, log)
        self.assertNotIn("m4_pattern_allow", advice)
        lines = re.findall(r"(?m)^  add after (.*?):(\d+): (.*)", advice)
        commands = re.findall(r"(?m)^  run: (.*)", advice)
        self.assertTrue(lines or commands, log)
        self.assertNotIn(command, commands)
        for name, number, line in lines:
            text = (self.tree / name).read_text().splitlines(keepends=True)
            text.insert(int(number), line + "\n")
            (self.tree / name).write_text("".join(text))
        after = self.do(" && ".join([*commands, again or command, then]))
        self.assertEqual(advice_in(after), "")
        self.assertNotIn("command not found", after)
        return log

    def move_gettexts_macros(self):
        """They lie where Gettext 0.24.1 and later keep them."""
        self.do(f"cd {self.machine.macros} && mkdir -p ../gettext/m4 && "
                f"mv {GETTEXT_MACROS} ../gettext/m4")


class Macros(Following):
    def test_a_missing_macro_that_gnu_passes_in_silence_gets_its_package(self):
        self.machine.uninstall("autoconf-archive")
        for call in ("AX_CHECK_LINK_FLAG([-Wl,-O1], [fast=yes])", "AX_PTHREAD()",
                     "if :; then AX_PTHREAD\nfi"):
            self.write(kettle(call))
            log, status = self.attempt("acm4-autoreconf -fi")
            self.assertEqual(status, 0)
            self.assertRegex(log, r"configure.ac:4: note: AX_\w+ is not defined")
        self.follow("acm4-autoreconf -fi", "run: apt install autoconf-archive\n")

    def test_the_outer_macro_is_named_and_not_those_in_its_arguments(self):
        self.machine.uninstall("pkgconf")
        self.write(kettle("PKG_CHECK_MODULES([STEAM], [zlib], [],\n[AC_MSG_WARN([no steam])])"))
        log = self.follow("acm4-autoreconf -fi", "configure.ac:4: note: PKG_CHECK_MODULES is")
        self.assertNotIn("AC_MSG_WARN", advice_in(log))

    def test_a_missing_macro_is_noted_in_the_file_that_requires_it(self):
        self.machine.uninstall("autoconf-archive")
        self.write({**kettle("STEAM_CHECK", early="AC_CONFIG_MACRO_DIRS([m4])\n"),
                    "m4/steam.m4": "AC_DEFUN([STEAM_CHECK],\n[AC_REQUIRE([AX_PTHREAD])])\n"})
        self.follow("acm4-autoreconf -fi", "m4/steam.m4:2: note: AX_PTHREAD")

    def test_a_missing_macro_that_the_input_insists_on_is_cured(self):
        self.write(kettle("m4_ifndef([XORG_MACROS_VERSION],\n[m4_fatal([install the macros])])\n"
                          "XORG_MACROS_VERSION([1.8])\nXORG_MANPAGE_SECTIONS"))
        self.follow("acm4-autoconf", "aclocal.m4 lacks XORG_MACROS_VERSION")
        self.machine.uninstall("xutils-dev")
        self.follow("acm4-autoreconf -fi", "XORG_MACROS_VERSION", "apt install xutils-dev")
        self.machine.uninstall("xutils-dev")
        self.env["PATH"] += f":{self.machine.store}/xutils-dev/bin"
        self.follow("acm4-autoreconf -fi", "xorg-macros.m4", "export ACLOCAL_PATH=")

    def test_several_missing_packages_are_cured_in_one_round(self):
        for package in ("libtool", "pkgconf", "autoconf-archive"):
            self.machine.uninstall(package)
        self.write(kettle("LT_INIT\nPKG_PROG_PKG_CONFIG\nAX_PTHREAD", LIBRARY))
        self.follow("acm4-autoreconf -fi", "LT_INIT", "PKG_PROG_PKG_CONFIG", "AX_PTHREAD")

    def test_a_missing_macro_is_noted_in_its_subpackage(self):
        self.machine.uninstall("autoconf-archive")
        self.write({"configure.ac": PLAIN % "AC_CONFIG_SUBDIRS([sub])",
                    **{f"sub/{name}": text for name, text in kettle("AX_PTHREAD").items()}})
        self.follow("acm4-autoreconf -fi", "sub/configure.ac:4: note: AX_PTHREAD")

    def test_a_macro_in_gettexts_own_folder_is_cured_by_aclocal_path(self):
        self.move_gettexts_macros()
        self.write({**kettle("AM_ICONV"), "config.rpath": ""})
        self.follow("acm4-autoreconf -fi", "share/gettext/m4/iconv.m4", "ACLOCAL_PATH")

    def test_the_folder_where_autopoint_has_put_a_macro_is_to_be_named(self):
        self.move_gettexts_macros()
        self.write(kettle(GETTEXT, TRANSLATED))
        self.follow("acm4-autoreconf -fi", "m4/gettext.m4", "AC_CONFIG_MACRO_DIRS([m4])")

    def test_a_macro_under_another_prefix_on_path_is_found(self):
        put(self.scratch, {"my opt/share/aclocal/steam.m4": STEAM})
        self.env["PATH"] += f":{self.scratch}/my opt/bin"
        self.write(kettle("STEAM_CHECK([x])"))
        self.follow("acm4-autoreconf -fi", "my opt/share/aclocal/steam.m4")

    def test_a_macro_in_a_folder_that_nothing_names_is_found(self):
        flags = {"Makefile.am": "ACLOCAL_AMFLAGS = -I m4\n" + LIBRARY["Makefile.am"]}
        for early, more in (("", {}), ("AC_CONFIG_MACRO_DIR([m4])\n", flags), ("", flags)):
            with self.subTest(early=early, more=more):
                self.do("rm -rf ./* && mkdir m4")
                self.write({**kettle("LT_INIT\nSTEAM_CHECK([x])", LIBRARY, early), **more,
                            "build/macros/steam.m4": STEAM})
                self.follow("acm4-autoreconf -fi", "build/macros/steam.m4", then="sh -n configure")

    def test_a_macro_file_at_the_top_is_to_be_included(self):
        self.write({**kettle("STEAM_CHECK([x])"), "steam.m4": STEAM})
        self.follow("acm4-autoreconf -fi", "m4_include([steam.m4])")

    def test_a_definition_that_aclocal_does_not_see_is_to_be_included(self):
        self.write({**kettle("STEAM_CHECK([x])", early="AC_CONFIG_MACRO_DIRS([m4])\n"),
                    "m4/steam.m4": STEAM.replace("AC_DEFUN", "m4_define")})
        self.follow("acm4-autoreconf -fi", "m4_include([m4/steam.m4])")

    def test_a_folder_that_aclocal_learns_of_too_late_is_cured_by_aclocal_amflags(self):
        self.write({**kettle("m4_ifndef([STEAM_CHECK], [m4_fatal([no steam])])\nSTEAM_CHECK",
                             early="AC_CONFIG_MACRO_DIRS([m4])\n"), "m4/steam.m4": STEAM})
        self.follow("acm4-autoreconf -fi", "ACLOCAL_AMFLAGS = -I m4")

    def test_a_handwritten_aclocal_m4_is_named_as_the_cause(self):
        self.write({"configure.ac": PLAIN % "STEAM_CHECK([x])\nPKG_PROG_PKG_CONFIG([0.1])",
                    "aclocal.m4": STEAM})
        self.follow("acm4-autoreconf -fi", "written by hand")

    def test_autoconf_before_aclocal_is_cured_by_autoreconf(self):
        self.write(kettle("PKG_PROG_PKG_CONFIG"))
        self.follow("acm4-autoconf", "AM_INIT_AUTOMAKE and PKG_PROG_PKG_CONFIG",
                    "run: acm4-autoreconf -i\n")

    def test_autoconf_without_automake_is_cured_by_its_package_and_autoreconf(self):
        self.machine.uninstall("automake")
        self.write(kettle())
        self.follow("acm4-autoconf", "run: apt install automake && acm4-autoreconf -i\n")

    def test_a_script_under_acm4_with_gets_advice_too(self):
        self.machine.uninstall("libtool")
        self.write({**kettle("LT_INIT", LIBRARY), "autogen.sh": "#!/bin/sh\nlibtoolize -c\n"
                    "aclocal && automake -ac && autoconf\n"})
        self.follow("acm4-with ./autogen.sh", "configure.ac:4: note: LT_INIT", "install libtool")

    def test_a_script_whose_aclocal_gets_no_flags_is_cured_in_configure_ac(self):
        self.write({**kettle("STEAM_CHECK([x])"), "m4/steam.m4": STEAM,
                    "Makefile.am": "ACLOCAL_AMFLAGS = -I m4\n",
                    "autogen.sh": "#!/bin/sh\naclocal && automake -ac && autoconf\n"})
        self.follow("acm4-with ./autogen.sh", "AC_CONFIG_MACRO_DIRS([m4])")

    def test_a_folder_that_cannot_be_named_is_to_get_a_plain_name(self):
        self.write({**kettle("STEAM_CHECK([x])"), "my m4/steam.m4": STEAM})
        self.assertRegex(advice_in(self.do("acm4-autoreconf -i")), r"a plain name.*\n$")

    def test_gnulibs_come_with_the_projects_script(self):
        self.write({**kettle("gl_STEAM([x])", early="AC_CONFIG_MACRO_DIRS([m4])\n"),
                    "bootstrap": "#!/bin/sh\nmkdir -p m4\n"
                                 "echo 'AC_DEFUN([gl_STEAM], [:])' >m4/steam.m4\nautoreconf -i\n"})
        self.follow("acm4-autoreconf -fi", "gnulib", "run: acm4-with ./bootstrap")

    def test_a_package_that_is_installed_is_not_advised(self):
        self.write(kettle("AX_CHECK_LINK_FLAGS([-s])\nAX_QUITE_ANOTHER_THING([x])\n"
                          "KETTLE_LID([x])"))
        advice = advice_in(self.do("acm4-autoreconf -fi"))
        self.assertIn("did you mean AX_CHECK_LINK_FLAG?", advice)
        self.assertIn("the autoconf-archive that is here lacks it", advice)
        self.assertIn("configure.ac:6: note: KETTLE_LID is not defined", advice)
        self.assertNotIn("run:", advice)

    def test_dnf_gets_its_own_command_and_package_name(self):
        self.machine.uninstall("gettext")
        (self.machine.bin / "apt").rename(self.machine.bin / "dnf")
        (self.machine.store / "gettext").rename(self.machine.store / "gettext-devel")
        self.write({**kettle("AM_ICONV"), "config.rpath": ""})
        self.follow("acm4-autoreconf -fi", "run: dnf install gettext-devel\n")


class Tools(Following):
    def test_a_missing_autopoint_can_be_installed_or_skipped(self):
        self.machine.uninstall("autopoint")
        self.write(kettle(GETTEXT, TRANSLATED, "AC_CONFIG_MACRO_DIRS([m4])\n"))
        self.follow("acm4-autoreconf -fi", "apt install autopoint", "AUTOPOINT=true")
        self.machine.uninstall("autopoint")
        self.assertEqual(advice_in(self.do("AUTOPOINT=true acm4-autoreconf -fi")), "")

    def test_a_missing_unpacker_of_autopoint_gets_its_package(self):
        self.machine.uninstall("xz-utils")
        self.write(kettle(GETTEXT, TRANSLATED, "AC_CONFIG_MACRO_DIRS([m4])\n"))
        self.follow("acm4-autoreconf -fi", "apt install xz-utils")

    def test_a_missing_automake_gets_its_package(self):
        self.machine.uninstall("automake")
        self.write(kettle())
        self.follow("acm4-autoreconf -fi", "apt install automake", "ACLOCAL=true")

    def test_a_missing_libtoolize_gets_its_package(self):
        self.machine.take("libtool", ["bin/libtoolize"])
        self.write(kettle("LT_INIT", LIBRARY))
        self.follow("acm4-autoreconf -fi", "apt install libtool", "LIBTOOLIZE=true")

    def test_missing_macros_of_libtool_are_cured_by_reinstalling(self):
        self.machine.take("libtool", ["share/aclocal/libtool.m4"])
        self.write(kettle("LT_INIT", LIBRARY))
        self.follow("acm4-autoreconf -fi", "apt reinstall libtool")

    def test_a_missing_gtkdocize_gets_its_package(self):
        (self.machine.bin / "gtkdocize").unlink(missing_ok=True)
        put(self.machine.store, {"gtk-doc-tools/bin/gtkdocize": "#!/bin/sh\n"})
        self.write({**kettle("GTK_DOC_CHECK"), "acinclude.m4": "AC_DEFUN([GTK_DOC_CHECK], [:])\n"})
        self.follow("acm4-autoreconf -fi", "apt install gtk-doc-tools", "GTKDOCIZE=true")

    def test_make_and_the_compilers_are_advised_only_where_they_are_needed(self):
        self.machine.take("make", ["bin/make", "bin/gmake"])
        self.machine.take("build-essential", [f"bin/{name}" for name in
                                              ("gcc", "cc", "clang", "g++", "c++", "clang++")])
        self.write({"configure.ac": PLAIN % ""})
        self.assertEqual(advice_in(self.do("acm4-autoreconf -fi && ./configure")), "")
        self.write(kettle("AC_PROG_CXX"))
        self.follow("acm4-autoreconf -fi", "a C compiler", "a C++ compiler", "apt install make")

    def test_a_tool_that_the_user_has_named_gets_no_advice(self):
        self.write(kettle(GETTEXT, TRANSLATED))
        self.machine.uninstall("autopoint")
        log, status = self.attempt("AUTOPOINT='sh -c false' acm4-autoreconf -fi")
        self.assertEqual((advice_in(log), status), ("", 1))


class Files(Following):
    def test_scripts_that_autoconf_alone_lacks_are_cured_by_autoreconf(self):
        self.write({"configure.ac": PLAIN % "AC_CANONICAL_HOST\nAC_CONFIG_HEADERS([config.h])"})
        for command in ("acm4-autoconf", "acm4-with autoconf"):
            self.do("rm -f config.*")
            self.follow(command, "config.guess", "config.h.in", "run: acm4-autoreconf -i\n")

    def test_autoreconf_without_install_is_told_to_install(self):
        self.write(kettle())
        self.follow("acm4-autoreconf", "install-sh", "run: acm4-autoreconf -i\n")
        self.do("rm depcomp")
        self.follow("acm4-autoreconf", "depcomp")

    def test_scripts_that_autoconf_269_does_not_install_get_a_cure(self):
        require("autoconf2.69")
        self.write({"configure.ac": PLAIN % "AC_CANONICAL_HOST"})
        self.follow("acm4-autoreconf -i --macro-dir=/usr/share/autoconf2.69", "install-sh")

    def test_automake_without_libtoolize_gets_a_cure_for_ltmain(self):
        self.write(kettle("LT_INIT", LIBRARY))
        self.follow("acm4-aclocal && acm4-automake -a", "'ltmain.sh'")

    def test_files_are_not_blamed_when_automake_stops_before_them(self):
        self.write(kettle(strictness="foreign dist-foo"))
        log, status = self.attempt("acm4-autoreconf -i")
        self.assertEqual((advice_in(log), status), ("", 1))

    def test_a_missing_template_gets_the_macro_that_asks_for_it(self):
        self.write({**KETTLE, "configure.ac": PLAIN % "AC_PROG_CC\nAC_CONFIG_FILES([Makefile])"})
        self.follow("acm4-autoreconf -i", "'Makefile.in'", "AM_INIT_AUTOMAKE")
        self.write({**kettle(GETTEXT.partition("\n")[2], TRANSLATED), "config.rpath": ""})
        self.follow("acm4-autoreconf -fi", "'po/Makefile.in.in'", "AM_GNU_GETTEXT_VERSION")

    def test_a_missing_config_rpath_is_to_be_copied_from_gettext(self):
        self.write(kettle("AM_ICONV"))
        self.follow("acm4-autoreconf -fi", "run: cp /usr/share/gettext/config.rpath config.rpath")

    def test_a_stale_ltmain_is_noted_with_both_versions(self):
        self.write(kettle("LT_INIT", LIBRARY))
        self.do("acm4-autoreconf -i && "
                "sed -i 's/^package_revision=.*/package_revision=2.4.2/' ltmain.sh")
        self.follow("acm4-autoreconf", "ltmain.sh: note: this is from Libtool 2.4.2, but the "
                    "macros are from 2.", then="./configure && make")

    def test_stale_macros_of_libtool_are_to_be_removed(self):
        later = (self.machine.macros / "ltversion.m4").read_text()
        for version, files in (
                ("2.2.6", {"old/ltversion.m4": re.sub(r"2\.\d\.\d", "2.2.6", later)}),
                ("1.5 or earlier", {"old/libtool.m4": "AC_DEFUN([AC_PROG_LIBTOOL],\n"
                                    "[AC_SUBST([LIBTOOL], [./ltmain.sh])])\n"})):
            self.write({**kettle("AC_PROG_LIBTOOL", LIBRARY), **files})
            self.follow("acm4-autoreconf -fi -I old", f"are from {version}", f"rm {min(files)}\n",
                        then="./configure && make")

    def test_a_stale_po_makefile_is_noted_with_both_versions(self):
        self.write(kettle(GETTEXT, TRANSLATED, "AC_CONFIG_MACRO_DIRS([m4])\n"))
        self.do("acm4-autoreconf -i && sed -i 's/^GETTEXT_MACRO_VERSION =.*/"
                "GETTEXT_MACRO_VERSION = 0.17/' po/Makefile.in.in")
        self.follow("acm4-autoreconf", "from Gettext 0.17, but the macros are from 0.19",
                    then="./configure && make")

    def test_a_po_makefile_beside_the_systems_macros_is_cured_by_a_macro_folder(self):
        self.write(kettle(GETTEXT, TRANSLATED))
        self.follow("acm4-autoreconf -fi", "AC_CONFIG_MACRO_DIRS([m4])", then="./configure && make")

    def test_macros_of_the_project_that_are_later_than_its_po_makefile_are_to_be_removed(self):
        # autopoint heeds a serial number only in the first line, where later releases have none.
        macros = "# po.m4 serial 99\n" + (self.machine.macros / "po.m4").read_text()
        self.write({**kettle(GETTEXT, TRANSLATED, "AC_CONFIG_MACRO_DIRS([m4])\n"),
                    "m4/po.m4": macros, "po/stamp-po": ""})
        self.assertEqual(advice_in(self.do("acm4-autoreconf -fi && rm po/stamp-po")), "")
        self.follow("acm4-autoreconf -fi", "run: rm m4/po.m4", then="./configure && make")

    def test_a_po_makefile_that_nothing_refreshes_is_cured_by_a_gettext_version(self):
        self.write({**kettle(GETTEXT.partition("\n")[2], TRANSLATED), "config.rpath": "",
                    "po/Makefile.in.in": "GETTEXT_MACRO_VERSION = 0.17\n"})
        self.follow("acm4-autoreconf -fi", "AM_GNU_GETTEXT_VERSION", then="./configure && make")

    def test_a_very_old_config_guess_is_noted_with_both_dates(self):
        self.write({"configure.ac": PLAIN % "AC_CANONICAL_HOST",
                    "config.guess": "#!/bin/sh\ntimestamp='2003-07-02'\nexit 1\n"})
        self.follow("acm4-autoreconf -i", "config.guess: note: this is from 2003-07-02, and the "
                    "toolchain's is from 20")

    def test_files_that_go_to_a_parent_folder_are_cured_by_an_aux_dir(self):
        for script in ("../install.sh", "../../install-sh"):
            self.do("rm -rf ./* ../*.sh")
            self.write({**kettle("LT_INIT", LIBRARY), script: "echo my own installer\n"})
            self.follow("acm4-autoreconf -fi", "ltmain.sh", script, "AC_CONFIG_AUX_DIR")

    def test_files_that_a_strictness_wants_are_noted_where_it_is_set(self):
        self.write({**kettle(strictness=""), "README": ""})
        self.follow("acm4-autoreconf -fi", "configure.ac:2: note:", "'foreign'",
                    "run: touch AUTHORS ChangeLog NEWS\n")
        self.write({**kettle(), "Makefile.am": "\nAUTOMAKE_OPTIONS = gnits\n"})
        self.follow("acm4-autoreconf -fi", "Makefile.am:2: note:", "in AUTOMAKE_OPTIONS", "THANKS")

    def test_an_aclocal_m4_that_includes_a_lost_file_gets_a_cure(self):
        self.write({**kettle("LT_INIT", LIBRARY, "AC_CONFIG_MACRO_DIRS([m4])\n")})
        self.do("acm4-autoreconf -i && rm -r m4")
        self.follow("acm4-autoconf", "aclocal.m4 includes a file")


class Versions(Following):
    ONLY = "m4_if(m4_defn([AC_AUTOCONF_VERSION]), [2.69], [], [m4_fatal([not this one])])"

    def test_another_autoconf_is_advised_if_it_accepts_the_script(self):
        require("autoconf2.69")
        self.write({"configure.ac": PLAIN % self.ONLY})
        self.follow("acm4-autoreconf -fi", "--macro-dir=/usr/share/autoconf2.69", again="true")
        self.follow("acm4-with autoreconf -fi", "export AC_MACRODIR=")

    def test_the_other_autoconf_replaces_only_the_one_that_was_chosen(self):
        require("autoconf2.69")
        self.write({"configure.ac": PLAIN % self.ONLY})
        for given, kept in (("--macro-dir=/usr/share/autoconf -fi", "-fi"),
                            ("-fi --macro-d /usr/share/autoconf .", "-fi ."),
                            ("--ma -fi", "--ma -fi"),
                            ("-I --macro-dir -fi", "-I --macro-dir -fi")):
            log, _ = self.attempt(f"acm4-autoreconf {given}")
            self.assertIn(f"run: acm4-autoreconf --macro-dir=/usr/share/autoconf2.69 {kept}\n", log)

    def test_the_trial_of_another_autoconf_runs_no_command_again(self):
        require("autoconf2.69")
        command = "m4_esyscmd_s([echo ran >>log; echo %d])"
        self.write({"configure.ac": f"AC_INIT([a], {command % 1})\n{self.ONLY}\n{command % 2}\n"})
        self.assertIn("but not with 2.69", self.attempt("acm4-autoconf")[0])
        self.assertEqual((self.tree / "log").read_text(), "ran\n")

    def test_a_wish_for_an_absent_autoconf_lists_those_that_are_here(self):
        self.write({"configure.ac": "AC_PREREQ([9.99])\n" + PLAIN % ""})
        log, status = self.attempt("acm4-autoreconf -fi")
        self.assertEqual(status, 63)
        self.assertRegex(advice_in(log), r"configure.ac:1: note: the project wants another "
                                         r"Autoconf; acm4 finds Autoconf 2\.\d+ and 2\.69")

    def test_a_wish_for_a_later_automake_libtool_or_gettext_names_both_versions(self):
        for name, files in (("Automake", kettle(strictness="foreign 9.9")),
                            ("Libtool", kettle("LT_PREREQ([9.9])\nLT_INIT")),
                            ("Gettext", kettle(GETTEXT.replace("0.19", "9.9"), TRANSLATED))):
            self.write(files)
            self.assertRegex(advice_in(self.attempt("acm4-autoreconf -fi")[0]),
                             rf"^.*wants {name} 9\.9; acm4 finds {name} \d.*\n  fix: .*\n$")

    def test_make_gets_a_cure_when_it_wants_an_automake_that_is_not_here(self):
        for source in ("configure.ac", "Makefile.am"):
            self.write(kettle())
            self.do("acm4-autoreconf -fi && "
                    "sed -i \"s/am__api_version='[0-9.]*'/am__api_version='1.15'/\" configure "
                    "aclocal.m4 && touch -d '2 minutes ago' * && rm -rf out && mkdir out && "
                    "(cd out && ../configure)")
            self.assertEqual(advice_in(self.do("acm4-with make -C out")), "")
            self.do(f"touch -d '1 minute ago' {source}")
            self.assertEqual(self.attempt("make -C out")[1],
                             self.attempt("acm4-with make -C out")[1])
            log = self.follow("acm4-with make -C out", "wants Automake 1.15", then="out/boil")
            self.assertIn("-1.15' is missing on your system", log)
        self.assertEqual(self.attempt("acm4-with sh -c 'command -v aclocal-1.15'")[0], "")

    def test_a_command_that_gives_nothing_is_named_with_its_status(self):
        version = "m4_define([V],\n  m4_esyscmd_s([git describe --tags]))\nAC_INIT([kettle], [V])\n"
        for rest in ("AM_INIT_AUTOMAKE([foreign])\nAC_OUTPUT\n", "AC_OUTPUT\n"):
            self.do("rm -rf ./* .git")
            self.write({"configure.ac": version.replace("[V])", "V)") + rest})
            self.assertIn("configure.ac:2: note: the command of m4_esyscmd gave nothing, and ended "
                          "with status 128: git describe --tags\n",
                          self.attempt("acm4-autoreconf -fi")[0])
        self.do("git init -q && git -c user.name=a -c user.email=a@example.com commit -qm a "
                "--allow-empty && git tag v1")
        self.assertEqual(advice_in(self.do("acm4-autoreconf -fi && ./configure")), "")

    def test_a_script_that_cannot_be_run_is_cured_by_chmod(self):
        self.write({**kettle(), "aux/version": "echo 1\n"})
        self.do("sed -i 's,.1[.]0.,m4_esyscmd_s([aux/version]),' configure.ac")
        self.follow("acm4-autoreconf -i", "run: chmod +x aux/version\n")


class Manners(OnMachine):
    def test_the_notes_only_follow_and_one_option_leaves_them_out(self):
        self.machine.uninstall("gettext")
        self.write(kettle("AM_ICONV"))
        for program in ("acm4-autoreconf %s -fi", "acm4-autoconf %s",
                        "acm4-with %s autoreconf -fi"):
            log, status = self.attempt(program % "")
            self.assertNotEqual(advice_in(log), "")
            self.assertEqual(self.attempt(program % "--no-advice"),
                             (log.removesuffix(advice_in(log)), status))

    def test_a_terminal_is_not_told_to_allow_a_known_macro(self):
        self.machine.uninstall("gettext")
        self.write(kettle("AM_ICONV"))
        self.assertNotIn("m4_pattern_allow",
                         self.attempt("acm4-autoreconf -i --error-format=rich")[0])

    def test_a_sound_script_gets_no_note_in_any_order(self):
        self.write({**kettle("AC_CONFIG_HEADERS([config.h])\nLT_INIT", LIBRARY),
                    "autogen.sh": "#!/bin/sh -e\naclocal\nautoconf\nautoheader\nlibtoolize\n"
                                  "automake -a\n"})
        for command in ("acm4-with ./autogen.sh", "acm4-with --gnu-bootstrap autoreconf -fi"):
            self.do("rm -f config.* install-sh ltmain.sh Makefile.in")
            self.assertEqual(advice_in(self.do(command)), "")

    def test_the_linter_is_named_only_for_a_finding(self):
        self.write({**kettle(), "Makefile.am": KETTLE["Makefile.am"] + "if NEVER_MADE\nendif\n"})
        log, status = self.attempt("acm4-autoreconf -fi --error-format=rich")
        self.assertEqual(status, 1)
        self.assertNotIn("acm4-lint", log)
        self.write({"configure.ac": kettle("AM_CONDITIONAL ([NEVER_MADE], [true])")["configure.ac"]
                    .replace("AC_PROG_CC", "m4_define([AM_CONDITIONAL], [: $1])AC_PROG_CC")})
        self.assertIn("run: acm4-lint configure.ac", self.attempt("acm4-autoreconf -fi")[0])

    def test_safe_reads_no_file_outside(self):
        put(self.scratch, {"secret/steam.m4": STEAM})
        self.write({"configure.ac": PLAIN % "AC_CONFIG_MACRO_DIRS([m4])\nSTEAM_CHECK([x])"})
        (self.tree / "m4").symlink_to(self.scratch / "secret")
        self.assertIn("aclocal.m4 lacks STEAM_CHECK", self.do("acm4-autoconf"))
        self.assertIn("no macro file here has it", self.do("acm4-autoconf --safe"))

    def test_the_text_of_a_project_stays_text(self):
        folder = "m4 $(touch owned)"
        self.write({f"{folder}/configure.ac": kettle(strictness="")["configure.ac"],
                    f"{folder}/Makefile.am": ""})
        log = run([BIN / "acm4-autoreconf", "-i", folder], self.tree, self.env).stderr.decode()
        self.do(re.search(r"(?m)^  run: (.*)", log)[1])
        self.assertTrue((self.tree / folder / "NEWS").exists())
        self.assertFalse((self.tree / "owned").exists())


if __name__ == "__main__":
    unittest.main()
