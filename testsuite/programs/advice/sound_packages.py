"""No Debian package of the other tests gets a note that it does not deserve.

A package whose run succeeds may get only one kind of note: that a macro is not defined, which
`configure` has to show. Most such macros come with build dependencies that are not installed.
"""

import os
import re
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from harness import ADVICE, BIN, checkout, nested_copy, read_list, run

FEWEST_SOUND = 500


def outcome_of(name):
    package, _, inside = name.partition("/")
    with tempfile.TemporaryDirectory() as scratch:
        try:
            tree = nested_copy(checkout(package), scratch)
        except AssertionError:
            return "not counted", ""
        result = run([BIN / "acm4-autoreconf", "-fi", "-j1"], tree / inside)
        notes = b"".join(ADVICE.findall(result.stderr)).decode(errors="replace")
        if result.status != 0:
            return "fails, with a note" if notes else "fails, with no note", notes
        if not notes:
            return "sound", ""
        scripts = b"".join(path.read_bytes() for path in tree.rglob("configure") if path.is_file())
    for message in re.findall(r"(?m)^\S.*?: note: (.*)", notes):
        macro = re.match(r"(\w+).* not defined", message)
        if not macro or not re.search(rb"(?m)^\s*%s\b(?!=)" % macro[1].encode(), scripts):
            return "wrong", notes
    return "lacks a macro", notes


def main():
    names = sorted({*read_list("automake/packages.list"), *read_list("bootstrap/packages.list")})
    kinds = Counter()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for name, (kind, notes) in zip(names, pool.map(outcome_of, names)):
            kinds[kind] += 1
            if kind != "sound":
                print(f"== {name}: {kind}\n{notes}", end="", flush=True)
    print(f"Of {len(names)} packages:", dict(kinds))
    return kinds["wrong"] > 0 or kinds["sound"] < FEWEST_SOUND


if __name__ == "__main__":
    sys.exit(main())
