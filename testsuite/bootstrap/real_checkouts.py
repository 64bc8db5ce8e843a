"""real_checkouts.py VERSION PACKAGE...: `autoreconf -fi` leaves GNU's tree in fresh checkouts.

A PACKAGE may have the folder of its configure.ac after a slash. @FILE stands for those in FILE. In
such a long list, a package may be one that GNU's tools refuse on this system, for want of another
package's macros, or that the mirror no longer has. Ours have to refuse it too, and it is not
counted.
"""

import sys
import tempfile
from pathlib import Path

from harness import Result, checkout
from sides import compare, toolchain

FEWEST_OF_A_LIST = 100


def status_only(result):
    """The messages differ where GNU's tools repeat themselves, so they only explain a failure."""
    return Result(b"", result.stderr[-2000:] if result.status else b"", result.status)


def outcome_of(name, env):
    """It is "same", or "not counted" with the reason, or else a report of the differences."""
    package, _, inside = name.partition("/")
    try:
        source = checkout(package)
    except AssertionError:
        return "not counted: it cannot be downloaded"
    with tempfile.TemporaryDirectory() as scratch:
        result, report = compare(source, scratch, "autoreconf -fi", "acm4-with autoreconf -fi", env,
                                 status_only, inside or ".")
    if result.status != 0 and "expected status" not in report:
        return "not counted: both sides refuse it"
    return report or "same"


def main(version, *arguments):
    names, fewest = arguments, len(arguments)
    if arguments[0].startswith("@"):
        lines = Path(arguments[0][1:]).read_text().splitlines()
        names = [word for line in lines for word in line.partition("#")[0].split()]
        fewest = FEWEST_OF_A_LIST
    env = toolchain(version, SOURCE_DATE_EPOCH=1)  # Some macros write the date into a file.
    outcomes = []
    for name in names:
        outcomes.append(outcome_of(name, env))
        print(f"{name}: {outcomes[-1]}", flush=True)
    same = outcomes.count("same")
    differing = len(names) - same - sum(text.startswith("not counted") for text in outcomes)
    print(f"Of {len(names)} packages, {same} give GNU's tree, and {differing} differ.")
    return 1 if differing or same < fewest else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
