"""What the test drivers share: running commands, real inputs, and comparing results."""

import difflib
import hashlib
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("ACM4_BIN", ROOT / "build/bin")).resolve()
SKIPPED = 77

# Settings of the user's that would change what the tools under test do.
_STEERING = ("M4", "M4PATH", "AUTOM4TE", "AUTOCONF", "AUTOHEADER", "AUTOM4TE_CFG", "AC_MACRODIR",
             "AUTOM4TE_NO_FATAL", "WARNINGS", "POSIXLY_CORRECT", "MAKEFLAGS", "MAKELEVEL",
             "ACLOCAL", "ACLOCAL_PATH", "AUTOMAKE", "AUTOMAKE_JOBS", "AUTOPOINT", "LIBTOOLIZE",
             "LIBTOOLIZE_OPTIONS", "MAKE", "ACM4_TOOLCHAIN", "ACM4_NO_ADVICE", "ACM4_IN_SCRIPT")


class Result(NamedTuple):
    stdout: bytes
    stderr: bytes
    status: int


def environment(*folders, **settings):
    """A neutral environment, with `folders` first on PATH."""
    env = {name: value for name, value in os.environ.items() if name not in _STEERING}
    env["PATH"] = os.pathsep.join([*map(str, folders), env["PATH"]])
    return {**env, "LC_ALL": "C", **{name: str(value) for name, value in settings.items()}}


def run(command, cwd=None, env=None, stdin=b"", timeout=1200):
    """Runs a list of words, or a string in Bash."""
    words = ["bash", "-c", command] if isinstance(command, str) else [str(w) for w in command]
    pipe = subprocess.PIPE
    with subprocess.Popen(words, cwd=cwd, env=env or environment(), stdin=pipe, stdout=pipe,
                          stderr=pipe, start_new_session=True) as child:
        try:
            return Result(*child.communicate(stdin, timeout), child.returncode)
        except (subprocess.TimeoutExpired, KeyboardInterrupt):
            os.killpg(child.pid, signal.SIGKILL)  # With all that it started.
            raise


def must(command, cwd=None, env=None, stdin=b""):
    """Like run(), for a command that has to succeed. Gives its output."""
    result = run(command, cwd, env, stdin)
    if result.status != 0:
        said = (result.stdout[-2000:] + result.stderr[-4000:]).decode(errors="replace")
        raise AssertionError(f"{command} in {cwd} gave status {result.status}:\n{said}")
    return result.stdout


def require(*programs):
    """Ends the test as skipped unless these programs are installed."""
    for program in programs:
        if not shutil.which(program):
            print(f"skipped: {program} is not installed")
            sys.exit(SKIPPED)


def read_list(path):
    """The words of a file, less its comments. A relative path starts in testsuite/programs."""
    lines = (ROOT / "testsuite/programs" / path).read_text().splitlines()
    return [word for line in lines for word in line.partition("#")[0].split()]


def input_path(script, *arguments):
    """The path that a script of testsuite/inputs prints."""
    return Path(os.fsdecode(must([ROOT / "testsuite/inputs" / script, *arguments])).rstrip("\n"))


def fetch(name):
    """The folder of a real input, which must stay as it is."""
    return input_path("fetch", name)


def checkout(package, as_unpacked=False, suite=None):
    """The folder of a Debian source package, by default without its generated files. It must stay
    as it is."""
    words = ["--as-unpacked"] * as_unpacked + [package] + [suite] * bool(suite)
    return input_path("checkout", *words)


def conda_prefix(*packages):
    """A prefix with these packages of conda-forge. Without micromamba, the test is skipped."""
    require("micromamba")
    return input_path("conda", *packages)


def copy_input(name, destination):
    """A copy of a real input that may be changed. Times are kept."""
    must(["cp", "-a", fetch(name), destination])
    return Path(destination)


def nested_copy(source, top):
    """A fresh copy of a tree, so far below `top` that the tools, which look for install-sh in the
    two folders above a package, find nothing but what is in `top`. Times are kept."""
    tree = Path(top, "a/b/tree")
    shutil.rmtree(tree, ignore_errors=True)
    tree.parent.mkdir(parents=True, exist_ok=True)
    must(["cp", "-a", source, tree])
    return tree


def link_as_m4(program, folder):
    """Makes `folder` hold a link named m4, so that messages start as GNU's do."""
    Path(folder).mkdir()
    (Path(folder) / "m4").symlink_to(program)
    return folder


# One of our notes about a cause, with its cure.
ADVICE = re.compile(rb"(?m)^.*: note: .*\n(?:  (?:fix:|run:|add after) .*\n)+")


def without_advice(result):
    """The Result with only the lines that GNU's programs are to give too."""
    return result._replace(stderr=ADVICE.sub(b"", result.stderr))


def difference(name, expected, actual):
    """A short diff of two byte strings; empty if they are equal."""
    if expected == actual:
        return ""
    sides = [text.splitlines(keepends=True) for text in (expected, actual)]
    first = next((i for i, (a, b) in enumerate(zip(*sides)) if a != b), min(map(len, sides)))
    start = max(0, first - 3)
    shown = [[repr(line)[1:][:300] for line in side[start:start + 40]] for side in sides]
    return "\n".join(difflib.unified_diff(*shown, f"expected {name}, from line {start + 1}",
                                          f"actual {name}", lineterm="")) + "\n"


def differences(expected, actual):
    """How two Results differ; empty if they do not."""
    return (difference("stdout", expected.stdout, actual.stdout)
            + difference("stderr", expected.stderr, actual.stderr)
            + difference("status", b"%d" % expected.status, b"%d" % actual.status))


def snapshot(folder):
    """The files of a tree, with their modes and digests, less caches and backups."""
    lines = []
    for path in sorted(Path(folder).rglob("*")):
        if "autom4te.cache" in path.parts or path.name.endswith("~") or path.is_dir():
            continue
        content = os.fsencode(os.readlink(path)) if path.is_symlink() else path.read_bytes()
        lines.append(f"{path.relative_to(folder)} {path.lstat().st_mode:o} "
                     f"{hashlib.sha256(content).hexdigest()[:16]}\n")
    return os.fsencode("".join(lines))
