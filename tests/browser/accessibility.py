"""Checks a page with axe-core, against WCAG 2.2 at level AA."""

from functools import cache

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

_LEVELS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
# Colours are judged as they stand, so none may be half way through a fade.
_FINISH_FADES = """async () => {
  const finish = (root) => {
    for (const one of root.getAnimations()) if (one instanceof CSSTransition) one.finish();
    for (const { shadowRoot } of root.querySelectorAll("*")) if (shadowRoot) finish(shadowRoot);
  };
  for (let frame = 0; frame < 3; frame++) finish(document), await new Promise(requestAnimationFrame);
}"""


@cache
def _axe():
    return Axe()


def violations(page, rules=_LEVELS):
    """The rule, the HTML and the reason of each fault."""
    expect(page.locator("[data-test-script-state=running]")).to_have_count(0)
    page.evaluate(_FINISH_FADES)
    found = _axe().run(page, options={"runOnly": rules, "resultTypes": ["violations"]}).response["violations"]
    return [
        (rule["id"], node["html"][:200], node["failureSummary"]) for rule in found for node in rule["nodes"]
    ]
