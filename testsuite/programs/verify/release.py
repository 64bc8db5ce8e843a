"""A small release that GNU's tools have made, of which each test gets a copy."""

import functools
import tempfile
import unittest
from pathlib import Path

from harness import BIN, environment, must, nested_copy, run
from installations import installation
from sides import write
from verdicts import verify

HELPER = "# serial 3\nAC_DEFUN([HELPER_CHECK], [\nhelper=yes\nAC_SUBST([helper])\n])\n"
FILES = {
    "configure.ac": """AC_INIT([app], [1.0])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([foreign])
LT_INIT
APP_CHECK
HELPER_CHECK
AC_CONFIG_HEADERS([config.h])
AC_CONFIG_SUBDIRS([sub])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
""",
    "Makefile.am": "SUBDIRS = sub\nbin_PROGRAMS = app\n",
    "app.c": "int main(void) { return 0; }\n",
    "m4/app.m4": "AC_DEFUN([APP_CHECK], [app=yes])\n",
    "sub/configure.ac": "AC_INIT([sub], [2])\nAC_CONFIG_AUX_DIR([../build-aux])\n"
                        "AM_INIT_AUTOMAKE([foreign])\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n",
    "sub/Makefile.am": "",
}
NO_CACHE = "find . -name autom4te.cache -prune -exec rm -r {} +"


@functools.cache
def original():
    """The folder with the release, its checkout, and a folder of installed macros."""
    scratch = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(scratch.cleanup)
    top = Path(scratch.name)
    for name in "release", "checkout":
        write(top / name, FILES)
    write(top, {"system/helper.m4": HELPER})
    must(f"autoreconf -fi && {NO_CACHE}", top / "release", settings(top))
    return top


def settings(top):
    return environment(installation("2.72").bin, BIN, ACLOCAL_PATH=top / "system")


class InRelease(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.top = nested_copy(original(), scratch.name)
        self.tree = self.top / "release"
        self.env = settings(self.top)

    def start_small(self, lines, start="AC_INIT([app], [1.0])", files=None, command="autoconf"):
        """Takes a release of these lines in the place of the usual one."""
        self.tree = Path(tempfile.mkdtemp(dir=self.top))
        write(self.tree, {"configure.ac": f"{start}\n{lines}\nAC_OUTPUT\n", **(files or {})})
        self.shell(f"{command} && {NO_CACHE}")

    def shell(self, command):
        return must(command, self.tree, self.env)

    def run_here(self, command):
        return run(command, self.tree, self.env, timeout=120)

    def replace(self, name, old, new, count=1):
        path = self.tree / name
        self.assertIn(old.encode(), path.read_bytes())
        path.write_bytes(path.read_bytes().replace(old.encode(), new.encode(), count))

    def append(self, name, text):
        with open(self.tree / name, "a") as file:
            file.write(text)

    def verify(self, *options):
        return verify(self.tree, self.env, *options)
