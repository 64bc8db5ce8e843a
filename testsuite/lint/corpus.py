"""Debian source packages, in two parts: one to tune the rules on, and one to measure them on.

They were picked by their size and their Build-Depends alone, and split by a hash of their names.
"""

from harness import ROOT


def names_in(path):
    lines = (ROOT / "testsuite" / path).read_text().splitlines()
    return [name for line in lines if not line.startswith("#") for name in line.split()]


def parts():
    """The names of the packages to tune on, and of those that are held out."""
    return (names_in("bootstrap/packages.list") + names_in("lint/tuning.list"),
            names_in("lint/held-out.list"))
