"""One person in a browser, for the benchmarks of the app.

An action returns at once and waiting is a call of its own, so that many can keep a server busy together.
"""

import time
from typing import Any

from playwright.sync_api import Browser

_MOST_WAIT_SECONDS = 240
# The graphs are inside shadow roots, where querySelector does not look.
_FIND = """window.shown = (selector) => document.querySelector(selector)
  ?? [...document.querySelectorAll("[data-testid^=stBidiComponent]")]
    .map((host) => host.shadowRoot?.querySelector(selector)).find(Boolean);"""
_IDLE = "shown('[data-test-script-state=notRunning]') && !shown('[data-stale=true]')"
_FAULTS = "[data-testid=stException], [data-testid=stAlertContentError]"
_STEP = """async (key) => {
  const player = shown(".player"), before = player.dataset.step, start = performance.now();
  player.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, composed: true }));
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  if (player.dataset.step === before) throw new Error("The player did not step.");
  return (performance.now() - start) / 1000;
}"""
# Each page's title and path, and what it shows when it is complete.
PAGES = {
    "Build": ("/", ".player canvas"),
    "Learn": ("/learn", ".lesson"),
    "Findings": ("/findings", ".js-plotly-plot"),
    "Compare": ("/compare", ".roc .curve"),
    "Predict": ("/predict", ".card.class"),
    "Data": ("/data", "[data-testid=stDataFrame]"),
    "Trust": ("/trust", ".stills canvas"),
    "The paper": ("/paper", ".js-plotly-plot"),
}


class Visitor:
    """No wait outlasts ``deadline``, on the monotonic clock. ``faults`` gathers every error that was seen."""

    def __init__(self, browser: Browser, address: str, deadline: float, polling_ms: int = 20) -> None:
        self.page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
        self.faults: list[str] = []
        self._address, self._deadline, self._polling_ms = address, deadline, polling_ms
        self.page.add_init_script(_FIND)
        self.page.on("pageerror", lambda error: self.faults.append(f"script error: {error}"))
        self._limit_waits()

    def open(self, link: str = "/") -> None:
        self.page.goto(self._address + link, wait_until="commit")

    def go(self, title: str) -> None:
        links = self.page.get_by_test_id("stTopNavLink")
        links.first.wait_for()
        if not links.filter(has_text=title).count():
            self.page.get_by_test_id("stTopNavSection").first.click()
            links = self.page.get_by_test_id("stTopNavDropdownLink")
        links.filter(has_text=title).first.dispatch_event("click")

    def choose(self, key: str, option: str) -> float:
        """Pick from a select box, and give the moment of the click."""
        field = self.page.locator(f".st-key-{key} input")
        field.click()
        field.fill(option)
        item = self.page.get_by_role("option", name=option, exact=True)
        item.hover()
        start = time.monotonic()
        item.dispatch_event("click")
        return start

    def enter(self, key: str, text: str) -> None:
        field = self.page.locator(f".st-key-{key} input")
        field.fill(text)
        field.press("Enter")

    def upload(self, key: str, name: str, text: str) -> None:
        field = self.page.locator(f".st-key-{key} input")
        field.set_input_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})

    def step(self, key: str) -> float:
        """Seconds from a key to the painted step."""
        return float(self.page.evaluate(_STEP, key))

    def shows(self, selector: str) -> bool:
        return bool(self.page.evaluate("selector => Boolean(shown(selector))", selector))

    def wait(self, condition: str, value: Any = None, *, idle: bool = True) -> None:
        """Until a JavaScript condition on ``value`` holds and the run has ended, or an error is shown."""
        self._limit_waits()
        done = f"({condition}) && {_IDLE}" if idle else condition
        test = f"value => shown('{_FAULTS}') || ({done})"
        self.page.wait_for_function(test, arg=value, polling=self._polling_ms)
        if self.shows(_FAULTS):
            self.faults += self.page.locator(_FAULTS).all_inner_texts()

    def wait_for_page(self, title: str) -> None:
        self.wait("location.pathname === value[0] && shown(value[1])", PAGES[title])

    def wait_for_replay(self, title: str) -> None:
        self.wait("shown('.player')?.ariaLabel.includes(value)", title)

    def wait_for_link(self, name: str, value: str | None) -> None:
        self.wait("new URLSearchParams(location.search).get(value[0]) === value[1]", [name, value])

    def _limit_waits(self) -> None:
        left = self._deadline - time.monotonic()
        self.page.set_default_timeout(max(1, 1000 * min(left, _MOST_WAIT_SECONDS)))
