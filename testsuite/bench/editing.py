"""The row that edits the X server's configure.ac in acm4-lsp, beside a fresh acm4-lint."""

import re
import statistics
import time
from pathlib import Path
from typing import Callable

from harness import checkout, environment
from lsp_client import Client, position_of
from measure import Job, Meter

FEW_EDITS, MANY_EDITS = 10, 1000
SETTLING = 0.3  # Seconds after which the server has nothing left to do.


def timed(action: Callable[..., object], *arguments: object, **settings: object) -> float:
    start = time.perf_counter()
    action(*arguments, **settings)
    return time.perf_counter() - start


def megabytes(client: Client) -> float:
    time.sleep(SETTLING)
    status = Path(f"/proc/{client.server.pid}/status").read_text()
    return int(status.split("VmRSS:")[1].split()[0]) / 1024


def report(_names: list[str], meter: Meter) -> bool:
    script = checkout("xorg-server") / "configure.ac"
    lint = Job(script.parent, ["acm4-lint", script.name], statuses=(0, 1), keeps_cache=True)
    client = Client(script.parent, env=environment(lint.bin))
    client.open(script)
    client.diagnostics(script)
    calls = [found.start(1) for found in
             re.finditer(r"(?m)^\s*((?:AC|AM|PKG)_\w+)\(", client.texts[script])]
    middle = client.texts[script].index("\n\nAC_", len(client.texts[script]) // 2) + 1

    def edit() -> None:
        """Adds a line in the middle of the file, or takes it away again."""
        is_there = client.versions[script] % 2 == 0
        client.change(script, "" if is_there else "a=1\n", (middle, middle + 4 * is_there))
        client.diagnostics(script)

    for _ in range(FEW_EDITS):
        edit()
    memory = [megabytes(client)]
    times: dict[str, list[float]] = {}
    rounds = 4 * meter.runs
    for number in range(rounds):
        call = calls[len(calls) * (2 * number + 1) // (2 * rounds)]
        name, start = (position_of(client.texts[script], call + size) for size in (1, 3))
        times.setdefault("fresh", []).append(meter.once(lint))
        times.setdefault("an edit to its diagnostics", []).append(timed(edit))
        times.setdefault("completion, just after an edit", []).append(
            timed(client.ask, "completion", script, position=start))
        time.sleep(SETTLING)
        times.setdefault("hover", []).append(timed(client.ask, "hover", script, position=name))
    for _ in range(MANY_EDITS - FEW_EDITS - rounds):
        edit()
    memory.append(megabytes(client))
    client.close()

    fresh = statistics.median(times.pop("fresh"))
    print(f"| lsp/xorg | acm4-lsp | Share of a fresh acm4-lint, {fresh * 1e3:.1f} ms |")
    print("|---|--:|--:|")
    for what, each in times.items():
        print(f"| {what} | {statistics.median(each) * 1e3:.1f} ms "
              f"| {statistics.median(each) / fresh:.2f} |")
    print(f"\n- Memory: {memory[0]:.0f} MB after {FEW_EDITS} edits, and {memory[1]:.0f} MB after "
          f"{MANY_EDITS:,}.\n")
    return True


ROWS = ("lsp/xorg",)
