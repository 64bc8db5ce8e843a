"""upstream_suites.py automake|autoconf|libtool [TEST]...: GNU's own tests, run on our programs.

They are the tests of aclocal, of autoreconf and of libtoolize in Debian 12's source packages. Each
of our programs stands behind a script with GNU's name, which notes where it is called. A test
counts only if such a note comes from its folder, so a harness that prefers GNU's program is found
out. The failures must be exactly those of upstream-failures.txt.
"""

import re
import sys
import tempfile
from pathlib import Path

from harness import BIN, copy_input, environment, fetch, must, require, run
from installations import system_installation

STAND_IN = """#!/bin/bash
pwd >>'{notes}'
exec -a {name} '{program}' "$@"
"""


class Suite:
    def __init__(self, name, scratch):
        self.tree = copy_input(name, scratch / name)
        self.bin = scratch / "bin"
        self.bin.mkdir()
        self.notes = scratch / "notes"
        self.notes.touch()

    def stand_in(self, name, tool):
        path = self.bin / name
        path.write_text(STAND_IN.format(notes=self.notes, name=name, program=BIN / f"acm4-{tool}"))
        path.chmod(0o755)
        return path

    def outcome(self, word, folder_name):
        """It is "ok", "failed", "skipped", or "not ours" if our program was never called."""
        has_run_ours = any(folder_name in line.split("/")
                           for line in self.notes.read_text().splitlines())
        return word if has_run_ours or word != "ok" else "not ours"

    def run_autotest(self, arguments, env):
        """Gives the outcome of each test by its title."""
        tests = self.tree / "tests"
        report = run(["./testsuite", *arguments], tests, env, timeout=3600).stdout.decode()
        rows = re.findall(r"(?m)^ *(\d+): (.*?) +(ok|FAILED|skipped|expected failure)\b", report)
        folders = {int(path.name): path for path in tests.glob("testsuite.dir/[0-9]*")}
        for number, _, word in rows:
            if word == "FAILED":
                print((folders[int(number)] / "testsuite.log").read_text(errors="replace")[-3000:])
        words = {"FAILED": "failed", "expected failure": "skipped"}
        return {title: self.outcome(words.get(word, word), number.zfill(3))
                for number, title, word in rows}


def automake(suite, names):
    # The harness puts its `bindir` first on PATH, so that is where our scripts have to be.
    for name in ("aclocal", "aclocal-1.16"):
        suite.stand_in(name, "aclocal")
    must(["./configure", "--prefix=/usr", f"--bindir={suite.bin}"], suite.tree)
    must("make runtest t/ax/test-defs.sh t/ax/shell-no-trail-bslash t/ax/cc-no-c-o", suite.tree)
    scripts = [path for pattern in ("aclocal*.sh", "aclocal*.tap")
               for path in sorted((suite.tree / "t").glob(pattern))
               if not names or path.stem in names]
    outcomes = {}
    for script in scripts:
        result = run(["./runtest", f"t/{script.name}"], suite.tree,
                     environment(am_running_installcheck="yes"))
        word = {0: "ok", 77: "skipped"}.get(result.status, "failed")
        if word == "failed":
            print(f"--- {script.name}\n{(result.stdout + result.stderr).decode()[-2500:]}")
        outcomes[script.stem] = suite.outcome(word, f"{script.stem}.dir")
    return outcomes


def autoconf(suite, numbers):
    suite.stand_in("autoreconf", "autoreconf")
    # The tests name autom4te in its variable, and ours has to be what that leads to.
    for tool in ("autom4te", "autoconf", "autoheader"):
        (suite.bin / tool).symlink_to(BIN / f"acm4-{tool}")
    must("./configure && make && make tests/testsuite tests/atconfig tests/atlocal", suite.tree)
    # Not all the tests that run autoreconf have that keyword.
    script = (suite.tree / "tests/testsuite").read_text(errors="replace")
    groups = re.findall(r"(?ms)^#AT_START_(\d+)$(.*?)^#AT_STOP_", script)
    wanted = [number for number, text in groups if re.search(r"(?m)^\( [^/]*\bautoreconf\b", text)]
    # Some tests leave out files on purpose, and want no word about that on standard error.
    return suite.run_autotest([*(numbers or wanted), f"AUTOTEST_PATH={suite.bin}:/usr/bin"],
                              environment(ACM4_NO_ADVICE=1))


def libtool(suite, numbers):
    program = suite.stand_in("libtoolize", "libtoolize")
    must("./configure && make libtool", suite.tree)
    data = fetch("libltdl").parent
    settings = {"LIBTOOLIZE": program, "LIBTOOL": suite.tree / "libtool", "MAKE": "make",
                "tst_aclocaldir": data / "m4", "_lt_pkgdatadir": data, "SED": "sed",
                "GREP": "grep", "EGREP": "grep -E", "FGREP": "grep -F", "LN_S": "ln -s"}
    listing = must(["./testsuite", "--list"], suite.tree / "tests").decode()
    wanted = re.findall(r"(?m)^ *(\d+): libtoolize\.at:", listing)
    return suite.run_autotest([*(numbers or wanted), *(f"{name}={value}" for name, value in
                                                       settings.items())], environment())


def main(name, *tests):
    require("automake-1.16", "libtoolize", "make")
    assert system_installation().version == "2.71"
    with tempfile.TemporaryDirectory() as scratch:
        run_tests = {"automake": automake, "autoconf": autoconf, "libtool": libtool}[name]
        outcomes = run_tests(Suite(name, Path(scratch)), tests)
    listed = re.findall(rf"(?m)^{name}: (.*)$",
                        Path(__file__).with_name("upstream-failures.txt").read_text())
    for title, outcome in outcomes.items():
        print(f"{title}: {outcome}{' (listed)' if title in listed else ''}")
    words = list(outcomes.values())
    print(", ".join(f"{words.count(word)} {word}" for word in sorted(set(words))))
    troubled = {title for title, outcome in outcomes.items() if outcome not in ("ok", "skipped")}
    too_few_pass = not words or words.count("ok") < len(words) / 2
    return troubled != set(listed) & set(outcomes) or too_few_pass


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
