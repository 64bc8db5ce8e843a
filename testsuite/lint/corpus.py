"""Debian source packages, in two parts: one to tune the rules on, and one to measure them on.

The packages of packages.list are split in halves by a hash of each name, so that nobody chooses
them. Those of the bootstrap tests have all been looked at, and so belong to the first part.
"""

import hashlib

from harness import ROOT


def names_in(path):
    lines = (ROOT / path).read_text().splitlines()
    return [name for line in lines if not line.startswith("#") for name in line.split()]


def halves():
    """The names of the packages to tune on, and of those that are held out."""
    names = sorted(names_in("testsuite/lint/packages.list"),
                   key=lambda name: hashlib.sha256(name.encode()).hexdigest())
    return sorted(names[::2] + names_in("testsuite/bootstrap/packages.list")), sorted(names[1::2])
