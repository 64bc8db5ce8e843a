"""The rows that set one of our programs beside GNU's, on real projects."""

import os
import shutil
from functools import partial
from pathlib import Path
from typing import Callable

from harness import conda_prefix, environment, fetch, must, run
from installations import installation
from measure import Job

Pair = tuple[Job, Job]  # Ours, then GNU's.

# These rows are so short that one run says little.
REPEATS = 5

# Each project's input, the folder in it, what to copy, and the suffix of its Autoconf.
PROJECTS = {
    "xorg": ("xorg-server", ".", "*", ""),
    "openvswitch": ("openvswitch", ".", "*", ""),
    "gnulib": ("gdb", "gnulib", "gnulib config *.m4 install-sh config.sub config.guess", "2.69"),
    "libltdl": ("libltdl", "libltdl", "../*", ""),
    "selinux": ("selinux", ".", "*", ""),
}


def copy(project: str, tree: Path) -> None:
    name, _, patterns, _ = PROJECTS[project]
    shutil.rmtree(tree, ignore_errors=True)
    tree.mkdir()
    must(f'cp -a {patterns} "$TREE"', fetch(name), environment(TREE=tree))


def folder_of(project: str, work: Path) -> Path:
    """The project's folder in a copy that later runs use again."""
    if not (work / project).exists():
        copy(project, work / "partial")
        (work / "partial").rename(work / project)
    return work / project / PROJECTS[project][1]


def library_of(project: str) -> str:
    return "/usr/share/autoconf" + PROJECTS[project][3]


def spy(work: Path, ending: str) -> tuple[Path, Callable[[], list[list[str]]]]:
    """A script that notes its arguments, and a function that gives those of each call."""
    script, log = work / "spy", work / "spy.log"
    script.write_text(f'#!/bin/sh\n{{ printf "%s\\0" "$@"; echo; }} >>"$0.log"\n{ending}\n')
    script.chmod(0o755)
    log.write_text("")
    return script, lambda: [line.split("\0")[:-1] for line in log.read_text().splitlines()]


def both_m4(folder: Path, words: list[str], repeats: int = REPEATS) -> Pair:
    return (Job(folder, ["acm4-m4", *words], repeats=repeats), Job(folder, ["m4", *words]))


def from_frozen(library: str, state: str, *inputs: str) -> list[str]:
    return ["--nesting-limit=1024", "--gnu", f"--include={library}", "--fatal-warning",
            f"--reload-state={library}/{state}.m4f", *inputs]


def m4_configure(project: str, work: Path) -> Pair:
    words = from_frozen(library_of(project), "autoconf/autoconf", "aclocal.m4", "configure.ac")
    return both_m4(folder_of(project, work), words)


def m4_autotest(work: Path) -> Pair:
    words = from_frozen(library_of("openvswitch"), "autotest/autotest", "package.m4",
                        "tests/testsuite.at")
    return both_m4(folder_of("openvswitch", work), words)


def m4_selinux(sync_lines: bool, work: Path) -> Pair:
    """The largest of the calls that the policy's Makefile makes."""
    folder = folder_of("selinux", work)
    saved = folder / "m4-arguments"
    if not saved.exists():
        script, calls = spy(work, 'exec m4 "$@"')
        must(["make", "MONOLITHIC=y", "conf"], folder)
        must(["make", "MONOLITHIC=y", f"M4='{script}'", "policy.conf"], folder)
        saved.write_text("\n".join(next(call for call in calls() if "-s" in call)))
    words = [word for word in saved.read_text().split("\n") if sync_lines or word != "-s"]
    return both_m4(folder, ["-E", "-E", *words])


def beside_later_m4(row: Callable[[Path], Pair], work: Path) -> Pair:
    ours, theirs = row(work)
    theirs.words[0] = str(conda_prefix("m4=1.4.21") / "bin/m4")
    return ours, theirs


def driver(tool: str, project: str, work: Path, words: list[str], output: str = "") -> Pair:
    folder = folder_of(project, work)
    ours = Job(folder, [f"acm4-{tool}", f"--macro-dir={library_of(project)}", *words],
               repeats=REPEATS)
    theirs = Job(folder, [tool + PROJECTS[project][3], *words])
    for job in (ours, theirs) if output else ():
        job.reset = partial((folder / output).unlink, missing_ok=True)
        job.product = (folder / output).read_bytes
    return ours, theirs


def autoconf(project: str, work: Path) -> Pair:
    return driver("autoconf", project, work, ["-f"], "configure")


def autoconf_of(version: str, project: str, work: Path) -> Pair:
    """With an Autoconf that need not be the system's."""
    ours, theirs = autoconf(project, work)
    chosen = installation(version)
    ours.words[1] = f"--macro-dir={chosen.library}"
    theirs.words[0] = str(chosen.program("autoconf"))
    return ours, theirs


def autoheader(project: str, output: str, work: Path) -> Pair:
    return driver("autoheader", project, work, ["-f"], output)


def traces(project: str, work: Path) -> Pair:
    script, calls = spy(work, "exit 1")
    run(["automake"], folder_of(project, work), environment(AUTOCONF=f"'{script}'"))
    return driver("autom4te", project, work, ["--language=autoconf", *calls()[0]])


def lint(project: str, work: Path) -> Pair:
    """The two make different things, so there is no output to compare."""
    ours, theirs = autoconf(project, work)
    theirs.product = bytes
    return Job(ours.folder, ["acm4-lint", "configure.ac"], None, bytes, (0, 1), REPEATS), theirs


M4_ROWS: dict[str, Callable[[Path], Pair]] = {
    **{f"m4/{name}": partial(m4_configure, name) for name in ("xorg", "openvswitch", "gnulib")},
    "m4/autotest": m4_autotest,
    "m4/selinux": partial(m4_selinux, False),
    "m4/selinux-s": partial(m4_selinux, True),
}
# GNU's side of these comes from conda-forge.
LATER_M4_ROWS = {name.replace("m4/", "m4-1.4.21/"): partial(beside_later_m4, row)
                 for name, row in M4_ROWS.items()}

ROWS: dict[str, Callable[[Path], Pair]] = {
    **M4_ROWS,
    **LATER_M4_ROWS,
    **{f"autoconf/{name}": partial(autoconf, name)
       for name in ("xorg", "openvswitch", "gnulib", "libltdl")},
    **{f"autoconf-2.72/{name}": partial(autoconf_of, "2.72", name)
       for name in ("xorg", "openvswitch", "libltdl")},
    **{f"traces/{name}": partial(traces, name) for name in ("xorg", "openvswitch")},
    "autoheader/xorg": partial(autoheader, "xorg", "include/do-not-use-config.h.in"),
    "autoheader/openvswitch": partial(autoheader, "openvswitch", "config.h.in"),
    **{f"lint/{name}": partial(lint, name) for name in ("xorg", "openvswitch")},
    "empty": lambda work: both_m4(work, [os.devnull], repeats=100),
}
