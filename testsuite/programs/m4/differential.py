"""differential.py KIND FIRST_SEED COUNT

Runs generated programs on GNU m4, our plain path and our fast
paths, and wants the same output, messages and status from all three.

A program that our plain path stops at a limit is dropped, since GNU m4 would not end it. A failing
one is cut down, and printed with its options.
"""

import importlib
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import BIN, differences, environment, link_as_m4, require, run

LIMITS = ["--expansion-limit=200000", "--rescan-limit=20000000", "--memory-limit=20000000",
          "--reread-limit=200000000"]


class Runaway(Exception):
    pass


def compare(folder, options, lines):
    (folder / "input.m4").write_bytes("".join(lines).encode("latin-1"))
    ours, words = environment(folder / "bin"), [*options, "input.m4"]
    plain = run(["m4", "--plain", *LIMITS, *words], folder, ours, timeout=60)
    if b"=N to raise it" in plain.stderr or b"=0 to lift the limit" in plain.stderr:
        raise Runaway
    fast = run(["m4", *words], folder, ours, timeout=60)
    if found := differences(plain, fast):
        return "the fast paths differ from the plain path:\n" + found
    gnu = run(["m4", *words], folder, timeout=60)
    if b"internal error" in gnu.stderr or gnu.status < 0:
        raise Runaway  # GNU m4 crashed.
    found = differences(gnu, plain)
    return found and "the plain path differs from GNU m4:\n" + found


def cut_down(folder, options, lines):
    size = len(lines) // 2
    while size:
        for start in reversed(range(0, len(lines), size)):
            fewer = lines[:start] + lines[start + size:]
            try:
                lines = fewer if compare(folder, options, fewer) else lines
            except (Runaway, subprocess.TimeoutExpired):
                pass
        size //= 2
    return lines


def main(kind, first, count):
    require("m4")
    programs = importlib.import_module(kind + "_programs")
    compared = failures = 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        link_as_m4(BIN / "acm4-m4", folder / "bin")
        programs.prepare(folder)
        for seed in range(first, first + count):
            options, lines = programs.generate(random.Random(seed))
            try:
                failed = compare(folder, options, lines)
            except Runaway:
                continue
            except subprocess.TimeoutExpired as timeout:
                print(f"seed {seed}: {timeout}", flush=True)
                compared, failures = compared + 1, failures + 1
                continue
            compared += 1
            if failed:
                lines = cut_down(folder, options, lines)
                print(f"seed {seed}: {options}\n{''.join(lines)!r}")
                print(compare(folder, options, lines), flush=True)
                failures += 1
                if failures >= 5:
                    break
    print(f"{compared - failures} of {compared} programs agree; {count} were generated")
    return failures != 0 or compared < count // 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3])))
