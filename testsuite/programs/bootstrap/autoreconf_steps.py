"""autoreconf_steps.py VERSION [CASE]...: we run the tools that GNU's autoreconf runs.

Every tool is named in the environment, and is a script that notes how it was called. So the two
sides are compared in the order, the arguments and the warnings of the steps, and in their trees.
"""

import re
import shlex
import sys
import tempfile
from pathlib import Path

from harness import Result
from installations import installation
from sides import compare, toolchain, write

TOOLS = ("aclocal", "autoconf", "autoheader", "automake", "autopoint", "gtkdocize", "intltoolize",
         "libtoolize", "make")

# Only the traces are real, since autoreconf decides by them. The answers to --help and --version
# tell GNU's autoreconf that a tool is there and is a recent one.
SPY = """#!/bin/sh
case " $* " in
  *" --trace"*) exec {autoconf} "$@" 2>/dev/null ;;
  *" --help "*) exec echo "--force --force-missing --warnings --no-force" ;;
  *" --version "*) exec echo "{tool} (GNU tools) ${{RELEASE-0.21}}" ;;
esac
echo "in ${{PWD##*/tree}}/ with [$WARNINGS]: {tool} $*"
test "$FAIL" != "{tool} ${{PWD##*/}}" || exit 3
"""

# With aclocal a mere script, the macros of other packages have to come from elsewhere.
SITE = ("m4_foreach_w([name], [AM_GNU_GETTEXT AM_GNU_GETTEXT_VERSION AM_ICONV AM_INIT_AUTOMAKE "
        "AM_GNU_GETTEXT_REQUIRE_VERSION GTK_DOC_CHECK GUILE_FLAGS IT_PROG_INTLTOOL LT_INIT "
        "AM_PO_SUBDIRS LT_CONFIG_LTDL_DIR], [m4_define(m4_defn([name]))])")


def package(*lines, folder="."):
    return {f"{folder}/configure.ac": "\n".join(["AC_INIT([p], [1])", *lines, "AC_OUTPUT\n"]),
            f"{folder}/acsite.m4": SITE}


EVERYTHING = {**package("AC_CONFIG_AUX_DIR([aux])", "AC_CONFIG_MACRO_DIR([m4])", "AM_INIT_AUTOMAKE",
                        "AC_CONFIG_HEADERS([config.h])", "LT_INIT", "AM_GNU_GETTEXT",
                        "AM_GNU_GETTEXT_VERSION([0.21])", "GTK_DOC_CHECK", "IT_PROG_INTLTOOL"),
              "Makefile.am": "ACLOCAL_AMFLAGS = -I m4 ${UNSET} --install\n", "inc": None}
NESTED = {**package("AC_CONFIG_SUBDIRS([b absent])", "AC_CONFIG_SUBDIRS([a empty])", "LT_INIT"),
          **package("AC_CONFIG_SUBDIRS([deep])", folder="a"), **package(folder="a/deep"),
          **package("AM_INIT_AUTOMAKE", folder="b"), "empty": None}
SCRIPTS = package("AC_CANONICAL_HOST", "AC_PROG_INSTALL")
OLD_SCRIPTS = {"config.sub": "old\n", "install-sh": "old\n"}
DATES = ("timestamp='2999-01-01'", "timestamp=2999-01-01x", 'timestamp="2999-01-01"',
         "scriptversion=2001-01-01.00", "timestamp='2999-1-1'", " timestamp='2999-01-01'",
         "timestamp=x\nscriptversion='2999-01-01", "timestamp=2001-01-01\ntimestamp=2999-01-01")


def with_scripts(text, options="-fi"):
    """The command puts the text into two scripts, and shows whether they are left alone."""
    return (f"rm -f config.sub install-sh; printf '%s\\n' {text} | tee config.sub >install-sh; "
            f"$R {options}; wc -c config.sub install-sh")


