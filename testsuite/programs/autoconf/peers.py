"""GNU's Autoconf programs and ours, for one version of the macro library."""

import re
from pathlib import Path

from harness import BIN, Result, environment, require, run, without_advice
from installations import installation

TOOLS = ("autoconf", "autom4te", "autoheader")

_NO_CACHE = """begin-language: "Autoconf-without-aclocal-m4"
args: --no-cache
end-language: "Autoconf-without-aclocal-m4"
"""


class Peers:
    """Each side runs a command with its own programs on PATH, under GNU's plain names.

    A script finds the version in $VERSION.
    """

    def __init__(self, version, scratch):
        require("m4")
        installed = installation(version)
        self.version = installed.version
        self.library = installed.library
        self.programs = [installed.program(tool) for tool in TOOLS]
        home = Path(scratch) / f"home-{version}"
        for side in ("gnu", "ours"):
            (home / side).mkdir(parents=True)
        for tool, program in zip(TOOLS, self.programs):
            (home / "gnu" / tool).symlink_to(program)
            (home / "ours" / tool).symlink_to(BIN / f"acm4-{tool}")
        (home / ".autom4te.cfg").write_text(_NO_CACHE)  # So that GNU writes nothing in a tree.
        self._gnu = environment(home / "gnu", HOME=home, VERSION=self.version)
        # Ours find the library as a user's would, from the next `autoconf` on PATH.
        self._ours = environment(home / "ours", home / "gnu", HOME=home, VERSION=self.version)

    def gnu(self, command, folder):
        return _without_names(run(command, folder, self._gnu))

    def ours(self, command, folder):
        return _without_names(run(command, folder, self._ours))


def _without_names(result):
    """Messages start with the program's name, and 2.69 labels and quotes them another way."""
    name = rb"(?m)^(acm4-)?(autoconf|autom4te|autoheader|/usr/bin/m4)(2\.69)?:( error:| warning:)?"
    stderr = re.sub(name, b"PROGRAM:", without_advice(result).stderr)
    stderr = re.sub(rb"(?m)^PROGRAM:.*", lambda line: line[0].replace(b"`", b"'"), stderr)
    stderr = stderr.replace(b"/usr/bin/m4 failed", b"m4 failed")
    return Result(result.stdout, stderr, result.status)
