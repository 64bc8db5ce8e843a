"""random_libtoolize.py VERSION FIRST-SEED COUNT: both libtoolizes agree on random projects."""

import random
import re
import sys
import tempfile
from pathlib import Path

from harness import Result
from sides import compare, shown, toolchain, without_prefix, write

MACRO_FILES = {"libtool.m4": "LT_INIT", "ltoptions.m4": "ltoptions.m4", "ltsugar.m4": "ltsugar.m4",
               "ltversion.m4": "ltversion.m4", "lt~obsolete.m4": "lt~obsolete.m4", "ltdl.m4": "x"}
SCRIPTS = {"ltmain.sh": ["package_revision=1.3", "package_revision=2.10", "VERSION=1.5"],
           "config.guess": ["timestamp='2001-01-01'", "timestamp='2999-01-01'", "echo"],
           "install-sh": ["scriptversion=2001-01-01.00; # UTC", "scriptversion=2999-01-01.00"],
           **{name: ["scriptversion=2001-01-01.00"]
              for name in ("compile", "depcomp", "missing", "test-driver")}}
LINES = [
    ["AC_INIT([p], [1])"] * 9 + ["dnl AC_INIT"],
    ["", "", "AC_CONFIG_AUX_DIR([aux])", "AC_CONFIG_AUX_DIR(aux/deep)", "AC_CONFIG_AUX_DIR([.])",
     "m4_define([place], [aux])AC_CONFIG_AUX_DIR(place)", "# AC_CONFIG_AUX_DIR([aux])",
     "m4_define([place], [aux])AC_CONFIG_AUX_DIR([place])",
     "AC_CONFIG_AUX_DIR(m4_esyscmd([printf aux]))", "AS_IF([:], [AC_CONFIG_AUX_DIR([aux])])"],
    ["", "AC_CONFIG_MACRO_DIR([m4])", "AC_CONFIG_MACRO_DIRS([m4 more])", "AC_CONFIG_MACRO_DIR(m4)",
     "AC_CONFIG_MACRO_DIR([.])", "AC_CONFIG_MACRO_DIRS([\n m4])",
     "m4_ifdef([AC_CONFIG_MACRO_DIRS], [AC_CONFIG_MACRO_DIRS([m4])], [AC_CONFIG_MACRO_DIR([x])])",
     "m4_divert(-1)AC_CONFIG_MACRO_DIR([m4])m4_divert(0)"],
    ["LT_INIT", "LT_INIT([dlopen])", "AC_PROG_LIBTOOL", "", "AC_DEFUN([MINE], [LT_INIT])MINE",
     "m4_ifdef([LT_INIT], [LT_INIT], [AC_PROG_LIBTOOL])", "AS_IF([:], [LT_INIT])",
     "m4_exit(1)LT_INIT", "m4_ifndef([LT_PREREQ], [m4_fatal([old])], [LT_INIT])"],
    ["", "", "AC_PROG_RANLIB", "dnl AC_PROG_RANLIB"],
]
FLAGS = ["ACLOCAL_AMFLAGS = -I m4"] * 3 + [
    "ACLOCAL_AMFLAGS=-Im4 ${ACLOCAL_FLAGS}", "ACLOCAL_AMFLAGS = --install -I other", "SUBDIRS = x"]


def make_case(seed):
    dice = random.Random(seed)
    name = dice.choice(["configure.ac"] * 5 + ["configure.in"])
    files = {name: "".join(dice.choice(choices) + "\n" for choices in LINES)}
    if dice.random() < 0.7:
        files["Makefile.am"] = dice.choice(FLAGS) + "\n"

    def serial_line(tag):
        return dice.choice([f"# serial 1 {tag}\n", f"# serial 9999 {tag}\n", "# serial 9999\n",
                            "# serial 9999 AC_PROG_LIBTOOL\n", f"#serial 9999 {tag}\n"])

    for macro_file, tag in MACRO_FILES.items():
        if dice.random() < 0.2:
            files[f"m4/{macro_file}"] = serial_line(tag)
    if "m4/libtool.m4" in files and seed % 3:
        files["m4/libtool.m4"] += f"AC_DEFUN([{'LT_INIT' if seed % 2 else 'AC_PROG_LIBTOOL'}])\n"
    for script, lines in SCRIPTS.items():
        if dice.random() < 0.3:
            files[dice.choice(["", "aux/"]) + script] = dice.choice(lines) + "\n"
    if dice.random() < 0.4:
        files["aclocal.m4"] = "".join(
            dice.choice(["", serial_line(tag), f"m4_include([m4/{macro_file}])\n"])
            for macro_file, tag in MACRO_FILES.items())
    runs = [" ".join(word for word, odds in (("-c", 0.6), ("-f", 0.3), ("-i", 0.4), ("-n", 0.15),
                                             ("-q", 0.1), ("-v", 0.25)) if dice.random() < odds)
            for _ in range(dice.randint(1, 2))]
    # Under --force, a dry run of GNU's program removes files.
    return files, [run.replace("-n", "") if "-f" in run else run for run in runs]


def tidy(result):
    """GNU's program tells of its m4 and of a shell function, and pads the word `error`."""
    stdout, stderr, status = without_prefix(result)
    stdout = re.sub(rb"libtoolize: export M4=.*\n|func_echo_all ", b"", stdout)
    stdout = re.sub(rb"(aclocal_amflags=.*?) *'", rb"\1'", stdout)
    return Result(stdout, stderr.replace(b":   error:", b": error:"), status)


def main(version, first, count):
    env = toolchain(version)
    placed = 0
    for seed in range(int(first), int(first) + int(count)):
        files, runs = make_case(seed)
        commands = ["".join(f"{program} {options}; echo status $?; " for options in runs)
                    for program in ("libtoolize", "acm4-libtoolize")]
        with tempfile.TemporaryDirectory() as scratch:
            write(Path(scratch) / "source", files)
            result, report = compare(Path(scratch) / "source", scratch, *commands, env, tidy)
        if report:
            return f"Seed {seed}: {commands[0]}\n{shown(files)}{report}"
        placed += b"putting" in result.stdout
    return None if placed else "No case has put a file in place."


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
