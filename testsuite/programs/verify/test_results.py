"""The result that each kind of file gets, and what is worked out about how a release was made."""

import json
import unittest

from harness import BIN, environment, must, require
from installations import installation, system_installation
from release import HELPER, NO_CACHE, InRelease
from sides import write

AUTOMAKE = "AM_INIT_AUTOMAKE\nAC_CONFIG_FILES([Makefile])"


class Results(InRelease):
    def test_a_sound_release_is_the_same_and_its_sources_are_listed(self):
        verdicts = self.verify()
        self.assertEqual(verdicts.status, 0)
        self.assertLessEqual({"configure", "aclocal.m4", "config.h.in", "Makefile.in",
                              "sub/configure", "sub/aclocal.m4", "sub/Makefile.in",
                              "build-aux/ltmain.sh", "build-aux/config.guess", "m4/libtool.m4"},
                             set(verdicts.files("same")))
        self.assertEqual(set(verdicts.files("source")),
                         {"configure.ac", "sub/configure.ac", "m4/app.m4", "Makefile.am",
                          "sub/Makefile.am"})
        self.assertTrue(self.shell("acm4-verify").endswith(
            b"\n%d same, 0 differ, 0 not checked\n" % len(verdicts.files("same"))))

    def test_a_line_added_to_any_file_is_shown_with_its_number(self):
        names = set(self.verify().files("same"))
        counts = {name: (self.tree / name).read_bytes().count(b"\n") for name in names}
        for name in names:
            self.append(name, "dnl planted\n")
        differing = self.verify().files("differs")
        self.assertEqual(set(differing), names)
        for name, entry in differing.items():
            self.assertEqual([(note["line"], note["message"]) for note in entry["notes"]],
                             [(counts[name] + 1, "+dnl planted")], name)

    def test_a_copy_of_the_same_version_with_other_text_comes_first(self):
        self.append("configure", "planted\n")
        self.replace("m4/ltsugar.m4", "# serial", "# planted\n# again\n# serial")
        self.assertEqual(list(self.verify().files("differs")), ["m4/ltsugar.m4", "configure"])

    def test_a_script_from_an_altered_aclocal_m4_is_not_what_the_sources_give(self):
        self.replace("aclocal.m4", "helper=yes", "helper=planted")
        self.shell("autoconf -f")
        verdicts = self.verify()
        self.assertEqual(verdicts.lines("aclocal.m4"), ["-helper=yes", "+helper=planted"])
        self.assertEqual(verdicts.lines("configure"), ["-helper=yes", "+helper=planted"])

    def test_a_line_that_names_a_version_cannot_be_changed_to_excuse_itself(self):
        for name, old, new in (("configure", "Autoconf 2.72", "Autoconf 2.99"),
                               ("aclocal.m4", "aclocal 1.17", "aclocal 1.99"),
                               ("sub/aclocal.m4", "generated automatically", "written"),
                               ("Makefile.in", "automake 1.17", "automake 1.99"),
                               ("config.h.in", "by autoheader", "by hand"),
                               ("m4/ltsugar.m4", "# serial ", "# serial 9")):
            with self.subTest(name):
                self.replace(name, old, new)
                self.assertEqual(self.verify().of(name), "differs")

    def test_another_version_of_an_installed_macro_is_not_checked_until_it_is_given(self):
        write(self.top, {"system/helper.m4": HELPER.replace("3", "4").replace("yes", "maybe"),
                         "old/helper.m4": HELPER})
        verdicts = self.verify()
        self.assertEqual((verdicts.status, list(verdicts.files("not-checked"))),
                         (3, ["aclocal.m4"]))
        self.assertIn("aclocal.m4", verdicts.files("assumed"))
        self.assertEqual(self.verify(f"--reference={self.top}/old").status, 0)
        # What is unknown about one copy excuses no other.
        self.replace("aclocal.m4", "AC_SUBST([am__leading_dot])", "planted")
        self.assertEqual(self.verify().of("aclocal.m4"), "differs")

    def test_a_macro_that_is_not_installed_has_no_reference(self):
        (self.top / "system/helper.m4").unlink()
        self.assertIn("HELPER_CHECK, of which there is no reference", self.verify().said(
            "not-checked"))

    def test_the_projects_file_with_the_name_of_an_installed_one_is_a_source(self):
        write(self.tree, {"m4/python.m4": "AC_DEFUN([APP_PYTHON], [:])\n"})
        self.assertIn("m4/python.m4", self.verify().files("source"))

    def test_a_generated_file_that_nothing_makes_is_not_passed_over(self):
        self.shell("mkdir old && cp Makefile.in old && rm sub/Makefile.in sub/configure.ac")
        self.assertEqual(set(self.verify().files("not-checked")),
                         {"old/Makefile.in", "sub/configure", "sub/aclocal.m4"})

    def test_a_file_that_the_build_needs_is_missed(self):
        names = {"build-aux/depcomp", "build-aux/install-sh", "sub/Makefile.in"}
        self.shell(f"rm {' '.join(names)}")
        self.assertEqual(set(self.verify().files("not-checked")), names)

    def test_all_that_configure_and_make_take_in_is_listed(self):
        files = {"mk.tmpl": "", "run.sh.in": "", ".deps/a.Po": "", "po/Rules-x": "",
                 "po/Makevars": "VERSION=1\n"}
        self.start_small("AC_CONFIG_FILES([run.sh Makefile:mk.tmpl])",
                         files={**files, "po/Makefile.in.in": ""})
        self.assertEqual(set(self.verify().files("source")), {"configure.ac", *files})

    def test_libtools_files_of_another_release_do_not_differ(self):
        if system_installation() == installation("2.72"):
            self.skipTest("this system's Libtool is the one that made the release")
        self.env = environment(PATH="/usr/bin", ACLOCAL_PATH=self.top / "system")
        verdicts = self.verify()
        self.assertEqual(verdicts.status, 3)
        for name in "build-aux/ltmain.sh", "m4/libtool.m4", "m4/ltsugar.m4", "m4/ltversion.m4":
            self.assertIn("names another version", verdicts.files("not-checked")[name]["message"])

    def test_ltversion_tells_another_release_of_a_file_with_the_same_serial(self):
        self.replace("m4/ltsugar.m4", "Copyright (C) ", "Copyright (C) 1999, ")
        self.assertEqual(self.verify().of("m4/ltsugar.m4"), "differs")
        self.replace("m4/ltversion.m4", "[LT_PACKAGE_VERSION], [2.", "[LT_PACKAGE_VERSION], [9.")
        self.assertIn("of Libtool 9.",
                      self.verify().files("not-checked")["m4/ltsugar.m4"]["message"])

    def test_many_changed_lines_are_counted_and_shown_on_demand(self):
        self.append("configure", "planted\n" * 100)
        self.assertIn("60 more changed lines", self.verify().files("differs")["configure"]["help"])
        self.assertEqual(len(self.verify("--lines=0").lines("configure")), 100)

    def test_each_format_has_the_finding_and_the_status(self):
        self.append("configure", "planted\n")
        for form, start in (("text", b"differs: configure: "), ("gcc", b"configure:"),
                            ("github", b"::error file=configure,")):
            result = self.run_here(f"acm4-verify --format={form}")
            self.assertEqual((result.stdout[:len(start)], result.status), (start, 1))
        first = json.loads(self.run_here("acm4-verify -f sarif").stdout)["runs"][0]["results"][0]
        self.assertEqual((first["ruleId"], first["relatedLocations"][0]["message"]["text"]),
                         ("differs", "+planted"))

    def test_bad_usage_has_status_2(self):
        for words in ("--nonsense", ". sub", "-f xml", "nowhere", "m4", "--against=nowhere",
                      "--against=.", "--reference=nowhere", "--toolchain=m4",
                      "--macro-dir=nowhere"):
            result = self.run_here(f"acm4-verify {words}")
            self.assertEqual((result.stdout, result.status), (b"", 2), words)


