"""random_aclocal.py VERSION FIRST-SEED COUNT: both aclocals agree on small random macro trees."""

import itertools
import random
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

from harness import Result, must
from sides import compare, shown, toolchain, without_prefix, write

MACROS = ["AM_ONE", "X_D", "X_A", "AM_TWO", "X_C", "X_B", "_X_E", "AM_LAST"]
BASE_NAMES = ["a.m4", "b.m4", "c.m4", "Z.m4"]
FOLDERS = ["m4", "more", "am", "path", "sys", "listed"]
SERIALS = ["#serial 1", "# serial 2", "#serial 2 words", "# serial 10", "#serial 1.9", "#serial 02",
           "#serial 1.10", "#serial 2.0", "# serial x", "## serial 50", "dnl serial 60"]


class Tree:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.numbers = itertools.count()
        self.files = {"am": None, "sys": None}
        for folder in FOLDERS:
            if self.chance(0.85):
                self.files[folder] = None
                for name in self.some(BASE_NAMES, 3):
                    self.add_macro_file(f"{folder}/{name}")
        if self.chance(0.5):
            self.files["sys/dirlist"] = "# Where else to look.\nlist*\nnowhere\n"
        if self.chance(0.25):
            self.add_macro_file("acinclude.m4")
        self.add_configure_ac()

    def chance(self, odds):
        return self.random.random() < odds

    def some(self, choices, most):
        return self.random.sample(choices, self.random.randint(0, min(most, len(choices))))

    def use(self, macro, in_body):
        forms = ["{}", "{}", "{}([x])", "m4_if([a], [b], [{}])", "# {}", "dnl {}", "[{}]", "x{}",
                 "m4_ifdef([{0}], [{0}])"]
        return self.random.choice(forms + ["AC_REQUIRE([{}])"] * 3 * in_body).format(macro)

    def definition(self, origin):
        # A macro calls only later ones, so that no expansion runs for ever.
        place = self.random.randrange(len(MACROS))
        macro, later = MACROS[place], MACROS[place + 1:]
        body = "".join(f"{self.use(other, True)}\n" for other in self.some(later, 2))
        defun = f"AC_DEFUN([{macro}], [{origin}\n{body}])"
        return self.random.choices(
            [defun, defun.replace("DEFUN", "DEFUN_ONCE"), defun.replace("AC_", "AU_", 1),
             f"AU_ALIAS([{macro}], [{self.random.choice(later or ['AC_MSG_NOTICE'])}])",
             f"m4_if([a], [b], [{defun}])", f"m4_define([{macro}], [{origin}])",
             f"m4_ifndef([{macro}], [AC_DEFUN({macro}, [{origin}])])"],
            [12, 1, 1, 1, 1, 1, 0.3])[0]

    def include(self):
        # A file includes only those that were made before it, so there is no cycle.
        older = [name for name in self.files if name.endswith((".m4", ".inc"))]
        if self.chance(0.4) or not older:
            name = f"parts/{next(self.numbers)}.inc"
            self.add_macro_file(name)
        else:
            name = self.random.choice(older + ["missing.m4"] * self.chance(0.3))
        return self.random.choice(["m4_include([{}])", "m4_sinclude([{}])"]).format(name)

    def add_macro_file(self, name):
        lines = [self.random.choice(SERIALS) for _ in range(self.random.choice([0, 1, 1, 1, 1, 2]))]
        lines += [self.definition(name) for _ in range(self.random.randint(1, 3))]
        for odds, line in ((0.2, lambda: "## Only for the reader."), (0.15, self.include),
                           (0.03, lambda: self.random.choice(SERIALS))):
            if self.chance(odds):
                lines.insert(self.random.randint(0, len(lines)), line())
        self.files[name] = "\n".join(lines) + "\n" * self.chance(0.9)

    def add_configure_ac(self):
        lines = [self.use(macro, False) for macro in self.some(MACROS, 5)]
        lines = ["## Only for the reader."] * self.chance(0.2) + lines
        lines += [" ".join(self.some(MACROS, 3))] * self.chance(0.3)
        for odds, line in ((0.4, lambda: self.random.choice(
                              ["AC_CONFIG_MACRO_DIR([m4])", "AC_CONFIG_MACRO_DIRS([more m4])",
                               "AC_CONFIG_MACRO_DIRS([m4])", "AC_CONFIG_MACRO_DIR([./m4/])"])),
                           (0.2, self.include), (0.1, lambda: self.definition("configure.ac"))):
            if self.chance(odds):
                lines.insert(self.random.randint(0, len(lines)), line())
        self.files["configure.ac"] = "\n".join(["AC_INIT([p], [1])", *lines, ""])

    def options(self):
        words = ['--automake-acdir="$PWD/am"', '--system-acdir="$PWD/sys"']
        words += [f"-I {folder}" for folder in self.some(["m4", "more", '"$PWD/more"', "./m4"], 2)]
        for odds, word in ((0.45, "--install"), (0.05, "--dry-run"), (0.05, "-Werror"),
                           (0.1, "-Wno-syntax"), (0.05, "-Wno-unsupported"),
                           (0.05, "--output=other.m4")):
            words += [word] * self.chance(odds)
        return " ".join(words)


def tidy(result):
    """A failed expansion ends in the words of different programs, and a missing file is placed."""
    stdout, stderr, status = without_prefix(result)
    stderr = re.sub(rb"(?m)^(autom4te|aclocal): error: \S+ failed with exit.*\n", b"", stderr)
    stderr = re.sub(rb"(?m)^(/usr/bin/)?m4:", b"aclocal:", stderr)
    stderr = re.sub(rb"(?m)^aclocal: error: (\S+:\d+): file", rb"\1: error: file", stderr)
    return Result(stdout, stderr, status)


def main(version, first, count):
    env = toolchain(version, ACLOCAL_PATH="nowhere:path")
    system = Path(must(["aclocal", "--print-ac-dir"], env=env).decode().strip())
    internal = max(system.parent.glob("aclocal-*/internal"))
    outcomes = Counter()
    for seed in range(int(first), int(first) + int(count)):
        tree = Tree(seed)
        options = tree.options()
        with tempfile.TemporaryDirectory() as scratch:
            source = Path(scratch) / "source"
            write(source, tree.files)
            (source / "am/internal").symlink_to(internal)
            # GNU's cache goes by whole seconds, and would give stale traces after --install.
            write(source, {".autom4te.cfg": 'begin-language: "Autoconf-without-aclocal-m4"\n'
                           'args: --no-cache\nend-language: "Autoconf-without-aclocal-m4"\n'})
            result, report = compare(source, scratch, f"aclocal {options}",
                                     f"acm4-aclocal {options}", env, tidy)
        # GNU's program breaks down if --install copies a file onto itself, or two onto each other.
        if report and not re.search(rb"too many loops|are the same file", result.stderr):
            return f"Seed {seed}: aclocal {options}\n{shown(tree.files)}{report}"
        outcomes["failed" if result.status else "installed" if b"installing" in result.stderr
                 else "passed"] += 1
    print(dict(outcomes))
    return None if outcomes["passed"] > outcomes["failed"] else "Too few of the trees are valid."


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
