"""Usage: releases.py --changes=N [--keep=FOLDER] [PACKAGE]...

Has GNU's tools make a release of each Debian package, and verifies it. No generated file may
differ. Then it changes, adds or removes one line in a file that was called the same, N times, at
seeded places. Each time that file has to get another result.

With no package named, those of releases.list are made under three toolchains, and under one of them
they also go through `make distdir`. --keep has a later run use the same releases again.
"""

import argparse
import os
import random
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import checkout, environment, must, nested_copy, read_list, require, run
from installations import installation
from verdicts import RESULTS, is_generated, verify

TOOLCHAINS = ("2.71", "2.72", "latest")
# docs/acm4-verify.md claims these figures for the whole list, with this Autoconf as the latest.
MEASURED_LATEST, MEASURED_CHANGES = "2.73", 1000
FEWEST_SAME, FEWEST_THAT_DIFFER_AFTER_A_CHANGE = 858, 981


def make_release(name, version, runs_make, top):
    """Gives its folder. A package that cannot make its distribution here stays as it is."""
    package, _, inside = name.partition("/")
    env = environment(installation(version).bin)
    if not (top / "done").exists():
        tree = nested_copy(checkout(package), top) / inside
        must("autoreconf -fi && find . -name autom4te.cache -prune -exec rm -r {} +", tree, env)
        if runs_make:
            build = nested_copy(tree, top / "build")
            if run("./configure && make distdir distdir=made", build, env).status == 0:
                (build / "made").rename(top / "dist")
        (top / "done").touch()
    return top / "dist" if (top / "dist").exists() else top / "a/b/tree" / inside


def with_one_change(text, rng):
    lines = text.splitlines(keepends=True)
    place = rng.randrange(len(lines))
    line = lines[place]
    cut = rng.randrange(len(line))
    lines[place:place + 1] = rng.choice([
        [], [b"echo planted\n", line], [line, line], [line[:cut] + b"x" + line[cut:]],
        [line[:cut] + bytes([line[cut] ^ 1]) + line[cut + 1:]]])
    return b"".join(lines)


def try_changes(tree, files, seeds, env):
    """Gives the result of the changed file for each seed."""
    outcomes = []
    for seed in seeds:
        rng = random.Random(seed)
        name = rng.choice(files)
        path = tree / name
        text, mode = path.read_bytes(), path.stat().st_mode
        path.chmod(0o600)
        try:
            path.write_bytes(with_one_change(text, rng))
            verdicts = verify(tree, env)
            outcomes.append((verdicts.of(name), f"seed {seed}: {path}"))
            if verdicts.of(name) == "not-checked":
                print(outcomes[-1][1], verdicts.files("not-checked")[name]["message"])
        finally:
            path.write_bytes(text)
            path.chmod(mode)
    return outcomes


def check(names, versions, changes, folder):
    env = environment(*(installation(version).bin for version in versions))
    jobs = [(name, version, len(versions) > 1 and (i + j) % len(versions) == 0)
            for i, name in enumerate(names) for j, version in enumerate(versions)]

    def work(number):
        name, version, _ = jobs[number]
        tree = make_release(*jobs[number], Path(folder, f"{name.partition('/')[0]}-{version}"))
        verdicts = verify(tree, env)
        seeds = range(number, changes, len(jobs))
        return tree, verdicts, try_changes(tree, sorted(verdicts.files("same")), seeds, env)

    generated, caught, faults = Counter(), Counter(), []
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        done = list(pool.map(work, range(len(jobs))))
    for tree, verdicts, outcomes in done:
        for entry in verdicts.entries:
            if entry["rule"] not in RESULTS or not is_generated(entry):
                continue
            generated[entry["rule"]] += 1
            if entry["rule"] == "differs":
                faults.append(f"{tree}/{entry['file']} differs: {entry['notes'][:6]}")
            elif entry["rule"] != "same":
                print(f"{tree}/{entry['file']} is not checked: {entry['message']}")
        caught.update(result for result, _ in outcomes)
        faults += [f"not caught: {place}" for result, place in outcomes if result in ("same", None)]
    # A verifier that checked nothing would draw no "differs" either.
    if generated["same"] < 0.9 * sum(generated.values()):
        faults.append("too few of the generated files are checked")
    if "latest" in versions and installation("latest").version == MEASURED_LATEST:
        if generated["same"] < FEWEST_SAME:
            faults.append(f"fewer than {FEWEST_SAME} generated files are the same")
        if changes == MEASURED_CHANGES and caught["differs"] < FEWEST_THAT_DIFFER_AFTER_A_CHANGE:
            faults.append(f"fewer than {FEWEST_THAT_DIFFER_AFTER_A_CHANGE} changed files differ")
    print(f"{len(done)} releases, {sum(tree.name == 'dist' for tree, *_ in done)} of them from "
          f"make distdir. Generated files: {dict(generated)}. After a change: {dict(caught)}.")
    print(*faults, sep="\n")
    return 1 if faults else 0


def main():
    require("autoreconf", "automake", "libtoolize", "make")
    parser = argparse.ArgumentParser()
    parser.add_argument("--changes", type=int, required=True)
    parser.add_argument("--keep")
    parser.add_argument("packages", nargs="*")
    given = parser.parse_args()
    names = given.packages or read_list("verify/releases.list")
    with tempfile.TemporaryDirectory() as scratch:
        return check(names, ["2.72"] if given.packages else TOOLCHAINS, given.changes,
                     given.keep or scratch)


if __name__ == "__main__":
    sys.exit(main())
