"""Usage: tarballs.py [--verbose]

Verifies the upstream tarballs of the Debian packages in tarballs.list, with each toolchain that the
tests know on PATH, and prints the figures that docs/acm4-verify.md has. No run may fail or change
its tree, and each has to give a result to every configure, aclocal.m4 and generated Makefile.in.
"""

import os
import re
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from automakes import automake
from harness import environment, input_path, read_list, snapshot
from verdicts import RESULTS, is_generated, verify

AUTOMAKES = ("1.16.5", "1.17", "1.18.1", "latest", "1.16.3", "conda-1.16.1", "conda-1.16.2",
             "conda-1.16.5")
# The docs claim this many files of each kind to be the same.
FLOORS = {"generated": 365, "bundled": 674}


def kind_of(entry):
    """The reason, without the names and the numbers in it."""
    text = re.sub(r"(the command|fails on the sources|can make it|it defines).*", r"\1",
                  entry["message"])
    return re.sub(r"\S*/\S+|(serial|version|Libtool|Automake|Autoconf) \d[^,]*", r"\1 _", text)


def outcome_of(name, env):
    tree = input_path("checkout", "--upstream", name)
    before = snapshot(tree)
    verdicts = verify(tree, env)
    assert snapshot(tree) == before, f"{name} has changed"
    for path in tree.rglob("*"):
        if path.name in ("configure", "aclocal.m4", "Makefile.in") and path.is_file():
            is_made = re.search(rb"(?i)generated.* by (gnu autoconf|aclocal|automake)",
                                path.read_bytes()[:300])
            assert not is_made or verdicts.of(str(path.relative_to(tree))), f"{path} has no result"
    return verdicts


def main():
    env = environment("/usr/bin", *(automake(version).bin for version in AUTOMAKES))
    names = read_list("verify/tarballs.list")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        outcomes = dict(zip(names, pool.map(lambda name: outcome_of(name, env), names)))
    totals, reasons = Counter(), Counter()
    for name, verdicts in outcomes.items():
        for entry in (one for one in verdicts.entries if one["rule"] in RESULTS):
            key = ("generated" if is_generated(entry) else "bundled", entry["rule"])
            totals[key] += 1
            if entry["rule"] != "same":
                reasons[(*key, kind_of(entry))] += 1
            if entry["rule"] == "differs" and "--verbose" in sys.argv:
                print(name, key[0], entry["file"], entry["message"], entry["help"],
                      *(f"\n    {note['message'][:150]}" for note in entry["notes"]))
    print(len(names), "tarballs, by status:", dict(Counter(v.status for v in outcomes.values())))
    for key, count in sorted({**totals, **reasons}.items()):
        print(count, *key)
    return any(totals[kind, "same"] < floor for kind, floor in FLOORS.items())


if __name__ == "__main__":
    sys.exit(main())
