"""Compares acm4-automake with GNU's automake on seeded Makefile.am files.

Usage: automake.py FIRST_SEED COUNT

Each file is a package's only Makefile.am. Files, messages and status must agree, unless our
program says that it runs GNU's. The test also fails if it says so too often.
"""

import os
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

CONFIGURE = """AC_INIT([p], [1])
AM_INIT_AUTOMAKE([foreign])
AC_PROG_CC
AC_PROG_CXX
AC_PROG_RANLIB
AC_PROG_YACC
AC_SUBST([EXTRA])
AM_CONDITIONAL([A], [true])
AM_CONDITIONAL([B], [true])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
"""
SOURCES = "a.c b.c c.cc d.cpp h.h s/e.c s/t/f.cc g.y $(more) $(other)"
# Each variable that a file may set, with the words that it may have.
VALUES = {
    "bin_PROGRAMS": "x y s/z",
    "check_PROGRAMS": "t u",
    "noinst_LIBRARIES": "libq.a s/libr.a",
    "x_SOURCES": SOURCES,
    "t_SOURCES": SOURCES,
    "nodist_y_SOURCES": SOURCES,
    "libq_a_SOURCES": SOURCES,
    "x_CFLAGS": "-g -O",
    "x_LDADD": "libq.a -lm @EXTRA@ $(libs)",
    "LDADD": "libq.a -lm $(libs)",
    "more": "m.c n.cc n.h $(other)",
    "other": "o.c 0 p.h",
    "libs": "l.a -lz $(EXTRA)",
    "include_HEADERS": "h.h s/i.h",
    "nobase_dist_pkgdata_DATA": "s/d e",
    "bin_SCRIPTS": "run",
    "dist_man_MANS": "x.1 y.3",
    "TESTS": "t u v.test w.sh",
    "BUILT_SOURCES": "gen.h",
    "CLEANFILES": "gen.h *.tmp",
}
OTHER_LINES = ["", "# A comment.", "## A private comment.", "all-local:\n\t:", ".c.i:\n\tcp $< $@"]
OPTIONS = ["subdir-objects", "serial-tests", "no-dependencies", "-Wall", "dist-xz", "nostdinc"]


def makefile_for(seed):
    chance = random.Random(seed)
    lines = ["AUTOMAKE_OPTIONS = " + " ".join(chance.sample(OPTIONS, chance.randint(0, 3)))]
    always_set = []
    for name in chance.sample(sorted(VALUES), chance.randint(1, 9)):
        words = VALUES[name].split()
        for sign in ["="] + ["+="] * chance.choice([0, 0, 1, 2]):
            value = chance.choice([" ", " \\\n  "]).join(
                chance.sample(words, chance.randint(0, min(3, len(words))))
            )
            line = f"{name} {sign} {value}"
            if sign == "+=" and name not in always_set:
                break
            if chance.random() < 0.3:
                line = f"if {chance.choice(['A', '!A', 'B'])}\n{line}\nendif"
            elif sign == "=":
                always_set.append(name)
            lines.append(line)
        if chance.random() < 0.3:
            lines.append(chance.choice(OTHER_LINES))
    return "\n".join(lines) + "\n"


def outcome(program, folder):
    made = folder / "Makefile.in"
    made.unlink(missing_ok=True)
    run = subprocess.run([program], cwd=folder, capture_output=True, text=True, check=False)
    return run.returncode, run.stderr, made.read_text() if made.exists() else None


def main():
    first, count = int(sys.argv[1]), int(sys.argv[2])
    ours = os.path.join(os.environ["ACM4_BIN"], "acm4-automake")
    if shutil.which("automake") is None:
        sys.exit("GNU's automake is not installed")
    same, different = 0, []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "configure.ac").write_text(CONFIGURE)
        (folder / "Makefile.am").write_text("bin_PROGRAMS = x\nx_SOURCES = g.y\nTESTS = x\n")
        for command in (["aclocal"], ["automake", "--add-missing", "--copy"]):
            subprocess.run(command, cwd=folder, capture_output=True, check=True)
        for seed in range(first, first + count):
            (folder / "Makefile.am").write_text(makefile_for(seed))
            result = outcome(ours, folder)
            if "running it instead" in result[1]:
                continue
            if result == outcome("automake", folder):
                same += 1
            else:
                different.append(seed)
    print(f"{same} of {count} agree, and these seeds differ: {different}")
    return 1 if different or same < count // 2 else 0


if __name__ == "__main__":
    sys.exit(main())
