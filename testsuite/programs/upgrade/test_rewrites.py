"""What an upgrade writes, and what it leaves because the script would change."""

import unittest

from harness import require
from project import InProject, script

REWRITES = (
    ("AM_INIT_AUTOMAKE\nAM_CONFIG_HEADER(config.h)",
     "AM_INIT_AUTOMAKE\nAC_CONFIG_HEADERS(config.h)"),
    ("AC_TRY_LINK([#include <a.h>\n],  [int a[2];], # why\n    b=yes, b=no)",
     "AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <a.h>\n]],  [[int a[2];]])], # why\n"
     "    b=yes, b=no)"),
    ("AC_TRY_RUN([int main(void) { return 0; }], [a=1], [a=2], [a=3])",
     "AC_RUN_IFELSE([AC_LANG_SOURCE([[int main(void) { return 0; }]])], [a=1], [a=2], [a=3])"),
    ("AC_ARG_WITH([a], AC_HELP_STRING([--with-a], [use a]))",
     "AC_ARG_WITH([a], AS_HELP_STRING([--with-a], [use a]))"),
    ("AC_PROG_CC\nAC_PROG_CC_C99\nAC_HEADER_STDC\nAC_TYPE_SIGNAL\nAC_CHECK_HEADERS([a.h])",
     "AC_PROG_CC\nAC_CHECK_HEADERS([a.h])"),
    ("AM_INIT_AUTOMAKE\nAC_PROG_CC_STDC", "AM_INIT_AUTOMAKE\nAC_PROG_CC"),
    ("AC_DEFUN([A], [AC_REQUIRE([AC_HELP_STRING])dnl\n:])\nA", "AC_DEFUN([A], [dnl\n:])\nA"),
    ("AC_C_LONG_DOUBLE\nAC_STRUCT_ST_BLKSIZE",
     "AC_TYPE_LONG_DOUBLE_WIDER\nAC_CHECK_MEMBERS([struct stat.st_blksize])"),
    ("AC_OUTPUT_COMMANDS([echo a])\nAC_OUTPUT_COMMANDS([echo b], [b=1])",
     "AC_CONFIG_COMMANDS([default-1], [[echo a]])\n"
     "AC_CONFIG_COMMANDS([default-2], [[echo b]], [[b=1]])"),
    ("AC_LIBTOOL_DLOPEN\nAC_LIBTOOL_WIN32_DLL\nAM_PROG_LIBTOOL", "LT_INIT([dlopen win32-dll])"),
    ("AC_PROG_CXX\n  AC_LANG_SAVE\n  AC_LANG_CPLUSPLUS\n  AC_CHECK_FUNC([f])\n  AC_LANG_RESTORE",
     "AC_PROG_CXX\n  AC_LANG_PUSH([C++])\n  AC_CHECK_FUNC([f])\n  AC_LANG_POP([C++])"),
    ("AC_PROG_CC\nAC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <stdio.h>]], [[exit(0);]])])",
     "AC_PROG_CC\nAC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <stdio.h>\n#include <stdlib.h>]], "
     "[[exit(0);]])])"),
    ("AC_PROG_CC\nAC_CHECK_HEADER([a.h], AC_CHECK_LIB([a], [f]))",
     "AC_PROG_CC\nAC_CHECK_HEADER([a.h], [AC_CHECK_LIB([a], [f])])"),
)

WHOLE_FILES = (
    ("AC_INIT(main.c)\nAM_INIT_AUTOMAKE(App, 1.2)\nAC_OUTPUT(Makefile \\\n  a/Makefile \\\n)\n",
     "AC_INIT([App], [1.2], [], [App])\nAC_CONFIG_SRCDIR([main.c])\nAM_INIT_AUTOMAKE\n"
     "AC_CONFIG_FILES([Makefile \\\n  a/Makefile])\nAC_OUTPUT\n"),
    ("AC_INIT([app], [1])\nAC_OUTPUT([a], [chmod +x a])dnl\n",
     "AC_INIT([app], [1])\nAC_CONFIG_FILES([a])\nAC_CONFIG_COMMANDS([default], [chmod +x a])\n"
     "AC_OUTPUT[]dnl\n"),
    ('AC_INIT\nAM_INIT_AUTOMAKE("app", "1.1")\nAC_OUTPUT\n',
     "AC_INIT([app], [1.1])\nAM_INIT_AUTOMAKE\nAC_OUTPUT\n"),
    ("AC_PREREQ(2.50)\n" + script("AC_AIX"),
     "AC_PREREQ(2.60)\n" + script("AC_USE_SYSTEM_EXTENSIONS")),
)


