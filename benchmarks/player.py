"""From a click to the painted step, over a whole replay in the app: python -m benchmarks.player [SAMPLE ...]

Exits non-zero if the 95th percentile misses the target.
"""

import sys

import numpy as np
from playwright.sync_api import Page

from benchmarks.painting import timed_page

TARGET_MS = 50
_BETWEEN_CLICKS_MS = 100

_TIME_NEXT_CLICK = """(graph) => {
  window.painted = new Promise((resolve) => {
    const onClick = (click) => graph.view.network.once("afterDrawing", () => resolve(untilPainted(click)));
    document.addEventListener("click", onClick, { once: true });
  });
}"""


def main(samples: list[str]) -> int:
    missed = False
    with timed_page() as (page, address):
        print(f"{'ms':14}{'steps':>8}{'median':>8}{'95%':>8}{'worst':>8}")
        for sample in samples:
            page.goto(f"{address}/?data={sample}&step=0")
            times = _step_times(page)
            median, usual, worst = np.percentile(times, [50, 95, 100])
            print(f"{sample:14}{len(times):8}{median:8.1f}{usual:8.1f}{worst:8.1f}")
            missed |= bool(usual > TARGET_MS)
    print(f"The target of {TARGET_MS} ms is {'missed' if missed else 'met'}.")
    return int(missed)


def _step_times(page: Page) -> list[float]:
    player, graph = page.locator(".player"), page.locator(".player .graph")
    page.get_by_role("button", name="Next decision").hover(timeout=120_000)
    times = []
    while player.get_attribute("data-step") != "end":
        page.wait_for_timeout(_BETWEEN_CLICKS_MS)
        graph.evaluate(_TIME_NEXT_CLICK)
        page.mouse.down()
        page.mouse.up()
        times.append(page.evaluate("painted"))
    return times


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ["vote", "chess", "dna"]))
