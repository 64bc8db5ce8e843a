"""Lints Debian's source packages, and checks what --fix does to their configure scripts."""

import re
import statistics
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from common import LINT, findings, serious
from harness import BIN, checkout, environment, must, read_list, require, run

MOST_FINDINGS_IN_THE_MEDIAN = 8
# A fix may write these, besides the words that the faulty text has.
WORDS_OF_FIXES = {"test", "int", "enableval", "withval"}


def configure_of(folder):
    """The script after a bootstrap, or None if the package does not bootstrap here."""
    run([BIN / "acm4-autoreconf", "-fi"], cwd=folder, env=environment(AUTOMAKE="true"))
    script = Path(folder, "configure")
    return script.read_text(errors="replace").splitlines() if script.exists() else None


def words_of(lines):
    return set(re.findall(r"[A-Za-z_]\w*", "\n".join(lines)))


def stray_words(before, after, patch):
    """The words that a script has gained or lost, and that no fixed text has."""
    # Lost brackets join words, so a word that stays may now be in parts.
    letters = re.sub(r"\W", "", "".join(after))
    lost = {word for word in words_of(before) - words_of(after) if word not in letters}
    gained = words_of(after) - words_of(before)
    return sorted((lost | gained) - words_of(patch.splitlines()) - WORDS_OF_FIXES)


def is_valid(script):
    return run(["bash", "-n"], stdin="\n".join(script).encode()).status == 0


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
    if after is None or (is_valid(before) and not is_valid(after)):
        return "broken", [f"{package}: the fixed script is missing, or is not valid shell"]
    stray = [f"{package}: {word}" for word in stray_words(before, after, patch)]
    return "same script" if before == after else "changed script", stray


def main():
    require("autoconf", "automake", "libtoolize")
    packages = read_list("bootstrap/packages.list") + read_list("lint/packages.list")
    with ThreadPoolExecutor(2) as pool:
        counts = pool.map(lambda name: len(serious(findings(checkout(name)))), packages[::5])
        median = statistics.median(counts)
        print(f"errors and warnings in the median of every fifth package: {median:g}")
        outcomes, stray = zip(*pool.map(check_fixes, packages))
    for outcome in sorted(set(outcomes)):
        print(f"--fix, {outcome}: {outcomes.count(outcome)}")
    problems = [problem for package in stray for problem in package]
    print(*problems, sep="\n")
    return bool(problems or median > MOST_FINDINGS_IN_THE_MEDIAN
                or "changed script" not in outcomes)


if __name__ == "__main__":
    sys.exit(main())
