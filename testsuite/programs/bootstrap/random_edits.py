"""random_edits.py VERSION[,VERSION] FIRST-SEED RUNS STEPS: ordinary edits leave nothing stale.

Each run makes a project in a Git checkout, and a twin of it. Each step makes the same seeded edit
in both, and then runs acm4-autoreconf in one and GNU's autoreconf in the other. The statuses must
agree, and after a success so must the trees.

GNU's cache trusts file times, so its tree can be the stale one. Where the two differ, GNU's tools
therefore repeat the step without any cache, and that result decides.
"""

import os
import random
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

from harness import difference, must, run, snapshot
from installations import installation
from sides import toolchain, write

OLD_TIME = "2020-01-01 12:00"
GIT = "git -c user.name=test -c user.email=test@localhost -c advice.detachedHead=false"
NO_CACHE = "".join(f'begin-language: "{name}"\nargs: --no-cache\nend-language: "{name}"\n'
                   for name in ("Autoconf", "Autoconf-without-aclocal-m4"))

CONFIGURE = """\
AC_INIT([pear], m4_esyscmd_s([cat VERSION]))
{aux_folder}
AC_CONFIG_MACRO_DIR([m4])
AM_INIT_AUTOMAKE([foreign])
AC_CONFIG_HEADERS([config.h])
{compiler}
m4_foreach_w([plugin], m4_esyscmd([ls plugins]), [AC_SUBST([PLUGIN_]plugin, [yes])])
m4_sinclude([extra.ac])
PEAR_CHECK
AC_CONFIG_FILES([Makefile src/Makefile doc/Makefile])
{subpackage}
AC_OUTPUT
"""
MANUAL = "\\input texinfo\n@setfilename pear.info\n@bye\n"


def new_project(dice):
    compiler = dice.choice(["", "", "AC_PROG_CC", "AC_PROG_CC", "AC_PROG_CC\nLT_INIT"])
    has_subpackage = dice.random() < 0.2
    files = {
        "configure.ac": CONFIGURE.format(
            aux_folder=dice.choice(["", "AC_CONFIG_AUX_DIR([aux])"]), compiler=compiler,
            subpackage="AC_CONFIG_SUBDIRS([sub])" * has_subpackage),
        # GNU's aclocal is much quicker without the hundreds of files in the system's folder.
        "Makefile.am": "ACLOCAL_AMFLAGS = -I m4 --system-acdir=${FEW_MACROS}\n"
                       "SUBDIRS = src doc\ninclude common.am\n",
        "common.am": "", "src/Makefile.am": "include $(top_srcdir)/common.am\n",
        "doc/Makefile.am": "info_TEXINFOS = pear.texi\n", "doc/pear.texi": MANUAL,
        "m4/pear.m4": "AC_DEFUN([PEAR_CHECK], [AC_SUBST([RIPE], [1])])\n",
        "VERSION": "1.0\n", "plugins/red": "", "src/pear.c": "",
        ".gitignore": dice.choice(["*.in\nconfigure\naclocal.m4\n", ""]) + "*.cache\n*~\n"}
    if compiler:
        files["src/Makefile.am"] += "bin_PROGRAMS = pear\npear_SOURCES = pear.c\n"
    if has_subpackage:
        files["sub/configure.ac"] = ("AC_INIT([sub], [1])\nAM_INIT_AUTOMAKE([foreign])\n"
                                     "AC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n")
        files["sub/Makefile.am"] = "ACLOCAL_AMFLAGS = --system-acdir=${FEW_MACROS}\n"
    return files


def before_output(line, path="configure.ac"):
    return f"sed -i '/^AC_OUTPUT/i {line}' {path}"


def toggle(path, text=""):
    return f"if test -e {path}; then rm {path}; else echo '{text}' >{path}; fi"


def toggle_line(path, line):
    return (f"if grep -qxF '{line}' {path}; then grep -vxF '{line}' {path} >new; mv new {path}; "
            f"else echo '{line}' >>{path}; fi")


