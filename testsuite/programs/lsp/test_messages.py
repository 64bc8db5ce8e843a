"""The language server's life, and what it does with malformed messages."""

import unittest

from harness import require
from lsp_client import Client, Refused, framed
from project import InProject

PARSE_ERROR, INVALID_REQUEST, NO_METHOD, INVALID_PARAMS = -32700, -32600, -32601, -32602


class Messages(InProject):
    def code_of(self, method, **parameters):
        with self.assertRaises(Refused) as caught:
            self.client.request(method, **parameters)
        return caught.exception.args[0]

    def test_requests_are_refused_before_initialize_and_after_shutdown(self):
        self.client = Client(None)
        self.assertEqual(self.code_of("workspace/symbol", query=""), -32002)
        self.assertIn("capabilities", self.client.request("initialize", capabilities={}))
        self.assertIsNone(self.client.request("shutdown"))
        self.assertEqual(self.code_of("workspace/symbol", query=""), INVALID_REQUEST)
        self.client.notify("exit")
        self.assertEqual(self.client.server.wait(), 0)
        self.client.close()

    def test_an_end_without_shutdown_fails(self):
        self.assertEqual(Client(self.root).close(), 1)

    def test_it_goes_on_after_a_malformed_message(self):
        self.start()
        for raw, code in ((framed(b"{"), PARSE_ERROR), (framed(b'"\xff"'), PARSE_ERROR),
                          (framed(b"[" * 100_000), PARSE_ERROR), (framed(b"[]"), INVALID_REQUEST),
                          (framed(b'{"id": 0, "method": 5}'), INVALID_REQUEST),
                          (b"Content-Length: many\r\n\r\n", INVALID_REQUEST),
                          (b"Content-Length: 2\r\n\r\n{  }", PARSE_ERROR),
                          (framed(b" " * (16 * 2**20 + 1)), INVALID_REQUEST)):
            with self.subTest(raw[:40]):
                self.client.write(raw)
                self.assertEqual(self.client.wait_for(lambda one: "error" in one)["error"]["code"],
                                 code)
                self.assertTrue(self.client.ask("documentSymbol", self.configure))

    def test_bad_requests_get_their_error_codes_and_stop_nothing(self):
        self.start()
        self.assertEqual(self.code_of("textDocument/nonsense"), NO_METHOD)
        self.assertEqual(self.code_of("textDocument/hover", textDocument=5), INVALID_PARAMS)
        self.client.notify("textDocument/didChange", textDocument={"uri": "file:///not/open"})
        self.client.notify("$/cancelRequest", id=99)
        for line, character in (10**6, 0), (0, 10**6), (-1, -1):
            self.client.ask("hover", self.configure,
                            position={"line": line, "character": character})

    def test_a_library_that_cannot_be_read(self):
        self.start(options=[f"--macro-dir={self.root}"])
        shown = self.client.wait_for(lambda one: one.get("method") == "window/showMessage")
        self.assertIn("not expanded", shown["params"]["message"])
        self.assertTrue(self.client.diagnostics(self.configure))


if __name__ == "__main__":
    require("autoconf")
    unittest.main()
