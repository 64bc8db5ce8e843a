"""Usage: packages.py [PACKAGE]...

Upgrades the Debian packages of packages.list under Autoconf 2.72, beside autoupdate, and counts the
warnings about obsolete things that are left. Each package that configures here must end with the
same defines and substitutions as before, apart from those that the account names. A second run
must change nothing.
"""

import os
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from harness import BIN, checkout, environment, must, nested_copy, read_list, run
from installations import installation

DEFAULT, VENDORED = "--upgrade", "--upgrade --vendored"
AUTOUPDATE, AUTOUPDATE_ALL = "autoupdate", "autoupdate on each file that warns"
# The docs claim these shares of the warnings in the tree, and of the packages with none left; and
# then the same two, rounded, with the warnings of installed macros.
FLOORS = {DEFAULT: (93, 80, 92, 70), VENDORED: (97, 90, 95, 76)}
ENV = environment(installation("2.72").bin, BIN)


class Outcome(NamedTuple):
    in_tree: list  # For each warning about the package's own or bundled text, its file.
    installed: int  # The others come from macros that the toolchain brings in.
    is_valid: bool = True


def input_of(tree):
    return "configure.ac" if (tree / "configure.ac").exists() else "configure.in"


def owner_of(warning):
    """The file with the obsolete call. The first frame is the obsolete macro itself."""
    frames = re.findall(r"(?m)^(\S+):\d+: (\S+) (?:is expanded from|top level)", warning)
    if frames and frames[0][1] in warning.partition("\n")[0] or "AM_INIT_AUTOMAKE:" in warning:
        frames = frames[1:]
    files = [file for file, _ in frames if not re.search("(^|/)(autoconf|m4sugar)/", file)]
    return files[0] if files else warning.partition(":")[0]


def bootstrap(tree):
    """The Outcome of a tree, or None if it can no longer be bootstrapped."""
    def macro_files():
        return {path: path.read_bytes() for path in tree.rglob("*.m4") if path.is_file()}

    given = macro_files()
    if run("acm4-autoreconf -fi -j1 --no-recursive --no-advice", tree, ENV).status != 0:
        return None
    kept = {path for path, text in macro_files().items() if given.get(path) == text}
    said = run("acm4-autoconf -f -Wnone,obsolete --no-advice", tree, ENV).stderr.decode("latin-1")
    owners = [owner_of(one) for one in re.split(r"(?m)^(?=\S+: warning: )", said)[1:]]
    in_tree = [file for file in owners if file == input_of(tree) or tree / file in kept]
    return Outcome(in_tree, len(owners) - len(in_tree),
                   run(["bash", "-n", "configure"], tree).status == 0)


def configured(tree):
    """The substitutions and defines that configure ends with, or None if it fails."""
    status = run("./configure --no-create --no-recursion", tree, ENV).status
    if status != 0 or not (tree / "config.status").exists():
        return None
    text = (tree / "config.status").read_text("latin-1").replace('"\\\n"', "")
    text = re.sub(r"HAVE__PROC_\d+", "HAVE__PROC", text)  # rlwrap looks for its own process.
    values = {(kind, name): value
              for kind, name, value in re.findall(r'(?m)^([SD])\["(\w+)"\]="(.*)"$', text)}
    if "-DHAVE_CONFIG_H" not in values.get(("S", "DEFS"), ""):
        for define in re.split(r"(?:^|(?<!\\) )-D", values.pop(("S", "DEFS"), ""))[1:]:
            values["D", define.partition("=")[0]] = define
    return values


