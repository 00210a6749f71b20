"""From a click on Predict to the painted answer: python -m benchmarks.predict [SAMPLE ...]

"Shown" is the first paint after the click that marks a card anew, and "answered" the first with the new
probabilities. Exits non-zero if a median answer misses the target.
"""

import sys

import numpy as np
from playwright.sync_api import Locator, Page

from benchmarks.painting import timed_page

TARGET_MS = 200
CLICKS = 20
_BETWEEN_CLICKS_MS = 1_500

_TIME_NEXT_CLICK = """(board) => {
  const marks = () => [...board.querySelectorAll(".card button")].map((one) => one.ariaPressed).join();
  const [marked, said] = [marks(), board.querySelector(".note").textContent];
  const paintedWhen = (holds, click) => new Promise((resolve) => {
    const check = () => holds() ? resolve(untilPainted(click)) : requestAnimationFrame(check);
    requestAnimationFrame(check);
  });
  const changed = () => marks() !== marked || board.querySelector(".note").textContent !== said;
  const answered = () => changed() && board.ariaBusy === "false";
  window.painted = new Promise((resolve) => {
    const onClick = (click) => resolve(Promise.all([changed, answered].map((is) => paintedWhen(is, click))));
    document.addEventListener("click", onClick, { once: true, capture: true });
  });
}"""


def main(samples: list[str]) -> int:
    missed = False
    with timed_page() as (page, address):
        print(f"{'ms':40}{'shown':>8}{'answered':>10}{'95%':>8}")
        for sample in samples:
            values = page.locator(".card:not(.class) .rows button:first-child")
            tasks = {
                "a value, from nothing known": ("", [values.nth(at % 10) for at in range(CLICKS)]),
                "a value, from a row": ("&row=1", [values.nth(at % 10) for at in range(CLICKS)]),
                "Next row": ("&row=1", [page.get_by_role("button", name="Next row")] * CLICKS),
            }
            for task, (query, targets) in tasks.items():
                page.goto(f"{address}/predict?data={sample}{query}")
                shown, answered = np.transpose([_time_click(page, target) for target in targets])
                median, usual = np.percentile(answered, [50, 95])
                print(f"{sample:10}{task:30}{np.median(shown):8.0f}{median:10.0f}{usual:8.0f}")
                missed |= bool(median > TARGET_MS)
    print(f"The target of {TARGET_MS} ms is {'missed' if missed else 'met'}.")
    return int(missed)


def _time_click(page: Page, target: Locator) -> list[float]:
    target.hover(timeout=120_000)
    page.wait_for_timeout(_BETWEEN_CLICKS_MS)
    page.locator(".board").evaluate(_TIME_NEXT_CLICK)
    page.mouse.down()
    page.mouse.up()
    return page.evaluate("painted")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ["vote", "chess"]))
