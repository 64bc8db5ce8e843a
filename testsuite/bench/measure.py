"""Timing two commands in turn."""

import hashlib
import os
import shlex
import shutil
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional

from harness import BIN, environment


@dataclass
class Job:
    """One command. Each run starts with no cache, unless it keeps that."""
    folder: Path
    words: list[str]
    reset: Optional[Callable[[], None]] = None
    product: Optional[Callable[[], bytes]] = None  # What it makes, if not its standard output.
    statuses: tuple[int, ...] = (0,)
    repeats: int = 1  # Very short jobs need more runs.
    keeps_cache: bool = False
    bin: Path = BIN  # The build whose programs it runs.

    def __str__(self) -> str:
        return f"cd {shlex.quote(str(self.folder))} && {shlex.join(self.words)}"


@dataclass
class Figures:
    seconds: float
    megabytes: float
    digest: str


class Meter:
    def __init__(self, scratch: Path, runs: int):
        self.scratch = scratch
        self.runs = runs

    def once(self, job: Job, prefix: tuple[str, ...] = ()) -> float:
        """Runs the job, and gives its wall-clock time."""
        if job.reset:
            job.reset()
        if not job.keeps_cache:
            shutil.rmtree(job.folder / "autom4te.cache", ignore_errors=True)
        words = [*prefix, *job.words]
        env = environment(job.bin)
        program = shutil.which(words[0], path=env["PATH"])
        if not program:
            raise SystemExit(f"bench: {words[0]} is missing")
        with open(self.scratch / "stdout", "wb") as out, open(self.scratch / "stderr", "wb") as err:
            start = time.perf_counter()
            status = subprocess.call(words, executable=program, cwd=job.folder, env=env,
                                     stdin=subprocess.DEVNULL, stdout=out, stderr=err)
            seconds = time.perf_counter() - start
        if status not in job.statuses:
            said = (self.scratch / "stderr").read_text(errors="replace")[-2000:]
            raise SystemExit(f"bench: status {status} from: {job}\n{said}")
        return seconds

    def output(self) -> bytes:
        """What the last run printed."""
        return (self.scratch / "stdout").read_bytes()

    def _warm_up(self, job: Job) -> tuple[float, str]:
        # A child of Python would count Python's own pages, so time(1) stands between.
        report = self.scratch / "memory"
        self.once(job, ("time", "-f", "%M", "-o", os.fspath(report)))
        made = job.product() if job.product else self.output()
        return int(report.read_text().split()[-1]) / 1024, hashlib.sha256(made).hexdigest()

    def compare(self, *jobs: Job) -> list[Figures]:
        """An untimed run of each gives its memory and output. The time is the median of the runs
        that follow, taken in turn."""
        first = [self._warm_up(job) for job in jobs]
        rounds = [[self.once(job) for job in jobs] for _ in range(self.runs * jobs[0].repeats)]
        medians = [statistics.median(times) for times in zip(*rounds)]
        return [Figures(seconds, *rest) for seconds, rest in zip(medians, first)]
