"""Each request of the language server, through the protocol."""

import unittest
from pathlib import Path
from urllib.parse import unquote

from harness import BIN, must, require, snapshot
from lsp_client import Refused, edited
from project import CONFIGURE, MACROS, InProject, rules_of


def path_of(uri):
    return Path(unquote(uri.removeprefix("file://")))


class CodeActions(InProject):
    def results(self, text, line, **context):
        """For each action on a line, its title and the text that it gives."""
        self.client.change(self.configure, text)
        place = {"line": line, "character": 0}
        actions = self.client.ask("codeAction", self.configure,
                                  range={"start": place, "end": place},
                                  context={"diagnostics": [], **context})
        return {one["title"]: edited(text, one["edit"]["changes"][self.configure.as_uri()])
                for one in actions}

    def test_one_action_makes_one_fix_and_another_makes_all(self):
        self.start()
        text = CONFIGURE.replace("AC_OUTPUT", "test c == d\nAC_OUTPUT")
        results = self.results(text, 9)
        self.assertEqual(results["Fix: write '='"], text.replace("==", "=", 1))
        self.assertEqual(list(self.results(text, 0, only=["source.fixAll"]).values()),
                         [text.replace("==", "=")])

    def test_a_fix_that_cannot_be_checked_says_so(self):
        self.start()
        text = CONFIGURE.replace("AC_PROG_CC", "AC_CHECK_FUNC([a], [a=yes] [a=no])")
        self.assertEqual(self.results(text, 2)["Fix, unchecked: add the comma"],
                         text.replace("] [a=no", "], [a=no"))

    def test_each_upgrade_on_the_line_is_an_action(self):
        self.start()
        old = "AC_TRY_LINK([], [f();], [AC_ERROR([no])])"
        text = CONFIGURE.replace("# One comment,", old)
        self.assertEqual(self.results(text, 4, only=["refactor"]), {
            "Upgrade: AC_TRY_LINK is now AC_LINK_IFELSE": text.replace(
                old, "AC_LINK_IFELSE([AC_LANG_PROGRAM([], [[f();]])], [AC_ERROR([no])])"),
            "Upgrade: AC_ERROR is now AC_MSG_ERROR": text.replace("AC_ERROR", "AC_MSG_ERROR")})
        self.assertEqual(self.results(text, 2, only=["refactor"]), {})

    def test_an_upgrade_in_a_macro_file_raises_the_prerequisite(self):
        old = self.write("configure.ac", "AC_PREREQ([2.50])\n" + CONFIGURE)
        self.start().open(self.macros, 'AC_DEFUN([APP_GREET], [AC_AIX])\n')
        place = {"line": 0, "character": 0}
        (action,) = self.client.ask("codeAction", self.macros, range={"start": place, "end": place},
                                    context={"diagnostics": [], "only": ["refactor"]})
        self.assertEqual(edited(old.read_text(), action["edit"]["changes"][old.as_uri()]),
                         "AC_PREREQ([2.60])\n" + CONFIGURE)

    def test_an_editor_that_can_rename_files_is_offered_the_new_name(self):
        self.configure = self.configure.rename(self.root / "configure.in")
        edits = {"resourceOperations": ["rename"]}
        self.start(capabilities={"workspace": {"workspaceEdit": edits}})
        place = {"line": 0, "character": 0}
        (action,) = self.client.ask("codeAction", self.configure,
                                    range={"start": place, "end": place},
                                    context={"diagnostics": [], "only": ["refactor"]})
        self.assertEqual(action["edit"]["documentChanges"],
                         [{"kind": "rename", "oldUri": self.configure.as_uri(),
                           "newUri": (self.root / "configure.ac").as_uri()}])
        (self.root / "configure.ac").write_text("")
        self.assertEqual(self.client.ask("codeAction", self.configure,
                                         range={"start": place, "end": place},
                                         context={"diagnostics": [], "only": ["refactor"]}), [])

    def test_disabling_a_rule_changes_nothing_else(self):
        self.start()
        bodies = ("test a == b", "AS_IF([true], [\n  test a == b\n])",
                  "AS_IF([true],\n      [test a == b])", "[:\ntest a == b]",
                  "AC_DEFUN([APP_A], [:\n  test a == b])\nAPP_A")
        texts = [f"AC_INIT([app], [1.0])\n{body}\ntest c == d\nAC_OUTPUT\n" for body in bodies]
        for text in *texts, "AC_INIT([app], [1.0]) test a == b\ntest c == d\nAC_OUTPUT\n":
            with self.subTest(text):
                line = text[:text.index("a == b")].count("\n")
                new = self.results(text, line)["Disable non-posix-shell here"]
                self.client.change(self.configure, new)
                (left,) = self.client.diagnostics(self.configure)
                self.assertIn("c == d", new.split("\n")[left["range"]["start"]["line"]])
                scripts = [must([BIN / "acm4-autoconf", "-o", "-", self.write("a.ac", one).name],
                                cwd=self.root) for one in (text, new)]
                self.assertEqual(scripts[0], scripts[1])


