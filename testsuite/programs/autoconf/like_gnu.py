"""like_gnu.py SCRIPT VERSION: a Bash script does the same with our programs as with GNU's."""

import sys
import tempfile
from pathlib import Path

from harness import differences
from peers import Peers


def main(script, version):
    with tempfile.TemporaryDirectory() as scratch:
        peers = Peers(version, scratch)
        print(f"Comparing with Autoconf {peers.version}.")
        results = []
        for side in (peers.gnu, peers.ours):
            folder = Path(scratch) / side.__name__
            folder.mkdir()
            results.append(side(["bash", Path(script).resolve()], folder))
    assert results[0].stdout and results[0].status == 0, f"it fails under GNU: {results[0]}"
    return differences(*results) or None


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
