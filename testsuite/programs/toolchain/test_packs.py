"""acm4-toolchain lists what is installed and packs it, and a pack or a moved prefix works."""

import hashlib
import json
import os
import re
import shutil
import unittest

from harness import must, require, snapshot
from installations import installation, system_installation
from machines import GETTEXT, KETTLE, LIBRARY, TRANSLATED, OnMachine, kettle, put

# It uses all four tools, and macros of two other packages.
WHOLE = kettle("LT_INIT\nAX_PTHREAD\nPKG_PROG_PKG_CONFIG\nAC_CONFIG_HEADERS([config.h])\n"
               + GETTEXT,
               {**TRANSLATED, **LIBRARY, "Makefile.am": "SUBDIRS = po\n" + LIBRARY["Makefile.am"]},
               "AC_CONFIG_MACRO_DIRS([m4])\n")
TOOLS = "autoconf autoheader autom4te autoreconf aclocal automake libtoolize autopoint m4 perl"


class WithPacks(OnMachine):
    def pack(self, name="pack", settings=""):
        self.do(f"{settings} acm4-toolchain --pack '{self.scratch / name}'")
        return self.scratch / name

    def survey(self, command="acm4-toolchain"):
        return json.loads(self.do(f"{command} --format=json"))

    def tree_after(self, command, files=WHOLE):
        self.do("rm -rf ./*")
        self.write(files)
        self.do(command)
        return snapshot(self.tree).decode()

    def spoil_the_machine(self):
        """Each of its tools fails and leaves a mark, and its variables lead to wrong data."""
        for name in TOOLS.split():
            put(self.machine.bin, {name: f"#!/bin/sh\necho $0 >>{self.tree}/ran\nexit 1\n"})
        put(self.scratch, {"wrong/pkg.m4": "AC_DEFUN([PKG_PROG_PKG_CONFIG], [wrong])\n",
                           "wrong/.autom4te.cfg": "wrong\n"})
        for name in ("ACLOCAL_PATH", "AC_MACRODIR", "AUTOMAKE_LIBDIR", "_lt_pkgdatadir", "HOME"):
            self.env[name] = str(self.scratch / "wrong")
        self.env["M4"] = str(self.machine.bin / "m4")


class Listing(WithPacks):
    def test_each_version_is_listed_once_with_its_reason(self):
        require("autoconf2.69")
        other = installation("2.72" if system_installation().version != "2.72" else "2.71")
        self.env["PATH"] += f":{other.bin}"
        found = self.survey()
        self.assertEqual([(one["version"], one["used"]) for one in found["autoconf"]],
                         [(system_installation().version, True), ("2.69", False),
                          (other.version, False)])
        self.assertEqual(found["autoconf"][0]["reason"], "it is the first autoconf on PATH")
        for package, program in (("automake", "automake"), ("libtool", "libtoolize"),
                                 ("gettext", "autopoint")):
            self.assertIn(found[package][0]["version"], self.do(f"{program} --version | head -1"))
        self.assertEqual([one["used"] for one in found["automake"]], [True, False])
        self.assertEqual(found["missing"], [])
        self.assertIn(f"{self.machine.macros}: ", self.do("acm4-toolchain"))

        # What it says of how to choose another one holds.
        option = found["autoconf"][1]["reason"].split()[0]
        self.assertEqual(self.survey(f"acm4-toolchain {option}")["autoconf"][0]["version"], "2.69")
        self.assertIn(f"put {other.bin} first on PATH", found["automake"][1]["reason"])
        self.assertEqual(self.survey(f"PATH={other.bin}:$PATH acm4-toolchain")["automake"][0],
                         {**found["automake"][1], "used": True,
                          "reason": "it is the first aclocal on PATH"})

    def test_what_is_missing_comes_back_by_its_command(self):
        for package in ("libtool", "xz-utils"):
            self.machine.uninstall(package)
        missing = self.survey()["missing"]
        self.assertEqual([one["name"] for one in missing], ["libtool", "xz"])
        self.do(" && ".join(one["command"] for one in missing))
        self.assertEqual(self.survey()["missing"], [])

    def test_a_folder_that_is_not_searched_keeps_its_odd_name(self):
        prefix = self.scratch / 'o"p\\t'
        put(prefix, {"share/aclocal/a.m4": ""})
        self.env["PATH"] += f":{prefix}/bin"
        self.assertEqual(self.survey()["macro_folders"][-1],
                         {"path": f"{prefix}/share/aclocal", "files": 1, "searched": False})

    def test_a_damaged_pack_is_found(self):
        pack = self.pack()
        (pack / "share/aclocal/pkg.m4").write_text("")
        (pack / "share/automake/depcomp").unlink()
        log, status = self.attempt(f"{pack}/bin/acm4-toolchain -f json")
        self.assertEqual(status, 1)
        self.assertEqual([os.path.basename(one["name"]) for one in json.loads(log)["missing"]],
                         ["depcomp", "pkg.m4"])


