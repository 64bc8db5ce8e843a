"""What GNU's tools make of a real input, kept beside the inputs from one run to the next."""

import gzip
import hashlib
import os
import pickle
import shutil
from pathlib import Path

from harness import Result, must


def _fingerprint(*paths):
    """It changes when any file under `paths` is added, removed, replaced or written to."""
    listing = must(["find", "-H", *paths, "-type", "f,l", "-printf", r"%p %s %T@ %C@\n"])
    return hashlib.sha256(b"\n".join(sorted(listing.splitlines()))).hexdigest()


class References:
    def __init__(self, tree, cache):
        self._cache = Path(cache) / "references"
        self._cache.mkdir(exist_ok=True)
        self._tree = _fingerprint(tree)
        self._tools = {}

    def get(self, peers, command, folder, fresh=False):
        """The result of `peers.gnu(command, folder)`, which must change no file."""
        if peers.version not in self._tools:
            self._tools[peers.version] = _fingerprint(peers.library, shutil.which("m4"),
                                                      *peers.programs)
        key = repr((self._tree, self._tools[peers.version], str(folder), command)).encode()
        key += (Path(__file__).parent / "peers.py").read_bytes()
        path = self._cache / hashlib.sha256(key).hexdigest()
        if path.exists() and not fresh:
            return Result(*pickle.loads(gzip.decompress(path.read_bytes())))
        result = peers.gnu(command, folder)
        partial = path.with_suffix(f".{os.getpid()}")
        partial.write_bytes(gzip.compress(pickle.dumps(tuple(result)), compresslevel=1))
        partial.replace(path)
        return result
