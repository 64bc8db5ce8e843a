"""Compiles each C++ source by itself, and writes nothing: compile_apart.py BUILD-FOLDER FILE...

Each file gets the precompiled standard headers, as in any build. tidy.py does without those.
"""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tidy import flags_of_files


def main(build: str, *names: str) -> int:
    flags = flags_of_files(Path(build))
    precompiled = {os.path.relpath(flag, build) for each in flags.values() for flag in each
                   if flag.endswith(".pch")}
    subprocess.run(["ninja", "--quiet", "-C", build, *precompiled], check=True)

    def compiles(name: str) -> bool:
        command = ["clang++-16", "-fsyntax-only", *flags[Path(name).resolve()], name]
        return subprocess.run(command).returncode == 0

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(compiles, names)).count(False)
    print(f"{len(names) - failures} of {len(names)} files compile by themselves.")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
