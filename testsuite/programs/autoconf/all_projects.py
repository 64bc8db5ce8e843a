"""The projects that the README names give as many identical scripts in all as it claims."""

import sys

from real_projects import compare_tree

PROJECTS = ("libltdl", "xorg-server", "openvswitch", "newlib", "gdb", "binutils", "glibc", "gcc")
FEWEST_IDENTICAL = 291


def main():
    identical, different = map(sum, zip(*(compare_tree("configure", name) for name in PROJECTS)))
    print(f"In all: {identical} identical, {different} different")
    return different > 0 or identical < FEWEST_IDENTICAL


if __name__ == "__main__":
    sys.exit(main())
