"""The lists of Debian source packages that the linter is tried on, and the macros they need."""

import os

from harness import ROOT, must


def names_in(path):
    lines = (ROOT / "testsuite/programs" / path).read_text().splitlines()
    return [name for line in lines if not line.startswith("#") for name in line.split()]


def with_macro_packages():
    """The environment's settings that bring in the macros which a maintainer has installed."""
    folder = os.fsdecode(must([ROOT / "testsuite/inputs/macros"])).rstrip("\n")
    return {"ACLOCAL_PATH": folder}
