"""A configure that we wrote, with a config.h template that we wrote, builds its project."""

import tempfile
from pathlib import Path

from harness import BIN, environment, fetch, must, require


def main():
    require("cc", "make", "nm")
    with tempfile.TemporaryDirectory() as scratch:
        must(["cp", "-a", fetch("libltdl").parent, Path(scratch) / "a"])
        tree = Path(scratch) / "a/libltdl"
        for name in ("configure", "config-h.in"):
            (tree / name).unlink(missing_ok=True)
        must([BIN / "acm4-autoconf"], tree)
        must([BIN / "acm4-autoheader"], tree)
        script = (tree / "configure").read_bytes()
        env = environment(CFLAGS="-O0")
        must(["./configure", "--disable-static", "--enable-ltdl-install"], tree, env)
        must(["make", "ACLOCAL=:", "AUTOCONF=:", "AUTOHEADER=:", "AUTOMAKE=:"], tree, env)
        assert (tree / "configure").read_bytes() == script
        assert b" T lt_dlopen\n" in must(["nm", "-D", ".libs/libltdl.so"], tree)


if __name__ == "__main__":
    main()
