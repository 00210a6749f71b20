"""Checks a page with axe-core, against WCAG 2.2 at level AA."""

from functools import cache

from axe_playwright_python.sync_playwright import Axe

_LEVELS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


@cache
def _axe():
    return Axe()


def violations(page):
    """The rule and the HTML of each fault."""
    options = {"runOnly": _LEVELS, "resultTypes": ["violations"]}
    found = _axe().run(page, options=options).response["violations"]
    return [
        (rule["id"], node["html"][:200], node["failureSummary"]) for rule in found for node in rule["nodes"]
    ]
