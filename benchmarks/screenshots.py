"""Retakes the README's pictures: python -m benchmarks.screenshots"""

import time
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from benchmarks.serving import launch_browser, serve
from benchmarks.visitor import Visitor

FOLDER = Path(__file__).parents[1] / "docs" / "images"
LINKS = {"Findings": "/findings?data=credit-g", "Compare": "/compare?data=chess&zoom=1"}
# The key presses before each frame. It opens on the finished network, for viewers that do not animate.
FRAMES = [["End"], ["Home"], *[["ArrowRight"]] * 8, *[["ArrowRight"] * 3] * 3, *[["ArrowRight"] * 8] * 6]
_SETTLING_MS = 1500
_FRAME_MS, _FIRST_FRAME_MS = 1100, 2500


def main() -> None:
    with sync_playwright() as playwright, serve() as address:
        visitor = Visitor(launch_browser(playwright), address, time.monotonic() + 600)
        for title, link in LINKS.items():
            visitor.open(link)
            visitor.wait_for_page(title)
            visitor.page.wait_for_timeout(_SETTLING_MS)
            visitor.page.screenshot(path=FOLDER / f"{title.lower()}.png")
        visitor.open("/?data=vote")
        visitor.wait_for_page("Build")
        first, *rest = [_frame(visitor, keys) for keys in FRAMES]
        durations = [_FIRST_FRAME_MS, *[_FRAME_MS] * len(rest)]
        first.save(FOLDER / "replay.gif", save_all=True, append_images=rest, duration=durations, loop=0)


def _frame(visitor: Visitor, keys: list[str]) -> Image.Image:
    for key in keys:
        visitor.page.locator(".player").dispatch_event("keydown", {"key": key})
    visitor.page.wait_for_timeout(_SETTLING_MS)
    picture = Image.open(BytesIO(visitor.page.locator(".player").screenshot())).convert("RGB")
    return picture.quantize(128, Image.Quantize.FASTOCTREE)


if __name__ == "__main__":
    main()
