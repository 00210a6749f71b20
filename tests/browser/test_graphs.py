"""Removal, strength and the SVG file, in the player by itself."""

import re
from xml.etree import ElementTree

from playwright.sync_api import expect

from mbbc_core import MBBC, ChengGreiner
from mbbc_core.learn.relatives.skeleton import JudgeLink
from tests.browser.player_driver import (
    boldest,
    click_node,
    drawn_arcs,
    expect_step,
    open_replay,
    press,
)
from tests.viz.removing import HUMIDITY, LEAVING, RETURN, REVERSAL, WINDY, Removing


def test_arcs_and_nodes_leave_and_return_in_both_directions(page, tmp_path, sample):
    model = Removing().fit(*sample("weather"), sample_weight=[0.5] * 14)
    trace, graph = model.trace_, page.locator(".graph")
    page.emulate_media(reduced_motion="reduce")
    open_replay(page, tmp_path, model)
    click_node(graph, HUMIDITY)
    expect(page.locator(".inspector td.state").first).to_contain_text("(0.50)")
    expect(page.locator(".inspector td.total").first).to_have_text("2.50")
    page.keyboard.press("ArrowLeft")
    backwards = [("ArrowLeft", step) for step in range(len(trace), REVERSAL - 1, -1)]
    for key, step in [*backwards, ("ArrowRight", LEAVING), ("ArrowRight", RETURN)]:
        page.keyboard.press(key)
        expect_step(page, step)
        arcs = drawn_arcs(graph)
        assert {arc for arc, edge in arcs.items() if edge["dashes"]} == set(trace[step - 1].removed)
        assert {arc for arc, edge in arcs.items() if not edge["dashes"]} == set(trace.arcs(step))
        assert graph.evaluate(f"({{ view }}) => view.nodes.get({WINDY}).out") == (step != LEAVING)
        parents = [trace.names[parent] for parent in trace.parents(step)[HUMIDITY]]
        expect(page.locator(".inspector .parents button")).to_have_text(parents)


def test_links_have_no_heads_until_they_are_oriented(page, tmp_path, sample):
    open_replay(page, tmp_path, ChengGreiner().fit(*sample("iris")))
    for stage, has_heads in {"Thin": False, "Orient": True}.items():
        page.keyboard.press("Home")
        page.locator(".outline .link").get_by_text(stage).click()
        arcs = drawn_arcs(page.locator(".graph")).values()
        assert {arc["arrows"]["to"]["enabled"] for arc in arcs} == {has_heads}


def test_the_pair_under_test_is_drawn_although_it_gets_no_link(page, tmp_path, sample):
    model = ChengGreiner(threshold=0.05).fit(*sample("iris"))
    step, pair = next(
        (step, one.pair)
        for step, one in enumerate(model.trace_, 1)
        if isinstance(one, JudgeLink) and one.given and not one.arcs
    )
    open_replay(page, tmp_path, model)
    page.keyboard.press("Home")
    while page.locator(".player").get_attribute("data-step") not in (str(step), "end"):
        page.keyboard.press("ArrowRight")
    assert [arc for arc, edge in drawn_arcs(page.locator(".graph")).items() if edge["dashes"]] == [pair]


def test_the_slider_fades_weak_arcs_and_the_svg_holds_what_is_shown(page, tmp_path, sample):
    model = MBBC().fit(*sample("vote"))
    graph, names = page.locator(".graph"), model.trace_.names
    open_replay(page, tmp_path, model)
    strongest = {(names.index("physician-fee-freeze"), len(names) - 1)}
    assert boldest(drawn_arcs(graph)) == strongest
    page.get_by_label("Strongest arcs shown").fill("5")
    clear = {arc for arc, edge in drawn_arcs(graph).items() if edge["color"]["opacity"] > 0.2}
    assert len(clear) == 5
    assert strongest < clear

    with page.expect_download() as download:
        press(page, "Download the graph as SVG")
    picture = ElementTree.parse(download.value.path()).getroot()
    opacities = [float(arc.get("opacity")) for arc in picture.findall(".//*[@class='arc']")]
    assert (len(opacities), sum(opacity > 0.2 for opacity in opacities)) == (len(model.trace_.arcs()), 5)
    assert {"crime", "Unconnected", "immigration", "Spouse"} < set(picture.itertext())
    # The class, the parent, the children and the spouse have outlines of their own, as in the legend.
    outlines = {
        "".join(node.itertext()): re.sub(r"[^A-Z]", "", node[0].get("d"))
        for node in picture.findall(".//*[@class='node']")
    }
    assert outlines["physician-fee-freeze"] == outlines["Parent"] != outlines["crime"]
    assert outlines["water-project-cost-sharing"] == outlines["Spouse"] != outlines["crime"]

    page.keyboard.press("Home")
    expect(page.get_by_label("Strongest arcs shown")).to_be_hidden()
