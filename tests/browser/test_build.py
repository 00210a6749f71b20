"""The Build page in the running app."""

import re

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from benchmarks.serving import serve
from mbbc_core import K2, MBBC, load_sample
from mbbc_core.paths import APP_ROOT
from tests.browser.player_driver import (
    boldest,
    choose,
    click_node,
    drawn_arcs,
    expect_step,
    painted_text,
    press,
)

ROC_CURVES = ".roc .keys button"
AWKWARD = ["</script>", "<b>href</b>", "![x](y)", ">50K"]
LESSON = re.findall(
    r"\]\(http://127\.0\.0\.1:8501(/\S*)\) \| “(.+?)”", (APP_ROOT / "docs/teaching.md").read_text("utf-8")
)


def test_from_the_first_graph_to_the_roc_curves(page, server, sample):
    page.goto(server)
    expect_step(page, "end")
    graph, trace = page.locator(".graph"), MBBC().fit(*sample("vote")).trace_
    expect(graph).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("slider", name="Step")).to_be_in_viewport(ratio=1)
    page.keyboard.press("Home")
    for stage in (1, 2, 3):
        press(page, "Next stage")
        expect(page.locator(".sentence")).to_contain_text(f"Stage {stage} ")
        earlier, arcs = (set(trace.arcs(trace.stage_end(end))) for end in (stage - 1, stage))
        assert set(drawn_arcs(graph)) == arcs
        assert boldest(drawn_arcs(graph)) == arcs - earlier

    choose(page, "Data set", "Weather")
    expect(page.get_by_role("group", name="MBBC on Weather")).to_have_attribute("data-step", "end")
    choose(page, re.compile("Class$"), "humidity")
    weather = load_sample("weather")
    trace = MBBC().fit(weather.drop(columns="humidity"), weather["humidity"]).trace_
    expect(page.get_by_label("Inspect a node").locator("option").last).to_have_text("humidity")
    assert set(drawn_arcs(graph)) == set(trace.arcs())
    page.keyboard.press("Home")  # with the focus still in the sidebar
    expect_step(page, 0)

    page.get_by_role("link", name="Compare").click()
    expect(page.locator(ROC_CURVES)).to_contain_text(["Naive Bayes", "TAN", "K2", "MBBC"])
    expect(page).to_have_url(re.compile("compare.*class=humidity"))


def test_a_deep_link_opens_on_a_fresh_server(page):
    with serve() as address:
        page.goto(f"{address}/compare?data=iris")
        expect(page.locator(ROC_CURVES)).to_have_count(4)
        page.get_by_role("link", name="Build").click()
        expect(page.get_by_role("group", name="MBBC on Iris")).to_be_visible()
        page.goto("about:blank")


def test_the_link_reopens_the_same_moment(page, server):
    page.goto(f"{server}/?data=vote&class=crime&learner=tan&size=200&max_parents=2&criterion=bic&step=20")
    expect_step(page, 20)
    entries = page.evaluate("history.length")
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile("step=21"))
    assert page.evaluate("history.length") == entries
    told = page.locator(".why :is(header, .sentence, .detail)")  # held-out accuracy fills in later
    seen = told.all_inner_texts(), set(drawn_arcs(page.locator(".graph")))
    expect(page.locator(".why")).to_contain_text("MDL/BIC")

    page.get_by_text("Model options").click()  # reruns the page
    expect(page.get_by_label("Smoothing count", exact=True)).to_be_visible()
    expect_step(page, 21)
    page.reload()
    expect(page.get_by_role("group", name="TAN on Congressional votes (200 rows)")).to_be_visible()
    assert (told.all_inner_texts(), set(drawn_arcs(page.locator(".graph")))) == seen


def test_the_still_views(page, server, sample):
    page.goto(f"{server}/?view=stages")
    figures, trace = page.locator(".stills figure"), MBBC().fit(*sample("vote")).trace_
    expect(figures.locator("dt")).to_have_text(["Held-out accuracy", "AUC"] * 3)
    for stage, graph in enumerate(figures.locator(".graph").all(), 1):
        assert set(drawn_arcs(graph)) == set(trace.arcs(trace.stage_end(stage)))

    page.get_by_role("radio", name="Four classifiers").click()
    expect(figures.locator("h3")).to_have_text(["Naive Bayes", "TAN", "K2", "MBBC"])
    trace, arcs = K2().fit(*sample("vote")).trace_, drawn_arcs(figures.locator(".graph").nth(2))
    unused = {arc for arc in trace.arcs() if trace.target not in trace.parents()[arc[1]]}
    assert set(arcs) == set(trace.arcs())
    assert {arc for arc, edge in arcs.items() if edge["dashes"]} == unused != set()


def expect_literal_names(page):
    graph = page.locator(".graph")
    assert all(name in "".join(painted_text(graph)) for name in AWKWARD)
    for node, name in enumerate(AWKWARD):
        click_node(graph, node)
        expect(page.locator(".inspector h3")).to_have_text(name)
        expect(page.locator(".inspector th.state")).to_have_text(["<i>", ">50K"])
        page.keyboard.press("Escape")
    page.keyboard.press("Home")
    expect(page.locator(".sentence")).to_contain_text("predict >50K")
    page.keyboard.press("ArrowRight")
    assert sorted(page.locator(".numbers .name").all_inner_texts()) == sorted(AWKWARD[:3])


def test_names_stay_literal_in_the_app_and_in_the_saved_replay(page, server, tmp_path):
    random = np.random.default_rng(0)
    cells = random.random((200, 1)) + random.random((200, 4)) / 4 > 0.6
    table = pd.DataFrame(np.where(cells, ">50K", "<i>"), columns=AWKWARD)
    table.to_csv(tmp_path / "R&amp;D.csv", index=False)
    page.goto(server)
    expect_step(page, "end")
    page.locator("input[type=file]").set_input_files(tmp_path / "R&amp;D.csv")
    expect(page.get_by_role("group", name="MBBC on R&amp;D.csv")).to_be_visible()
    expect_literal_names(page)

    with page.expect_download() as download:
        press(page, "Save replay")
    download.value.save_as(tmp_path / "saved.html")
    page.goto("about:blank")
    page.context.set_offline(True)
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "saved.html").as_uri())
    expect(page.locator("h1")).to_have_text("MBBC on R&amp;D.csv (200 rows)")
    expect_literal_names(page)
    assert requests == [page.url]


def test_one_click_goes_on_from_mbbc_to_its_pruning(page, server):
    page.goto(f"{server}/?data=asia")
    press(page, "Go on: prune the blanket")
    expect(page.get_by_role("group", name="LeanMBBC on Asia")).to_be_visible()
    expect(page.get_by_role("button", name="Pause")).to_be_visible()
    press(page, "Pause")
    expect(page.locator(".why h4")).to_contain_text(re.compile("Prune|Take back"))
    expect(page.locator("button.prune")).to_have_count(0)


def test_every_link_of_the_lesson_is_checked():
    assert len(LESSON) == (APP_ROOT / "docs/teaching.md").read_text("utf-8").count("](http://") > 0


@pytest.mark.parametrize(("link", "quotation"), LESSON, ids=[link for link, _ in LESSON])
def test_a_link_of_the_lesson_opens_its_step(page, server, link, quotation):
    page.goto(server + link)
    expect(page.get_by_test_id("stMain")).to_contain_text(quotation)
