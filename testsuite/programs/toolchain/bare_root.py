"""In a root that holds only BusyBox and a pack of the static build, real packages get GNU's tree.

The packs are of Debian 12's toolchain and of Debian 13's. The root has no Perl, m4, C library,
/proc or /tmp, and only autopoint gets a /dev/null.
"""

import shutil
import sys
import tempfile
from pathlib import Path

from harness import ROOT, SKIPPED, checkout, difference, environment, must, require, run, snapshot
from installations import installation

# They are the ten of the benchmark.
PACKAGES = ("memcached libogg flac file libpng1.6 expat/expat cyrus-sasl2 jansson libyaml "
            "libunwind")
WITH_AUTOPOINT = "libgpg-error"


def make_root(root, env):
    (root / "bin").mkdir(parents=True)
    shutil.copy(shutil.which("busybox"), root / "bin")
    for name in set(must(["busybox", "--list"]).decode().split()) - {"busybox"}:
        (root / "bin" / name).symlink_to("busybox")
    must([ROOT / "build/static/bin/acm4-toolchain", "--pack", root.parent / "made"], env=env)
    (root.parent / "made").rename(root / "pack")


def report_for(name, root, env):
    package, _, inside = name.partition("/")
    tree = root / "work/a/tree"
    seen = []
    in_root = ["unshare", "--map-root-user", f"--root={root}", f"--wd=/work/a/tree/{inside}",
               "/bin/env", "-i", "PATH=/bin", "SOURCE_DATE_EPOCH=1", "/pack/bin/acm4-autoreconf"]
    for command in (["autoreconf"], in_root):
        shutil.rmtree(root / "work", ignore_errors=True)
        tree.parent.mkdir(parents=True)
        must(["cp", "-a", checkout(package), tree])
        must([*command, "-fi"], tree / inside, env)
        seen.append(snapshot(root / "work"))
    return difference("files", *seen)


def main():
    require("busybox", "zig" if shutil.which("zig") else "micromamba")
    if run(["unshare", "--map-root-user", "true"]).status != 0:
        print("skipped: this user may not make a root folder")
        return SKIPPED
    if run([ROOT / "tools/build-static"], timeout=3600).status != 0:
        return "tools/build-static fails"
    reports = []
    for version in ("2.71", "2.72"):
        env = environment(installation(version).bin, SOURCE_DATE_EPOCH=1)
        with tempfile.TemporaryDirectory() as scratch:
            root = Path(scratch, "root")
            make_root(root, env)
            for name in [*PACKAGES.split(), WITH_AUTOPOINT]:
                if name == WITH_AUTOPOINT:
                    (root / "dev").mkdir()
                    (root / "dev/null").touch()
                reports.append(report_for(name, root, env))
                print(f"{name} with Autoconf {version}: {reports[-1] or 'same'}", flush=True)
    return any(reports)


if __name__ == "__main__":
    sys.exit(main())
