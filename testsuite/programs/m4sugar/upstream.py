"""Runs the m4sugar tests of Autoconf's source package on our library, under acm4-autom4te."""
import re
import tempfile
from pathlib import Path

from harness import BIN, ROOT, environment, fetch, must, require, run

# One calls a private macro that no other layer needs. The other expects m4_split to mangle a text
# that holds the quotes which Autoconf's own m4_split uses inside.
KNOWN_TO_DIFFER = {"m4 lists", "m4_split"}

require("autom4te")
with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    (folder / "package.m4").write_text("".join(f"m4_define([AT_PACKAGE_{part}], [acm4])\n"
                                               for part in ("NAME", "STRING", "BUGREPORT")))
    (folder / "part.at").write_text("m4_pattern_allow([^m4_])m4_include([m4sugar.at])\n")
    must(["autom4te", "-l", "autotest", "-I", fetch("autoconf") / "tests", "part.at", "-o", "part"],
         folder)
    # The tests expect GNU's names at the start of messages.
    (folder / "autom4te").write_text(
        '#!/bin/bash\n{ "$OURS" --melt -B "$ROOT" "$@" 2>&1 >&3 |\n'
        '  sed "s/^acm4-autom4te: /autom4te: /; s/^acm4-autom4te:/m4:/" >&2; } 3>&1\n'
        'exit "${PIPESTATUS[0]}"\n')
    (folder / "autom4te").chmod(0o755)
    env = environment(folder, OURS=BIN / "acm4-autom4te", ROOT=ROOT, PERL="perl")
    report = run(["./part"], folder, env).stdout.decode()

outcomes = dict(re.findall(r"(?m)^ *\d+: (.*?) +(ok|FAILED|skipped)\b", report))
print(report)
assert len(outcomes) >= 30
assert {title for title, outcome in outcomes.items() if outcome != "ok"} == KNOWN_TO_DIFFER
