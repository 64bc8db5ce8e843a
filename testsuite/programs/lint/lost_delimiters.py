"""Drops one bracket or parenthesis from real configure.ac files: lost_delimiters.py [SEED]

As many must be found on their line as docs/testing.md claims, or with another seed, 9 in 10. The
candidates are chosen here, without the linter's parser: the brackets that m4 counts, and the
parentheses of calls whose names look like macros.
"""

import random
import re
import sys
from collections import Counter

from common import findings, serious
from harness import fetch, require

PROJECTS = ("libltdl", "xorg-server", "openvswitch", "newlib", "gdb", "binutils", "glibc", "gcc")
TRIALS = 400
USUAL_SEED = 1
LEAST_FOUND = 397
RULES = {"unbalanced-quote", "unbalanced-parenthesis"}
TOKEN = re.compile(rb"changequote\([^\[)]*\)(?s:.*?)changequote\(\[, ?\]\)"
                   rb"|\b(?:[A-Z][A-Z0-9]*_[A-Z0-9_]+|m4_\w+)\(|\bdnl\b|[][()#\n]")


def delimiters(text):
    found = []
    stack = []  # Each opener, with its offset if it is the `(` of a call.
    comment = None  # The quotes that were open where the current comment began.
    for match in TOKEN.finditer(text):
        token, offset = match.group(), match.end() - 1
        quotes = sum(opener == b"[" for opener, _ in stack)
        if token == b"\n" or (comment is not None and quotes < comment):
            comment = None
        if token in (b"[", b"]") and comment != 0:
            found.append(offset)
            if token == b"[":
                stack.append((token, None))
            while token == b"]" and stack and stack.pop()[0] != b"[":
                pass
        elif comment is not None or token.startswith(b"changequote"):
            continue
        elif token in (b"#", b"dnl"):
            comment = quotes
        elif token.endswith(b"("):
            stack.append((b"(", offset if len(token) > 1 else None))
        elif token == b")" and stack and stack[-1][0] == b"(":
            opener = stack.pop()[1]
            found += [] if opener is None else [opener, offset]
    return found


def lines_with_findings(path, text):
    found = findings(path.parent, "--stdin-name=configure.ac", "-", stdin=text)
    return {one["line"] for one in serious(found) if one["rule"] in RULES}


def main():
    require("autoconf")
    seed = int(sys.argv[1]) if len(sys.argv) > 1 else USUAL_SEED
    generator = random.Random(seed)
    files = {path.read_bytes(): path for name in PROJECTS
             for path in sorted(fetch(name).rglob("configure.ac"))}
    candidates = [(path, text, delimiters(text)) for text, path in files.items()
                  if b"AC_INIT" in text]
    tried, hit = Counter(), Counter()
    for _ in range(TRIALS):
        path, text, offsets = generator.choice(candidates)
        offset = generator.choice(offsets)
        line = text.count(b"\n", 0, offset) + 1
        lines = lines_with_findings(path, text[:offset] + text[offset + 1:])
        tried[chr(text[offset])] += 1
        hit[chr(text[offset])] += line in lines
        if line not in lines:
            print(f"missed {chr(text[offset])} at {path}:{line}; reported {sorted(lines)}")
    total = sum(hit.values())
    print(f"{total} of {TRIALS} found on their line, in {len(candidates)} files:",
          ", ".join(f"{key} {hit[key]}/{tried[key]}" for key in sorted(tried)))
    return total < (LEAST_FOUND if seed == USUAL_SEED else 0.9 * TRIALS)


if __name__ == "__main__":
    sys.exit(main())