class Toolchains(InRelease):
    def test_a_missing_version_is_named_without_noise(self):
        self.replace("configure", "Autoconf 2.72", "Autoconf 2.98", -1)
        verdicts = self.verify()
        self.assertEqual((verdicts.status, set(verdicts.files("not-checked"))),
                         (3, {"configure", "aclocal.m4", "config.h.in", "Makefile.in"}))
        self.assertIn("get Autoconf 2.98", verdicts.said("missing-tool"))

    def test_the_version_is_found_behind_another_on_the_path(self):
        self.env["PATH"] = f"{installation('2.71').bin}:{self.env['PATH']}"
        self.assertEqual(self.verify().status, 0)

    def test_what_autopoint_has_copied_is_found_in_its_archive(self):
        require("autopoint", "xz")
        self.start_small("AM_GNU_GETTEXT_VERSION([0.19.8])\nAM_GNU_GETTEXT([external])",
                         command="autopoint && autoreconf -i -I m4")
        verdicts = self.verify()
        self.assertEqual((verdicts.status, verdicts.of("po/Rules-quot")), (0, "same"), verdicts)

    def test_packs_stand_beside_the_machine(self):
        must([BIN / "acm4-toolchain", "--pack", self.top / "pack"], env=self.env)
        self.env = environment()
        self.assertEqual(self.verify(f"--toolchain={self.top}/pack").status, 0)
        self.start_small("", command="autoconf2.69")
        self.assertEqual(self.verify(f"--toolchain={self.top}/pack").status, 0)
        self.assertEqual(self.run_here([self.top / "pack/bin/acm4-verify"]).status, 3)


