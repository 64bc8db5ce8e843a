"""What the programs do at a terminal."""
import os
import pty
import re
import select
import signal
import subprocess
import tempfile
import termios
import unittest
from pathlib import Path

from harness import BIN, environment, require, run
from screen import Screen


class Terminal:
    def __init__(self, test, program, folder=None, options=()):
        self.keyboard, theirs = pty.openpty()
        modes = termios.tcgetattr(theirs)
        modes[1] &= ~termios.OPOST
        modes[3] &= ~termios.ECHO
        termios.tcsetattr(theirs, termios.TCSANOW, modes)
        self.child = subprocess.Popen([BIN / program, *options], stdin=theirs, stdout=theirs,
                                      stderr=theirs, cwd=folder, env=environment(NO_COLOR=1),
                                      preexec_fn=lambda: signal.signal(signal.SIGINT,
                                                                       signal.SIG_DFL))
        os.close(theirs)
        for step in (self.child.wait, self.child.kill, lambda: os.close(self.keyboard)):
            test.addCleanup(step)

    def ask(self, typed, ending):
        """Types, and gives what comes back, up to `ending`."""
        os.write(self.keyboard, typed.encode())
        shown = ""
        while ending not in shown:
            assert select.select([self.keyboard], [], [], 60)[0], f"no answer after {shown!r}"
            shown += os.read(self.keyboard, 1).decode()
        return shown


class Prompt(unittest.TestCase):
    def setUp(self):
        shell = 'trap : INT; "$0"; echo "status $?"; read -r line'
        self.screen = Screen(self, ["sh", "-c", shell, BIN / "acm4"], None,
                             environment(NO_COLOR=1))
        self.shows("", "Ctrl-D exits.\nacm4>")
        self.shows("define([a], [A])a\r", "a\nA\nacm4>")

    def shows(self, keys, ending):
        """Types, and waits until the screen ends so."""
        self.screen.type(keys)
        self.screen.wait_for(re.escape(ending) + r"\Z")

    def test_the_prompt_shows_what_is_open(self):
        self.shows("m4_if([x], [x], [(a\r", "\nm4_if([>")
        self.shows("[b\r", "\nm4_if([[>")
        self.shows("]] (\r", "\nm4_if((>")
        self.shows("))\r", "\n(A\nb\n (\n)\nacm4>")

    def test_arrows_edit_and_bring_back_lines(self):
        self.shows("\x1b[A", "\nA\nacm4> define([a], [A])a")
        self.shows("\x1b[D" * 3 + "B\r", "\nAB\nacm4>")

    def test_tab_completes_the_names_of_macros(self):
        self.shows("m4_toup\t([x])\r", "m4_toupper([x])\nX\nacm4>")
        self.shows("define([my_first])define([my_final])dnl\r", "dnl\nacm4>")
        self.shows("my\t\t", "\nmy_final  my_first\nacm4> my_fi")
        self.shows("\x15len([\tzz\t])\r", "\n4\nacm4>")

    def test_a_pasted_tab_is_text(self):
        self.screen.paste("len([m4_toup\t\nm4_toup\t])\n")
        self.shows("", "\n17\nacm4>")
        self.shows("m4_toup\t", "> m4_toupper")

    def test_other_characters_stay_bytes(self):
        self.shows("len([é]) patsubst([é], [.], [x])\r", "\n2 xx\nacm4>")

    def test_ctrl_c_drops_the_input_and_keeps_the_definitions(self):
        self.shows("define([a], [lost\r", "\ndefine([>")
        self.shows("more", "> more")
        self.shows("\x03", "\nacm4>")
        self.shows("a\r", "a\nA\nacm4>")

    def test_ctrl_c_stops_an_expansion(self):
        self.shows("define([n], [n(incr($1))])errprint([running])n(0)\r", "\nrunning")
        self.shows("\x03", "running^C\nacm4>")
        self.shows("a\r", "a\nA\nacm4>")
        self.shows("\x04", "status 0")

    def test_errors_do_not_end_the_run(self):
        errors = ["m4_fatal([no])", "m4_defn([unknown])", "include([missing])dnl",
                  "m4_defun([g], [m4_assert([0])])m4_defun([f], [lost m4_require([g])])f",
                  "f", "m4_expand([m4_divert_push([KILL])])", "define([r], [r(r)])r"]
        for at, error in enumerate(errors):
            line = 2 + 2 * at
            self.screen.type(error + "\r")
            self.screen.wait_for(rf"(?s)^stdin:{line}: error: .*^acm4>\Z")
            self.shows("m4_defun([t], [<a __line__>])t\r", f"t\n<A {line + 1}>\nacm4>")

    def test_a_warning_comes_at_once(self):
        self.screen.type("m4_warn([syntax], [w])\r")
        self.screen.wait_for("^stdin:2: warning: w")

    def test_the_end_of_input_brings_out_the_diversions(self):
        self.shows("divert([1])late\r", "late\nacm4>")
        self.shows("\x04", "\nlate\nstatus 0")

    def test_m4exit_ends_it(self):
        self.shows("m4exit([4])\r", "status 4")


class Drivers(unittest.TestCase):
    def test_errors_are_rich_only_at_a_terminal(self):
        require("autoconf")
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "configure.ac").write_text("AC_INIT([a], [1])\nm4_fatal([no])\n")
            for program in ("acm4-autoconf", "acm4-autoheader"):
                self.assertEqual(Terminal(self, program, folder).ask("", "^"),
                                 "configure.ac:2: error: no\n    2 | m4_fatal([no])\n      | ^")
                self.assertIn(b"no\nconfigure.ac:2: the top level\n",
                              run([BIN / program], folder).stderr)

    def test_answers_are_short_only_at_a_terminal(self):
        require("autoconf")
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "configure.ac").write_text("AC_INIT([a], [1])\nAC_OUTPUT\n")
            for option, short in (("--blame=2", "configure.ac:1, AC_INIT"),
                                  ("--profile", "configure.ac:2, AC_OUTPUT")):
                Terminal(self, "acm4-autoconf", folder, [option]).ask("", short)
                piped = run([BIN / "acm4-autoconf", option], folder)
                self.assertIn(b"AC_INIT", piped.stdout + piped.stderr)
                self.assertNotIn(short.encode(), piped.stdout + piped.stderr)

    def test_acm4_m4_answers_each_line(self):
        terminal = Terminal(self, "acm4-m4")
        self.assertEqual(terminal.ask("define(`a', `A')a\n", "\n"), "A\n")
        self.assertEqual(terminal.ask("eval(1 +\n2) a\n", "\n"), "3 A\n")
        terminal.child.send_signal(signal.SIGINT)  # Only -i survives it.
        self.assertEqual(terminal.child.wait(60), -signal.SIGINT)

    def test_acm4_m4_keeps_the_form_of_gnu(self):
        self.assertIn("m4:stdin:1: bad expression",
                      Terminal(self, "acm4-m4").ask("eval(+)\n\x04", "\n"))


if __name__ == "__main__":
    unittest.main()
