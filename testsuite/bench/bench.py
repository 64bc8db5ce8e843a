"""Times our programs beside GNU's, and prints Markdown tables. It fails if their outputs differ."""

import argparse
import hashlib
import re
import shutil
import statistics
import sys
from collections import defaultdict
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Callable, Optional

import chart
import checkouts
import editing
import extremes
import findings
import projects
import scaling
from harness import BIN
from measure import Job, Meter

ROWS = {**projects.ROWS, **extremes.ROWS, **checkouts.ROWS}


def shares_of_others(meter: Meter, job: Job) -> str:
    """The parts of a run of our autoreconf that go to GNU's autopoint, and to our automake."""
    total = meter.once(replace(job, words=[*job.words, "--verbose"]))
    log = (meter.scratch / "stderr").read_text(errors="replace")
    seconds: dict[str, float] = defaultdict(float)
    for tool, time in re.findall(r"(automake|autopoint) in '.*' took ([0-9.]+) s", log):
        seconds[tool] += float(time)
    return " and ".join(f"{time / total:.0%} in {tool}" for tool, time in seconds.items())


def beside_gnu(chart_file: Optional[Path], names: list[str], meter: Meter) -> bool:
    print("| Row | acm4 | GNU | Times as fast | acm4's memory | GNU's memory | Output |")
    print("|---|--:|--:|--:|--:|--:|---|")
    ratios = defaultdict(list)
    notes = []
    agreed = True
    for name in names:
        jobs = ROWS[name](meter.scratch)
        ours, theirs = meter.compare(*jobs)
        group = name.partition("/")[0]
        ratios[group].append(theirs.seconds / ours.seconds)
        same = ours.digest == theirs.digest
        agreed &= same or group == "verify"
        verdict = "not compared" if group in ("lint", "verify") else "same" if same else "DIFFERENT"
        print(f"| {name} | {ours.seconds * 1e3:.1f} ms | {theirs.seconds * 1e3:.1f} ms "
              f"| {ratios[group][-1]:.2f} | {ours.megabytes:.0f} MB | {theirs.megabytes:.0f} MB "
              f"| {verdict} |", flush=True)
        if group == "autoreconf-heavy":
            notes.append(f"- {name}: of our time, {shares_of_others(meter, jobs[0])}.")
    if set(names) & set(checkouts.ROWS):
        notes.append(f"- {checkouts.macro_packages()}")
    means = {group: statistics.geometric_mean(each) for group, each in ratios.items()}
    notes += [f"- {group}: {means[group]:.2f} times as fast in the geometric mean of {len(each)} "
              f"rows, which range from {min(each):.2f} to {max(each):.2f}."
              for group, each in ratios.items() if len(each) > 1]
    print("", *notes, "", sep="\n")
    if chart_file and agreed:
        chart_file.write_text(chart.draw(means))
    return agreed


def beside_build(other: Path, names: list[str], meter: Meter) -> bool:
    print("| Row | This build | The other | Times as long | Output |")
    print("|---|--:|--:|--:|---|")
    ratios = defaultdict(list)
    agreed = True
    for name in names:
        job = ROWS[name](meter.scratch)[0]
        ours, theirs = meter.compare(job, replace(job, bin=other))
        ratio = ours.seconds / theirs.seconds
        ratios[name.partition("/")[0]].append(ratio)
        agreed &= ours.digest == theirs.digest
        verdict = "same" if ours.digest == theirs.digest else "DIFFERENT"
        print(f"| {name} | {ours.seconds * 1e3:.1f} ms | {theirs.seconds * 1e3:.1f} ms "
              f"| {ratio:.2f} | {verdict} |", flush=True)
    ratios["all"] = [ratio for each in ratios.values() for ratio in each]
    print("", *(f"- {group}: {statistics.geometric_mean(each):.2f} times as long in the geometric "
                f"mean of {len(each)} rows." for group, each in ratios.items()), "", sep="\n")
    return agreed


