"""random_text.py ROUNDS VERSION: on seeded text, the output pass and traces give GNU's bytes."""

import random
import sys
import tempfile
from pathlib import Path

from harness import differences
from peers import Peers

PIECES = ["@<:@", "@:>@", "@{:@", "@:}@", "@S|@", "@%:@", "@&t@", "@", "<:@", "S|@", "&t@", "%:@",
          "__oline__", "_", " ", " ", "\t", "\r", "\f", "\n", "\n", "\\\n", "\\", "\xa0", "\xe9",
          "-", ",", "(", "#", "$1", "[]", "[[x]]", "AB", "A", "B", "C", "1", "ab",
          "\n#", "\n#", "if", "elif", "define", "\n#if ", "\n#elif "]
PATTERNS = ["^AB", "B$", "^A.*C$", "^_?A[BC]_", "BA|^C1", "^(AB|ab)+$", "A+B?1", r"^\d", r"C\w\b",
            "^[^A]B", "[a-c]{3}", "AB*C", "^ab$", "1(?=A)", "^[A-C][A-C][A-C][A-C][A-C]"]
ESCAPES = ["$f", "$l", "$n", "$d", "$1", "$2", "$3", "$@", "$*", "$%", "$;@", "$ %", "${::}%",
           "${}*", "$$ ", " ", "\n", "x", "@<:@", "::"]


def text(rng, size):
    return "".join(rng.choices(PIECES, k=size))


def output_round(rng):
    lines = [f"m4_pattern_{kind}([{pattern}])" for kind, count in (("forbid", 3), ("allow", 2))
             for pattern in rng.sample(PATTERNS, count)]
    return f"m4_init{''.join(['[]', *lines])}m4_divert([])[{text(rng, 1500)}]", []


def trace_round(rng):
    calls = (",".join(f"[{text(rng, rng.randrange(12))}]" for _ in range(rng.randrange(4)))
             for _ in range(60))
    source = "m4_define([f])" + "\n".join(f"f({arguments})" for arguments in calls)
    return source, ["--trace", "f:" + "".join(rng.choices(ESCAPES, k=12))]


def in_order(result):
    """GNU lists the words of one line of the output in no fixed order."""
    return result._replace(stderr=b"".join(sorted(result.stderr.splitlines(keepends=True))))


def main(rounds, version):
    with tempfile.TemporaryDirectory() as scratch:
        peers = Peers(version, scratch)
        for seed in range(rounds):
            for make in (output_round, trace_round):
                source, options = make(random.Random(seed))
                (Path(scratch) / "in.m4").write_bytes(source.encode("latin-1"))
                command = ["autom4te", "--language=M4sugar", *options, "in.m4"]
                expected = in_order(peers.gnu(command, scratch))
                assert expected.stdout, expected
                if report := differences(expected, in_order(peers.ours(command, scratch))):
                    return f"{make.__name__}, seed {seed}, {options}:\n{report}"
    return None


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), sys.argv[2]))
