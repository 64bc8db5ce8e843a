"""Other people's programs give the same files with M4=acm4-m4 as with GNU m4."""

import shutil
import unittest

from same_work import PROJECT, Toolchain
from harness import BIN, environment, fetch, link_as_m4, must, require


class M4Users(Toolchain):
    def assert_same_with_ours(self, source, script):
        """The script finds its m4 in $M4. Ours must really be called, and say the same."""
        called = self.scratch / "called"
        wrapper = self.scratch / "m4"
        wrapper.write_text(f'#!/bin/bash\n: >"{called}"\nexec -a m4 "{BIN}/acm4-m4" "$@"\n')
        wrapper.chmod(0o755)
        tree = self.assert_same_work(source, f"export M4=m4; {script}",
                                     f"export M4={wrapper}; {script}")
        self.assertTrue(called.exists())
        return tree

    def test_autom4te_gives_the_same_files_and_traces(self):
        tree = self.assert_same_with_ours(PROJECT, """set -e
            autoreconf -fi
            autoconf --trace 'AC_SUBST:$f:$l:$@' >traces
            echo 'm4_init m4_define([a], [b])m4_dumpdef([a], [m4_if])' >dump.m4
            autom4te --language=m4sugar --melt dump.m4
            cp configure.ac old.ac; echo AC_TRY_COMPILE >>old.ac; autoupdate old.ac""")
        self.assertIn(b"PACKAGE_VERSION", (tree / "traces").read_bytes())

    def test_libtoolize_copies_the_same_files(self):
        tree = self.assert_same_with_ours(PROJECT, "libtoolize --copy --install")
        self.assertTrue((tree / "m4/libtool.m4").exists())  # It learns of m4/ only through m4.

    def test_bison_writes_the_same_parsers(self):
        tree = self.assert_same_with_ours(fetch("bison"), """set -e
            for grammar in $(find . -name '*.y' -o -name '*.yy' | sort); do
              case $grammar in */java/* | */d/*) header= ;; *) header=--header ;; esac
              (cd "${grammar%/*}"; bison $header "${grammar##*/}")
              echo "$grammar" >>grammars
            done""")
        self.assert_lists(tree / "grammars", 15)

    def test_flex_writes_the_same_scanners(self):
        # Not every scanner in Flex's manual is valid; the complaints must then agree.
        tree = self.assert_same_with_ours(fetch("flex"), """
            for scanner in $(find . -name '*.l' -o -name '*.lex' | sort); do
              if flex -o "$scanner.c" --header-file="$scanner.h" "$scanner"; then
                echo "$scanner" >>scanners
              fi
            done""")
        self.assert_lists(tree / "scanners", 20)

    def test_sendmail_gets_the_same_configurations(self):
        tree = self.assert_same_with_ours(fetch("sendmail"), """set -e; cd cf
            for source in *.mc; do
              "$M4" -D_CF_DIR_=../ -D_NO_MAKEINFO_ ../m4/cf.m4 "$source" >"${source%.mc}.cf"
              echo "$source" >>../configurations
            done""")
        self.assert_lists(tree / "configurations", 33)

    def test_selinux_gets_the_same_policy(self):
        tree = self.assert_same_with_ours(fetch("selinux"), """set -e
            for target in conf policy.conf; do
              make -s MONOLITHIC=y M4="$M4 -E -E" "$target"
            done""")
        self.assertGreater((tree / "policy.conf").stat().st_size, 10_000_000)

    def test_autoconfs_probe_accepts_our_m4(self):
        """Autoconf's own configure script takes acm4-m4 for a good m4."""
        shutil.copy(fetch("autoconf") / "m4/m4.m4", self.scratch / "aclocal.m4")
        (self.scratch / "configure.ac").write_text(
            'AC_INIT\nAC_PROG_GNU_M4\necho "found $M4 $M4_GNU $M4_DEBUGFILE"\n')
        must(["autoconf"], self.scratch)
        folder = link_as_m4(BIN / "acm4-m4", self.scratch / "bin")
        printed = must(["./configure"], self.scratch, environment(folder))
        self.assertIn(f"found {folder}/m4 --gnu --debugfile\n", printed.decode())

    def assert_lists(self, path, at_least):
        count = len(path.read_text().split())
        print(f"{count} {path.name} compared")
        self.assertGreaterEqual(count, at_least)


if __name__ == "__main__":
    require("m4", "autoreconf", "automake", "libtoolize", "bison", "flex")
    unittest.main()
