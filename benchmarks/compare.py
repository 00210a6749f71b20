"""Compare, from input to paint, on a fresh server: python -m benchmarks.compare [SAMPLE ...]

Times the first chart and the finished page after a click on Compare, and each frame of a drag on the ROC
threshold. Exits non-zero if a target is missed or an error is shown.
"""

import sys
import time

import numpy as np
from playwright.sync_api import Page, sync_playwright

from benchmarks.serving import launch_browser, serve
from benchmarks.visitor import Visitor
from mbbc_core.data.samples import catalogue

FIRST_CHART_SECONDS = 1.5
FRAME_MS = 50
_MOST_SECONDS = 900
_MOVES = 40
_BETWEEN_MOVES_MS = 20

# A message posted from an animation frame arrives once that frame has been painted.
_WATCH = """window.afterPaint = (report) => requestAnimationFrame(() => {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => report(performance.now());
  port2.postMessage(null);
});"""
_TIME_FIRST_CHART = """() => {
  window.firstChart = new Promise((resolve) => document.addEventListener("click", (click) => {
    const report = (now) => resolve(now - click.timeStamp);
    const look = () => shown(".roc .curve") ? afterPaint(report) : setTimeout(look, 5);
    look();
  }, { once: true, capture: true }));
}"""
_TIME_MOVES = """() => {
  window.frameTimes = [];
  let place = shown(".roc .dot").outerHTML;
  document.onpointermove = (move) => afterPaint((now) => {
    if (place !== (place = shown(".roc .dot").outerHTML)) frameTimes.push(now - move.timeStamp);
  });
}"""


def main(samples: list[str]) -> int:
    missed = False
    with sync_playwright() as playwright, serve() as address:
        visitor = Visitor(launch_browser(playwright), address, time.monotonic() + _MOST_SECONDS, 100)
        visitor.page.add_init_script(_WATCH)
        visitor.open(f"/?data={samples[0]}")
        print(
            f"{'':14}{'first chart, s':>16}{'finished, s':>14}{'drag median, ms':>18}{'95%':>7}{'worst':>7}"
        )
        for position, name in enumerate(samples):
            if position:
                visitor.go("Build")
                visitor.wait_for_page("Build")
                visitor.choose("data_set", catalogue()[name].title)
            visitor.wait_for_replay(catalogue()[name].title)
            first, finished = _open_compare(visitor)
            median, usual, worst = np.percentile(_frame_times(visitor.page), [50, 95, 100])
            print(f"{name:14}{first:16.2f}{finished:14.2f}{median:18.1f}{usual:7.1f}{worst:7.1f}", flush=True)
            missed |= bool(first > FIRST_CHART_SECONDS or usual > FRAME_MS)
    outcome = "missed" if missed else "met"
    print(
        *visitor.faults, f"The targets of {FIRST_CHART_SECONDS} s and {FRAME_MS} ms are {outcome}.", sep="\n"
    )
    return int(missed or bool(visitor.faults))


def _open_compare(visitor: Visitor) -> tuple[float, float]:
    visitor.page.evaluate(_TIME_FIRST_CHART)
    start = time.monotonic()
    visitor.go("Compare")
    first = visitor.page.evaluate("firstChart") / 1000
    visitor.wait("shown('.js-plotly-plot .point') && !shown('[role=progressbar]')")
    return first, time.monotonic() - start


def _frame_times(page: Page) -> list[float]:
    """Of the moves that shift the first dot, while the slider is dragged along its whole track."""
    slider = page.get_by_role("slider", name="Threshold")
    slider.hover()
    track = slider.bounding_box()
    assert track is not None
    page.evaluate(_TIME_MOVES)
    page.mouse.down()
    for share in np.linspace(0, 1, _MOVES):
        page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2)
        page.wait_for_timeout(_BETWEEN_MOVES_MS)
    page.mouse.up()
    return list(page.evaluate("document.onpointermove = null, frameTimes"))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(catalogue())))
