"""Checks of the library as a whole."""
import re
import subprocess
import unittest
from pathlib import Path

import generate
from harness import BIN, ROOT, difference, fetch, must, run

SOURCE = "".join(path.read_text() for path in sorted((ROOT / "m4sugar").glob("*.m4")))
REFERENCE = (ROOT / "docs/m4sugar.md").read_text()
CASES = "\n".join(case for _, case in generate.cases(1, 10))


def names_in(text):
    return set(re.findall(r"\bm4_\w+", text))


def defined(names):
    probe = "".join(f"m4_ifdef([{name}], [[{name}] ])" for name in names)
    return set(must([BIN / "acm4"], stdin=probe.encode()).decode().split())


class Library(unittest.TestCase):
    def test_each_macro_of_the_manual_is_defined(self):
        pages = sorted(fetch("autoconf-doc").glob("info/autoconf.info*.gz"))
        manual = subprocess.check_output(["gzip", "-dc", *pages]).decode()
        names = set(re.findall(r"(?m)^ -- Macro: (m4_\w+)", manual))
        self.assertGreaterEqual(len(names), 128)
        self.assertEqual(names - defined(names), set())

    def test_each_public_macro_has_a_comment_an_example_and_a_case(self):
        public = set(re.findall(r"(?m)^m4_define\(\[(m4_\w+)\]", SOURCE))
        builtins = set(re.findall(r"\[(m4_\w+)\], (?:_m4_)?defn\(", SOURCE))
        commented = names_in("".join(re.findall(r"(?m)^# m4_.*\n", SOURCE)))
        self.assertEqual(public - builtins - commented, set())
        self.assertEqual(public - names_in(re.sub(r"(?ms)^```.*?^```", "", REFERENCE)), set())
        public |= defined(names_in(REFERENCE))
        examples = "".join(re.findall(r"(?ms)^```m4\n.*?^```", REFERENCE))
        self.assertEqual(public - names_in(examples), set())
        scripts = (Path(__file__).parent / "scripts.txt").read_text()
        self.assertEqual(public - names_in(generate.PRELUDE + CASES + scripts), set())

    def test_no_macro_of_the_user_reaches_into_the_library(self):
        """Defining each word of the library's own text changes nothing."""
        words = set(re.findall(r"\b[A-Za-z]\w*", SOURCE)) | {"r10", "r36"}
        used = set(re.findall(r"[A-Za-z_]\w*", generate.PRELUDE + CASES)) | {"dnl"}
        traps = "".join(f"m4_define([{word}], [,TRAP])"
                        for word in sorted(words - used) if not word.startswith("m4_"))
        plain, trapped = (run([BIN / "acm4", "--language=m4sugar"],
                              stdin=(start + generate.PRELUDE + CASES).encode())
                          for start in ("", traps))
        self.assertEqual((plain.status, trapped.status), (0, 0))
        self.assertEqual(difference("output", plain.stdout, trapped.stdout), "")


if __name__ == "__main__":
    unittest.main()
