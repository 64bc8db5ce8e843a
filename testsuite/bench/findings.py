"""The rows that lint a file with one fault 2,000 times, and 20,000 times, for each rule.

The fault is that of the rule's page. Some rules report a fault once for each name, or once in a
file, so their names are numbered or their rows count the work of looking.
"""

import re
from functools import partial
from pathlib import Path
from typing import Callable

from harness import ROOT
from measure import Job
from scaling import Sized

SIZES = (2_000, 20_000)

# These replace a page's example where repeating it would give one finding. NNN is the number.
LINES = {
    "autoconf-warning": "m4_warn([syntax], [oddity NNN])",
    "cache-side-effect": "AC_CACHE_VAL([a_cv_NNN], [a_cv_NNN=1; AC_DEFINE([ANNN], [1], [a])])",
    "conditional-requirement": "AC_DEFUN([APP_ANNN], [aNNN=1])\n"
                               "AC_DEFUN([APP_BNNN], [AC_REQUIRE([APP_ANNN])echo $aNNN])\n"
                               "if test $b; then\n  APP_BNNN\nfi\nAPP_BNNN",
    "default-overwrites-option": "with_aNNN=no\nAC_ARG_WITH([aNNN], [help])",
    "define-without-template": "m4_if(NNN, 0, [AC_CONFIG_HEADERS([config.h])])AC_DEFINE([ANNN])",
    "missing-macro-folder": "AC_CONFIG_MACRO_DIRS([folderNNN])",
    "option-variable-misspelt": 'AC_ARG_WITH([aNNN], [help])\ntest "$enable_aNNN" = yes',
    "skipped-conditional": "if test x; then AM_CONDITIONAL([CNNN],[true]); fi",
    "undefined-macro": "AX_MISSING_NNN([a])",
}


def example(rule: str) -> tuple[list[str], str]:
    """The linter's arguments and the text of the bad example on a rule's page."""
    page = (ROOT / f"docs/rules/{rule}.md").read_text()
    found = re.search(r"(?ms)^## Bad([^\n]*)\n\n```(\w+)\n(.*?)^```$", page)
    assert found, f"{rule} has no bad example"
    if rule in LINES:
        return ["configure.ac"], f"AC_INIT([app], [1.0])\n{LINES[rule]}\nAC_OUTPUT\n"
    # A page whose example is made by a command is about the form of a file.
    text = "" if found[2] == "sh" else re.sub(r"\b((?:APP|app)_\w+)", r"\1NNN", found[3])
    return re.findall(r"`(.*?)`", found[1]) or ["configure.ac"], text


def repeated(rule: str, size: int, work: Path) -> Sized:
    arguments, text = example(rule)
    parts = re.fullmatch(r"(?s)(AC_INIT[^\n]*\n(?:AC_PROG_CC\n)?)?(.*?)(AC_OUTPUT\n)?", text)
    assert parts
    head, body, tail = parts.groups("")
    if not text:
        head, body = "\ufeff", "a=NNN\r\n"
    folder = work / f"findings-{rule}-{size}"
    folder.mkdir(exist_ok=True)
    lines = "".join(body.replace("NNN", str(number)) for number in range(size))
    (folder / arguments[-1]).write_bytes((head + lines + tail).encode())
    return Job(folder, ["acm4-lint", "--format=gcc", *arguments], statuses=(0, 1)), None


ROWS: dict[str, Callable[[int, Path], Sized]] = {
    f"findings/{page.stem}": partial(repeated, page.stem)
    for page in sorted(ROOT.glob("docs/rules/*.md"))
    if page.stem != "probe-does-not-compile"  # Its time is the compiler's.
}
