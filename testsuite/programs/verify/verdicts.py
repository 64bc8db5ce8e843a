"""Runs acm4-verify, and reads its answer."""

import json
from typing import NamedTuple

from harness import BIN, run

RESULTS = ("same", "differs", "not-checked")


class Verdicts(NamedTuple):
    status: int
    entries: list

    def files(self, rule):
        return {entry["file"]: entry for entry in self.entries if entry["rule"] == rule}

    def of(self, file):
        """The result of one file, or None if it has none."""
        return next((rule for rule in RESULTS if file in self.files(rule)), None)

    def said(self, rule):
        return "\n".join(entry["message"] for entry in self.entries if entry["rule"] == rule)

    def lines(self, file):
        return [note["message"] for note in self.files("differs")[file]["notes"]]


def verify(tree, env, *options):
    """It also checks that the status and the counts agree with the entries."""
    result = run([BIN / "acm4-verify", "--format=json", *options, tree], env=env)
    assert result.status in (0, 1, 3), (tree, result)
    verdicts = Verdicts(result.status, json.loads(result.stdout))
    same, differ, unchecked = (len(verdicts.files(rule)) for rule in RESULTS)
    assert result.stderr == b"%d same, %d differ, %d not checked\n" % (same, differ, unchecked)
    assert result.status == (1 if differ else 3 if unchecked else 0)
    return verdicts


def is_generated(entry):
    """Whether the tools make the file, and do not copy it."""
    name = entry["file"].rpartition("/")[2]
    return name != "Makefile.in.in" and name.endswith(("configure", "aclocal.m4", ".in", ".hin",
                                                       "-in"))
