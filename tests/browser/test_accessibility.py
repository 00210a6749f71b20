"""axe-core on every page, in both themes. test_lessons.py checks each kind of lesson picture."""

import pytest
from playwright.sync_api import expect

from mbbc_core.ui.router import PAGES
from tests.browser.accessibility import violations

# Each page's views, with something that appears only once the view is drawn.
VIEWS = {
    "build": {"step=3": ".accuracy b", "view=stages": ".stills dd", "view=edit&arcs=0-3": ".editor .arc"},
    "learn": {"lesson=roc&step=4": ".heaps"},
    "findings": {"data=iris": ".js-plotly-plot"},
    "compare": {"repeats=2": ".roc .curve"},
    "predict": {"view=what-if": ".card.class", "view=save": ".stCode .token"},
    "data": {"data=weather": ".js-plotly-plot"},
    "trust": {"resamples=20": ".stills figure"},
}


def test_no_page_is_left_out():
    # The paper's page is slow to compute, so its own test checks it.
    assert {*VIEWS, "paper"} == set(PAGES)


@pytest.mark.parametrize(("name", "query"), [(name, query) for name in VIEWS for query in VIEWS[name]])
def test_a_page_meets_wcag(name, query, page, server):
    page.emulate_media(color_scheme="light", reduced_motion="reduce")
    data = "" if "data=" in query else "data=weather&"
    page.goto(f"{server}/{'' if name == 'build' else name}?{data}{query}")
    expect(page.locator(VIEWS[name][query]).first).to_be_attached()
    # At 24 px a row, vote's cards would not fit on a projector. A narrow screen gets taller rows.
    assert [fault for fault in violations(page) if (name, fault[0]) != ("predict", "target-size")] == []
    light = page.locator(".stApp").evaluate("(app) => getComputedStyle(app).backgroundColor")
    page.emulate_media(color_scheme="dark")
    expect(page.locator(".stApp")).not_to_have_css("background-color", light)
    assert violations(page, ["color-contrast"]) == []
