"""Compares acm4-automake with GNU's automake in the Debian source packages of packages.list.

Our autoreconf first takes each fresh checkout as far as automake's step, and GNU's automake gets
its traces from our autoconf; other tests compare those programs with GNU's. A package is not
counted if it cannot be downloaded, or does not get that far. No package may differ, and of those
that GNU's automake accepts, 95% must need no fallback.
"""

import argparse
import os
import re
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from automakes import FALLBACK, automake, files_in, report_of, run_ours
from harness import BIN, checkout, environment, must, nested_copy, read_list, run

ARGUMENTS = ["--add-missing", "--copy", "--force-missing"]  # Those of `autoreconf -fi`.


def side_of(prepared, work):
    """Runs `work` in a copy of the tree. Gives its result, and the files that it has written."""
    tree = prepared.parents[2] / "side/a/tree"
    tree.parent.mkdir(parents=True)
    must(["cp", "-al", prepared, tree])
    result = work(tree)
    files = files_in(tree, lambda status: status.st_nlink == 1)
    must(["rm", "-rf", tree.parents[1]])
    # Old copies of this macro write the time of day into a Makefile.am, whatever the environment.
    clock = re.compile(rb"(?<=AX_AM_MACROS_STATIC on ).*")
    return result, {name: (mode, clock.sub(b"", text)) for name, (mode, text) in files.items()}


def outcome_of(name, installed):
    # Some macros write the date into a file.
    env = environment(installed.bin, SOURCE_DATE_EPOCH=1)
    with tempfile.TemporaryDirectory() as scratch:
        try:
            prepared = nested_copy(checkout(name), scratch)
        except AssertionError:
            return "not counted: it cannot be downloaded"
        run([BIN / "acm4-autoreconf", "-fi", "--no-recursive", "-j1", "--exclude=automake"],
            prepared, env)
        if not (prepared / "configure").exists() or not (prepared / "aclocal.m4").exists():
            return "not counted: its configure.ac cannot be expanded here"
        tracing = {**env, "AUTOCONF": str(BIN / "acm4-autoconf")}
        expected = side_of(prepared, lambda tree: run(["automake", *ARGUMENTS], tree, tracing))
        actual = side_of(prepared, lambda tree: run_ours(ARGUMENTS, tree, env))
    fails = " (an error for GNU too)" * bool(expected[0].status)
    if isinstance(actual[0], str):
        return f"{FALLBACK}{fails}: {actual[0]}"
    report = report_of(installed, *expected, *actual)
    return f"different:\n{report}" if report else f"the same{fails}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("version", help="that of Automake, as in support/automakes.py")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth package")
    parser.add_argument("--fewest", type=int, default=1, help="GNU's must accept so many")
    parser.add_argument("--fewest-same", type=int, default=0,
                        help="so many must get GNU's result, which may be an error")
    parser.add_argument("--most-fallbacks", type=int, default=sys.maxsize,
                        help="so many of those that GNU's accepts may be left to it")
    parser.add_argument("packages", nargs="*", help="these take the place of the list")
    given = parser.parse_intermixed_args()
    names = given.packages or read_list("automake/packages.list")
    installed = automake(given.version)
    kinds = Counter()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        names = names[::given.every]
        for name, text in zip(names, pool.map(lambda name: outcome_of(name, installed), names)):
            kinds[text.partition(":")[0]] += 1
            if not text.startswith("the same"):
                print(f"== {name}: {text}", flush=True)
    print(f"Of {len(names)} packages:", dict(kinds))
    accepted = kinds["the same"] + kinds[FALLBACK]
    same = sum(count for kind, count in kinds.items() if kind.startswith("the same"))
    return (kinds["different"] > 0 or accepted < given.fewest or same < given.fewest_same
            or kinds["the same"] < 0.95 * accepted or kinds[FALLBACK] > given.most_fallbacks)


if __name__ == "__main__":
    sys.exit(main())
