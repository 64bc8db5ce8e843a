"""Runs the examples of a page of the manual: examples.py PAGE [gnu]

A block marked `m4` is input for acm4, after the page's `m4 prelude`; more words in the mark are
options. Its lines that start with an arrow are what it must print. With `gnu`, they are what
`autom4te -l m4sugar` must print on standard output.

A block marked `console` has commands after `$ `, each followed by all that it prints. The first
`cat` of a file creates it.
"""
import re
import sys
import tempfile
from pathlib import Path

from harness import BIN, ROOT, difference, environment, require, run


def blocks(page):
    """Gives the words of the mark, and the text, of each fenced block."""
    text = (ROOT / "docs" / page).read_text()
    return [(mark.split(), body) for mark, body in re.findall(r"(?ms)^```(.+?)\n(.*?)^```$", text)]


def marked(arrow, block):
    return "".join(re.findall(rf"(?m)^{arrow} ?(.*\n)", block)).encode()


def m4_input(block):
    return re.sub(r"(?m)^(⇒|error→).*\n", "", block)


def check_m4(block, prelude, options, folder):
    result = run([BIN / "acm4", "--error-format=gnu", *options], folder,
                 stdin=(prelude + m4_input(block)).encode())
    fails = b"error:" in marked("error→", block)
    return (difference("output", marked("⇒", block), result.stdout)
            + difference("errors", marked("error→", block), result.stderr)
            + ("" if fails == (result.status != 0) else f"status {result.status}\n"))


def check_gnu(block, prelude, folder):
    start = "" if "m4_init" in block else "m4_init[]m4_divert([])"
    (Path(folder) / "stdin").write_text(start + prelude + m4_input(block))
    result = run(["autom4te", "--language=m4sugar", "stdin"], folder)
    return difference("output", marked("⇒", block), result.stdout)


def check_console(block, folder):
    found = ""
    for command, expected in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block):
        if (made := re.fullmatch(r"cat (\S+)", command)) and not (Path(folder) / made[1]).exists():
            (Path(folder) / made[1]).write_text(expected)
        result = run(f"exec 2>&1; {command}", folder, environment(BIN))
        found += difference(command, expected.encode(), result.stdout)
    return found


def main(page, peer=None):
    if peer or "configure.ac" in str(blocks(page)):
        require("autom4te")
    prelude = ""
    outcomes = []
    with tempfile.TemporaryDirectory() as folder:
        for (kind, *options), block in blocks(page):
            if options == ["prelude"]:
                prelude = block.rstrip("\n")
            elif kind == "console":
                outcomes.append((block, check_console(block, folder)))
            elif kind == "m4":
                outcomes.append((block, check_gnu(block, prelude, folder) if peer
                                 else check_m4(block, prelude, options, folder)))
    failures = [f"{block}{found}" for block, found in outcomes if found]
    print(*failures, f"{len(outcomes)} examples, {len(failures)} wrong", sep="\n")
    return 1 if failures or not outcomes else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
