"""The language server follows the editor's texts and the disk, and publishes their findings."""

import unittest

from harness import require
from lsp_client import Refused, edited
from project import CONFIGURE, MACROS, InProject, rules_of

FAULT = [(9, "non-posix-shell")]
UNDEFINED = [(8, "undefined-macro"), *FAULT]
RUNAWAY = "m4_define([APP_A], [m4_if(1, 1, [APP_A])])APP_A"


class Diagnostics(InProject):
    def published(self):
        return rules_of(self.client.diagnostics(self.configure))

    def test_they_come_on_open_and_follow_each_change(self):
        (found,) = self.start().diagnostics(self.configure)
        self.assertEqual((found["code"], found["severity"]), ("non-posix-shell", 2))
        self.assertEqual(self.text_at(CONFIGURE, found["range"]), "==")
        place = CONFIGURE.index("==")
        self.client.change(self.configure, "", (place, place + 1))
        self.assertEqual(self.published(), [])
        self.client.change(self.configure, CONFIGURE)
        self.assertEqual(self.published(), FAULT)

    def test_closing_a_file_clears_them(self):
        self.start().diagnostics(self.configure)
        self.client.notify("textDocument/didClose", textDocument={"uri": self.configure.as_uri()})
        del self.client.versions[self.configure]
        self.assertEqual(self.published(), [])

    def test_an_edit_in_a_macro_file_reaches_the_script(self):
        self.start().diagnostics(self.configure)
        self.client.open(self.macros)
        self.client.change(self.macros, MACROS.replace("[APP_GREET], ", "[APP_HELLO], "))
        self.assertEqual(self.published(), UNDEFINED)
        self.client.notify("textDocument/didClose", textDocument={"uri": self.macros.as_uri()})
        self.assertEqual(self.published(), FAULT)

    def test_changes_on_the_disk_are_noticed_unasked(self):
        self.start().diagnostics(self.configure)
        self.macros.unlink()
        self.assertEqual(self.published(), UNDEFINED)
        self.write("m4/new.tmp", MACROS).rename(self.root / "m4/new.m4")
        self.assertEqual(self.published(), FAULT)
        self.write("new.tmp", "disable = portability\n").rename(self.root / ".acm4lint")
        self.assertEqual(self.published(), [])

    def test_bad_settings_are_reported(self):
        self.write(".acm4lint", "disable = nonsense\n")
        shown = self.start().wait_for(lambda one: one.get("method") == "window/showMessage")
        self.assertIn(".acm4lint:1: ", shown["params"]["message"])
        self.assertEqual(self.published(), FAULT)

    def test_a_finding_in_an_included_file_goes_to_that_file(self):
        part = self.write("part.m4", "\ufeffa=1\n")
        self.start(CONFIGURE.replace("AC_PROG_CC", "m4_include([part.m4])"))
        self.assertEqual(rules_of(self.client.diagnostics(part)), [(0, "byte-order-mark")])

    def test_m4_autotest_and_m4sh_files_get_them_too(self):
        self.start()
        for name in "a.m4", "a.at", "a.as":
            self.client.open(self.root / name, "m4_define([A], [$10])\n")
            self.assertEqual(rules_of(self.client.diagnostics(self.root / name)),
                             [(0, "multi-digit-parameter")])

    def test_a_buffer_that_has_no_file(self):
        self.start().notify("textDocument/didOpen", textDocument={
            "uri": "untitled:One", "version": 1, "text": CONFIGURE})
        found = self.client.wait_for(lambda one: one.get("params", {}).get("uri") == "untitled:One")
        self.assertIn(FAULT[0], rules_of(found["params"]["diagnostics"]))

    def test_positions_hold_in_each_encoding_and_with_any_line_ends(self):
        for offered, chosen in ([], "utf-16"), (["utf-32", "utf-8", "utf-16"], "utf-8"):
            for mark, newline in ("", "\n"), ("", "\r\n"), ("\ufeff", "\r\n"):
                with self.subTest(chosen, newline=newline, mark=mark):
                    text = f"{mark}test é😀 == b{newline}test 😀 == d{newline}"
                    self.start(text, capabilities={"general": {"positionEncodings": offered}})
                    self.assertEqual(self.client.encoding, chosen)
                    self.client.change(self.configure, "€", (text.index(" == d"),) * 2)
                    text = self.client.texts[self.configure]
                    found = [one for one in self.client.diagnostics(self.configure)
                             if one["code"] == "non-posix-shell"]
                    self.assertEqual([self.text_at(text, one["range"]) for one in found],
                                     ["=="] * 2)
                    actions = self.client.ask("codeAction", self.configure, range=found[1]["range"],
                                              context={"diagnostics": []})
                    fixed, disabled = (
                        edited(text, one["edit"]["changes"][self.configure.as_uri()], chosen)
                        for one in actions[:2])
                    self.assertEqual(fixed, text.replace("== d", "= d"))
                    self.assertIn(f"disable=non-posix-shell{newline}test 😀€", disabled)

    def test_a_closed_file_is_counted_as_an_editor_decodes_it(self):
        line = "AC_DEFUN([APP_GREET], [echo größe; APP_GREET])\n"
        for offered in ("utf-8", "utf-16"):
            for encoding in ("utf-8", "utf-8-sig", "latin-1", "utf-16"):
                with self.subTest(offered, encoding=encoding):
                    self.macros.write_bytes(line.encode(encoding))
                    self.start(capabilities={"general": {"positionEncodings": [offered]}})
                    changes = self.client.ask_at("rename", self.configure, "|APP_GREET",
                                                 newName="APP_HI")["changes"]
                    self.assertEqual(edited(line, changes[self.macros.as_uri()], offered),
                                     line.replace("GREET", "HI"))

    def test_rename_is_refused_where_editors_decode_differently(self):
        self.macros.write_bytes("AC_DEFUN([APP_GREET], [“APP_GREET”])\n".encode("cp1252"))
        self.start(capabilities={"general": {"positionEncodings": ["utf-8"]}})
        with self.assertRaisesRegex(Refused, "open it first"):
            self.client.ask_at("rename", self.configure, "|APP_GREET", newName="APP_HI")

    def test_a_client_that_announces_nothing_gets_commands(self):
        self.start(usual={})
        self.assertIs(self.client.capabilities["codeActionProvider"], True)
        self.assertIs(self.client.capabilities["renameProvider"], True)
        found, = self.client.diagnostics(self.configure)
        action = self.client.ask("codeAction", self.configure, range=found["range"],
                                 context={"diagnostics": []})[0]
        self.client.request("workspace/executeCommand", command=action["command"],
                            arguments=action["arguments"])
        asked = self.client.wait_for(lambda one: one.get("method") == "workspace/applyEdit")
        edits = asked["params"]["edit"]["changes"][self.configure.as_uri()]
        self.assertEqual(edited(CONFIGURE, edits), CONFIGURE.replace("==", "="))

    def test_half_typed_text_stops_nothing(self):
        self.start()
        for typed, rule in ("AS_IF([", "unbalanced-quote"), (RUNAWAY, "runaway-expansion"):
            self.client.change(self.configure, CONFIGURE.replace("AC_PROG_CC", typed))
            self.assertIsNotNone(self.client.ask_at("hover", self.configure, "|APP_GREET"))
            self.assertIn(rule, [one["code"] for one in self.client.diagnostics(self.configure)])

    def test_a_newer_edit_cancels_an_older_one(self):
        """The older text takes the linter seconds, and the newer one is sent at once."""
        self.start().diagnostics(self.configure)
        self.client.change(self.configure, CONFIGURE.replace("AC_PROG_CC", RUNAWAY))
        self.client.ask("foldingRange", self.configure)
        self.client.change(self.configure, CONFIGURE)
        self.assertEqual(self.published(), FAULT)
        self.assertEqual([one for one in self.client.unread if "runaway" in str(one)], [])


if __name__ == "__main__":
    require("autoconf", "automake", "pkg-config")
    unittest.main()
