"""What the tests of aclocal, libtoolize and autoreconf share: one job done by both sides."""

import os
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from harness import (BIN, Result, difference, differences, environment, must, nested_copy, run,
                     snapshot, without_advice)
from installations import installation


def toolchain(version, **settings):
    """An environment with that version's Autotools first on PATH, and then our programs."""
    installed = installation(version)
    return environment(installed.bin, BIN, **settings)


def write(folder, files):
    """Makes a file of each text in `files`, and a folder of each None."""
    for name, text in files.items():
        path = Path(folder) / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.mkdir(exist_ok=True) if text is None else path.write_bytes(text.encode())


def without_prefix(result):
    """Our programs start their messages with acm4-, and add notes of their own."""
    result = without_advice(result)
    return Result(*(re.sub(rb"(?m)^acm4-", b"", text) for text in result[:2]), result.status)


def compare(source, scratch, gnu, ours, env, tidy=without_prefix, inside="."):
    """Runs two shell commands, each in a new copy of `source` at one path. It gives GNU's Result,
    and a report of how ours, or the files that it leaves, differ; that is empty if they do not."""
    top = Path(scratch) / "side"
    seen = []
    for command in (gnu, ours):
        shutil.rmtree(top, ignore_errors=True)  # With what the last command left above its tree.
        tree = nested_copy(source, top)
        seen.append((tidy(run(command, tree / inside, env)), snapshot(top)))
    (expected, expected_files), (actual, actual_files) = seen
    return expected, differences(expected, actual) + difference("files", expected_files,
                                                                actual_files)


def shown(files):
    """The files of a failed case, for its report."""
    return "".join(f"--- {name}{os.sep if text is None else ''}\n{text or ''}"
                   for name, text in files.items())


class InProject(unittest.TestCase):
    """Gives each test an empty project folder, and the system's toolchain."""

    def setUp(self):
        self.scratch = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.scratch)
        self.tree = self.scratch / "project"
        self.tree.mkdir()
        self.env = environment(self.scratch / "bin", BIN)

    def write(self, files):
        write(self.tree, files)

    def script(self, name, text):
        """Puts a shell script first on PATH."""
        write(self.scratch, {f"bin/{name}": f"#!/bin/sh\n{text}\n"})
        (self.scratch / "bin" / name).chmod(0o755)

    def attempt(self, command):
        return run(command, self.tree, self.env, timeout=300)

    def do(self, command):
        return must(command, self.tree, self.env).decode()

    def read(self, name):
        return (self.tree / name).read_text()
