"""The table of standard functions says what the system's headers do."""

import functools
import re
import sys

from harness import ROOT, require, run


@functools.cache
def declared_by(header, *options):
    text = run(["cc", "-E", "-P", "-dD", *options, "-xc", "-"],
               stdin=f"#include <{header}>\n".encode()).stdout.decode()
    return set(re.findall(r"(\w+) ?\(", re.sub(r"(?m)^(#define \w+\(?).*", r"\1", text)))


def main():
    require("cc")
    table = (ROOT / "lib/lint/standard_functions.txt").read_text()
    rows = [(headers.split(), bool(gnu), functions.split())
            for headers, gnu, functions in re.findall(r"(?m)^([^#\n]*?) (gnu)?=(.*)", table)]
    known = {header for headers, _, _ in rows for header in headers}
    wrong = [f"{function} in {header}" for headers, is_gnu, functions in rows
             for function in functions for header in sorted(known)
             if (function in declared_by(header, *["-D_GNU_SOURCE"] * is_gnu)
                 and header not in headers)
             or (header == headers[0] and (function in declared_by(header)) == is_gnu)]
    print(f"{len(rows)} rows; wrong:", *wrong or ["none"], sep="\n")
    return bool(wrong) or not rows


if __name__ == "__main__":
    sys.exit(main())
