"""The static site's build time, size and first graph: python -m benchmarks.site [FOLDER]

Given the FOLDER of a site, it builds nothing. Exits non-zero if a target is missed.
"""

import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, sync_playwright

from benchmarks.serving import launch_browser, serve_folder

TARGETS = {"Build, s": 180, "Whole site, MB": 40, "First graph, s": 1, "Fetched for it, MB": 1.5}
_VISITS = 5

# A message posted during a frame arrives once that frame has been painted.
_NOTE_FIRST_GRAPH = """window.firstGraph = new Promise((resolve) => {
  const look = () => {
    const player = document.querySelector("main > div")?.shadowRoot;
    if (!player?.querySelector("canvas")) return requestAnimationFrame(look);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(performance.now() / 1000);
    port2.postMessage(null);
  };
  look();
})"""
_FETCHED = "performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0) / 1e6"


def main(given: list[str]) -> int:
    figures = {}
    with TemporaryDirectory() as scratch:
        folder = Path(given[0] if given else scratch)
        if not given:
            start = time.perf_counter()
            subprocess.run([sys.executable, "-m", "mbbc_core", "site", scratch], check=True)
            figures["Build, s"] = time.perf_counter() - start
        figures["Whole site, MB"] = (
            sum(one.stat().st_size for one in folder.rglob("*") if one.is_file()) / 1e6
        )
        with sync_playwright() as playwright, serve_folder(folder) as address:
            browser = launch_browser(playwright)
            seconds, megabytes = zip(*(_first_visit(browser, address) for _ in range(_VISITS)), strict=True)
    figures |= {"First graph, s": statistics.median(seconds), "Fetched for it, MB": max(megabytes)}
    for name, figure in figures.items():
        verdict = "met" if figure <= TARGETS[name] else "missed"
        print(f"{name:20}{figure:8.2f}   target {TARGETS[name]:g}: {verdict}")
    return int(any(figure > TARGETS[name] for name, figure in figures.items()))


def _first_visit(browser: Browser, address: str) -> tuple[float, float]:
    """With an empty cache, from a server that compresses nothing."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.add_init_script(_NOTE_FIRST_GRAPH)
        page.goto(address, wait_until="networkidle")
        return page.evaluate("firstGraph"), page.evaluate(_FETCHED)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
