"""autoreconf leaves GNU's tree in real packages, with their generated files or without.

A PACKAGE may have the folder of its configure.ac after a slash. @FILE stands for those in FILE. In
such a long list, a package may be one that GNU's tools refuse on this system, for want of another
package's macros, or that the mirror no longer has. Ours have to refuse it too, and it is not
counted.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from harness import Result, checkout, read_list
from sides import compare, toolchain


def status_only(result):
    """The messages differ where GNU's tools repeat themselves, so they only explain a failure."""
    return Result(b"", result.stderr[-2000:] if result.status else b"", result.status)


def outcome_of(name, given, env):
    """It is "same", or "not counted" with the reason, or else a report of the differences."""
    package, _, inside = name.partition("/")
    try:
        source = checkout(package, given.as_unpacked, given.suite)
    except AssertionError:
        return "not counted: it cannot be downloaded"
    command = f"autoreconf {given.options}"
    with tempfile.TemporaryDirectory() as scratch:
        result, report = compare(source, scratch, command, f"acm4-with {command}", env,
                                 status_only, inside or ".")
    if result.status != 0 and "expected status" not in report:
        return "not counted: both sides refuse it"
    return report or "same"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--as-unpacked", action="store_true", help="keep the generated files")
    parser.add_argument("--suite", help="take the packages from this suite of Debian")
    parser.add_argument("--options", default="-fi", help="those of autoreconf")
    parser.add_argument("--fewest", type=int, help="so many must be compared; by default, all")
    parser.add_argument("version", help="that of Autoconf, as in support/installations.py")
    parser.add_argument("packages", nargs="+", metavar="PACKAGE")
    given = parser.parse_args()
    names = given.packages
    if names[0].startswith("@"):
        names = read_list(Path(names[0][1:]).resolve())
    env = toolchain(given.version, SOURCE_DATE_EPOCH=1)  # Some macros write the date into a file.
    outcomes = []
    for name in names:
        outcomes.append(outcome_of(name, given, env))
        print(f"{name}: {outcomes[-1]}", flush=True)
    same = outcomes.count("same")
    differing = len(names) - same - sum(text.startswith("not counted") for text in outcomes)
    print(f"Of {len(names)} packages, {same} give GNU's tree, and {differing} differ.")
    return 1 if differing or same < (given.fewest or len(names)) else 0


if __name__ == "__main__":
    sys.exit(main())