class HowItWasMade(InRelease):
    def check_assumed(self, words):
        verdicts = self.verify()
        self.assertEqual(verdicts.status, 0, verdicts)
        self.assertIn(words, verdicts.said("assumed"))

    def test_the_order_of_aclocals_folders_is_worked_out(self):
        files = {f"{name}/{name}.m4": f"AC_DEFUN([MY_{name}], [:])\n" for name in "ab"}
        self.start_small("MY_a\nMY_b", files=files, command="aclocal -I b -I a && autoconf")
        self.check_assumed("-I b -I a")

    def test_aclocal_m4_is_checked_with_the_autoconf_that_it_names(self):
        self.start_small("AM_INIT_AUTOMAKE", command="aclocal && autoconf2.69 && :>install-sh")
        self.assertEqual(self.verify().of("aclocal.m4"), "same")
        self.replace("aclocal.m4", "2.72", "2.98", -1)
        self.assertIn("it needs Autoconf 2.98", self.verify().said("not-checked"))

    def test_a_file_that_aclocal_has_installed_is_the_same(self):
        self.start_small("HELPER_CHECK", command="aclocal -I m4 --install && autoconf")
        self.assertEqual((self.verify().status, self.verify().of("m4/helper.m4")), (0, "same"))

    def test_automakes_options_and_a_file_that_came_later_are_worked_out(self):
        self.start_small(AUTOMAKE, files={"Makefile.am": ""},
                         command="aclocal && automake -aci --foreign && autoconf && :>ChangeLog")
        self.check_assumed("--foreign --ignore-deps")
        self.check_assumed("ChangeLog")

    def test_carriage_returns_that_gnu_m4_passes_on_make_no_difference(self):
        self.start_small("a='m4_normalize([b\r\nc])'")
        self.assertIn(b"b\r c", (self.tree / "configure").read_bytes())
        self.assertEqual(self.verify().status, 0)

    def test_a_version_from_a_command_is_assumed_and_excuses_no_other_change(self):
        for start in ("AC_INIT([app], m4_esyscmd_s([echo 1.2-rc3]))",
                      "AC_INIT([app], m4_esyscmd_s([echo 7]).m4_esyscmd_s([echo 1.2-rc3]))",
                      "m4_define([V], m4_esyscmd_s([echo 1.2-rc3]))AC_INIT([app], V)\n"
                      "major=m4_eval(m4_bpatsubst(V, [\\..*]) * 100)",
                      "AC_INIT\nversion=m4_esyscmd([echo 1.2-rc3])echo\n"
                      "echo m4_esyscmd([printf a]) b"):
            with self.subTest(start):
                self.start_small("", start)
                self.check_assumed("printed 1.2-rc3")
                self.replace("configure", "\nexec 6>&1\n", "\nexec 6>&1; planted\n")
                self.assertEqual(self.verify().of("configure"), "differs")

    def test_a_version_that_is_altered_in_one_line_is_outvoted(self):
        self.start_small("", "AC_INIT([app], m4_esyscmd_s([echo 1.2]))")
        self.replace("configure", "PACKAGE_VERSION='1.2'", "PACKAGE_VERSION='1.3'")
        self.assertEqual(self.verify().lines("configure"),
                         ["-PACKAGE_VERSION='1.2'", "+PACKAGE_VERSION='1.3'"])

    def test_only_a_short_plain_word_that_is_no_command_is_taken(self):
        for line in ("a=m4_esyscmd_s([echo '1;id'])", "a=m4_esyscmd_s([echo '$(id)'])",
                     f"a=m4_esyscmd_s([echo {'1' * 65}])", "m4_esyscmd_s([echo reboot])",
                     "true && m4_esyscmd_s([echo reboot]) now"):
            with self.subTest(line):
                self.start_small(line)
                self.assertIn("it needs what the command", self.verify().said("not-checked"))


