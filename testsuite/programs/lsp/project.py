"""The project on which the language server is tested."""

import tempfile
import unittest
from pathlib import Path

from lsp_client import Client, offset_of

CONFIGURE = """\
AC_INIT([app], [1.0])
AC_CONFIG_MACRO_DIRS([m4])
AC_PROG_CC
AC_ARG_ENABLE([gui], [AS_HELP_STRING([--enable-gui], [show windows])])
# One comment,
# on two lines.
AS_IF([test "$enable_gui" = yes],
  [AC_CHECK_HEADERS([gui.h])
   APP_GREET([world], [twice])])
if test "$a" == b; then
  PKG_CHECK_MODULES([Z], [zlib])
fi
AC_OUTPUT
"""

MACROS = """\
# APP_GREET(NAME, [HOW-OFTEN])
# ----------------------------
# Says hello, with ``` in its comment.
AC_DEFUN([APP_GREET], [echo hello $1 $2])

AC_DEFUN([APP_UNUSED], [AC_REQUIRE([APP_GREET])])
"""


class InProject(unittest.TestCase):
    """The folder's name has a space and an accent."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.root = Path(folder.name).resolve() / "mon été"
        self.configure = self.write("configure.ac", CONFIGURE)
        self.macros = self.write("m4/app.m4", MACROS)

    def write(self, name, text):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
        return path

    def start(self, text=None, **settings):
        """Starts the server, and opens configure.ac."""
        self.client = Client(self.root, **settings)
        self.addCleanup(self.client.close)
        self.client.open(self.configure, text)
        return self.client

    def text_at(self, text, where):
        return text[offset_of(text, where["start"], self.client.encoding):
                    offset_of(text, where["end"], self.client.encoding)]


def rules_of(diagnostics):
    return [(one["range"]["start"]["line"], one["code"]) for one in diagnostics]