def edits(dice, n):
    """The shell commands of each kind of edit. `n` makes new names."""
    one = dice.choice
    source = one(["configure.ac", "Makefile.am", "common.am", "src/Makefile.am", "doc/pear.texi",
                  "VERSION", "m4"])
    return {
        "change": [
            before_output(f"AC_SUBST([V{n}])"), before_output(f"AC_DEFINE([D{n}], [1], [d])"),
            before_output(f"AM_CONDITIONAL([C{n}], [true])"), f"echo 1.{n} >VERSION",
            f"echo 'V{n} = 1' >>{one(['Makefile.am', 'common.am', 'src/Makefile.am'])}",
            f"sed -i 's/RIPE[0-9]*/RIPE{n}/' m4/*pear*.m4",
            toggle_line("doc/pear.texi", "@include version.texi"),
            f"sed -i 's/pear[0-9]*.info/pear{n}.info/' doc/pear.texi",
            toggle_line("Makefile.am", "TESTS = check.sh"),
            "test ! -d sub || " + before_output(f"AC_SUBST([S{n}])", "sub/configure.ac")],
        "add or delete": [
            toggle(one(["README", "README.md", "NEWS", "THANKS", "src/TODO", "doc/ChangeLog"])),
            toggle(f"plugins/{one(['blue', 'green'])}"), toggle("extra.ac", f"AC_SUBST([X{n}])"),
            toggle("acinclude.m4", f"AC_DEFUN([MINE{n}])"), toggle("config.h.top", f"/* {n} */"),
            toggle("m4/zz.m4", f"AC_DEFUN([PEAR_CHECK], [AC_SUBST([OTHER{n}])])"),
            toggle(one(["mkinstalldirs", "config.rpath", "py-compile"])),
            f"mkdir part{n}; touch part{n}/Makefile.am; "
            + before_output(f"AC_CONFIG_FILES([part{n}/Makefile])"),
            f"rm -f {one(['Makefile.in', 'src/Makefile.in', 'aclocal.m4', 'config.h.in'])}",
            f"rm -f {{.,aux}}/{one(['missing', 'install-sh', 'depcomp', 'ltmain.sh'])}"],
        "rename": [
            f"mv m4/*pear*.m4 m4/pear{n}.m4",
            f"mv src/pear*.c src/pear{n}.c; sed -i 's/pear[0-9]*[.]c/pear{n}.c/' src/Makefile.am",
            "mv plugins/$(ls plugins | head -n 1) " f"plugins/p{n}; touch plugins/red"],
        "old file": [
            f"old=$({GIT} rev-list HEAD | sed -n '{dice.randint(1, 4)}p;$p' | head -n 1); "
            f"{GIT} checkout -q $old -- {source}; find {source} -exec touch -d '{OLD_TIME}' {{}} +",
            f"echo 'OLD{n} = 1' >>src/Makefile.am; touch -d '{OLD_TIME}' src/Makefile.am"],
        "one time": [
            f"{edit}; find . -name .git -prune -o -exec touch -d '{OLD_TIME}' {{}} +"
            for edit in (f"echo 'T{n} = 1' >>common.am", before_output(f"AC_SUBST([T{n}])"))],
        "another commit": [
            f"{GIT} checkout -qf step{dice.randrange(n)}; {GIT} clean -qfd"],
        "toolchain": [":"],
    }


class Twins:
    def __init__(self, scratch, files, versions):
        self.scratch = scratch
        self.ours, self.gnu, self.before = (scratch / f"a/b/{name}" for name in ("1", "2", "3"))
        self.versions = versions
        write(scratch, {"no-cache/.autom4te.cfg": NO_CACHE})
        for tree in (self.ours, self.gnu):
            write(tree, files)
        self.in_both(f"{GIT} init -q")

    def environment(self, **settings):
        version = self.versions[0]
        few = self.scratch / f"macros-{version}"
        if not few.exists():
            few.mkdir()
            share = installation(version).bin.parent / "share/aclocal"
            for path in [share / "libtool.m4", *share.glob("lt[osv~]*.m4")]:
                shutil.copy2(path, few)
        return toolchain(version, FEW_MACROS=few, **settings)

    def in_both(self, command):
        for tree in (self.ours, self.gnu):
            must(command, tree)

    def state(self, tree, result):
        files = snapshot(tree).splitlines(keepends=True) if result.status == 0 else []
        return b"status %d\n" % result.status + b"".join(
            line for line in files if not line.startswith(b".git/"))

    def remake(self, options):
        """Gives the outcome, or raises AssertionError."""
        shutil.rmtree(self.before, ignore_errors=True)
        must(["cp", "-a", self.gnu, self.before])
        result = run(f"acm4-autoreconf {options}", self.ours, self.environment())
        ours = self.state(self.ours, result)
        outcome = "failed on both sides" if result.status else "same"
        command = f"autoreconf {options}"
        if ours != self.state(self.gnu, run(command, self.gnu, self.environment())):
            env = self.environment(HOME=self.scratch / "no-cache")
            must("rm -rf autom4te.cache */autom4te.cache", self.before)
            right = self.state(self.before, run(command, self.before, env))
            assert ours == right, difference("tree", right, ours) + result.stderr.decode()
            shutil.rmtree(self.gnu)
            os.rename(self.before, self.gnu)
            outcome = "GNU's was stale"
        if result.status != 0:
            # What a failure leaves is not compared, so the twins are made alike again.
            shutil.rmtree(self.gnu)
            must(["cp", "-a", self.ours, self.gnu])
        return outcome


def play(seed, steps, versions, outcomes):
    dice = random.Random(seed)
    history = []
    with tempfile.TemporaryDirectory() as scratch:
        twins = Twins(Path(scratch), new_project(dice), dice.sample(versions, len(versions)))
        assert twins.remake("-i") == "same"
        for step in range(1, steps + 1):
            twins.in_both(f"{GIT} add -A; {GIT} commit -q --allow-empty -m x; "
                          f"{GIT} tag step{step - 1}")
            choices = edits(dice, step)
            kind = dice.choices(list(choices), [6, 6, 2, 2, 2, 2, len(versions) - 1])[0]
            command = dice.choice(choices[kind])
            if kind == "toolchain":
                twins.versions.reverse()
            history.append(f"{kind}, under {twins.versions[0]}: {command}")
            twins.in_both(command)
            try:
                outcome = twins.remake(dice.choice(["", "", "", "-i"]))
                # A user would now add the missing files, or replace those of the old toolchain.
                if outcome.startswith("failed") and twins.remake("-fi").startswith("failed"):
                    twins.in_both(f"{GIT} checkout -qf step0; {GIT} clean -qfd")
            except AssertionError as error:
                return f"Seed {seed}:\n" + "\n".join(history) + f"\n{error}"
            outcomes[outcome] += 1
    return None


def main(versions, first, runs, steps):
    outcomes = Counter()
    for seed in range(int(first), int(first) + int(runs)):
        if report := play(seed, int(steps), versions.split(","), outcomes):
            return report
    print(dict(outcomes))
    return None if outcomes["same"] > sum(outcomes.values()) / 2 else "Too few steps count."


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