class Making(WithPacks):
    def test_the_same_toolchain_gives_the_same_bytes(self):
        first = self.pack("first")
        self.assertEqual(snapshot(first), snapshot(self.pack("a b/second", "umask 077 &&")))
        self.do(f"{first}/bin/acm4-toolchain --pack {self.scratch}/third")
        self.assertEqual(snapshot(first), snapshot(self.scratch / "third"))

    def test_the_manifest_has_each_file_and_no_link_leads_out(self):
        pack = self.pack()
        manifest = (pack / "manifest.acm4").read_text()
        sums = {name: digest for digest, name in re.findall(r"(?m)^sha256 (\S+) (.*)", manifest)}
        self.assertEqual(sums, {
            str(path.relative_to(pack)): hashlib.sha256(path.read_bytes()).hexdigest()
            for path in pack.rglob("*")
            if path.is_file() and not path.is_symlink() and path.name != "manifest.acm4"})
        self.assertEqual({path.resolve() for path in pack.rglob("*") if path.is_symlink()},
                         {pack / "bin/acm4"})
        self.assertIn(f"\nversion autoconf {system_installation().version}\n", manifest)
        self.assertNotIn(str(self.scratch), manifest)
        for package in ("autoconf", "automake", "libtool", "gettext"):
            self.assertIn(f"share/licenses/{package}/copyright", sums)
        self.assertIn("share/licenses/common/GPL-3", sums)

    def test_it_replaces_only_an_unchanged_pack(self):
        pack = self.pack()
        self.machine.uninstall("autoconf-archive")
        self.pack()
        self.assertEqual(list(pack.glob("share/aclocal/ax_*")), [])
        for folder, name in ((self.tree, ".hidden"), (pack, "share/mine"),
                             (self.pack("changed"), "share/aclocal/pkg.m4")):
            put(folder, {name: "mine\n"})
            before = snapshot(folder)
            log, status = self.attempt(f"acm4-toolchain --pack {folder}")
            self.assertEqual(status, 1)
            self.assertIn(f"'{name}'", log)
            self.assertEqual(snapshot(folder), before)

    def test_a_failed_run_leaves_the_old_pack_whole(self):
        pack = self.pack()
        before = snapshot(pack)
        for folder in (pack, self.scratch / "new"):
            log, status = self.attempt("trap '' XFSZ; ulimit -f 200; "
                                       f"acm4-toolchain --pack {folder}")
            self.assertEqual(status, 1, log)
        self.assertEqual(snapshot(pack), before)
        self.assertFalse((self.scratch / "new").exists())

    def test_a_folder_that_is_no_pack_is_an_error(self):
        put(self.scratch, {"later/manifest.acm4": "acm4-pack 99\n",
                           "broken/manifest.acm4": "acm4-pack 1\nmacros ../outside\n"})
        for name, words in (("nothing", "is no pack"), ("later", "acm4:1: the pack has format 99"),
                            ("broken", "manifest.acm4:2: ")):
            for program in ("acm4-autoreconf", "acm4-lint", "acm4-toolchain"):
                log, status = self.attempt(f"{program} --toolchain={self.scratch / name}")
                self.assertIn(words, log)
                self.assertNotEqual(status, 0)


