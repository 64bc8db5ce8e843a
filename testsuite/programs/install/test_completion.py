"""The completion scripts, each typed at in its own shell."""

import re
import unittest

from same_work import PROGRAMS, Toolchain
from harness import BIN, environment, must, require
from screen import Screen

SHARE = BIN.parent / "share"

# What is typed before Tab, and what the shell must add.
CASES = [(f"{program} --hel", "p") for program in PROGRAMS] + [
    ("acm4-m4 --sil", "ent"),
    ("acm4-m4 --reload-state=in", "put.m4"),
    ("acm4 in", "put.m4"),
    ("acm4-autoconf --detail=sh", "ort"),
    ("acm4-autoconf --macro-dir in", "ner"),
    ("acm4-lint -f sa", "rif"),
    ("acm4-lint --explain=unbalanced-q", "uote"),
    ("acm4-with acm4-lin", "t"),
    ("acm4-with --autotools acm4-autor", "econf"),
]


class Completion(Toolchain):
    def check(self, command, setup):
        require(command[0])
        folder = self.scratch / "folder"
        (folder / "inner").mkdir(parents=True)
        (folder / "input.m4").touch()
        screen = Screen(self, command, folder,
                        environment(BIN, HOME=self.scratch, HISTFILE=""))
        screen.type(f"{setup}; echo rea''dy\r")
        screen.wait_for(r"^ready")
        for typed, added in CASES:
            # A file and a folder start alike, so a file needs one more letter.
            more = "p" if added.startswith("put") else ""
            screen.type(typed + more + "\t")
            screen.wait_for(re.escape(typed + added))
            screen.type("\x15")

    def test_bash_completes_options_and_values(self):
        self.check(["bash", "--norc"],
                   f"for f in '{SHARE}'/bash-completion/completions/*; do . \"$f\"; done")

    def test_zsh_completes_options_and_values(self):
        self.check(["zsh", "-f"], f"bindkey -e; fpath+=('{SHARE}/zsh/site-functions'); "
                                  "autoload compinit; compinit -u -D")

    def test_fish_completes_options_and_values(self):
        self.check(["fish", "--no-config"],
                   "set fish_autosuggestion_enabled 0; "
                   f"set fish_complete_path '{SHARE}/fish/vendor_completions.d'")

    def test_every_program_takes_h(self):
        for program in PROGRAMS:
            text = must([BIN / program, "-h"])
            self.assertIn(b"-h, --help", text)
            self.assertEqual(text, must([BIN / program, "--help"]))


if __name__ == "__main__":
    unittest.main()
