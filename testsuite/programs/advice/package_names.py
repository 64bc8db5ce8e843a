"""Each name for APT in the table of packages is that of a Debian package with the file or the
programs of its row, in itself or in a part of it on which it depends."""

import re
import sys
import tempfile
from pathlib import Path

from harness import ROOT, must, run


def files_of(package, scratch):
    depends = must(["apt-cache", "depends", "--important", package]).decode().split()
    stem = "" if package == "build-essential" else package.removesuffix("-dev")
    paths = []
    for name in [package, *(word for word in depends if word.startswith(stem))]:
        folder = Path(tempfile.mkdtemp(dir=scratch))
        if run(["apt-get", "download", name], folder).status == 0:
            paths += must("dpkg -c ./*.deb", folder).decode().split()
    return paths


def main():
    faults = checked = 0
    with tempfile.TemporaryDirectory() as scratch:
        for line in (ROOT / "lib/autotools/advice/packages.txt").read_text().splitlines():
            if not line or line.startswith("#"):
                continue
            title, macro_file, contents, names = (part.strip() for part in line.split("|"))
            names = dict(name.rpartition("=")[::2] for name in names.split())
            if not names:
                continue
            package = names.get("apt") or names[""]
            paths = files_of(package, scratch)
            wanted = [re.escape(f"/bin/{word[:-2]}") for word in contents.split()
                      if word.endswith("()")]
            # A name that update-alternatives gives has a version in the package.
            versioned = macro_file.replace(".m4", r"(-[\d.]+)?\.m4")
            for part in wanted + [f"/{versioned}"] * bool(macro_file):
                checked += 1
                if not any(re.search(part, path) for path in paths):
                    faults += 1
                    print(f"{title}: the package {package} has no {part}")
    print(f"Of {checked} files, {faults} are not in their package.")
    return faults > 0 or checked == 0


if __name__ == "__main__":
    sys.exit(main())