class AgainstTheRepository(InRelease):
    def against(self):
        return self.verify(f"--against={self.top}/checkout")

    def test_a_sound_release_has_nothing_more(self):
        self.assertEqual(self.against().status, 0)

    def test_a_macro_file_with_a_raised_serial_that_is_only_in_the_release_differs(self):
        """This is how the backdoor came into xz. Here it only sets a variable."""
        write(self.tree, {"m4/helper.m4": HELPER.replace("3", "30").replace("yes", "planted")})
        self.shell(f"autoreconf -f && {NO_CACHE}")
        self.assertIn("helper=planted", (self.tree / "configure").read_text())
        verdicts = self.verify()
        self.assertEqual(list(verdicts.files("not-checked")), ["m4/helper.m4"])
        self.assertRegex(verdicts.said("not-checked"), "serial 30, and not serial 3$")
        self.assertEqual(list(self.against().files("differs")), ["m4/helper.m4"])
        (self.top / "system/helper.m4").unlink()
        self.assertEqual(self.verify().of("m4/helper.m4"), "not-checked")
        self.assertIn("only in the release", self.against().said("differs"))

    def test_each_source_that_differs_and_each_new_build_file_is_named(self):
        self.append("app.c", "int planted;\n")
        write(self.tree, {"GNUmakefile": "all:\n", "tests/data.xz": "x"})
        verdicts = self.against()
        self.assertEqual(set(verdicts.files("differs")), {"app.c", "GNUmakefile"})
        self.assertEqual(verdicts.lines("app.c"), ["+int planted;"])
        self.assertEqual(set(verdicts.files("only-in-release")), {"tests/data.xz"})

    def test_a_file_with_a_serial_that_the_repository_has_is_a_source(self):
        for folder in self.tree, self.top / "checkout":
            write(folder, {"m4/own.m4": "# serial 1\n"})
        self.assertEqual(self.verify().of("m4/own.m4"), "not-checked")
        self.assertIn("m4/own.m4", self.against().files("source"))


class OtherPrograms(InRelease):
    def test_explain_says_when_aclocal_m4_is_not_what_the_files_give(self):
        self.assertNotIn(b"DIFFERS: aclocal.m4", self.shell("acm4-aclocal --explain"))
        self.replace("aclocal.m4", "helper=yes", "helper=planted")
        line = (self.tree / "aclocal.m4").read_text().splitlines().index("helper=planted") + 1
        self.assertRegex(self.shell("acm4-aclocal --explain").decode(),
                         f"DIFFERS: aclocal.m4.* line {line} ")

    def test_explain_says_when_a_macro_hides_one_of_autoconf(self):
        write(self.tree, {"m4/zz.m4": "AC_DEFUN([AC_PROG_LN_S], [:])\n"})
        self.assertIn(b"hides Autoconf's", self.shell("acm4-aclocal --explain=AC_PROG_LN_S"))
        self.assertNotIn(b"hides", self.shell("acm4-aclocal --explain=APP_CHECK"))

    def test_blame_says_when_the_script_on_disk_is_another(self):
        self.assertEqual(self.run_here("acm4-autoconf --blame=3").stderr, b"")
        self.append("configure", "planted\n")
        last = (self.tree / "configure").read_bytes().count(b"\n")
        self.assertRegex(self.run_here("acm4-autoconf --blame=3").stderr.decode(),
                         f"'configure' on disk differs .* line {last} ")


if __name__ == "__main__":
    require("autoconf2.69", installation("2.72").program("autoreconf"))
    unittest.main()
