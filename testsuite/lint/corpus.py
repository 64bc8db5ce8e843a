"""Debian source packages, in two halves: one to tune the rules on, and one to measure them on.

The halves follow from a hash of each name, so that nobody chooses them.
"""

import hashlib

from harness import ROOT

LIST = ROOT / "testsuite/bootstrap/packages.list"


def halves():
    """The names of the packages to tune on, and of those that are held out."""
    names = [name for line in LIST.read_text().splitlines() if not line.startswith("#")
             for name in line.split()]
    names.sort(key=lambda name: hashlib.sha256(name.encode()).hexdigest())
    return sorted(names[::2]), sorted(names[1::2])
