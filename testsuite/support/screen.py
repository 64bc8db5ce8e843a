"""A program in a real terminal, which tmux provides: keys go in, and the screen can be read."""

import re
import tempfile
import time

from harness import must, require, run


class Screen:
    def __init__(self, test, command, folder, env):
        """Starts `command`. The terminal stays when that ends, until `test` does."""
        require("tmux")
        sockets = tempfile.TemporaryDirectory()
        self.tmux = ["tmux", "-u", "-f", "/dev/null", "-S", f"{sockets.name}/socket"]
        test.addCleanup(sockets.cleanup)
        test.addCleanup(run, [*self.tmux, "kill-server"])
        must([*self.tmux, "set-option", "-g", "remain-on-exit", "on", ";",
              "new-session", "-d", "-x", "100", "-y", "50", "env", *command], folder, env)

    def type(self, keys):
        must([*self.tmux, "send-keys", "-H", *(f"{byte:x}" for byte in keys.encode())])

    def paste(self, text):
        must([*self.tmux, "set-buffer", text, ";", "paste-buffer", "-p"])

    def text(self):
        """The lines up to the last that has text, without the blanks at their ends."""
        return must([*self.tmux, "capture-pane", "-p"]).decode().rstrip("\n")

    def wait_for(self, pattern):
        """Waits until the screen has a match, in which ^ and $ stand for the ends of lines."""
        deadline = time.monotonic() + 60
        while not re.search(pattern, self.text(), re.MULTILINE):
            assert time.monotonic() < deadline, f"no {pattern!r} on this screen:\n{self.text()}"
            time.sleep(0.02)
