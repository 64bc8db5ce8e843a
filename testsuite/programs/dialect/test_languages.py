"""acm4 takes the language from the file's name, and blames every line of a real project."""
import json
import re
import tempfile
import unittest
from pathlib import Path

from harness import BIN, fetch, must, require

ACM4 = BIN / "acm4"
CONFIGURE = "AC_INIT([a], [1])\nAC_PROG_CC\nAC_OUTPUT\n"


class Languages(unittest.TestCase):
    def same(self, name, text, options, peer):
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / name).write_text(text)
            (Path(folder) / "package.m4").write_text(
                "".join(f"m4_define([AT_PACKAGE_{part}], [a])\n"
                        for part in ("NAME", "STRING", "BUGREPORT")))
            self.assertEqual(must([ACM4, *options, name], folder), must([*peer, name], folder))

    def test_configure_ac_and_configure_in_are_read_as_autoconf(self):
        for name in ("configure.ac", "configure.in"):
            self.same(name, CONFIGURE, [], ["autoconf"])

    def test_an_as_file_is_read_as_m4sh(self):
        self.same("a.as", "AS_INIT\nAS_ECHO([a])\n", [], ["autom4te", "-l", "m4sh"])

    def test_an_at_file_is_read_as_autotest(self):
        text = "AT_INIT\nAT_SETUP([a])\nAT_CHECK([:])\nAT_CLEANUP\n"
        self.same("a.at", text, [], ["autom4te", "-l", "autotest"])

    def test_the_option_overrides_the_name(self):
        self.same("a.m4", CONFIGURE, ["--language=Autoconf"], ["autoconf"])
        self.same("a.ac", "AC_INIT\n", ["--language=acm4"], ["cat"])

    def test_a_plain_trace_is_that_of_autoconf(self):
        self.same("a.ac", CONFIGURE, ["-t", "AC_INIT"], ["autoconf", "-t", "AC_INIT"])


class Blame(unittest.TestCase):
    def test_every_line_of_a_real_script_is_traced_to_its_call(self):
        folder = fetch("libltdl")
        script = must([ACM4, "configure.ac"], folder).decode().split("\n")[:-1]
        lines = json.loads(must([ACM4, "configure.ac", f"--blame=1-{len(script)}",
                                 "--blame-format=json"], folder))
        self.assertEqual([line["text"] for line in lines], script)
        source = (folder / "configure.ac").read_text().split("\n")
        for line in lines:
            written = "".join(part["text"] for part in line["parts"])
            self.assertEqual(written.replace("__oline__", str(line["line"])).rstrip(), line["text"])
            for part in line["parts"]:
                if part["chain"] and part["chain"][-1]["call"]["file"] == "configure.ac":
                    outer = part["chain"][-1]
                    self.assertIn(outer["macro"],
                                  re.findall(r"\w+", source[outer["call"]["line"] - 1]))


if __name__ == "__main__":
    require("autoconf", "autom4te")
    unittest.main()