class Navigation(InProject):
    def definition(self, place):
        (found,) = self.client.ask_at("definition", self.configure, place)
        path = path_of(found["uri"])
        return path, self.text_at(path.read_text(), found["range"])

    def test_definitions_are_found_in_the_project_and_in_installed_files(self):
        self.start()
        self.assertEqual(self.definition("APP_|GREET"), (self.macros, "APP_GREET"))
        for place, ending in (("|PKG_CHECK_MODULES", "aclocal/pkg.m4"),
                              ("AC_PROG_CC|", "autoconf/c.m4"), ("AS_|IF", "m4sugar/m4sh.m4")):
            path, name = self.definition(place)
            self.assertTrue(path.match(ending), path)
            self.assertEqual(name, place.replace("|", ""))
        self.assertIsNone(self.client.ask_at("definition", self.configure, "th|en"))

    def test_the_definition_is_in_the_copy_that_aclocal_would_choose(self):
        must([BIN / "acm4-aclocal"], cwd=self.root)
        self.start()
        self.assertTrue(self.definition("|PKG_CHECK_MODULES")[0].match("aclocal/pkg.m4"))
        copy = self.write("m4/own-pkg.m4", "AC_DEFUN([PKG_CHECK_MODULES], [:])\n")
        self.assertEqual(self.definition("|PKG_CHECK_MODULES")[0], copy)

    def references(self, place, declarations):
        found = self.client.ask_at("references", self.configure, place,
                                   context={"includeDeclaration": declarations})
        return sorted((path_of(one["uri"]).name, one["range"]["start"]["line"]) for one in found)

    def test_references_list_each_use_and_on_demand_the_definition(self):
        self.start()
        uses = [("app.m4", 5), ("configure.ac", 8)]
        self.assertEqual(self.references("|APP_GREET", False), uses)
        self.assertEqual(self.references("|APP_GREET", True), [("app.m4", 3), *uses])
        files = {name for name, _ in self.references("|AC_PROG_CC", True)}
        self.assertLessEqual({"configure.ac", "c.m4", "libtool.m4"}, files)

    def test_rename_changes_the_whole_word_in_open_and_closed_files(self):
        suite = self.write("tests/suite.at", "APP_GREET([tests]) APP_GREETING\n")
        self.start()
        self.client.open(self.macros, "\n" + MACROS)
        prepared = self.client.ask_at("prepareRename", self.configure, "APP_|G")
        self.assertEqual(prepared["placeholder"], "APP_GREET")
        edit = self.client.ask_at("rename", self.configure, "APP_|G", newName="APP_HI")
        changes = edit["changes"]
        texts = {**self.client.texts, suite: suite.read_text()}
        self.assertEqual({path_of(uri): edited(texts[path_of(uri)], edits)
                          for uri, edits in changes.items()},
                         {self.configure: CONFIGURE.replace("APP_GREET", "APP_HI"),
                          self.macros: "\n" + MACROS.replace("[APP_GREET]", "[APP_HI]"),
                          suite: "APP_HI([tests]) APP_GREETING\n"})

    def test_rename_leaves_a_quoted_word_alone(self):
        text = "AC_INIT([app], [1.0])\nm4_define([greet], [hi])\necho greet [greet]\nAC_OUTPUT\n"
        changes = self.start(text).ask_at("rename", self.configure, "echo |greet", newName="hail")
        self.assertEqual(edited(text, changes["changes"][self.configure.as_uri()]),
                         text.replace("greet", "hail", 2))

    def test_rename_refuses_what_the_project_does_not_define_and_a_bad_or_taken_name(self):
        self.start()
        for place, name in (("|AC_PROG_CC", "A"), ("|PKG_CHECK", "A"), ("|then", "A"),
                            ("|APP_GREET", "a b"), ("|APP_GREET", "APP_UNUSED")):
            with self.subTest(name), self.assertRaises(Refused):
                self.client.ask_at("rename", self.configure, place, newName=name)


