"""Installed trees, the Debian package and the library, used outside the checkout."""

import os
import unittest

from common import PROJECT, Toolchain
from harness import BIN, ROOT, environment, must, require, run

BUILD = BIN.parent
PROGRAMS = ("acm4 acm4-aclocal acm4-autoconf acm4-autoheader acm4-autom4te acm4-autoreconf "
            "acm4-libtoolize acm4-lint acm4-lsp acm4-m4 acm4-with").split()


class Installing(Toolchain):
    def install(self, build):
        """Installs, and then moves the tree."""
        must(["cmake", "--install", build, "--prefix", self.scratch / "first"])
        return (self.scratch / "first").rename(self.scratch / "moved here")

    def assert_works(self, prefix):
        env = environment(prefix / "bin")
        tree = self.assert_same_work(ROOT / "docs/examples/hello", "autoconf", "acm4-autoconf", env)
        self.assertIn(b"Hello from hello 1.0", must("./configure && ./hello", tree))
        self.assert_same_work(ROOT / "docs/examples/hello", "autoreconf", "acm4-with autoreconf",
                              env)
        self.assert_same_work(PROJECT, "autoreconf -i", "acm4-with autoreconf -i", env)
        found = must("acm4-with sh -c 'command -v m4'", self.scratch, env).decode().strip()
        self.assertTrue(os.path.samefile(found, prefix / "bin/acm4-m4"), found)
        self.assertIn(b"ABC", must(["acm4"], self.scratch, env, b"m4_toupper([abc])\n"))
        for program in PROGRAMS:
            page = run(["man", "--warnings", "-M", prefix / "share/man", program])
            self.assertEqual((page.stderr, page.status), (b"", 0), program)
            self.assert_completes(prefix, program, "--he", b"--help\n")
        self.assert_completes(prefix, "acm4-m4", "--rel", b"--reload-state=\n")
        self.assert_completes(prefix, "acm4-m4", "--sil", b"--silent\n")
        self.assert_completes(prefix, "acm4-with", "acm4-lin", b"acm4-lint\n")

    def assert_completes(self, prefix, program, word, expected):
        script = f""". share/bash-completion/completions/{program}; complete -p {program} >&2 &&
            COMP_WORDS=({program} {word}) COMP_CWORD=1 _acm4 {program} {word} {program} &&
            printf '%s\\n' "${{COMPREPLY[@]}}" | sort -u"""
        self.assertEqual(must(script, prefix, environment(prefix / "bin")), expected)

    def test_moved_tree(self):
        self.assert_works(self.install(BUILD))

    def test_library(self):
        prefix, build = self.install(BUILD), self.scratch / "build"
        must(["cmake", "-G", "Ninja", "-S", ROOT / "docs/examples/library", "-B", build,
              f"-DCMAKE_PREFIX_PATH={prefix}"])
        must(["cmake", "--build", build])
        self.assertEqual(must([build / "example"]), b"Hello, dlrow!\n")
        source = (ROOT / "docs/examples/library/example.cpp").read_text()
        self.assertIn(source, (ROOT / "docs/library.md").read_text())

    def test_package(self):
        must(["cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.scratch], self.scratch)
        package, = self.scratch.glob("*.deb")
        depends = must(["dpkg-deb", "--field", package, "Depends"])
        self.assertRegex(depends, b"autoconf.*libc6")
        root = self.scratch / "root"
        must(["dpkg", "-x", package, root])
        files = {f"/{path.relative_to(root)}" for path in root.rglob("*") if not path.is_dir()}
        self.assertIn("/usr/bin/acm4-m4", files)
        self.assertFalse(files & set(must(["dpkg", "-L", "m4", "autoconf"]).decode().split("\n")))
        self.assert_works(root / "usr")

    def test_clone(self):
        if not (ROOT / ".git").exists():
            self.skipTest("this is no Git checkout")
        clone = self.scratch / "clone"
        must(["git", "clone", ROOT.as_uri(), clone])
        # Optimising would take minutes, and show nothing more.
        must("cmake -S . -B build -G Ninja -DCMAKE_BUILD_TYPE=None -DBUILD_TESTING=OFF && "
             "cmake --build build", clone)
        prefix = self.install(clone / "build")
        must(["rm", "-rf", clone])
        self.assert_works(prefix)


if __name__ == "__main__":
    require("autoconf", "cpack", "dpkg", "git", "man")
    unittest.main()