def beside_itself(names: list[str], meter: Meter) -> bool:
    print("| Row |", *(f"{size:,} items |" for size in scaling.SIZES),
          "Times as long | Memory | Output |")
    print("|---|--:|--:|--:|--:|---|")
    agreed = True
    for name in names:
        jobs, outputs = zip(*(scaling.ROWS[name](size, meter.scratch) for size in scaling.SIZES))
        small, large = meter.compare(*jobs)
        verdict = "not compared"
        if outputs[0] is not None:
            # GNU m4 vouches for the expected output at the small size; the large takes it minutes.
            meter.once(replace(jobs[0], words=["m4", *jobs[0].words[1:]]))
            same = meter.output() == outputs[0] and [small.digest, large.digest] == [
                hashlib.sha256(output).hexdigest() for output in outputs]
            agreed &= same
            verdict = "right" if same else "WRONG"
        print(f"| {name} | {small.seconds * 1e3:.1f} ms | {large.seconds * 1e3:.1f} ms "
              f"| {large.seconds / small.seconds:.1f} "
              f"| {small.megabytes:.0f} MB, {large.megabytes:.0f} MB | {verdict} |", flush=True)
    return agreed


def by_rule(names: list[str], meter: Meter) -> bool:
    print("| Row |", *(f"{size:,} faults |" for size in findings.SIZES),
          "Times as long | Findings |")
    print("|---|--:|--:|--:|--:|")
    for name in names:
        jobs = [findings.ROWS[name](size, meter.scratch)[0] for size in findings.SIZES]
        small, large = meter.compare(*jobs)
        count = meter.output().count(f"[{name.partition('/')[2]}]\n".encode())
        print(f"| {name} | {small.seconds * 1e3:.1f} ms | {large.seconds * 1e3:.1f} ms "
              f"| {large.seconds / small.seconds:.1f} | {count} |", flush=True)
    return True


def show(names: list[str], work: Path) -> None:
    for name in names:
        if name in editing.ROWS:
            continue
        if name in ROWS:
            jobs = list(ROWS[name](work))
        else:
            group = scaling if name in scaling.ROWS else findings
            jobs = [group.ROWS[name](size, work)[0] for size in group.SIZES]
        print(f"# {name}", *jobs, sep="\n")


def main() -> int:
    usual = [*ROWS, *scaling.ROWS, *editing.ROWS]
    rows = [*usual, *findings.ROWS]
    parser = argparse.ArgumentParser(prog="testsuite/bench/run", description=__doc__,
                                     epilog="The rows: " + " ".join(usual)
                                     + ", and findings/RULE, which runs only if it is named")
    parser.add_argument("rows", nargs="*", metavar="ROW", help="a row, or a group such as m4")
    parser.add_argument("--runs", type=int, default=3,
                        help="timed runs of each command (3); a short one gets several times that")
    parser.add_argument("--show", action="store_true", help="prepare and print the commands only")
    parser.add_argument("--work", type=Path, default=BIN.parent / "bench", metavar="DIR",
                        help="where the copies of the projects are kept (build/bench)")
    parser.add_argument("--chart", type=Path, metavar="FILE",
                        help="draw the geometric means in FILE, as SVG")
    parser.add_argument("--beside", type=Path, metavar="BIN",
                        help="compare with the programs of another build, in place of GNU's")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    for wanted in options.rows:
        if not any(wanted in (row, row.partition("/")[0]) for row in rows):
            parser.error(f"no row is named {wanted}")
    if options.rows:
        rows = [row for row in rows if {row, row.partition("/")[0]} & set(options.rows)]
    else:
        rows = list(ROWS) if options.beside else usual
    if not shutil.which("micromamba") and set(rows) & set(projects.LATER_M4_ROWS):
        print("skipped: the rows m4-1.4.21 need micromamba")
        rows = [row for row in rows if row not in projects.LATER_M4_ROWS]
    work = options.work.resolve()
    work.mkdir(parents=True, exist_ok=True)
    if options.show:
        show(rows, work)
        return 0
    agreed = True
    tables: list[tuple[Callable[[list[str], Meter], bool], set[str]]] = [
        (partial(beside_build, options.beside.resolve()) if options.beside
         else partial(beside_gnu, options.chart), set(ROWS)),
        (beside_itself, set(scaling.ROWS)),
        (by_rule, set(findings.ROWS)), (editing.report, set(editing.ROWS))]
    for table, known in tables:
        if names := [row for row in rows if row in known]:
            agreed &= table(names, Meter(work, options.runs))
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())
