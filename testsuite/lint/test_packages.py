"""Lints Debian's source packages, and checks what --fix does to their configure scripts.

With `--sample`, it prints the findings that docs/testing.md has labels for, in place of testing.
"""

import difflib
import random
import re
import statistics
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from common import LINT, findings, serious
from corpus import halves
from harness import BIN, checkout, environment, must, require, run

MOST_FINDINGS_IN_THE_MEDIAN = 8
SAMPLE = 100
# A fix may write these, besides the words that the faulty text has.
WORDS_OF_FIXES = {"test", "int", "enableval", "withval"}


def configure_of(folder):
    """The script after a bootstrap, or None if the package does not bootstrap here."""
    run([BIN / "acm4-autoreconf", "-fi"], cwd=folder, env=environment(AUTOMAKE="true"))
    script = Path(folder, "configure")
    return script.read_text(errors="replace").splitlines() if script.exists() else None


def words_of(lines):
    return set(re.findall(r"[A-Za-z_]\w*", "\n".join(lines)))


def stray_changes(before, after, patch):
    """The changes to a script that lose a word, or add one that no fixed text has."""
    allowed = words_of(patch.splitlines()) | WORDS_OF_FIXES
    stray = []
    for tag, *ends in difflib.SequenceMatcher(None, before, after).get_opcodes():
        old, new = before[ends[0]:ends[1]], after[ends[2]:ends[3]]
        # Lost brackets join words, so a word that stays may now be in parts.
        letters = re.sub(r"\W", "", "".join(new))
        lost = {word for word in words_of(old) - words_of(new) if word not in letters}
        if tag != "equal" and (lost | (words_of(new) - words_of(old))) - allowed:
            stray.append("\n".join([*("- " + one for one in old), *("+ " + one for one in new)]))
    return stray


def check_fixes(package):
    """Gives what has become of the package's script, and the changes that no finding explains."""
    patch = run([LINT, "--diff"], cwd=checkout(package)).stdout.decode(errors="replace")
    if not patch:
        return "nothing to fix", []
    with tempfile.TemporaryDirectory() as scratch:
        scripts = []
        for name in "as-it-is", "fixed":
            must(["cp", "-a", checkout(package), Path(scratch, name)])
            if name == "fixed":
                run([LINT, "--fix"], cwd=Path(scratch, name))
            scripts.append(configure_of(Path(scratch, name)))
        before, after = scripts
        if before is None:
            return "does not bootstrap", []
        if after is None or run(["bash", "-n", Path(scratch, "fixed/configure")]).status != 0:
            return "broken", [f"{package}: the fixed script is missing, or is not valid shell"]
    stray = [f"{package}:\n{change}" for change in stray_changes(before, after, patch)]
    return "same script" if before == after else "changed script", stray


def serious_findings(package):
    return [{**one, "package": package} for one in serious(findings(checkout(package)))]


def main():
    require("autoconf", "automake", "libtoolize")
    tuning, held_out = halves()
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(serious_findings, held_out))
        median = statistics.median(map(len, found))
        everything = [one for package in found for one in package]
        print(f"{len(held_out)} held-out packages: {len(everything)} errors and warnings, "
              f"{median:g} in the median")
        if sys.argv[1:] == ["--sample"]:
            for one in random.Random(1).sample(everything, min(SAMPLE, len(everything))):
                print("{package}/{file}:{line}: {message} [{rule}]".format(**one))
            return 0
        outcomes, stray = zip(*pool.map(check_fixes, tuning + held_out))
    for outcome in sorted(set(outcomes)):
        print(f"--fix, {outcome}: {outcomes.count(outcome)}")
    problems = [problem for package in stray for problem in package]
    print(*problems, sep="\n")
    return bool(problems or median > MOST_FINDINGS_IN_THE_MEDIAN
                or "changed script" not in outcomes)


if __name__ == "__main__":
    sys.exit(main())
