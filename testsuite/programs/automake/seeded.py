"""Compares acm4-automake with GNU's automake on seeded Makefile.am files.

Fifty of them make a package, since GNU's program is slow to start. After an error it writes no
further file, so those that ours accepts go in one run, and those that it refuses in another. Files,
messages and status must agree. The test also fails if too many are left to GNU's program.
"""

import argparse
import os
import re
import shutil
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from automakes import FALLBACK, automake, files_in, report_of, run_ours
from harness import BIN, environment, must, run
from random_makefiles import package_for

PACKAGE_SIZE = 50
# It expands configure.ac once, and from then on only prints the traces again.
AUTOCONF = """#!/bin/sh
test -f "$0.traces" || '{program}' "$@" >"$0.traces"
cat "$0.traces"
"""


def prepare(folder, files, installed):
    """Gives the environment for both programs."""
    script = AUTOCONF.format(program=BIN / "acm4-autoconf")
    for name, text in {**files, "../autoconf": script}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    (folder / "../autoconf").chmod(0o755)
    env = environment(installed.bin)
    must([BIN / "acm4-libtoolize", "--quiet"], folder, env)
    must([BIN / "acm4-aclocal"], folder, env)
    return {**env, "AUTOCONF": str(folder.parent / "autoconf")}


def without_chance(messages):
    """Automake 1.16 speaks of the definitions of a variable in the order of a Perl hash. So their
    lines, conditions and order are compared only under later versions."""
    text = re.sub(rb"(?m)^\S+:\d+: | in condition .*", b"",
                  messages.replace(b"acm4-automake:", b"automake:"))
    return b"".join(sorted(set(text.splitlines(keepends=True))))


def compare(folder, names, env, installed):
    sides = []
    for is_ours in (False, True):
        side = folder.with_name("side")
        shutil.rmtree(side, ignore_errors=True)
        must(["cp", "-al", folder, side])
        arguments = ["--add-missing", *names]
        result = (run_ours(arguments, side, env) if is_ours
                  else run(["automake", *arguments], side, env))
        if installed.version.startswith("1.16"):
            result = result._replace(stderr=without_chance(result.stderr))
        sides += [result, files_in(side)]
    return report_of(installed, *sides)


def try_package(seeds, installed):
    """Gives the outcome of each seed."""
    files, makefiles = package_for(seeds)
    outcomes = {}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "a/b/tree")
        env = prepare(folder, files, installed)
        trial = folder.with_name("trial")
        must(["cp", "-al", folder, trial])
        by_status = {}
        for seed, name in makefiles.items():
            result = run_ours(["--add-missing", name], trial, env)
            if isinstance(result, str):
                outcomes[seed] = f"{FALLBACK}: {re.sub(r'^[^ ]*: ', '', result)}"
            else:
                by_status.setdefault(result.status, []).append(seed)
        for status, chosen in by_status.items():
            same = "the same errors" if status else "the same"
            whole = compare(folder, [makefiles[seed] for seed in chosen], env, installed)
            reports = {seed: whole and compare(folder, [makefiles[seed]], env, installed)
                       for seed in chosen}
            if not any(reports.values()):
                reports[chosen[0]] = whole
            for seed, report in reports.items():
                source = files[f"{makefiles[seed]}.am"]
                outcomes[seed] = f"different:\n{source}{report}" if report else same
    return outcomes


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("version", help="that of Automake, as in support/automakes.py")
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("count", type=int)
    given = parser.parse_args()
    installed = automake(given.version)
    seeds = range(given.first, given.first + given.count)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        parts = pool.map(lambda start: try_package(seeds[start:start + PACKAGE_SIZE], installed),
                         range(0, len(seeds), PACKAGE_SIZE))
        outcomes = {seed: text for part in parts for seed, text in part.items()}
    for seed, text in sorted(outcomes.items()):
        if not text.startswith("the same"):
            print(f"== {seed}: {text}")
    kinds = Counter(text.partition(":")[0] for text in outcomes.values())
    print(f"Of {len(seeds)} files:", dict(kinds))
    return kinds["different"] > 0 or kinds["the same"] < len(seeds) / 2


if __name__ == "__main__":
    sys.exit(main())
