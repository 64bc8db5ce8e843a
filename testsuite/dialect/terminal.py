"""What the programs do at a terminal, which a pseudo-terminal stands for."""
import os
import pty
import select
import signal
import subprocess
import tempfile
import termios
import unittest
from pathlib import Path

from harness import BIN, environment, require, run


class Terminal:
    def __init__(self, test, program, folder=None):
        self.keyboard, theirs = pty.openpty()
        modes = termios.tcgetattr(theirs)
        modes[1] &= ~termios.OPOST
        modes[3] &= ~termios.ECHO
        termios.tcsetattr(theirs, termios.TCSANOW, modes)
        self.child = subprocess.Popen([BIN / program], stdin=theirs, stdout=theirs, stderr=theirs,
                                      cwd=folder, env=environment(NO_COLOR=1),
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


class Dialect(unittest.TestCase):
    def setUp(self):
        self.terminal = Terminal(self, "acm4")
        self.assertEqual(self.terminal.ask("define([a], [A])a\n", "\n"), "A\n")

    def test_an_open_quote_waits_for_more(self):
        self.assertEqual(self.terminal.ask("[a\nb] a\n", "A\n"), "a\nb A\n")

    def test_errors_do_not_end_the_run(self):
        errors = ["m4_fatal([no])", "m4_defn([unknown])", "include([missing])dnl",
                  "m4_defun([g], [m4_assert([0])])m4_defun([f], [lost m4_require([g])])f",
                  "f", "m4_expand([m4_divert_push([KILL])])", "define([r], [r(r)])r"]
        for at, error in enumerate(errors):
            line = 2 + 2 * at
            self.assertIn(f"stdin:{line}: error: ", self.terminal.ask(error + "\n", "^"))
            shown = self.terminal.ask("m4_defun([t], [<a __line__>])t\n", f"<A {line + 1}>\n")
            self.assertNotIn("\nlost", shown)

    def test_a_warning_comes_at_once(self):
        self.assertIn("warning: w", self.terminal.ask("m4_warn([syntax], [w])\n", "^"))

    def test_the_end_of_input_brings_out_the_diversions(self):
        self.terminal.ask("divert([1])late\n\x04", "late\n")
        self.assertEqual(self.terminal.child.wait(60), 0)

    def test_m4exit_ends_it(self):
        self.terminal.ask("bye\nm4exit([4])\n", "bye\n")
        self.assertEqual(self.terminal.child.wait(60), 4)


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