class Package:
    def __init__(self, name):
        self.name, self.outcomes, self.faults = name, {}, []
        with tempfile.TemporaryDirectory() as scratch:
            # Each copy has the same path, which is in many values.
            self.scratch = scratch
            self.before = bootstrap(self.fresh_tree())
            self.values = configured(self.tree)
            own, bundled = (self.lint(one, self.fresh_tree()) for one in (DEFAULT, VENDORED))
            self.upgrade(DEFAULT, own)
            if bundled.stdout == own.stdout:
                self.outcomes[VENDORED] = self.outcomes[DEFAULT]
            else:
                self.upgrade(VENDORED, bundled)
            main_file = input_of(self.fresh_tree())
            others = sorted(set(self.before.in_tree) - {main_file})
            self.outcomes[AUTOUPDATE] = self.outcomes[AUTOUPDATE_ALL] = self.autoupdate(main_file)
            if others:
                self.outcomes[AUTOUPDATE_ALL] = self.autoupdate(main_file, *others)
        print(name, len(self.before.in_tree), *(len(o.in_tree) for o in self.outcomes.values()),
              *self.faults, flush=True)

    def fresh_tree(self):
        self.tree = nested_copy(checkout(self.name), self.scratch)
        return self.tree

    def autoupdate(self, *files):
        """It learns the macros of Automake and Libtool from aclocal.m4, so that is made first."""
        run("acm4-autoreconf -fi -j1 --no-recursive", self.fresh_tree(), ENV)
        run(["autoupdate", *files], self.tree, ENV)
        texts = {file: (self.tree / file).read_bytes() for file in files}
        self.fresh_tree()
        for file, text in texts.items():
            (self.tree / file).write_bytes(text)
        return bootstrap(self.tree) or self.before._replace(is_valid=False)

    def lint(self, options, tree):
        result = run(f"acm4-lint {options} --diff {input_of(tree)}", tree, ENV)
        if result.status != 0:
            self.faults.append(f"{options} fails: {result.stderr}")
        return result

    def upgrade(self, options, result):
        patch, account = result.stdout, result.stderr.decode("latin-1")
        must("patch --binary -p0", self.fresh_tree(), stdin=patch)
        if patch and self.lint(options, self.tree).stdout:
            self.faults.append(f"a second run of {options} changes more")
        outcome = bootstrap(self.tree)
        self.outcomes[options] = outcome or self.before._replace(is_valid=False)
        if not outcome or (self.before.is_valid and not outcome.is_valid):
            self.faults.append(f"{options} leaves no valid script")
        elif self.values and patch:
            self.compare_values(options, account)

    def compare_values(self, options, account):
        values = configured(self.tree)
        if not values:
            return self.faults.append(f"configure fails after {options}")
        exceptions = account.partition("except:\n")[2].partition("Left, to do")[0]
        announced = set(re.findall(r"\w+", exceptions))
        differing = {key for key in {*values, *self.values}
                     if values.get(key) != self.values.get(key) and key[1] not in announced}
        if differing:
            # Some values hold the time of day.
            bootstrap(self.fresh_tree())
            again = configured(self.tree) or self.values
            self.faults += [f"after {options}, {key[1]} is {values.get(key)!r}, not "
                            f"{self.values.get(key)!r}"
                            for key in sorted(differing) if again.get(key) == self.values.get(key)]


def shares(packages, tool):
    """Prints the figures of one tool, and gives those that have a floor."""
    def gone(count):
        return 100 - 100 * sum(count(p.outcomes[tool]) for p in packages) / sum(
            count(p.before) for p in packages)

    def clean(count):
        return 100 * sum(count(p.outcomes[tool]) == 0 for p in packages) / len(packages)

    def in_tree(outcome):
        return len(outcome.in_tree)

    def in_all(outcome):
        return len(outcome.in_tree) + outcome.installed

    broken = [p.name for p in packages if p.before.is_valid and not p.outcomes[tool].is_valid]
    print(f"{tool}: {gone(in_tree):.1f}% of the warnings in the tree are gone, and "
          f"{clean(in_tree):.1f}% of the packages have none; with those of installed macros, "
          f"{gone(in_all):.1f}% and {clean(in_all):.1f}%; {len(broken)} broken:", *broken)
    return gone(in_tree), clean(in_tree), round(gone(in_all)), round(clean(in_all))


def main():
    names = sys.argv[1:] or read_list("upgrade/packages.list")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        packages = list(pool.map(Package, names))
    print(f"{len(packages)} packages with {sum(len(p.before.in_tree) for p in packages)} warnings "
          f"in the tree and {sum(p.before.installed for p in packages)} from installed macros; "
          f"{sum(bool(p.values) for p in packages)} of them configure here")
    figures = {tool: shares(packages, tool) for tool in packages[0].outcomes}
    faults = [f"{p.name}: {fault}" for p in packages for fault in p.faults]
    if not sys.argv[1:]:
        faults += [f"{tool} is below {floors}" for tool, floors in FLOORS.items()
                   if any(figure < floor for figure, floor in zip(figures[tool], floors))]
    print(*faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
