"""Compares our m4sugar with Autoconf's on output, warnings and status.

Usage: compare.py acm4|gnu-m4 SEED COUNT

The first word says what runs our library: acm4, which has it built in, or GNU's autom4te and m4.
"""
import re
import sys
import tempfile
from pathlib import Path

from generate import PRELUDE, cases
from harness import BIN, ROOT, differences, run
from installations import installation

# Our messages are those of 2.71. Later versions put other quotes in some.
REFERENCE = [installation("2.71").program("autom4te"), "--language=m4sugar"]
SUBJECTS = {
    "acm4": [BIN / "acm4", "--language=m4sugar", "--error-format=gnu",
             f"--macro-dir={installation('2.71').library}"],
    "gnu-m4": [*REFERENCE, "--melt", "-B", ROOT],
}


def scripts():
    return (Path(__file__).parent / "scripts.txt").read_text().split("\n\n")


def expand(command, folder):
    """The result, less what only names the program."""
    result = run([*command, "input.m4"], folder, timeout=120)
    said = re.sub(rb"(?m)^\w+: error: \S*m4 failed", b"failed", result.stderr)
    return result._replace(stderr=re.sub(rb"(?m)^(\S*/m4|acm4|autom4te):", b"m4:", said))


def main(subject, seed, count):
    generated = [case for _, case in cases(int(seed), int(count))]
    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        for at, script in enumerate(["\n".join(generated), *scripts()]):
            (Path(folder) / "input.m4").write_text(PRELUDE + script + "\n")
            expected = expand(REFERENCE, folder)
            assert at > 0 or expected.status == 0, "a generated case hides those after it"
            if found := differences(expected, expand(SUBJECTS[subject], folder)):
                print(f"{script[:300]}\n{found}")
                failures += 1
    print(f"{len(generated)} generated cases and {len(scripts())} scripts: {failures} runs differ")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
