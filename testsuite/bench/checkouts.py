"""The rows for aclocal, automake and autoreconf, on fresh checkouts of Debian's source packages."""

import shutil
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Callable

from harness import BIN, checkout, must, snapshot
from measure import Job
from projects import Pair

WITHOUT_GETTEXT = ("memcached", "libogg", "flac", "file", "libpng1.6", "expat", "cyrus-sasl2",
                   "jansson", "libyaml", "libunwind")
# The first three spend most of their time in autopoint, which stays GNU's.
HEAVY = ("hello", "sed", "libgpg-error", "xorg-server")


def folder_in(tree: Path, package: str) -> Path:
    return tree / package if package == "expat" else tree


def fresh(package: str, tree: Path) -> None:
    shutil.rmtree(tree, ignore_errors=True)
    must(["cp", "-a", checkout(package), tree])


def autoreconf(package: str, work: Path) -> Pair:
    tree = work / "checkout"
    job = partial(Job, folder_in(tree, package), reset=partial(fresh, package, tree),
                  product=partial(snapshot, tree))
    return job(["acm4-with", "autoreconf", "-fi"]), job(["autoreconf", "-fi"])


def on_plain_machine(package: str, work: Path) -> Pair:
    """As on a machine that has only the macro files of Libtool and pkg-config."""
    system = Path(must(["aclocal", "--print-ac-dir"]).decode().strip())
    folder = work / "plain-macros"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for pattern in ("libtool.m4", "lt*.m4", "pkg.m4"):
        for path in system.glob(pattern):
            shutil.copy2(path, folder)
    jobs = autoreconf(package, work)
    for job in jobs:
        job.words[:0] = ["env", f"ACLOCAL=aclocal --system-acdir={folder}"]
    return jobs


def bootstrapped(package: str, tree: Path) -> Path:
    fresh(package, tree)
    # automake's second run lists the files that its first has added, and then the tree is settled.
    must([BIN / "acm4-autoreconf", "-fi"], folder_in(tree, package))
    must(["autoreconf"], folder_in(tree, package))
    return folder_in(tree, package)


def aclocal(package: str, work: Path) -> Pair:
    """Both get the options that autoreconf would take from Makefile.am."""
    folder = bootstrapped(package, work / "checkout")
    flags = must("eval echo $(sed -n 's/^ACLOCAL_AMFLAGS *=//p' Makefile.am)", folder).decode()
    output = folder / "aclocal.m4"
    job = partial(Job, folder, reset=partial(output.unlink, missing_ok=True),
                  product=output.read_bytes)
    return job(["acm4-aclocal", *flags.split()]), job(["aclocal", *flags.split()])


def automake(package: str, work: Path) -> Pair:
    """Each has to expand configure.ac."""
    tree = work / "checkout"
    job = partial(Job, bootstrapped(package, tree), product=partial(snapshot, tree))
    return job(["acm4-automake"]), job(["automake"])


def again(package: str, work: Path) -> Pair:
    """Each side has a tree of its own, and GNU's keeps its cache."""
    jobs = []
    for program in ("acm4-autoreconf", "autoreconf"):
        tree = work / f"after-{program}"
        jobs.append(Job(bootstrapped(package, tree), [program], product=partial(snapshot, tree),
                        keeps_cache=True))
    return jobs[0], jobs[1]


def advice(package: str, work: Path) -> Pair:
    """In the place of GNU's side, this has ours without its checks."""
    ours, _ = autoreconf(package, work)
    return ours, replace(ours, words=[*ours.words, "--no-advice"])


def verify(package: str, work: Path) -> Pair:
    """In the place of GNU's side, this has our autoreconf on a fresh checkout."""
    release = work / "release"
    fresh(package, release)
    must([BIN / "acm4-autoreconf", "-fi"], folder_in(release, package))
    # Statuses 1 and 3 are answers too, and real trees have bundled files of other versions.
    check = Job(folder_in(release, package), ["acm4-verify"], statuses=(0, 1, 3))
    return check, replace(autoreconf(package, work)[0], words=["acm4-autoreconf", "-fi"])


def macro_packages() -> str:
    """The Debian packages that have files in the system's folder, all of which aclocal reads."""
    folder = must(["aclocal", "--print-ac-dir"]).decode().strip()
    owners = must(["dpkg", "-S", folder]).decode().rpartition(": ")[0]
    return f"{folder} has {len(list(Path(folder).glob('*.m4')))} macro files, from: {owners}."


ROWS: dict[str, Callable[[Path], Pair]] = {
    **{f"autoreconf/{name}": partial(autoreconf, name) for name in WITHOUT_GETTEXT},
    **{f"autoreconf-plain/{name}": partial(on_plain_machine, name) for name in WITHOUT_GETTEXT},
    **{f"autoreconf-heavy/{name}": partial(autoreconf, name) for name in HEAVY},
    **{f"aclocal/{name}": partial(aclocal, name) for name in WITHOUT_GETTEXT},
    **{f"automake/{name}": partial(automake, name) for name in WITHOUT_GETTEXT},
    **{f"again/{name}": partial(again, name) for name in WITHOUT_GETTEXT},
    **{f"advice/{name}": partial(advice, name) for name in WITHOUT_GETTEXT},
    **{f"verify/{name}": partial(verify, name) for name in WITHOUT_GETTEXT},
}
