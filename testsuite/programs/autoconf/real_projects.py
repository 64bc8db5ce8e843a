"""real_projects.py JOB INPUT [FOLDER [VERSION]]: we agree with GNU on a real source tree.

JOB is `configure`, `traces` or `header`, for each configure.ac and configure.in in the tree or in
its FOLDER; or `autotest`, for each test suite. Output, messages and status must all agree. An
input that GNU's tools refuse under every version of the library must be refused by ours too.
Without a VERSION, those are 2.71 and 2.69.
"""

import re
import sys
import tempfile
from pathlib import Path

from harness import Result, copy_input, differences, fetch, must
from peers import Peers
from references import References

MADE_FOR_2_69 = ("gdb", "binutils", "glibc", "gcc")


def configure_inputs(tree):
    found = must(["find", tree, "-name", "configure.ac", "-o", "-name", "configure.in"])
    return sorted(map(Path, found.decode().splitlines()))


def trace_options(library):
    """What Automake, autoheader and autoreconf trace, in the format that Automake uses."""
    macros = re.findall(r"--preselect (\w+)", (library / "autom4te.cfg").read_text())
    return [f"--trace={macro}:$f:$l::$d::$n::${{::}}%" for macro in sorted(set(macros))]


def jobs(job, tree, peers):
    """Pairs of a folder and a command that writes only to standard output."""
    if job == "autotest":
        suites = [path for path in sorted(tree.glob("tests/*.at"))
                  if re.search(rb"(?m)^AT_INIT", path.read_bytes())]
        return [(tree, ["autom4te", "-l", "autotest", "-I", ".", str(suite.relative_to(tree))])
                for suite in suites]
    options = trace_options(peers.library) if job == "traces" else []
    if tree.name == "glibc":  # Its fragments share the aclocal.m4 at its top.
        options += ["-I", str(tree)]
    return [(path.parent, ["autoconf", *options, path.name]) for path in configure_inputs(tree)]


def compare_output(references, peers, folder, command):
    """Whether GNU accepts it, and how we differ."""
    expected = references.get(peers, command, folder)
    actual = peers.ours(command, folder)
    if expected.status != 0:
        return False, "" if actual.status != 0 else "only we accept it\n"
    if expected != actual:  # The input may run a command whose answer has changed, such as `date`.
        expected = references.get(peers, command, folder, fresh=True)
    return True, differences(expected, actual)


def header_result(side, path):
    """A run of autoheader, with the name and text of the template that it wrote as its output."""
    def times():
        listing = must(["find", ".", "-type", "f", "!", "-name", "*~", "-printf", r"%C@ %p\n"],
                       path.parent)
        return set(listing.decode(errors="surrogateescape").splitlines())

    before = times()
    result = side(["autoheader", "--force", path.name], path.parent)
    names = sorted(line.split(" ", 1)[1] for line in times() - before)
    written = b"".join(name.encode() + b"\n" + (path.parent / name).read_bytes() for name in names)
    return Result(written, result.stderr, result.status)


def compare_headers(name, peers, scratch):
    copy = Path(scratch) / name
    if name == "libltdl":  # It reads the folders beside it.
        must(["cp", "-a", fetch(name).parent, copy])
    else:
        copy_input(name, copy)
    for path in configure_inputs(copy):
        expected = header_result(peers.gnu, path)
        actual = header_result(peers.ours, path)
        if expected.status != 0:
            yield path, False, "" if actual.status != 0 else "only we accept it\n"
        else:
            yield path, True, differences(expected, actual)


def compare_outputs(job, name, part, versions):
    tree = fetch(name)
    whole = tree.parent if name == "libltdl" else tree
    references = References(whole, whole.parent)
    for attempts in zip(*(jobs(job, tree / part, peers) for peers in versions)):
        for peers, (folder, command) in zip(versions, attempts):
            accepted, report = compare_output(references, peers, folder, command)
            if accepted or report:
                break
        yield f"{folder / command[-1]} ({peers.version})", accepted, report


def compare_tree(job, name, part=".", version=None):
    """Prints what differs. Gives the numbers of identical and of different results."""
    order = ("2.69", "2.71") if name in MADE_FOR_2_69 else ("2.71", "2.69")
    order = [version] if version else order
    identical = refused = different = 0
    with tempfile.TemporaryDirectory() as scratch:
        versions = [Peers(version, scratch) for version in order]
        for label, accepted, report in (compare_headers(name, versions[0], scratch)
                                        if job == "header"
                                        else compare_outputs(job, name, part, versions)):
            if report:
                print(f"{label}:\n{report}", flush=True)
            different += bool(report)
            identical += accepted and not report
            refused += not accepted and not report
    print(f"{name}, Autoconf {versions[0].version}: {identical} identical, {different} different, "
          f"{refused} refused by both")
    return identical, different


def main(*arguments):
    identical, different = compare_tree(*arguments)
    return 0 if identical and not different else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
