"""A small client of the Language Server Protocol, for the tests and the benchmark."""

import json
import queue
import subprocess
import threading
from pathlib import Path

from harness import BIN, environment

PATIENCE = 120  # Seconds. It only keeps a broken server from hanging the run.
USUAL_CAPABILITIES = {
    "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
    "rename": {"prepareSupport": True}}


def framed(content):
    return b"Content-Length: %d\r\n\r\n" % len(content) + content


def units_in(text, encoding):
    return len(text.encode()) if encoding == "utf-8" else len(text.encode("utf-16-le")) // 2


def position_of(text, offset, encoding="utf-16"):
    """The position of an offset into a string whose lines end in LF or CRLF."""
    lines = text[:offset].split("\n")
    return {"line": len(lines) - 1, "character": units_in(lines[-1], encoding)}


def offset_of(text, position, encoding="utf-16"):
    lines = text.split("\n")
    line = lines[position["line"]]
    column = next(size for size in range(len(line) + 1)
                  if units_in(line[:size], encoding) >= position["character"])
    return sum(len(one) + 1 for one in lines[:position["line"]]) + column


def edited(text, edits, encoding="utf-16"):
    spans = [(offset_of(text, edit["range"]["start"], encoding),
              offset_of(text, edit["range"]["end"], encoding), index, edit["newText"])
             for index, edit in enumerate(edits)]
    for begin, end, _, new in sorted(spans, reverse=True):
        text = text[:begin] + new + text[end:]
    return text


class Refused(Exception):
    """The server has answered with an error. The arguments are its code and its message."""


class Client:
    def __init__(self, root, capabilities=None, env=None, options=(), usual=USUAL_CAPABILITIES):
        capabilities = capabilities or {}
        capabilities = {**capabilities,
                        "textDocument": {**usual, **capabilities.get("textDocument", {})}}
        self.server = subprocess.Popen([BIN / "acm4-lsp", *options], stdin=subprocess.PIPE,
                                       stdout=subprocess.PIPE, env=env or environment())
        self.inbox = queue.Queue()
        self.unread = []
        self.texts = {}
        self.versions = {}
        self.last_id = 0
        self.reader = threading.Thread(target=self._read, daemon=True)
        self.reader.start()
        if root is not None:
            self.capabilities = self.request("initialize", rootUri=Path(root).as_uri(),
                                             capabilities=capabilities)["capabilities"]
            self.encoding = self.capabilities["positionEncoding"]
            self.notify("initialized")

    def _read(self):
        while header := self.server.stdout.readline():
            self.server.stdout.readline()
            self.inbox.put(json.loads(self.server.stdout.read(int(header.split(b":")[1]))))
        self.inbox.put(None)

    def write(self, raw):
        self.server.stdin.write(raw)
        self.server.stdin.flush()

    def notify(self, method, **parameters):
        self.write(framed(json.dumps({"jsonrpc": "2.0", "method": method,
                                      "params": parameters}).encode()))

    def wait_for(self, is_wanted):
        """The first message that passes the test. Those before it can still be waited for."""
        for message in self.unread:
            if is_wanted(message):
                self.unread.remove(message)
                return message
        while True:
            message = self.inbox.get(timeout=PATIENCE)
            assert message is not None, f"the server has ended with status {self.server.wait()}"
            if is_wanted(message):
                return message
            self.unread.append(message)

    def request(self, method, **parameters):
        self.last_id += 1
        self.write(framed(json.dumps({"jsonrpc": "2.0", "id": self.last_id, "method": method,
                                      "params": parameters}).encode()))
        answer = self.wait_for(lambda one: one.get("id") == self.last_id and "method" not in one)
        if "error" in answer:
            raise Refused(answer["error"]["code"], answer["error"]["message"])
        return answer["result"]

    def open(self, path, text=None):
        self.texts[path] = path.read_bytes().decode() if text is None else text
        self.versions[path] = 1
        self.notify("textDocument/didOpen", textDocument={
            "uri": path.as_uri(), "languageId": "m4", "version": 1, "text": self.texts[path]})

    def change(self, path, new, span=None):
        """Replaces the text between two offsets, or all of it."""
        old = self.texts[path]
        change = {"text": new}
        if span:
            change["range"] = {"start": position_of(old, span[0], self.encoding),
                               "end": position_of(old, span[1], self.encoding)}
        self.texts[path] = old[:span[0]] + new + old[span[1]:] if span else new
        self.versions[path] += 1
        self.notify("textDocument/didChange", contentChanges=[change],
                    textDocument={"uri": path.as_uri(), "version": self.versions[path]})

    def diagnostics(self, path):
        """The next diagnostics for the present text of a file."""
        def is_wanted(message):
            parameters = message.get("params", {})
            return (message.get("method") == "textDocument/publishDiagnostics"
                    and parameters["uri"] == path.as_uri()
                    and parameters.get("version") == self.versions.get(path))
        return self.wait_for(is_wanted)["params"]["diagnostics"]

    def ask(self, method, path, **parameters):
        return self.request(f"textDocument/{method}", textDocument={"uri": path.as_uri()},
                            **parameters)

    def ask_at(self, method, path, place, **parameters):
        """`place` is a part of the file's text, with `|` for the cursor."""
        text = self.texts[path]
        offset = text.index(place.replace("|", "", 1)) + place.index("|")
        return self.ask(method, path, position=position_of(text, offset, self.encoding),
                        **parameters)

    def close(self):
        """Ends the input, and gives the server's status."""
        self.server.stdin.close()
        status = self.server.wait(PATIENCE)
        self.reader.join()
        self.server.stdout.close()
        return status
