"""Ten kinds of fault, each as a few statements that can stand anywhere among a script's checks."""

from typing import NamedTuple

# Names that would mislead a rule which went by them.
WORDS = "pop push save restore old tmp have found flags test debug undo keep zlib".split()


class Fault(NamedTuple):
    """In the statements, VAR stands for a variable and MACRO for a macro, and a line that starts
    with `!` is the one to be reported. The fault is gone once `wrong` is replaced by `right`."""

    rule: str
    statements: list
    wrong: str
    right: str


FAULTS = [
    Fault("unset-variable",
          ["AC_CHECK_FUNC([VAR_function], [VAR_found=yes], [VAR_found=no])",
           "AC_SUBST([VAR_found])",
           '!AS_IF([test "$VAR_fuond" = yes], [AC_MSG_NOTICE([found])])'], "fuond", "found"),
    Fault("ignored-option-value",
          ["VAR=no", "!AC_ARG_ENABLE([VAR], [help], [VAR=yes])", "AC_SUBST([VAR])"],
          "=yes", "=$enableval"),
    Fault("cache-side-effect",
          ["!AC_CACHE_CHECK([for it], [VAR_cv_it], [VAR_cv_it=yes; VAR=1])", "AC_SUBST([VAR])"],
          "; VAR=1])", "]); VAR=1"),
    Fault("user-flags-clobbered",
          ['AC_DEFUN([MACRO], [: FFLAGS=$VAR])', "VAR=$FFLAGS", "!FFLAGS=-O0", "MACRO"],
          ": FFLAGS", "FFLAGS"),
    Fault("probe-implicit-function",
          ["AC_DEFUN([MACRO], [AC_LINK_IFELSE([AC_LANG_PROGRAM([#include <errno.h>], [$1])], "
           "[VAR=yes])])", '!MACRO([return atoi ("0");])', "AC_SUBST([VAR])"], "errno", "stdlib"),
    Fault("run-without-cross-action",
          ["!AC_RUN_IFELSE([AC_LANG_PROGRAM()], [VAR=yes], [VAR=no])", "AC_SUBST([VAR])"],
          "no])", "no], [VAR=no])"),
    Fault("never-true-comparison",
          ["AC_CHECK_FUNC([VAR_function], [VAR=yes], [VAR=no])",
           '!AS_IF([test "$VAR" = true], [AC_MSG_NOTICE([found])])'], "true", "yes"),
    Fault("word-as-command", ["VAR=1", "!Now we are nearly done", "AC_SUBST([VAR])"],
          "Now", "# Now"),
    Fault("recheck-is-cached",
          ["AC_CHECK_HEADER([VAR.h], [VAR=yes], [VAR=no])", 'CPPFLAGS="$CPPFLAGS -I/opt/include"',
           '!test "$VAR" = yes || { :; AC_CHECK_HEADER([VAR.h], [VAR=yes])\n}', "AC_SUBST([VAR])"],
          "{ :;", "{ AS_UNSET([ac_cv_header_VAR_h]);"),
    Fault("build-tool-for-host",
          ["VAR=none", "!VAR=`nm conftest.o`", "AC_SUBST([VAR])"], "`nm", "`${NM-nm}"),
]


def statements_of(fault, random, is_mended=False):
    """The statements of a fault, with new names."""
    variable = "_".join(random.sample(WORDS, 3))
    macro = "MY_" + "_".join(random.sample(WORDS, 3)).upper()
    texts = [text.replace(fault.wrong, fault.right) if is_mended else text
             for text in fault.statements]
    return [text.replace("VAR", variable).replace("MACRO", macro) for text in texts]


def unmarked(text):
    """The text without its marks, and the numbers of the lines that had one."""
    lines = text.split("\n")
    marked = [number for number, line in enumerate(lines, 1) if line.startswith("!")]
    return "\n".join(line.removeprefix("!") for line in lines), marked