# Each case has its files, and one command line for each run. $R is autoreconf.
CASES = {
    "options": (EVERYTHING, ["$R", "$R -fi -I inc -B inc", "$R -is", "$R -f", "$R -ivd"]),
    "warnings": (package("AM_INIT_AUTOMAKE"),
                 ["$R -Wall,no-obsolete", "WARNINGS=override,no-syntax $R -Werror -Wcross,syntax",
                  "WARNINGS=all $R -Wnone,no-error"]),
    "subpackages": (NESTED, ["$R -i", "$R --no-recursive", "$R b a/deep", "FAIL='automake b' $R",
                             "FAIL='autoconf deep' $R"]),
    "gettext": (package("AM_ICONV", "AM_GNU_GETTEXT_REQUIRE_VERSION([0.21])"), ["$R -i"]),
    "gettext_with_flags": ({**package("AM_ICONV"), "Makefile.am": "ACLOCAL_AMFLAGS = -I z\n"},
                           ["$R -i", "RELEASE=0.25.1 $R -i"]),
    "gettext_releases": (package("AM_PO_SUBDIRS"), [
        f"RELEASE={release} $R -i" for release in
        ("0.23.1", "0.23.2", "0.24.1", "0.24.10", "0.25", "0.26-pre1", "1.0", "2", "0.3")]),
    "excluded_by_variable": (EVERYTHING, [
        f"{setting} $R -i" for setting in ("AUTOPOINT=true", "LIBTOOLIZE=false", "AUTOMAKE=false",
                                           "AUTOHEADER='false '")]),
    "silent_aclocal_and_m4": (EVERYTHING, ["ACLOCAL=: $R -i", "M4=true $R -i"]),
    "handwritten_template": (package("AC_CONFIG_HEADERS([c.h])"),
                             ["touch c.h.in; $R", "echo mine >c.h.in; $R -f"]),
    "operands": ({**package(), **package(folder="a"), "a/other": ""},
                 ["$R a/configure.ac", "$R a/configure.in .", "$R a/other", "$R a nowhere .",
                  "$R --recursive", "$R --norecursive"]),
    "no_ac_init": ({**package("AC_CONFIG_SUBDIRS([a b])"), **package(folder="b"),
                    "a/configure.ac": "m4_include([real.ac])\n"},
                   ["$R", "$R a b", "echo 'xdnl AC_INIT' >a/configure.ac; $R a",
                    "echo AC_INITIAL >a/configure.ac; $R a"]),
    "environment": (package(), ["ACLOCAL='echo $AUTOM4TE --force' $R"]),
    "late_gettext": (package("GUILE_FLAGS"), ["$R -fi", "RELEASE=0.26 $R -fi"]),
    "libltdl": (package("LT_CONFIG_LTDL_DIR([ltdl])", "LT_INIT"), ["$R -i"]),
    "handwritten": ({**package("LT_INIT"), "aclocal.m4": "dnl Mine.\n"}, ["$R -fi"]),
    "scripts": (SCRIPTS, ["$R", "$R -i"]),
    "linked_scripts": ({**SCRIPTS, **OLD_SCRIPTS}, ["$R -is", "$R -fis"]),
    "old_scripts": ({**SCRIPTS, **OLD_SCRIPTS}, ["$R -fi"]),
    "old_scripts_and_automake": ({**package("AM_INIT_AUTOMAKE", "AC_CANONICAL_HOST",
                                            "AC_PROG_INSTALL"), **OLD_SCRIPTS}, ["$R -fi"]),
    "dated_scripts": (SCRIPTS, [
        *(with_scripts(shlex.quote(line)) for line in DATES),
        with_scripts(shlex.quote(DATES[0]), "-fis"),
        # These are the library's own date: whole, without its hour, and with a later one.
        "rm install-sh; $R -i; date=$(grep ^scriptversion= install-sh)",
        *map(with_scripts, ('"$date"', '"${date%.*}"', '"${date%.*}.99"'))]),
    "scripts_above": (SCRIPTS, ["echo old >../install-sh; $R -i"]),
    "all_scripts_above": (SCRIPTS, ["touch ../install-sh ../config.sub ../config.guess; $R -fi"]),
    "unknown_script": (package("AC_REQUIRE_AUX_FILE([mine])", "AC_CONFIG_AUX_DIR([aux])"),
                       ["$R", "$R -i"]),
    "make": ({**package(), "Makefile": "", "config.status": "#!/bin/sh\necho status script $*\n"},
             ["chmod +x config.status; $R -m", "MAKE=true $R -m", "rm Makefile; $R -m"]),
    "not_autoconf": ({"configure.ac": "dnl AC_INIT\n"}, ["$R", "$R nowhere"]),
    "replace_handwritten": (EVERYTHING, ["$R -iR"]),
    "exclude": (EVERYTHING, ["$R -i -x aclocal,autopoint -x autoheader",
                             "$R -i -x libtoolize,automake,autoconf", "$R -x nothing"]),
}

# Autoconf 2.69 takes an aclocal with no help for a very old one, which acm4-autoreconf.md lists as
# a difference. It also goes on after a trace that has failed, until the real autoconf fails too.
NOT_UNDER_2_69 = ("silent_aclocal_and_m4",)
# acm4 takes --exclude under any version, and GNU's autoreconf only from 2.73 on.
ONLY_UNDER_LATEST = ("exclude",)


def tidy(result):
    """Of the messages, only those about the package are the same."""
    kept = re.findall(rb"(?m)^configure.ac: +(?:error: required|try running).*\n", result.stderr)
    return Result(result.stdout, b"".join(kept), result.status)


def main(version, *names):
    installed = installation(version)
    reports = []
    for name in names or CASES:
        if (version == "2.69" and name in NOT_UNDER_2_69
                or version != "latest" and name in ONLY_UNDER_LATEST):
            print(f"{name}: skipped under Autoconf {version}")
            continue
        files, lines = CASES[name]
        script = "".join(f"{line}; echo status $?; " for line in lines)
        with tempfile.TemporaryDirectory() as scratch:
            spies = Path(scratch) / "spies"
            write(spies, {tool: SPY.format(tool=tool, autoconf=installed.program("autoconf"))
                          for tool in TOOLS})
            for tool in TOOLS:
                (spies / tool).chmod(0o755)
            env = toolchain(version, **{tool.upper(): spies / tool for tool in TOOLS})
            write(spies, {"on-path": None})
            (spies / "on-path/gtkdocize").symlink_to("../gtkdocize")
            env["PATH"] += f":{spies}/on-path"
            write(Path(scratch) / "source", files)
            result, report = compare(
                Path(scratch) / "source", scratch, f"R={installed.program('autoreconf')}; {script}",
                f"R='acm4-autoreconf --macro-dir={installed.library}'; {script}", env, tidy)
        assert b"status" in result.stdout
        reports += [f"{name}:\n{report}"] if report else []
    return "\n".join(reports) or None


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
