"""The rows that set one of our programs beside GNU m4, on very many of one simple thing."""

from pathlib import Path
from typing import Callable

from measure import Job
from projects import Pair, both_m4


def words(work: Path) -> Pair:
    """acm4 must remember each word of its output, in case a pattern comes to forbid it."""
    (work / "words.m4").write_text("".join(f"w{n}\n" for n in range(1, 3_000_001)))
    return Job(work, ["acm4", "words.m4"]), Job(work, ["m4", "words.m4"])


def options(work: Path) -> Pair:
    (work / "empty.m4").write_text("")
    return both_m4(work, ["-Dx", "empty.m4"] * 20_000)


ROWS: dict[str, Callable[[Path], Pair]] = {"words": words, "options": options}
