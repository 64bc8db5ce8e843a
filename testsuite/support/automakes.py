"""The versions of GNU Automake that the tests compare with, and how a run of ours is compared."""

import functools
import os
import re
import signal
import subprocess
import threading
from pathlib import Path
from typing import NamedTuple

from harness import (BIN, Result, conda_prefix, difference, differences, input_path, must, require,
                     without_advice)
from installations import installation

FALLBACK = "left to GNU's program"
TIMEOUT = 300  # In seconds, for one run of ours.
# For a variable with several definitions, GNU's automake gives these messages at the line of any of
# them, by the order of a Perl hash.
AT_ANY_DEFINITION = (rb"(?m)^\S+:\d+: (?=warning: source file|but option 'subdir-objects'|"
                     rb"\.\.\. '\w+' previously defined|warning: 'INCLUDES'|error: linker flags|"
                     rb"warning: variable '\w+' is defined but|library has ')")
# Automake adds these where the user has a rule such as clean-local only under a condition.
EMPTY_LOCAL_RULES = rb"(?m)(?:^(?:@\w+@)+[-\w]+-local:\n)+"
# The Debian suites bring these with their versions of Autoconf.
WITH_AUTOCONF = {"1.16.5": "2.71", "1.17": "2.72", "latest": "latest"}
# These are the arguments of inputs/autotools for the other versions that Debian has had.
FROM_DEBIAN = {
    "1.16.3": ["bullseye"],
    "1.18.1": ["trixie", "1.18.1-4",
               "0eb4b8287b0d70f28b1ef962820d5ef3d9b04be66e61f52ea5ec3979f87b14fd"],
}


class Automake(NamedTuple):
    version: str  # As its own `automake --version` gives it.
    bin: Path

    @property
    def has_random_order(self):
        """Whether its messages about missing files, and its EMPTY_LOCAL_RULES, come in the order
        of a Perl hash."""
        return self.version in ("1.16.1", "1.16.2", "1.16.3")


@functools.cache
def automake(version):
    """One of WITH_AUTOCONF or FROM_DEBIAN, or `conda-VERSION` for a build of conda-forge, which has
    no patches."""
    if version.startswith("conda-"):
        folder = conda_prefix(f"automake={version.removeprefix('conda-')}", "libtool") / "bin"
    elif version in FROM_DEBIAN:
        folder = input_path("autotools", *FROM_DEBIAN[version]) / "bin"
    else:
        folder = installation(WITH_AUTOCONF[version]).bin
    require(folder / "automake")
    first_line = must([folder / "automake", "--version"]).splitlines()[0]
    return Automake(first_line.split()[-1].decode(), folder)


def run_ours(arguments, folder, env):
    """Gives the Result of acm4-automake. If that says that it runs GNU's program, it is stopped,
    and this gives its reason as a string."""
    pipe = subprocess.PIPE
    with subprocess.Popen([BIN / "acm4-automake", *arguments], cwd=folder, env=env, stdout=pipe,
                          stderr=pipe, stdin=subprocess.DEVNULL, start_new_session=True) as child:
        stop = functools.partial(os.killpg, child.pid, signal.SIGKILL)
        timer = threading.Timer(TIMEOUT, stop)
        timer.start()
        try:
            errors = b""
            for line in child.stderr:  # The warnings of the expansion come before the note.
                note = re.search(rb"cannot stand in for '[^']*': (.*); running it instead", line)
                if note:
                    stop()
                    return note[1].decode(errors="replace")
                errors += line
            output = child.stdout.read()
            if child.wait() == -signal.SIGKILL:
                raise subprocess.TimeoutExpired(child.args, TIMEOUT, output, errors)
        finally:
            timer.cancel()
    return Result(output, errors, child.returncode)


def files_in(folder, is_wanted=lambda status: True):
    """The mode and the bytes of each file by its name. A link has its destination for bytes.
    `is_wanted` gets the result of lstat."""
    files = {}
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if name != "autom4te.cache"]
        for name in names + [one for one in folders if os.path.islink(f"{parent}/{one}")]:
            path = Path(parent, name)
            if not is_wanted(path.lstat()):
                continue
            content = os.fsencode(os.readlink(path)) if path.is_symlink() else path.read_bytes()
            files[os.path.relpath(path, folder)] = (path.lstat().st_mode, content)
    return files


def report_of(installed, expected, expected_files, actual, actual_files):
    """How our run differs from GNU's. It is empty if it does not."""
    def tidy(result):
        text = re.sub(rb"(?m)^(acm4-)?automake[-.0-9]*:", b"automake:",
                      without_advice(result).stderr)
        lines = re.sub(AT_ANY_DEFINITION, b"", text).splitlines(keepends=True)
        return result._replace(stderr=b"".join(sorted(lines) if installed.has_random_order
                                               else lines))

    def content(files, name):
        if not installed.has_random_order:
            return files[name][1]
        return re.sub(EMPTY_LOCAL_RULES, lambda run: b"".join(sorted(run[0].splitlines(True))),
                      files[name][1])

    def listing(files):
        return os.fsencode("".join(f"{name} {files[name][0]:o}\n" for name in sorted(files)))

    report = differences(tidy(expected), tidy(actual))
    report += difference("files", listing(expected_files), listing(actual_files))
    for name in sorted(expected_files.keys() & actual_files.keys()):
        report += difference(name, content(expected_files, name), content(actual_files, name))
    return report