class Using(WithPacks):
    def test_safe_reads_a_folder_of_the_dirlist_with_a_pack_and_without(self):
        put(self.scratch, {"last/aa.m4": "AC_DEFUN([LAST], [echo the last folder])\n"})
        put(self.machine.macros, {"dirlist": f"{self.scratch}/last\n"})
        for option in ("", f"--toolchain={self.pack()}"):
            self.tree_after(f"acm4-autoreconf -fi --safe {option}", kettle("LAST"))
            self.assertIn("echo the last folder", (self.tree / "configure").read_text())

    def test_a_moved_pack_gives_gnus_tree_and_takes_nothing_of_the_machine(self):
        put(self.scratch, {"first/zz.m4": "AC_DEFUN([FIRST], [:])\n",
                           "last/aa.m4": "AC_DEFUN([LAST], [:])\n"})
        put(self.machine.macros, {"dirlist": f"{self.scratch}/last\n"})
        self.env["ACLOCAL_PATH"] = str(self.scratch / "first")
        files = {**WHOLE, "configure.ac": WHOLE["configure.ac"].replace("LT_", "LAST\nFIRST\nLT_")}
        expected = self.tree_after("autoreconf -fi", files)
        moved = self.pack().rename(self.scratch / "else where")
        self.spoil_the_machine()
        for name in ("first", "last", "usr/share"):
            shutil.rmtree(self.scratch / name)
        for command in (f"'{moved}/bin/acm4-autoreconf' -fi",
                        f"'{moved}/bin/acm4-autoreconf' -fis",
                        f"'{moved}/bin/acm4-with' autoreconf -fi",
                        "acm4-autoreconf --toolchain='../../../else where' -fi",
                        "ACM4_TOOLCHAIN='../../../else where' acm4-with sh -c 'autoreconf -fi'",
                        f"eval \"$(acm4-with --toolchain '{moved}' --print-env)\" && autopoint -f "
                        "&& aclocal && libtoolize -f && aclocal && autoconf && autoheader && "
                        "automake -af"):
            with self.subTest(command):
                self.assertEqual(self.tree_after(command, files), expected)
        self.do(f"./configure && touch configure.ac && '{moved}/bin/acm4-with' make")
        self.assertFalse((self.tree / "ran").exists())

    def test_autopoint_needs_only_the_commands_of_the_manifest(self):
        expected = self.tree_after("autoreconf -fi")
        pack = self.pack()
        names = re.search(r"(?m)^needs autopoint (.*)", (pack / "manifest.acm4").read_text())[1]
        (self.scratch / "few").mkdir()
        for name in names.split():
            (self.scratch / "few" / name).symlink_to(shutil.which(name))
        command = f"PATH={self.scratch}/few {pack}/bin/acm4-autoreconf -fi >../log 2>&1"
        self.assertEqual(self.tree_after(command), expected)
        self.assertNotIn("not found", (self.tree / "../log").read_text())

    def test_what_a_pack_cannot_do_is_said_and_not_handed_over(self):
        self.machine.uninstall("autopoint")
        pack = self.pack()
        self.do("apt install autopoint")
        self.spoil_the_machine()
        java = {**KETTLE, "Makefile.am": "noinst_JAVA = A.java\n"}
        for files, words in ((kettle("", java), "needs GNU's automake, which a pack cannot run"),
                             (kettle("LT_CONFIG_LTDL_DIR([ltdl])\nLT_INIT"), "libltdl needs GNU's"),
                             (WHOLE, "make the pack again, on a machine that has autopoint")):
            self.write(files)
            log, status = self.attempt(f"{pack}/bin/acm4-autoreconf -fi")
            self.assertIn(words, log)
            self.assertNotEqual(status, 0)
        self.assertFalse((self.tree / "ran").exists())

    def test_the_linter_and_the_advice_see_several_packs(self):
        require("autoconf2.69")
        old, new = self.pack("old", "AC_MACRODIR=/usr/share/autoconf2.69"), self.pack("new")
        self.write({"configure.ac": "AC_INIT([a], [1])\nm4_if(m4_defn([AC_AUTOCONF_VERSION]), "
                                    "[2.69], [], [m4_fatal([no])])\nAC_OUTPUT\n"})
        self.assertNotIn("other-autoconf", self.attempt(f"acm4-lint --toolchain={old}")[0])
        self.assertIn("other-autoconf", self.attempt(f"ACM4_TOOLCHAIN={old}:{new} acm4-lint")[0])
        log = self.attempt(f"acm4-autoreconf --toolchain={new} --toolchain={old}")[0]
        self.do(re.search(r"(?m)^  run: (.*)", log)[1] + " && grep 'Autoconf 2.69' configure")


class Moved(WithPacks):
    def test_an_installation_whose_scripts_name_its_old_prefix_works_and_can_be_packed(self):
        expected = self.tree_after("autoreconf -fi")
        sdk = self.scratch / "sdk"
        (sdk / "bin").mkdir(parents=True)
        self.do(f"mkdir {sdk}/share && cd /usr/share && "
                f"cp -RL autoconf automake-1.* aclocal* libtool gettext {sdk}/share")
        for name in TOOLS.split()[:-2]:
            text = re.sub(r'/usr(?=/share|/bin/auto|")', "/gone/usr", must(
                ["cat", f"/usr/bin/{name}"]).decode())
            put(sdk / "bin", {name: text})
        self.do(f"sed -i s,/usr/share,/gone/usr/share, {sdk}/share/autoconf/autom4te.cfg")
        self.env["PATH"] = f"{sdk}/bin:{self.env['PATH']}"
        self.assertEqual(self.tree_after("acm4-autoreconf -fi"), expected)
        found = self.survey()
        for package in ("autoconf", "automake", "libtool", "gettext"):
            self.assertTrue(found[package][0]["folder"].startswith(f"{sdk}/share/"), found)
        self.assertEqual(self.tree_after(f"{self.pack()}/bin/acm4-autoreconf -fi"), expected)


if __name__ == "__main__":
    unittest.main()
