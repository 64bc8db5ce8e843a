"""Runs clang-tidy on C++ sources: tidy.py BUILD-FOLDER FILE...

Most of clang-tidy's time goes to the standard headers, again for each file. So the files of a
folder are first joined and checked as one. If that draws any complaint, which may only be that two
of them use the same private name, each is checked by itself, and that result counts.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TIDY = ["clang-tidy-16", "--quiet", "--config-file=.clang-tidy"]
CLANG_FLAGS = ["-Wno-unknown-warning-option", "-Wno-ignored-optimization-argument", "-Wno-error",
               "-fno-caret-diagnostics"]

Flags = tuple[str, ...]


def flags_of_files(build: Path) -> dict[Path, Flags]:
    """The compiler's flags for each source, with its own folder on the include path."""
    found = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        source = Path(entry["file"])
        found[source] = (*words[1:words.index("-o")], "-iquote", str(source.parent), *CLANG_FLAGS)
    return found


def without_precompiled_headers(flags: Flags) -> Flags:
    return tuple(flag for flag in flags
                 if flag not in ("-Xclang", "-include", "-include-pch") and "cmake_pch" not in flag)


def complaints(source: Path, flags: Flags) -> str:
    result = subprocess.run([*TIDY, str(source), "--", *flags], capture_output=True, text=True)
    return f"{source}:\n{result.stdout}{result.stderr}" if result.returncode != 0 else ""


def check_batch(sources: list[Path], flags: Flags) -> str:
    if len(sources) > 1:
        with tempfile.NamedTemporaryFile(suffix=".cpp") as joined:
            joined.write(b"".join(source.read_bytes() for source in sources))
            joined.flush()
            if not complaints(Path(joined.name), flags):
                return ""
    return "".join(complaints(source, flags) for source in sources)


def main(build: str, *names: str) -> int:
    known = flags_of_files(Path(build))
    alike = defaultdict(list)
    for source in (Path(name).resolve() for name in names):
        if source not in known:
            raise SystemExit(f"tidy.py: {source} is no part of the build in {build}")
        alike[without_precompiled_headers(known[source])].append(source)
    batches = sorted(((sources, flags) for flags, sources in alike.items()),
                     key=lambda batch: -len(batch[0]))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        report = "".join(pool.map(lambda batch: check_batch(*batch), batches))
    print(f"{report}clang-tidy has checked {len(names)} files.")
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
