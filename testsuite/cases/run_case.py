"""Runs behaviour tests: run_case.py FILE.case...

A case starts with a sentence on what it shows. Sections follow, each under a line `== NAME`:

  == needs        files without which the case is skipped
  == input        the file input.m4
  == file PATH    any other file
  == run          a Bash script; by default `m4 input.m4`
  == stdout       what it must print; by default nothing
  == stderr       likewise
  == status       by default 0
  == same as GNU  no text: expect what the script does when `m4` is the installed one

The script runs in a folder of its own, with our programs on PATH, and with `m4` as acm4-m4.
If an emulator runs them, $ACM4_EMULATOR_MEGABYTES is the memory that it adds. A case then puts no
limit on their time or address space.
"""

import re
import shutil
import sys
import tempfile
from pathlib import Path

from harness import BIN, SKIPPED, Result, differences, environment, link_as_m4, require, run

SECTIONS = ("needs", "input", "run", "stdout", "stderr", "status", "same as GNU")


def read_sections(path):
    _, *pieces = re.split(rb"(?m)^== (.*)\n", Path(path).read_bytes())
    sections = {name.decode(): text for name, text in zip(pieces[::2], pieces[1::2])}
    for name in sections:
        if name not in SECTIONS and not name.startswith("file "):
            sys.exit(f"{path}: unknown section '{name}'")
    if "input" in sections:
        sections["file input.m4"] = sections.pop("input")
    return sections


def play(sections, folder, env):
    folder.mkdir()
    for name, text in sections.items():
        if name.startswith("file "):
            path = folder / name.removeprefix("file ")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text)
    script = sections.get("run", b"m4 input.m4").decode(errors="surrogateescape")
    result = run(script, folder, env, timeout=1200 if "ACM4_EMULATOR_MEGABYTES" in env else 120)
    shutil.rmtree(folder)
    return result


def check(path):
    sections = read_sections(path)
    for needed in sections.get("needs", b"").decode().split():
        if not Path(needed).exists():
            print(f"skipped: there is no {needed}")
            sys.exit(SKIPPED)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        ours = environment(link_as_m4(BIN / "acm4-m4", scratch / "bin"), BIN)
        if "same as GNU" in sections:
            require("m4")
            expected = play(sections, scratch / "case", environment(BIN))
        else:
            expected = Result(sections.get("stdout", b""), sections.get("stderr", b""),
                              int(sections.get("status", b"0")))
        report = differences(expected, play(sections, scratch / "case", ours))
    print(f"{path}: {'FAILED' if report else 'ok'}\n{report}", end="")
    return not report


if __name__ == "__main__":
    sys.exit(0 if sys.argv[1:] and all([check(path) for path in sys.argv[1:]]) else 1)
