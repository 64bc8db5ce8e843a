"""The versions of GNU Autoconf that the tests compare with, wherever each comes from."""

import functools
from pathlib import Path
from typing import NamedTuple

from harness import conda_prefix, input_path, must, require

# "latest" is whatever Debian's unstable suite has, so only `testsuite/run --full` uses it.
SUITES = {"2.71": "bookworm", "2.72": "trixie", "latest": "sid"}
STABLE_VERSIONS = ("2.69", "2.71", "2.72")


class Installation(NamedTuple):
    version: str  # As its own `autoconf --version` gives it.
    bin: Path
    suffix: str  # Of its programs' names.
    library: Path

    def program(self, tool):
        return self.bin / (tool + self.suffix)


def _under(prefix, suffix=""):
    require(prefix / f"bin/autoconf{suffix}")
    first_line = must([prefix / f"bin/autoconf{suffix}", "--version"]).splitlines()[0]
    return Installation(first_line.split()[-1].decode(), prefix / "bin", suffix,
                        prefix / f"share/autoconf{suffix}")


@functools.cache
def system_installation():
    return _under(Path("/usr"))


@functools.cache
def installation(version):
    """One of STABLE_VERSIONS, "latest" or "conda". It is downloaded unless the system has it."""
    if version == "conda":
        found = _under(conda_prefix("autoconf", "automake", "libtool"))
        print(f"The Autoconf of conda-forge is {found.version}.", flush=True)
        return found
    if version == "2.69":
        return _under(Path("/usr"), "2.69")
    if version == system_installation().version:
        return system_installation()
    found = _under(input_path("autotools", SUITES[version]))
    assert version in ("latest", found.version), f"{SUITES[version]} has Autoconf {found.version}"
    if version == "latest":
        print(f"The latest Autoconf is {found.version}.", flush=True)
    return found
