"""How long a first visitor waits, on a fresh server: python -m benchmarks.app

Nothing is warmed or cached beforehand. Exits non-zero if a target is missed or an error is shown.
"""

import sys
import time

from playwright.sync_api import sync_playwright

from benchmarks.serving import launch_browser, serve
from benchmarks.visitor import Visitor
from mbbc_core.data.samples import catalogue

TARGET_SECONDS = {"First graph": 3.0, "Change of sample": 1.0}
MOST_SECONDS = 600


def main() -> int:
    with sync_playwright() as playwright:
        browser, launched = launch_browser(playwright), time.monotonic()
        with serve() as address:
            listening = time.monotonic() - launched
            visitor = Visitor(browser, address, launched + MOST_SECONDS)
            waits = _measure(visitor)
    print(f"The server listens {listening:.2f} s after its launch.\n")
    print(f"{'Seconds':14}" + "".join(f"{task:>18}" for task in waits))
    for name in catalogue():
        print(
            f"{name:14}"
            + "".join(f"{own[name]:18.2f}" if name in own else " " * 18 for own in waits.values())
        )
    print(f"{'Target':14}" + "".join(f"{TARGET_SECONDS[task]:18.2f}" for task in waits))
    failures = visitor.faults + [
        f"{task} took over {TARGET_SECONDS[task]:g} s on {', '.join(slow)}."
        for task, own in waits.items()
        if (slow := [name for name, seconds in own.items() if seconds > TARGET_SECONDS[task]])
    ]
    print("", *failures or ["Every target is met."], sep="\n")
    return int(bool(failures))


def _measure(visitor: Visitor) -> dict[str, dict[str, float]]:
    waits: dict[str, dict[str, float]] = {task: {} for task in TARGET_SECONDS}
    for position, (name, sample) in enumerate(catalogue().items()):
        if position:
            start = visitor.choose("data_set", sample.title)
        else:
            start = time.monotonic()
            visitor.open()
        visitor.wait_for_replay(sample.title)
        waits["Change of sample" if position else "First graph"][name] = time.monotonic() - start
    return waits


if __name__ == "__main__":
    sys.exit(main())
