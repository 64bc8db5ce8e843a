"""real_checkouts.py VERSION PACKAGE...: `autoreconf -fi` leaves GNU's tree in fresh checkouts.

A PACKAGE may have the folder of its configure.ac after a slash. @FILE stands for those in FILE.
"""

import sys
import tempfile
from pathlib import Path

from harness import Result, checkout
from sides import compare, toolchain


def status_only(result):
    """The messages differ where GNU's tools repeat themselves, so they only explain a failure."""
    return Result(b"", result.stderr[-2000:] if result.status else b"", result.status)


def main(version, *arguments):
    names = []
    for argument in arguments:
        lines = Path(argument[1:]).read_text().splitlines() if argument[0] == "@" else [argument]
        names += [word for line in lines for word in line.partition("#")[0].split()]
    env = toolchain(version)
    failures = 0
    for name in names:
        package, _, inside = name.partition("/")
        with tempfile.TemporaryDirectory() as scratch:
            result, report = compare(checkout(package), scratch, "autoreconf -fi",
                                     "acm4-with autoreconf -fi", env, status_only, inside or ".")
        if result.status != 0:
            report = f"GNU's autoreconf fails:\n{result.stderr.decode(errors='replace')}"
        print(f"{name}: {report or 'same'}", flush=True)
        failures += bool(report)
    print(f"{len(names) - failures} of {len(names)} packages give GNU's tree.")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
