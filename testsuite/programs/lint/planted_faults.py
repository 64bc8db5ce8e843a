"""Plants a fault of each of ten kinds in real scripts, and prints the share that is found."""

import random
import re
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from common import findings, places, with_macro_packages
from faults import FAULTS, statements_of, unmarked
from harness import checkout, read_list, require

SCRIPTS = 60
LEAST_FOUND = 568


def rules_found(package, settings):
    """The rules that find their faults. It is None if the script has no plain AC_OUTPUT."""
    folder = checkout(package)
    path = next(folder.glob("configure.[ai][cn]"), None)
    parts = re.split(rb"(?m)^(?=AC_OUTPUT\b)", path.read_bytes()) if path else []
    if len(parts) != 2:
        return None
    seeded = random.Random(package)
    faults = seeded.sample(FAULTS, len(FAULTS))
    text, lines = unmarked("".join(statement + "\n" for fault in faults
                                   for statement in statements_of(fault, seeded)))
    found = findings(folder, f"--stdin-name={path.name}", "-", stdin=text.encode().join(parts),
                     **settings)
    # A finding that has the same cause as an earlier one is a note of that one.
    found += [{**one, **note} for one in found for note in one["notes"]]
    found = places([one for one in found if one["file"] == path.name])
    return [fault.rule for fault, line in zip(faults, lines)
            if (parts[0].count(b"\n") + line, fault.rule) in found]


def main():
    require("autoconf", "automake", "libtoolize")
    packages = random.Random(1).sample(read_list("lint/packages.list"), SCRIPTS)
    settings = with_macro_packages()
    with ThreadPoolExecutor(2) as pool:
        results = pool.map(lambda package: rules_found(package, settings), packages)
    results = [rules for rules in results if rules is not None]
    counts = Counter(rule for rules in results for rule in rules)
    for fault in FAULTS:
        print(f"{counts[fault.rule]:4} {fault.rule}")
    total = sum(counts.values())
    print(f"{total} of {len(results) * len(FAULTS)} faults were found in {len(results)} scripts")
    return total < LEAST_FOUND


if __name__ == "__main__":
    sys.exit(main())
