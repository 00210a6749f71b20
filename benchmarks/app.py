"""How long a first visitor waits: python -m benchmarks.app

The first graph is timed from the launch of `mbbc` to its paint, in a browser that has cached nothing.
Exits non-zero if a target is missed or an error is shown.
"""

import compileall
import statistics
import subprocess
import sys
import time

from playwright.sync_api import Browser, sync_playwright

from benchmarks.serving import launch_browser, serve
from benchmarks.visitor import Visitor
from mbbc_core.data.samples import catalogue
from mbbc_core.paths import APP_ROOT

HELP, FIRST_GRAPH, CHANGE = "mbbc --help", "From mbbc to the first graph", "Change of sample"
TARGET_SECONDS = {HELP: 0.2, FIRST_GRAPH: 3.0, CHANGE: 1.0}
MOST_SECONDS = 600
_LAUNCHES = 5
_PAINTED = "new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)))"


def main() -> int:
    compileall.compile_dir(APP_ROOT / "mbbc_core", quiet=1)  # as installing it does
    faults: list[str] = []
    waits = {HELP: [_help() for _ in range(_LAUNCHES)]}
    with sync_playwright() as playwright:
        browser = launch_browser(playwright)
        waits[FIRST_GRAPH] = [_first_graph(browser, faults) for _ in range(_LAUNCHES)]
        changes = _changes(browser, faults)
    rows = [
        (task, "median", statistics.median(own), f"{min(own):.2f} to {max(own):.2f}")
        for task, own in waits.items()
    ]
    rows += [(CHANGE, name, seconds, "") for name, seconds in changes.items()]
    print(f"\n{'':44}{'Seconds':>8}{'Target':>8}  Range")
    for task, case, seconds, spread in rows:
        print(f"{task:30}{case:14}{seconds:8.2f}{TARGET_SECONDS[task]:8.2f}  {spread}")
        if seconds > TARGET_SECONDS[task]:
            faults.append(f"Missed: {task}, {case}.")
    print("", *faults or ["Every target is met."], sep="\n")
    return int(bool(faults))


def _help() -> float:
    start = time.monotonic()
    subprocess.run([sys.executable, "-m", "mbbc_core", "--help"], stdout=subprocess.DEVNULL, check=True)
    return time.monotonic() - start


def _first_graph(browser: Browser, faults: list[str]) -> float:
    start = time.monotonic()
    with serve() as address:
        visitor = Visitor(browser, address, start + MOST_SECONDS)
        visitor.open()
        visitor.wait("shown('.player canvas')", idle=False)
        visitor.page.evaluate(_PAINTED)
        seconds = time.monotonic() - start
        faults += visitor.faults
        visitor.page.context.close()
    return seconds


def _changes(browser: Browser, faults: list[str]) -> dict[str, float]:
    (_, first), *others = catalogue().items()
    waits = {}
    with serve() as address:
        visitor = Visitor(browser, address, time.monotonic() + MOST_SECONDS)
        visitor.open()
        visitor.wait_for_replay(first.title)
        for name, sample in others:
            start = visitor.choose("data_set", sample.title)
            visitor.wait_for_replay(sample.title)
            waits[name] = time.monotonic() - start
        faults += visitor.faults
    return waits


if __name__ == "__main__":
    sys.exit(main())
