"""A pretend machine, from which Debian's packages can be taken, and a project to try on it."""

import os
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from harness import BIN, environment, must, run

KETTLE = {"Makefile.am": "bin_PROGRAMS = boil\n", "boil.c": "int main(void) { return 0; }\n"}
LIBRARY = {"Makefile.am": "lib_LTLIBRARIES = libboil.la\nlibboil_la_SOURCES = boil.c\n",
           "boil.c": "int boil(void) { return 100; }\n"}
TRANSLATED = {"Makefile.am": "SUBDIRS = po\nbin_PROGRAMS = boil\n", "po/POTFILES.in": "boil.c\n",
              "po/LINGUAS": "", "po/Makevars": "DOMAIN = boil\nsubdir = po\ntop_builddir = ..\n",
              "boil.c": KETTLE["boil.c"]}
GETTEXT = "AM_GNU_GETTEXT_VERSION([0.19])\nAM_GNU_GETTEXT([external])\n" \
          "AC_CONFIG_FILES([po/Makefile.in])"


def kettle(lines="", files=KETTLE, early="", strictness="foreign"):
    """A project that uses Automake. Without `early`, its `lines` start at line 4."""
    return {**files, "configure.ac": f"AC_INIT([kettle], [1.0])\n{early}"
            f"AM_INIT_AUTOMAKE([{strictness}])\nAC_PROG_CC\n{lines}\n"
            "AC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n"}


def put(folder, files):
    for name, text in files.items():
        path = Path(folder) / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)
        path.write_text(text)
        path.chmod(0o755 if text.startswith("#!") else 0o644)


class Machine:
    """A prefix with this system's programs and macro files. Its `apt` brings back what uninstall()
    has taken away, and fails for any other name."""

    def __init__(self, top):
        self.prefix, self.store = top / "usr", top / "store"
        self.bin, self.macros = self.prefix / "bin", self.prefix / "share/aclocal"
        self.bin.mkdir(parents=True)
        for name in os.listdir("/usr/bin"):
            if name != "sudo":
                (self.bin / name).symlink_to(f"/usr/bin/{name}")
        shutil.copytree("/usr/share/aclocal", self.macros)
        for path in [*self.bin.glob("aclocal*"), self.bin / "libtoolize"]:
            text = re.sub(r"/usr/share/aclocal(?=['\"])", str(self.macros), path.read_text())
            put(self.bin, {path.name: text})
        put(self.bin, {"apt": f'#!/bin/sh\nexec cp -a "{self.store}/$2/." "{self.prefix}"\n'})

    def take(self, package, names):
        for name in names:
            if os.path.lexists(self.prefix / name) and not (self.prefix / name).is_dir():
                (self.store / package / name).parent.mkdir(parents=True, exist_ok=True)
                (self.prefix / name).rename(self.store / package / name)

    def uninstall(self, package):
        files = must(["dpkg", "-L", package]).decode().splitlines()
        self.take(package, [name.removeprefix("/usr/") for name in files
                            if name.startswith("/usr/")])
        if package == "automake":  # These two come from update-alternatives.
            self.take(package, ["bin/aclocal", "bin/automake"])


class OnMachine(unittest.TestCase):
    """Gives each test an empty project folder and a machine of its own."""

    def setUp(self):
        self.scratch = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, self.scratch)
        self.tree = self.scratch / "work/a/project"
        self.tree.mkdir(parents=True)
        self.machine = Machine(self.scratch)
        self.env = environment(PATH=f"{self.machine.bin}:{BIN}",
                               GIT_CEILING_DIRECTORIES=self.scratch)

    def write(self, files):
        put(self.tree, files)

    def attempt(self, command):
        """Gives the log and the status."""
        result = run(f"{{ {command}\n}} 2>&1", self.tree, self.env, timeout=300)
        return result.stdout.decode(), result.status

    def do(self, command):
        log, status = self.attempt(command)
        self.assertEqual(status, 0, f"{command}:\n{log}")
        return log