class Rewrites(InProject):
    def test_each_gives_what_a_person_would_write_and_gnu_does_not_warn(self):
        for old, new in (*((script(old), script(new)) for old, new in REWRITES), *WHOLE_FILES):
            with self.subTest(old):
                path = self.write("configure.ac", old)
                self.assertNotIn("Left, to do by hand", self.upgrade())
                self.assertEqual(path.read_text(), new)
                self.assertEqual(self.run_here("rm -f aclocal.m4 && acm4-aclocal && "
                                               "autoconf -f -Wobsolete && sh -n configure"),
                                 (b"", b"", 0))

    def check_left(self, text, *words):
        path = self.write("configure.ac", text)
        account = self.upgrade()
        for word in words:
            self.assertIn(word, account.partition("Left, to do by hand:")[2])
        return path.read_text()

    def test_a_define_that_the_sources_use_stays(self):
        self.write("a.c", "/* One line. */\n#if TIME_WITH_SYS_TIME\n#endif\n")
        text = self.check_left(script("AC_HEADER_TIME"), "a.c:2: TIME_WITH_SYS_TIME")
        self.assertIn("AC_DEFINE([TIME_WITH_SYS_TIME]", text)
        self.assertNotIn("obsolete", text)

    def test_a_test_program_from_the_library_keeps_its_directives(self):
        path = self.write("configure.ac", script("AC_DECL_SYS_SIGLIST"))
        self.assertNotIn("Left, to do by hand", self.upgrade())
        self.assertRegex(path.read_text(), r"(?s)AC_CHECK_DECLS.*# include <unistd.h>")

    def test_only_a_file_that_the_archive_has_dropped_is_the_projects_own(self):
        self.write("configure.ac", script("AC_CONFIG_MACRO_DIR([m4])\nAX_KEPT\nAX_DROPPED"))
        paths = {}
        for name in "kept", "dropped":
            text = f"# autoconf-archive\nAC_DEFUN([AX_{name.upper()}], [AC_WARN([a])])\n"
            paths[name] = self.write(f"m4/ax_{name}.m4", text)
        self.write(".system/ax_kept.m4", paths["kept"].read_text())
        self.write(".system/ax_check_link_flag.m4", "")
        self.run_here("ACLOCAL_PATH=$PWD/.system acm4-lint --upgrade")
        self.assertIn("AC_WARN", paths["kept"].read_text())
        self.assertIn("AC_MSG_WARN", paths["dropped"].read_text())

    def test_a_define_that_goes_is_named(self):
        self.write("configure.ac", script("AC_PROG_CC\nAC_HEADER_TIME"))
        self.assertRegex(self.upgrade(), "except:\n.*gone.*TIME_WITH_SYS_TIME")

    def test_a_variable_that_the_script_reads_stays(self):
        path = self.write("configure.ac", script("AC_HEADER_STDC\necho a | $EGREP a"))
        self.upgrade()
        self.assertIn("AC_PROG_EGREP\n", path.read_text())

    def test_an_option_under_a_condition_is_left_but_its_neighbour_is_not(self):
        text = script('if test -n "$a"; then\n  :\n  AC_LIBTOOL_DLOPEN\nfi\nAC_PROG_LIBTOOL')
        self.assertEqual(self.check_left(text, "configure.ac:4: AC_LIBTOOL_DLOPEN", "otherwise"),
                         text.replace("AC_PROG_LIBTOOL", "LT_INIT"))

    def test_a_version_from_the_shell_is_left(self):
        text = "AC_INIT\nAM_INIT_AUTOMAKE([app], [`cat VERSION`])\nAC_OUTPUT\n"
        self.assertEqual(self.check_left(text, "configure.ac:2:", "m4_define"), text)

    def test_lex_goes_without_its_library_only_if_the_scanners_need_none(self):
        text = script("AC_PROG_LEX")
        self.write("a.l", "%%\n")
        self.assertEqual(self.check_left(text, "configure.ac:2:", "noyywrap"), text)
        self.write("a.l", "%option noyywrap\n%%\n")
        self.assertEqual(self.check_left(text), script("AC_PROG_LEX([noyywrap])"))

    def test_a_file_with_a_stray_quote_is_left(self):
        text = script("AC_MSG_NOTICE([a])\nAC_SUBST([A], [b]])\nAC_WARN([a])")
        self.assertEqual(self.check_left(text, "do not balance"), text)

    def test_a_fallback_for_older_releases_stays(self):
        text = script("m4_ifdef([AS_HELP_STRING], [], [AC_TRY_CPP([a])])")
        path = self.write("configure.ac", text)
        self.assertEqual(self.upgrade(), "Nothing is changed.\n")
        self.assertEqual(path.read_text(), text)

    def test_a_macro_that_the_script_does_not_call_is_checked_by_itself(self):
        self.write("configure.ac", script(""))
        path = self.write("acinclude.m4", "AC_DEFUN([APP_A], [AC_TRY_CPP([#include <$1>])])\n")
        self.upgrade()
        self.assertEqual(path.read_text(), "AC_DEFUN([APP_A], "
                         "[AC_PREPROC_IFELSE([AC_LANG_SOURCE([[#include <$1>]])])])\n")


if __name__ == "__main__":
    require("autoconf")
    unittest.main()
