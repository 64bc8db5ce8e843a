"""Replays on acm4-automake each call of automake that Automake's own test suite makes.

The suite is that of Debian 12's source package. It is first run once with GNU's automake behind a
script that records each call: the tree before it, its arguments, and what it did. To save hours,
the other tools in that run are ours, and each test ends where it would run `configure` or `make`.
The record is kept with the other inputs.

A call agrees if our program leaves the same files, messages and status, or if it says that it
runs GNU's. The calls that do neither must be exactly those of suite-differences.txt.
"""

import argparse
import fnmatch
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from automakes import FALLBACK, automake, files_in, report_of, run_ours
from harness import BIN, Result, environment, fetch, must, read_list, require, run

RECORDER = r"""#!/bin/bash
top=${PWD%%.dir*}.dir
call=$(printf '%s/%s.%03d' "$RECORD" "$TEST" "$(ls -d "$RECORD/$TEST".[0-9]* 2>/dev/null | wc -l)")
[[ -d $top ]] && mkdir "$call" && cp -a "$top" "$call/before" || exit 99
printf '%s\0' "$top" "$PWD" "$@" >"$call/words"
env -0 >"$call/environment"
"$GNU" "$@" >"$call/stdout" 2>"$call/stderr" </dev/null
status=$?
cp -a "$top" "$call/after"
cat "$call/stdout"
cat "$call/stderr" >&2
echo $status >"$call/status"
exit $status
"""
# A test that runs the script ends there, as one that is skipped.
AUTOCONF = """#!/bin/bash
[[ $* == *--trace* ]] && exec -a autoconf '{bin}/acm4-autoconf' "$@"
printf '#!/bin/sh\\nexit 77\\n' >configure && chmod +x configure
"""
KEPT_VARIABLES = ("WARNINGS", "AUTOMAKE_LIBDIR", "AUTOMAKE_JOBS", "SOURCE_DATE_EPOCH")


def stand_ins(folder):
    scripts = {"automake-1.16": RECORDER, "autoconf": AUTOCONF.format(bin=BIN),
               "make": "#!/bin/sh\nexit 77\n", "sleep": "#!/bin/sh\n",
               "aclocal-1.16": f"#!/bin/bash\nexec -a aclocal '{BIN}/acm4-aclocal' \"$@\"\n"}
    for name, text in scripts.items():
        (folder / name).write_text(text)
        (folder / name).chmod(0o755)
    for name in ("aclocal", "autoheader", "autom4te", "libtoolize"):
        (folder / name).symlink_to(BIN / f"acm4-{name}")


def record(home, installed):
    shutil.rmtree(home, ignore_errors=True)
    tree, calls, programs = home / "suite", home / "calls", home / "bin"
    for folder in (calls, programs):
        folder.mkdir(parents=True)
    must(["cp", "-a", fetch("automake"), tree])
    must(["./configure", "--prefix=/usr", f"--bindir={programs}"], tree)
    must("make runtest t/ax/test-defs.sh t/ax/shell-no-trail-bslash t/ax/cc-no-c-o", tree)
    stand_ins(programs)
    # No compiler or other tool is ever run, so none is required.
    with open(tree / "t/ax/am-test-lib.sh", "a") as library:
        library.write("require_tool () { :; }\n")

    def run_test(script):
        env = environment(programs, installed.bin, am_running_installcheck="yes", RECORD=calls,
                          TEST=script.stem, GNU=installed.bin / "automake")
        try:
            run(["./runtest", f"t/{script.name}"], tree, env, timeout=120)
        except subprocess.TimeoutExpired:
            pass

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(run_test, sorted([*tree.glob("t/*.sh"), *tree.glob("t/*.tap")])))
    (home / "whole").touch()


def remove(folder):
    if folder.exists():
        must(["chmod", "-R", "u+rwX", folder])
        shutil.rmtree(folder)


def replay(call, installed):
    """Gives "same", FALLBACK with its reason, or else a report of the differences."""
    top, folder, *arguments = os.fsdecode((call / "words").read_bytes()).split("\0")[:-1]
    variables = (one.partition("=") for one in
                 os.fsdecode((call / "environment").read_bytes()).split("\0"))
    env = environment(installed.bin,
                      **{name: value for name, _, value in variables if name in KEPT_VARIABLES})
    # Messages and links may hold the folder's name, so the call is made in the same one.
    remove(Path(top))
    must(["cp", "-a", call / "before", top])
    expected = Result((call / "stdout").read_bytes(), (call / "stderr").read_bytes(),
                      int((call / "status").read_text()))
    actual = run_ours(arguments, folder, env)
    if isinstance(actual, str):
        return f"{FALLBACK}{' (an error for GNU too)' * bool(expected.status)}: {actual}"
    after = files_in(call / "after")
    return report_of(installed, expected, after, actual, files_in(top)) or "same"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("version", help="that of Automake, as in support/automakes.py")
    parser.add_argument("patterns", nargs="*", default=["*"], help="the names of some tests")
    given = parser.parse_args()
    require("make")
    installed = automake(given.version)
    home = fetch("automake").with_name(f"automake-calls-{installed.version}")
    if not (home / "whole").exists():
        record(home, installed)
    tests = {}
    for status in sorted(home.glob("calls/*/status")):
        if any(fnmatch.fnmatch(status.parent.stem, pattern) for pattern in given.patterns):
            tests.setdefault(status.parent.stem, []).append(status.parent)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        parts = pool.map(lambda calls: [(call.name, replay(call, installed)) for call in calls],
                         tests.values())
        outcomes = dict(outcome for part in parts for outcome in part)
    kinds = {name: re.match(rf"same$|{FALLBACK}[^:]*|", text)[0] or "different"
             for name, text in outcomes.items()}
    for name, text in outcomes.items():
        if text != "same":
            print(f"== {name}: {text}")
    print(f"Of {len(kinds)} calls:", dict(Counter(kinds.values())))
    different = {name.rpartition(".")[0] for name, kind in kinds.items() if kind == "different"}
    wrong = different ^ (set(read_list("automake/suite-differences.txt")) & set(tests))
    print("Tests that differ and are not listed, or the other way round:",
          *sorted(wrong) or ["none"])
    return bool(wrong) or list(kinds.values()).count("same") < len(kinds) * 0.8


if __name__ == "__main__":
    sys.exit(main())
