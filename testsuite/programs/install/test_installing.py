"""Installed trees, the Debian package and the library, used outside the checkout."""

import os
import re
import shlex
import unittest

from same_work import PROGRAMS, PROJECT, Toolchain
from harness import BIN, ROOT, environment, must, require, run

BUILD = BIN.parent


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
            for script in (f"bash-completion/completions/{program}", f"zsh/*/_{program}",
                           f"fish/vendor_completions.d/{program}.fish"):
                self.assertTrue(list((prefix / "share").glob(script)), script)

    def test_an_installed_tree_works_after_a_move(self):
        prefix = self.install(BUILD)
        self.assert_works(prefix)
        self.assertLess(sum(path.lstat().st_size for path in prefix.rglob("*")), 15_000_000)

    def test_every_version_names_the_commit(self):
        if not (ROOT / ".git").exists():
            self.skipTest("this is no Git checkout")
        for program in PROGRAMS:
            last = must([BIN / program, "--version"]).splitlines()[-1]
            # The checkout may have moved on since the build.
            commit = re.fullmatch(rb"It was built from commit (\w+)(-dirty)?\.", last)
            self.assertTrue(commit, last)
            must(["git", "cat-file", "commit", commit[1].decode()], ROOT)

    def test_the_library_links_by_cmake_and_by_pkg_config(self):
        prefix, build = self.install(BUILD), self.scratch / "build"
        must(["cmake", "-G", "Ninja", "-S", ROOT / "docs/examples/library", "-B", build,
              f"-DCMAKE_PREFIX_PATH={prefix}"])
        must(["cmake", "--build", build])
        self.assertEqual(must([build / "example"]), b"Hello, dlrow!\n")
        source = (ROOT / "docs/examples/library/example.cpp").read_text()
        self.assertIn(source, (ROOT / "docs/library.md").read_text())

        # The example's main() goes into a shared object, with all of the library.
        env = environment(PKG_CONFIG_PATH=next(prefix.rglob("pkgconfig")))
        flags = shlex.split(must(["pkg-config", "--cflags", "--libs", "acm4"], env=env).decode())
        must(["c++", "-std=c++20", "-fPIC", "-shared", ROOT / "docs/examples/library/example.cpp",
              "-Wl,--no-undefined,--whole-archive", *flags, "-Wl,--no-whole-archive",
              "-o", "libexample.so"], build)
        self.assertEqual(must("c++ ./libexample.so -o shared && ./shared", build),
                         b"Hello, dlrow!\n")

    def test_uninstall_removes_only_our_files(self):
        prefix = self.scratch / "a prefix"
        (prefix / "bin").mkdir(parents=True)
        (prefix / "bin/other").touch()
        must(["cmake", "--install", BUILD, "--prefix", prefix])
        must([ROOT / "tools/uninstall", BUILD])
        left = [path for path in prefix.rglob("*") if not path.is_dir() or path.name == "acm4"]
        self.assertEqual(left, [prefix / "bin/other"])

    def test_the_debian_package_works_and_clashes_with_nothing(self):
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
        for variable, file in (("libdir", "libacm4.a"), ("includedir", "acm4/processor.hpp")):
            folder = must(["pkg-config", f"--variable={variable}", next(root.rglob("acm4.pc"))])
            self.assertTrue(os.path.exists(f"{folder.decode().strip()}/{file}"), folder)

    def test_the_readme_works_in_a_fresh_clone(self):
        if not (ROOT / ".git").exists():
            self.skipTest("this is no Git checkout")
        clone = self.scratch / "clone"
        must(["git", "clone", ROOT.as_uri(), clone])
        # The README's last command would otherwise run all the other tests once more.
        must([clone / "testsuite/builds/readme", "--label-regex", "^unit$"], clone)
        prefix = self.install(clone / "build")
        must(["rm", "-rf", clone])
        self.assert_works(prefix)


if __name__ == "__main__":
    require("autoconf", "cpack", "dpkg", "git", "man")
    unittest.main()
