"""Prints a seeded sample of the errors and warnings in well-kept.list, for a reader to label."""

import random
from concurrent.futures import ThreadPoolExecutor

from common import findings, serious, with_macro_packages
from harness import checkout, read_list

SAMPLE = 100
MOST_FROM_ONE_PACKAGE = 5


def main():
    packages = read_list("lint/well-kept.list")
    settings = with_macro_packages()

    def lint(package):
        return serious(findings(checkout(package, as_unpacked=True, suite="sid"), **settings))

    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(lint, packages))
    seeded = random.Random(1)
    drawn = [{**one, "package": package} for package, own in zip(packages, found)
             for one in seeded.sample(own, min(len(own), MOST_FROM_ONE_PACKAGE))]
    print(f"{len(packages)} packages have {sum(map(len, found))} errors and warnings")
    for one in seeded.sample(drawn, min(SAMPLE, len(drawn))):
        print("{package}/{file}:{line}:{column}: {severity}: {message} [{rule}]".format(**one))
        print("    help:", one["help"])
        for note in one["notes"]:
            print("    {file}:{line}: {message}".format(**note))


if __name__ == "__main__":
    main()
