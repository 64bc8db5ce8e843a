"""The rows that set a program beside itself, on ten times the work."""

from functools import partial
from pathlib import Path
from typing import Callable, Optional

from harness import BIN, ROOT, must
from measure import Job
from projects import from_frozen

SIZES = (3_000, 30_000)
Sized = tuple[Job, Optional[bytes]]  # A job, and what it must print.


def walk(items: list[str]) -> str:
    return ("define(`walk', `$1\nifelse(`$#', `1', `', `walk(shift($@))')')dnl\n"
            f"walk({', '.join(items)})dnl\n")


def foreach(items: list[str]) -> str:
    return f"m4_foreach([each], [{', '.join(items)}], [each\n])"


def sets(items: list[str]) -> str:
    adding = "".join(f"m4_set_add([all], [{item}])" for item in items)
    return adding + "m4_set_foreach([all], [each], [each\n])"


def definitions(items: list[str]) -> str:
    return ("".join(f"define(`m_{item}', `{item}')" for item in items)
            + "".join(f"m_{item}\n" for item in items))


def diversions(items: list[str]) -> str:
    return "".join(f"divert({n}){item}\n" for n, item in reversed(list(enumerate(items, 1))))


def expansion(write: Callable[[list[str]], str], sugar: bool, size: int, work: Path) -> Sized:
    """Each of these programs prints its items, one to a line."""
    items = [f"item{number}" for number in range(size)]
    name = f"{write.__name__}-{size}.m4"
    text = write(items)
    if sugar:
        text = f"m4_init m4_divert_push([0]){text}m4_divert_pop([0])"
    (work / name).write_text(text)
    words = from_frozen("/usr/share/autoconf", "m4sugar/m4sugar", name) if sugar else [name]
    return Job(work, ["acm4-m4", *words], repeats=3), "".join(f"{i}\n" for i in items).encode()


def own_foreach(size: int, work: Path) -> Sized:
    """On our own m4sugar, whose loops are plain recursion."""
    job, output = expansion(foreach, True, size, work)
    library = ["-I", str(ROOT), "m4sugar/m4sugar.m4"]
    return Job(work, ["acm4-m4", *library, job.words[-1]], repeats=3), output


def sugar_definitions(size: int, work: Path) -> Sized:
    """There are ten definitions for each item, on the m4sugar that acm4 preloads."""
    name = f"sugar-definitions-{size}.m4"
    (work / name).write_text("".join(f"m4_define([m{n}],[x])\n" for n in range(1, 10 * size + 1)))
    return Job(work, ["acm4", name], repeats=10), None


def lint(size: int, work: Path) -> Sized:
    macros = "".join(f'AC_DEFUN([MY_CHECK_{n}], [AS_IF([test -n "$1"], [AC_MSG_NOTICE([{n}])])])\n'
                     f"MY_CHECK_{n}([word])\n" for n in range(size))
    (work / f"lint-{size}.ac").write_text(f"AC_INIT([big], [1])\n{macros}AC_OUTPUT\n")
    return Job(work, ["acm4-lint", f"lint-{size}.ac"], statuses=(0, 1)), None


def macro_files(size: int, work: Path) -> Sized:
    """There is a file for each ten items, and configure.ac calls a macro of each."""
    folder = work / f"macro-files-{size}"
    (folder / "m4").mkdir(parents=True, exist_ok=True)
    for file in range(size // 10):
        (folder / f"m4/file{file}.m4").write_text("# serial 1\n" + "".join(
            f"AC_DEFUN([MY_{file}_{n}], [AC_MSG_NOTICE([{n}])])\n" for n in range(10)))
    calls = "".join(f"MY_{file}_0\n" for file in range(size // 10))
    (folder / "configure.ac").write_text(f"AC_INIT([big], [1])\n{calls}AC_OUTPUT\n")
    return Job(folder, ["acm4-aclocal", "-I", "m4", "--force"]), None


def makefiles(write: Callable[[int], dict[str, str]], size: int, work: Path) -> Sized:
    """`write` gives the text of each Makefile.am by its folder."""
    folder = work / f"{write.__name__}-{size}"
    texts = write(size)
    for name, text in texts.items():
        (folder / name).mkdir(parents=True, exist_ok=True)
        (folder / name / "Makefile.am").write_text(text)
    names = "\n".join(str(Path(name, "Makefile")) for name in texts)
    (folder / "configure.ac").write_text(
        "AC_INIT([big], [1])\nAM_INIT_AUTOMAKE([foreign subdir-objects])\nAC_PROG_CC\n"
        f"AC_CONFIG_FILES([{names}])\nAC_OUTPUT\n")
    must([BIN / "acm4-autoreconf", "-i"], folder)
    return Job(folder, ["acm4-automake"]), None


def many_sources(size: int) -> dict[str, str]:
    lines = "".join(f"p_SOURCES += part{n // 100}/source{n}.c\n" for n in range(size))
    return {".": f"bin_PROGRAMS = p\np_CFLAGS = -g\np_SOURCES =\n{lines}"}


def many_targets(size: int) -> dict[str, str]:
    """There is a program for each ten items."""
    return {".": "check_PROGRAMS =\nTESTS = $(check_PROGRAMS)\n" + "".join(
        f"check_PROGRAMS += p{n}\np{n}_SOURCES = p{n}.c common.c\np{n}_LDADD = -lm\n"
        for n in range(size // 10))}


def many_folders(size: int) -> dict[str, str]:
    """There is a Makefile for each thirty items."""
    folders = {f"part{n}": "bin_PROGRAMS = p\n" for n in range(size // 30)}
    return {".": f"SUBDIRS = {' '.join(folders)}\n", **folders}


ROWS: dict[str, Callable[[int, Path], Sized]] = {
    "scale/shift": partial(expansion, walk, False),
    "scale/foreach": partial(expansion, foreach, True),
    "scale/own-foreach": own_foreach,
    "scale/sets": partial(expansion, sets, True),
    "scale/definitions": partial(expansion, definitions, False),
    "scale/sugar-definitions": sugar_definitions,
    "scale/diversions": partial(expansion, diversions, False),
    "scale/lint": lint,
    "scale/macro-files": macro_files,
    "scale/sources": partial(makefiles, many_sources),
    "scale/targets": partial(makefiles, many_targets),
    "scale/makefiles": partial(makefiles, many_folders),
}
