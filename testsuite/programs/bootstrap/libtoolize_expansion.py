"""libtoolize_expansion.py VERSION [EVERY]: both libtoolizes expand configure.ac alike.

Each line of libtoolize-expansions.txt is the body of a configure.ac, with D for AC_CONFIG_AUX_DIR.
Both programs must find the same folder in it. With EVERY, only one line in so many is tried. Before
that, they must define the same macros, among all the names in Autoconf's and Libtool's files.
"""

import re
import sys
import tempfile
from pathlib import Path

from harness import difference, run
from installations import installation
from sides import toolchain, write

PROGRAMS = ("libtoolize", "acm4-libtoolize")


def folder_found(program, tree, env):
    stdout, _, status = run([program, "--dry-run", "--verbose"], tree, env)
    return re.findall(rb"ac_aux_dir=(.*)", stdout), status


def defined_macros(program, tree, env):
    """Those that are defined while the program looks for AC_CONFIG_AUX_DIR."""
    (tree / "defined").write_text("")
    run([program, "--dry-run"], tree, env)
    return b"".join(sorted(set((tree / "defined").read_bytes().splitlines(keepends=True))))


def main(version, every="1"):
    env = toolchain(version)
    share = installation(version).bin.parent / "share"
    files = [*share.glob("autoconf/**/*.m4"), *share.glob("aclocal/l[it]*.m4")]
    names = {name for path in files
             for name in re.findall(r"\b_*(?:m4|A[A-Z]|LT|lt)_\w+", path.read_text("latin-1"))}
    probes = "".join(f"m4_ifdef([{name}], [m4_syscmd([echo {name} >>defined])])\n"
                     for name in sorted(names))
    lines = Path(__file__).with_name("libtoolize-expansions.txt").read_text().splitlines()
    reports = []
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch)
        write(tree, {"configure.ac": f"AC_INIT\nm4_ifdef([AC_CONFIG_AUX_DIR], [{probes}])\n",
                     "inc.m4": "AC_CONFIG_AUX_DIR(inc)\n", "name.m4": "nm"})
        expected, actual = (defined_macros(program, tree, env) for program in PROGRAMS)
        assert b"m4_ifset\n" in expected
        reports.append(difference("macros", expected, actual))
        for line in lines[::int(every)]:
            body = re.sub(r"\bD\b", "AC_CONFIG_AUX_DIR", line)
            write(tree, {"configure.ac": f"AC_INIT\n{body}\n"})
            expected, actual = (folder_found(program, tree, env) for program in PROGRAMS)
            reports.append(f"{line}: {actual}, and not {expected}\n" * (actual != expected))
    return "".join(reports) or None


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