class Help(InProject):
    def hover(self, place, path=None):
        return self.client.ask_at("hover", path or self.configure, place)["contents"]["value"]

    def test_hover_shows_the_signature_the_comment_and_the_expansion(self):
        self.start()
        self.assertEqual(self.hover("APP_|GREET"), """\
```m4
APP_GREET(NAME, [HOW-OFTEN])
```

````text
Says hello, with ``` in its comment.
````

This call expands to:

```sh
echo hello world twice
```""")
        self.assertIsNone(self.client.ask_at("hover", self.configure, "th|en"))

    def test_hover_cuts_a_long_expansion(self):
        self.start()
        text = self.hover("|AC_PROG_CC")
        self.assertLess(text.count("\n"), 80)
        self.assertTrue(text.endswith("...\n```"))
        self.assertIn("AC_CHECK_HEADERS(HEADER-FILE", self.hover("|AC_CHECK_HEADERS"))

    def test_hover_leads_with_the_current_form_and_has_it_once(self):
        self.start("AC_INIT([app], [1.0])\nAM_INIT_AUTOMAKE\nAC_CONFIG_HEADER([a.h])\nAC_OUTPUT\n")
        for name, form in (("AC_INIT", "(PACKAGE, VERSION, [BUG-REPORT], [TARNAME], [URL])"),
                           ("AM_INIT_AUTOMAKE", "([OPTIONS])"), ("AC_OUTPUT", "")):
            with self.subTest(name):
                text = self.hover("|" + name).partition("This call")[0]
                self.assertTrue(text.startswith(f"```m4\n{name}{form}\n```\n\n```text\n"), text)
                self.assertEqual(text.count(f"\n{name}("), bool(form), text)
        self.assertTrue(self.hover("|AC_CONFIG_HEADER").startswith(
            "```text\nObsolete: use AC_CONFIG_HEADERS\n"))

    def test_completion_marks_what_is_obsolete(self):
        self.start(CONFIGURE + "AC_CONFIG_HEA\nAM_PROG_LIBT")
        headers = {"AC_CONFIG_HEADER": [1], "AC_CONFIG_HEADERS": None}
        for place, tags in (("AC_CONFIG_HEA|", headers),
                            ("AM_PROG_LIBT|", {"AM_PROG_LIBTOOL": [1]})):
            items = self.client.ask_at("completion", self.configure, place)["items"]
            self.assertEqual({one["label"]: one.get("tags") for one in items}, tags)

    def test_hover_shows_this_very_call(self):
        self.start("AC_INIT([app], [1.0])\nm4_define([APP_V], [one])\nAPP_V # first\n"
                   "m4_define([APP_V], [two])\nm4_if(APP_V, [x], [])\nAPP_V # last\n"
                   "AC_DEFUN([APP_UP], [echo m4_toupper([$1])])\nAPP_UP([low])\n"
                   "m4_define([APP_V], [three])\nAC_OUTPUT\n")
        # The second round is likely to get its answers from the pass over all calls.
        for _ in range(2):
            for place, expansion in (("|APP_V # first", "one"), ("m4_if(|APP_V", "two"),
                                     ("|APP_V # last", "two"), ("|m4_toupper", "LOW")):
                self.assertTrue(self.hover(place).endswith(f"\n{expansion}\n```"), place)
            self.client.notify("workspace/didChangeWatchedFiles", changes=[])
            self.client.request("workspace/symbol", query="")

    def test_hover_expands_a_call_in_a_macro_file(self):
        self.start().open(self.macros, 'AC_DEFUN([APP_A], [AS_ECHO(["$1"])])\n')
        self.assertIn('printf "%s\\n" "$1"', self.hover("|AS_ECHO", self.macros))

    def test_completion_offers_the_projects_macros_first_and_none_in_a_comment(self):
        self.start(CONFIGURE + "a\n# AC_")
        items = self.client.ask_at("completion", self.configure, "\na|\n")["items"]
        names = [one["label"] for one in sorted(items, key=lambda one: one["sortText"])]
        self.assertEqual(names[:2], ["APP_GREET", "APP_UNUSED"])
        self.assertLessEqual({"AC_CHECK_LIB", "AM_INIT_AUTOMAKE"}, set(names))
        self.assertNotIn("PKG_CHECK_MODULES", names)
        self.assertEqual(self.client.ask_at("completion", self.configure, "# AC_|")["items"], [])

    def test_signature_help_marks_the_argument_that_is_being_typed(self):
        self.start()
        for typed, macro, parameter in (
                ("APP_GREET(", "APP_GREET", "NAME"),
                ("APP_GREET([a, (b], [c", "APP_GREET", "[HOW-OFTEN]"),
                ("AS_IF([true], [APP_GREET(f(a, b), ", "APP_GREET", "[HOW-OFTEN]"),
                ("AC_CHECK_LIB([m], [sin], [case $a in b) APP_GREET([c]) ;;", "AC_CHECK_LIB",
                 "[ACTION-IF-FOUND]")):
            self.client.change(self.configure, f"AC_INIT([app], [1.0])\n{typed}\nAC_OUTPUT\n")
            found = self.client.ask_at("signatureHelp", self.configure, f"{typed}|\n")
            (signature,) = found["signatures"]
            self.assertTrue(signature["label"].startswith(f"{macro}("))
            self.assertEqual(signature["parameters"][found["activeParameter"]]["label"], parameter)
        self.assertIsNone(self.client.ask_at("signatureHelp", self.configure, "|AC_INIT"))


