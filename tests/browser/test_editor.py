from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from mbbc_core import MBBC, FixedNetwork, load_sample
from mbbc_core.viz.replay.content import notebook_html
from tests.browser.accessibility import violations


def node(page, name):
    return page.locator(f'.canvas [aria-label^="{name} ("]')


def expect_arcs(page, n):
    expect(page.locator(".editor")).to_have_attribute("data-arcs", str(n))


def expect_score(page, arcs):
    frame = load_sample("vote")
    score = FixedNetwork(arcs=arcs).fit(frame.drop(columns="class"), frame["class"]).log_score_
    expect(page.locator("[data-figure=score] b")).to_have_text(f"{score:,.2f}".replace("-", "−"))


def test_a_drawn_network_has_the_librarys_score(page, server):
    page.goto(f"{server}/?data=vote&view=edit")
    node(page, "class").click()
    node(page, "crime").click()
    node(page, "crime").drag_to(node(page, "immigration"))
    expect_score(page, [("class", "crime"), ("crime", "immigration")])

    node(page, "immigration").drag_to(node(page, "class"))
    expect(page.locator(".sentence")).to_contain_text("cycle class → crime → immigration → class")
    expect(page.locator(".arc.cycle")).to_have_count(3)

    # By keyboard: the class is last in the ring's order, so the node after it is the first.
    node(page, "class").focus()
    for key in ("Enter", "ArrowRight", "Enter", "r"):
        page.keyboard.press(key)
    first = page.locator(".canvas .node title").first.text_content()
    arcs = [("class", "crime"), ("crime", "immigration"), (first, "class")]
    expect_score(page, arcs)
    page.keyboard.press("Delete")
    expect_arcs(page, 2)
    page.keyboard.press("Control+z")
    expect_score(page, arcs)

    assert parse_qs(urlsplit(page.url).query)["arcs"][0].count("-") == 3
    page.reload()
    expect_score(page, arcs)
    page.get_by_role("button", name="Hint").click()
    page.get_by_role("button", name="Do it").click()
    expect_arcs(page, 4)


def test_a_rejected_gain_opens_its_working_and_a_step_can_be_edited(page, server):
    page.goto(f"{server}/?data=vote&step=31")
    rejected = page.locator(".row:not(.chosen) .gain").first
    gain = rejected.text_content()
    rejected.press("Enter")
    expect(page.locator(".working .result b")).to_have_text(gain)
    expect(page.locator(".working table")).to_have_count(2)
    assert violations(page) == []
    page.keyboard.press("Escape")
    expect(rejected).to_be_focused()
    expect(page.locator(".accuracy b")).to_contain_text("%")

    page.get_by_role("button", name="Edit").click()
    frame = load_sample("vote")
    trace = MBBC().fit(frame.drop(columns="class"), frame["class"]).trace_
    expect_score(page, [(trace.names[parent], trace.names[child]) for parent, child in trace.arcs(31)])


def test_a_notebook_shows_the_working_of_the_arcs_taken(page):
    frame = load_sample("weather")
    page.set_content(notebook_html(MBBC().fit(frame.drop(columns="class"), frame["class"])))
    player = page.frame_locator("iframe")
    for _ in range(2):
        player.get_by_role("button", name="Previous stage").click()
    player.get_by_role("button", name="Previous stage").click()
    gain = player.locator(".gain").first
    gain.click()
    expect(player.locator(".working .result b")).to_have_text(gain.text_content())
