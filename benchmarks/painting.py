"""What the benchmarks of a click share: a page of the app, and the clock that stops at the paint."""

from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Page, sync_playwright

from benchmarks.serving import launch_browser, serve

# A message posted while a frame is drawn arrives once that frame has been painted.
_UNTIL_PAINTED = """window.untilPainted = (click) => new Promise((resolve) => {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => resolve(performance.now() - click.timeStamp);
  port2.postMessage(null);
});"""


@contextmanager
def timed_page() -> Iterator[tuple[Page, str]]:
    """A page and the app's address. Call ``untilPainted(click)`` in a frame for the milliseconds it took."""
    with sync_playwright() as playwright, serve() as address:
        page = launch_browser(playwright).new_page(viewport={"width": 1366, "height": 768})
        page.add_init_script(_UNTIL_PAINTED)
        yield page, address
