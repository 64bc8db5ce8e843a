"""Expands real projects on our m4sugar: projects.py gnu|acm4 PROJECT...

The first word says whose autom4te runs our library. Either way, the script and the warnings must be
those that GNU's autom4te gives on Autoconf's own m4sugar.
"""
import re
import sys

from harness import BIN, ROOT, differences, fetch, require, run

# The input, the folder in it, the file, its language, and the suffix of its Autoconf.
PROJECTS = {
    "libltdl": ("libltdl", ".", "configure.ac", "autoconf", ""),
    "xorg-server": ("xorg-server", ".", "configure.ac", "autoconf", ""),
    "openvswitch": ("openvswitch", ".", "configure.ac", "autoconf", ""),
    "openvswitch-tests": ("openvswitch", ".", "tests/testsuite.at", "autotest", ""),
    "gnulib": ("gdb", "gnulib", "configure.ac", "autoconf", "2.69"),
    "gdb": ("gdb", "gdb", "configure.ac", "autoconf", "2.69"),
    "binutils": ("binutils", "ld", "configure.ac", "autoconf", "2.69"),
    "gcc": ("gcc", "gcc", "configure.ac", "autoconf", "2.69"),
    "libstdc++": ("gcc", "libstdc++-v3", "configure.ac", "autoconf", "2.69"),
    "glibc": ("glibc", ".", "configure.ac", "autoconf", "2.69"),
    "newlib": ("newlib", "newlib", "configure.in", "autoconf", "2.69"),
}


def expand(command, folder):
    """The result, without the library's folder, which frozen state spells in its own way."""
    result = run(command, folder)
    return result._replace(stderr=re.sub(rb"(?m)^[^:\s]*/(\w+\.m4:)", rb"\1", result.stderr))


def check(runner, project):
    name, inner, file, language, suffix = PROJECTS[project]
    gnu = ["autom4te" + suffix]
    require(*gnu)
    ours = [BIN / "acm4-autom4te", f"--macro-dir=/usr/share/autoconf{suffix}"]
    words = ["--no-cache", "-l", language, "-I", ".", file]
    folder = fetch(name) / inner
    expected = expand([*gnu, *words], folder)
    assert expected.status == 0 and len(expected.stdout) > 100_000, expected.stderr
    actual = expand([*(gnu if runner == "gnu" else ours), *words, "--melt", "-B", ROOT], folder)
    found = differences(expected, actual)
    print(f"{project}: {found or f'the same {len(actual.stdout)} bytes'}")
    return not found


if __name__ == "__main__":
    sys.exit(0 if all([check(sys.argv[1], name) for name in sys.argv[2:] or PROJECTS]) else 1)
