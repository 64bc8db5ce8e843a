"""A fix is kept only if the expansion changes as its finding said."""

import unittest

from common import InFolder, findings, places
from harness import require


def script(lines):
    return f"AC_INIT([app], [1.0])\n{lines}\nAC_OUTPUT\n"


class CheckedFixes(InFolder):
    def fixed(self, text, *options):
        return self.lint("--fix", *options, "--stdin-name=configure.ac", "-",
                         stdin=text.encode()).stdout.decode()

    def test_a_fix_that_changes_more_is_dropped(self):
        """The macro's text is also taken apart, so a fix in it would show elsewhere."""
        text = script("AC_DEFUN([APP_A], [test a == b])\nAPP_A\n"
                      "echo m4_len(m4_defn([APP_A]))")
        self.write("a.ac", text)
        self.assertEqual(places(findings(self.folder)), [(2, "non-posix-shell")])
        self.assertEqual(self.fixed(text), text)

    def test_the_other_fixes_of_that_file_are_made(self):
        text = script("AC_DEFUN([APP_A], [test a == b])\nAPP_A\n"
                      "echo m4_len(m4_defn([APP_A]))\ntest c == d")
        self.assertEqual(self.fixed(text), text.replace("c == d", "c = d"))

    def test_a_file_that_autoconf_reads_first_is_not_read_twice_for_the_check(self):
        self.write("configure.ac", script("APP_A"))
        path = self.write("acinclude.m4", "AC_DEFUN(APP_A, [AC_MSG_NOTICE([a])])\n")
        self.lint("--fix")
        self.assertEqual(path.read_text(), "AC_DEFUN([APP_A], [AC_MSG_NOTICE([a])])\n")

    def test_a_fix_that_cannot_be_checked_must_be_asked_for(self):
        text = script("AC_CHECK_FUNC([a], [a=yes] [a=no])")
        self.assertEqual(self.fixed(text), text)
        self.assertEqual(self.fixed(text, "--unsafe-fixes"), text.replace("] [", "], ["))

    def test_all_brackets_of_a_help_text_are_mended(self):
        text = script("AC_ARG_ENABLE([x], [  --enable-x[=HOW]   use x [default=no] [HOW=a/b]])")
        self.assertIn("--enable-x@<:@=HOW@:>@   use x @<:@default=no@:>@ @<:@HOW=a/b@:>@])",
                      self.fixed(text))

    def test_slips_in_shell_options_and_probes_are_mended(self):
        for bad, good in (("a = 1", "a=1"), ('test "$a"=b', 'test "$a" = b'),
                          ("${A=1}", ": ${A=1}"), ('"$CC" -v', "$CC -v"),
                          ("AC_ARG_WITH([a], [h], [a=$enableval])",
                           "AC_ARG_WITH([a], [h], [a=$withval])"),
                          ("AC_LINK_IFELSE([AC_LANG_SOURCE([[main() {}]])])",
                           "AC_LINK_IFELSE([AC_LANG_SOURCE([[int main() {}]])])")):
            with self.subTest(bad):
                self.assertEqual(self.fixed(script(bad)), script(good))


if __name__ == "__main__":
    require("autoconf")
    unittest.main()
