"""What users stored with an earlier release still opens whole.

Each folder here is one version of one format, and its files must never be written again. Those of
frozen-1 and acm4lint-1 are from 2896a57: each *.m4f is what that release's program made of the
*.source beside it.
"""

import json
import shutil
import tempfile
import unittest
from pathlib import Path

from harness import BIN, Result, must, run

HERE = Path(__file__).resolve().parent


class FrozenState1(unittest.TestCase):
    def reload(self, program, state, text):
        return run([BIN / program, "-R", HERE / "frozen-1" / state], stdin=text.encode())

    def test_that_of_acm4_m4_keeps_its_macros_delimiters_and_diversions(self):
        text = "greet(a) popdef(<<greet>>)greet(b) length(abc) /* greet */ bytes divnum\n"
        expected = "one\nHi, a Hello, b 3 /* greet */ café\nsecond line 2\nthree\n"
        self.assertEqual(self.reload("acm4-m4", "m4.m4f", text), Result(expected.encode(), b"", 0))

    def test_that_of_acm4_keeps_its_macros_sets_and_diversions(self):
        text = "m4_set_list([fruit]) wrap(a) m4_popdef([wrap])wrap(b) flags m4_expand([wrap(c)])\n"
        self.assertEqual(self.reload("acm4", "acm4.m4f", text),
                         Result(b"apple,fig {a} <b> -a <c>\nlate\n", b"", 0))


class LintSettings1(unittest.TestCase):
    FILES = {
        "configure.ac": ("AC_INIT([app], [1.0])\nAC_PROG_LIBTOOL\nAPP_EXTRA([1])\ntest a == b\n"
                         "AC_OUTPUT\n"),
        "gnu.m4": "define([a], [patsubst([b], [c])])\n",
        "traditional.m4": "define(`a', `b[')\n",
        "extra/extra.m4": "AC_DEFUN([APP_EXTRA], [:])\n",
        "vendor/broken.m4": "define([a], [b)\n",
    }

    def rules_by_file(self, with_settings):
        with tempfile.TemporaryDirectory() as folder:
            for name, text in self.FILES.items():
                Path(folder, name).parent.mkdir(exist_ok=True)
                Path(folder, name).write_text(text)
            if with_settings:
                shutil.copy(HERE / "acm4lint-1/.acm4lint", folder)
            # Without --vendored, the folder of the `exclude` key would be passed over anyway.
            command = [BIN / "acm4-lint", "--format=json", "--vendored"]
            found = json.loads(run(command, folder).stdout)
            return {(one["file"], one["rule"]) for one in found}

    def test_each_key_has_its_effect(self):
        without, with_settings = self.rules_by_file(False), self.rules_by_file(True)
        self.assertEqual(without - with_settings, {
            ("configure.ac", "obsolete-macro"),  # disable
            ("configure.ac", "undefined-macro"),  # include
            ("vendor/broken.m4", "unbalanced-quote")})  # exclude
        self.assertEqual(with_settings - without, {
            ("gnu.m4", "gnu-extension"),  # target
            ("traditional.m4", "unbalanced-quote")})  # quotes
        self.assertIn(("configure.ac", "non-posix-shell"), with_settings)  # enable


class Baseline1(unittest.TestCase):
    def test_its_finding_is_known(self):
        lint = [BIN / "acm4-lint", "configure.ac"]
        self.assertEqual(run(lint, HERE / "baseline-1").status, 1)
        self.assertEqual(run([*lint, "--baseline=baseline.json"], HERE / "baseline-1").status, 0)


class Pack1(unittest.TestCase):
    """Other people's files cannot be kept here, so the old manifest gets them from a new pack."""

    def test_its_manifest_and_its_layout_still_serve(self):
        with tempfile.TemporaryDirectory() as folder:
            must([BIN / "acm4-toolchain", "--pack", "pack"], folder)
            shutil.copy(HERE / "pack-1/manifest.acm4", Path(folder, "pack"))
            found = json.loads(run([BIN / "acm4-toolchain", "--toolchain=pack", "-f", "json"],
                                   folder).stdout)
            for package in ("autoconf", "automake", "libtool", "gettext"):
                self.assertEqual((found[package][0]["used"], found[package][0]["problem"]),
                                 (True, None))
            self.assertEqual([Path(one["path"]).name for one in found["macro_folders"]],
                             ["automake-macros", "aclocal"])
            lost = [one["name"] for one in found["missing"] if "has lost" in one["reason"]]
            self.assertEqual([name for name in lost if "/share/scripts/" in name
                              or name.endswith(("/ltmain.sh", "/autom4te.cfg", "/init.m4"))], [])


if __name__ == "__main__":
    unittest.main()
