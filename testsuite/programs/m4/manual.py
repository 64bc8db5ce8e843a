"""Compares acm4-m4 with the installed m4 on every example of its manual: manual.py [OPTION]...

An example is an indented block that shows output or a call of m4. Its lines that start with `$ `
are commands, and the others are their input. The files in m4's examples/ are run as well.
"""

import gzip
import re
import shlex
import shutil
import sys
import tempfile
from itertools import groupby
from pathlib import Path

from harness import BIN, Result, differences, environment, fetch, link_as_m4, require, run

OUTPUT = re.compile(r"⇒|error→")
RANDOM_NAME = re.compile(rb"(?<=foo|doc)[A-Za-z0-9]{6}")


def share_folder():
    """Where the manual and its examples are. Small images install m4 without them."""
    installed = Path("/usr/share")
    wanted = ("info/m4.info-1.gz", "doc/m4/examples/incl.m4")
    return installed if all((installed / name).exists() for name in wanted) else fetch("m4")


def example_indent(paragraph):
    """How far an example is indented; 0 for any other paragraph."""
    match = re.search(rf"(?m)^( +)(?:{OUTPUT.pattern}|\$ m4\b)", paragraph)
    return len(match[1]) if match and paragraph.startswith(match[1]) else 0


def blocks(share):
    """Gives the node and lines of each example. Neighbours come alone and then joined, since Info
    does not tell a gap between two examples from an empty line in one."""
    text = "".join(gzip.decompress(part.read_bytes()).decode()
                   for part in sorted(share.glob("info/m4.info-*.gz")))
    for page in text.split("\x1f")[1:]:
        node = re.search(r"Node: ([^,\n]*)", page)
        for indent, group in groupby(page.strip("\n").split("\n\n"), example_indent):
            parts = [[line[indent:] for line in part.split("\n")] for part in group]
            if not node or not indent:
                continue
            for part in parts:
                yield node[1], part
            if len(parts) > 1:
                yield node[1], [line for part in parts for line in [*part, ""]]


def as_script(lines):
    """The example as a shell script."""
    steps = [] if lines[0].startswith("$ ") else [["m4 -d", ""]]
    for line in lines:
        if line.startswith("$ "):
            steps.append([line[2:], ""])
        elif line != "^D" and not OUTPUT.match(line):
            steps[-1][1] += line + "\n"
    script = []
    for command, text in steps:
        if command.startswith("cat ") and text and "examples/" not in command:
            command = f"cat >{command[4:]}"  # The manual shows a file that a later command reads.
        script.append(f"printf %s {shlex.quote(text)} >.stdin; {{ {command}; }} <.stdin")
    return "\n".join(script)


def play(script, folder, examples, env):
    folder.mkdir()
    (folder / "examples").symlink_to(examples)
    result = run(script, folder, env, timeout=20)
    shutil.rmtree(folder)
    if re.search("mkstemp|maketemp", script):
        return Result(*(RANDOM_NAME.sub(b"XXXXXX", text) for text in result[:2]), result.status)
    return result


def main():
    require("m4")
    share = share_folder()
    examples = share / "doc/m4/examples"
    scripts = [(node, as_script(lines)) for node, lines in blocks(share)]
    from_manual = len(scripts)
    if from_manual < 200:
        sys.exit(f"only {from_manual} examples found in {share}/info")
    scripts += [(path.name, f"m4 examples/{path.name}") for path in sorted(examples.glob("*.m4"))]
    with_options = f'm4() {{ command m4 {shlex.join(sys.argv[1:])} "$@"; }}; '
    failed = 0
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        theirs = environment(M4PATH="examples")
        ours = environment(link_as_m4(BIN / "acm4-m4", scratch / "bin"), M4PATH="examples")
        for title, script in scripts:
            report = differences(play(script, scratch / "run", examples, theirs),
                                 play(with_options + script, scratch / "run", examples, ours))
            if report:
                failed += 1
                print(f"=== {title}\n{script}\n{report}")
    print(f"{len(scripts) - failed} of {len(scripts)} agree: {from_manual} examples of the manual, "
          f"and {len(scripts) - from_manual} files of examples/")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