class Structure(InProject):
    def test_document_symbols_are_flat_by_default(self):
        flat = self.start().ask("documentSymbol", self.configure)
        self.assertEqual([(one["name"], one["location"]["range"]["start"]["line"]) for one in flat],
                         [("--enable-gui", 3), ("gui.h", 7), ("Z", 10)])

    def test_document_symbols_nest_for_a_client_that_can_show_that(self):
        can = {"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}}
        self.start("AC_DEFUN([APP_A], [AC_CHECK_FUNCS([a\n b])])\n", capabilities=can)
        (macro,) = self.client.ask("documentSymbol", self.configure)
        self.assertEqual((macro["name"], macro["children"][0]["name"]), ("APP_A", "a b"))

    def test_workspace_symbols_are_found_by_a_part_of_their_name(self):
        self.start()
        for query, names in ("greet", ["APP_GREET"]), ("enable-gui", ["--enable-gui"]):
            found = self.client.request("workspace/symbol", query=query)
            self.assertEqual([one["name"] for one in found], names)

    def test_comments_and_calls_of_several_lines_fold(self):
        folds = self.start().ask("foldingRange", self.configure)
        self.assertEqual([(one["startLine"], one["endLine"], one["kind"]) for one in folds],
                         [(4, 5, "comment"), (6, 8, "region"), (9, 10, "region")])

    def tokens(self, text):
        self.client.change(self.configure, text)
        legend = self.client.capabilities["semanticTokensProvider"]["legend"]
        data = self.client.ask("semanticTokens/full", self.configure)["data"]
        tokens, line, column = [], 0, 0
        for down, right, size, kind, bits in zip(*[iter(data)] * 5):
            line, column = line + down, (0 if down else column) + right
            modifiers = [name for i, name in enumerate(legend["tokenModifiers"]) if bits >> i & 1]
            tokens.append(" ".join([text.split("\n")[line][column:column + size],
                                    legend["tokenTypes"][kind], *modifiers]))
        return tokens

    def test_semantic_tokens_give_each_kind_and_the_depth_of_quotes(self):
        self.start()
        self.assertEqual(self.tokens("AC_DEFUN([APP_A], [APP_GREET([$1])]) # [\ndnl b\n"), [
            "AC_DEFUN macro defaultLibrary", "[ operator depth1", "APP_A macro definition",
            "] operator depth1", "[ operator depth1", "APP_GREET macro", "[ operator depth2",
            "$1 parameter", "] operator depth2", "] operator depth1", "# [ comment",
            "dnl b comment"])

    def test_a_lost_bracket_shows(self):
        self.start()
        quotes = [one for one in self.tokens("AS_IF([a, [b])\n[c]\n") if "operator" in one]
        self.assertEqual(quotes, ["[ operator unbalanced depth1"] + [
            f"{bracket} operator depth2" for bracket in "[][]"])


class Safety(InProject):
    def test_nothing_is_run_or_written(self):
        made = self.root / "made"
        text = CONFIGURE.replace("AC_PROG_CC", f"m4_syscmd([touch '{made}'])\n"
                                 f"a=m4_esyscmd_s([touch '{made}'])\nm4_debugfile([{made}])\n"
                                 f"m4_dumpdef([AC_INIT])b=m4_mkstemp([{made}XXXXXX])")
        before = snapshot(self.root)
        found = self.start(text).diagnostics(self.configure)
        self.assertIn((12, "non-posix-shell"), rules_of(found))
        for name in "m4_syscmd", "m4_esyscmd_s", "m4_debugfile", "m4_mkstemp":
            self.assertIn(name, self.client.ask_at("hover", self.configure, f"|{name}")["contents"]
                          ["value"])
        self.assertEqual(snapshot(self.root), before)


if __name__ == "__main__":
    require("autoconf", "automake", "libtoolize", "pkg-config")
    unittest.main()
