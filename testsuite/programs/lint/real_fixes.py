"""Counts the patches of real-fixes.list that take a finding away."""

import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from common import findings, with_macro_packages
from harness import checkout, must, read_list, require, run

# docs/testing.md claims these figures.
LEAST_FOUND = 37
LEAST_SERIOUS = 32


def tally(folder, settings):
    """The findings without their lines, which a patch may move."""
    return Counter((one["severity"], one["rule"], one["file"], one["message"])
                   for one in findings(folder, **settings))


def findings_mended_by(package, patch, settings):
    source = checkout(package, as_unpacked=True, suite="trixie")
    lines = (source / "debian/patches/series").read_text().splitlines()
    series = [line.split()[0] for line in lines if line.strip() and line.strip()[0] != "#"]
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch, "tree")
        must(["cp", "-a", source, tree])
        for name in reversed(series[series.index(patch):]):
            if name == patch:
                after = tally(tree, settings)
            run(["patch", "-Rfp1", "--no-backup-if-mismatch", "-i", f"debian/patches/{name}"], tree)
        return tally(tree, settings) - after


def main():
    require("autoconf", "automake", "libtoolize", "patch")
    words = read_list("lint/real-fixes.list")
    fixes = list(zip(words[::2], words[1::2]))
    settings = with_macro_packages()
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(lambda fix: findings_mended_by(*fix, settings), fixes))
    for fix, mended in zip(fixes, results):
        print(*fix, *sorted({f"{rule}:{severity}" for severity, rule, _, _ in mended}))
    found = sum(map(bool, results))
    serious = sum(any(finding[0] != "note" for finding in mended) for mended in results)
    print(f"{found} of {len(fixes)} patches take a finding away, {serious} an error or a warning")
    return found < LEAST_FOUND or serious < LEAST_SERIOUS


if __name__ == "__main__":
    sys.exit(main())
