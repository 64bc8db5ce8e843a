"""Lints real projects and macro collections, and prints the count for each rule.

Code that works must get no errors. GNU's tools must confirm that a file with one is broken.
Silence must not pass either: the files must draw findings of the rules that they are known
to break, and a fault that is planted in a real configure.ac must be found at its line.
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

from common import findings, places, serious
from harness import SKIPPED, fetch, require, run

SHARE = Path("/usr/share")
COLLECTIONS = ("aclocal/ax_*.m4", "gnulib/m4/*.m4", "aclocal-1.*/*.m4", "aclocal/l[it][!-]*.m4")
PROJECTS = ("libltdl", "xorg-server", "openvswitch", "newlib", "sendmail", "m4")
OLDER_PROJECTS = ("gdb", "binutils", "glibc", "gcc")
KNOWN_TO_BE_BROKEN = {"eaten-brackets", "non-posix-shell", "obsolete-macro", "unquoted-call"}


def is_broken(path, rule):
    """Whether GNU's Autoconf fails on the file, or makes a script that is not valid shell.

    Only an error about a missing file is also borne out by a script that misses its sources.
    """
    with tempfile.TemporaryDirectory() as folder:
        if path.suffix == ".m4":
            text = f"m4_include([{path}])\nAC_INIT([app], [1.0])\nAC_OUTPUT\n"
            Path(folder, "configure.ac").write_text(text)
            return b"end of file" in run("autoconf", cwd=folder).stderr
        made = run(["autom4te", "-l", "autoconf", "--no-cache", "-o", Path(folder, "configure"),
                    path], cwd=path.parent)
        if b"cannot open" in made.stderr:
            return True
        if rule == "missing-file":
            start = run(["sh", "configure", f"--srcdir={path.parent}", "--help"], cwd=folder)
            return b"cannot find sources" in start.stderr
        return b"yntax error" in run("sh -n configure", cwd=folder).stderr


def misses_planted_fault(name):
    """Whether the linter overlooks a command that is added before the project's AC_OUTPUT."""
    configure = fetch(name) / "configure.ac"
    head, tail = configure.read_bytes().split(b"\nAC_OUTPUT", 1)
    text = head + b"\nx=`echo $y | sed 's/[^0-9]//g'`\nAC_OUTPUT" + tail
    found = places(findings(SHARE, f"--stdin-name={configure}", "-", stdin=text))
    return (head.count(b"\n") + 2, "eaten-brackets") not in found


def main():
    require("autoconf", "autoconf2.69")
    found = []
    for pattern in COLLECTIONS:
        files = sorted(SHARE.glob(pattern))
        if not files:
            print(f"skipped: nothing matches {SHARE / pattern}")
            return SKIPPED
        found += findings(SHARE, *files)
    for name in PROJECTS:
        found += findings(SHARE, fetch(name))
    for name in OLDER_PROJECTS:
        found += findings(SHARE, f"--macro-dir={SHARE}/autoconf2.69", fetch(name))

    for rule, count in sorted(Counter(one["rule"] for one in serious(found)).items()):
        print(f"{count:6} {rule}")
    errors = {(Path(one["file"]), one["rule"]) for one in found if one["severity"] == "error"}
    unfounded = [f"{path} [{rule}]" for path, rule in sorted(errors) if not is_broken(path, rule)]
    print(f"{len(errors)} pairs of a file and a rule have errors; GNU's tools accept",
          f"{len(unfounded)}:", *unfounded)
    silent = sorted(KNOWN_TO_BE_BROKEN - {one["rule"] for one in found})
    print("rules that should have fired, and did not:", *silent or ["none"])
    missed = [name for name in ("xorg-server", "openvswitch") if misses_planted_fault(name)]
    print("projects in which the planted fault was missed:", *missed or ["none"])
    return bool(unfounded or silent or missed)


if __name__ == "__main__":
    sys.exit(main())
