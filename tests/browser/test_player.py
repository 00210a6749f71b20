"""The player by itself, as in a downloaded file."""

import struct

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from mbbc_core import MBBC, NaiveBayes
from mbbc_core.estimators.registry import LEARNERS, make_learner, offered
from mbbc_core.learn.decisions import AssignRole, TryPair
from mbbc_core.viz.replay.content import notebook_html
from tests.browser.player_driver import (
    boldest,
    click_node,
    drawn_arcs,
    expect_step,
    open_replay,
    painted_text,
    positions,
    press,
)


@pytest.fixture(scope="module")
def vote(sample):
    return MBBC().fit(*sample("vote"))


@pytest.fixture
def graph(page, tmp_path, vote):
    open_replay(page, tmp_path, vote)
    return page.locator(".graph")


def seek(page, step):
    page.evaluate(
        """(step) => {
          const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key }));
          press("Home");
          while (![step, "end"].includes(document.querySelector(".player").dataset.step)) press("ArrowRight");
        }""",
        str(step),
    )
    expect_step(page, step)


@pytest.mark.parametrize("learner", offered("replay"))
def test_every_step_by_key_draws_the_arcs_of_the_trace(page, tmp_path, sample, learner):
    model = make_learner(learner).fit(*sample("iris"))
    trace, graph = model.trace_, page.locator(".graph")
    open_replay(page, tmp_path, model)
    expect(page.locator(".notice")).to_have_count(0 if LEARNERS[learner].can("tables") else 1)
    page.keyboard.press("Home")
    assert not drawn_arcs(graph)
    for stage in range(1, len(trace.stages) + 1):
        for step in range(trace.stage_end(stage - 1) + 1, trace.stage_end(stage) + 1):
            page.keyboard.press("ArrowRight")
            arcs = drawn_arcs(graph)
            assert {arc for arc, edge in arcs.items() if not edge["dashes"]} == set(trace.arcs(step))
            if trace[step - 1].arcs:
                assert boldest(arcs) == set(trace[step - 1].arcs)
            assert page.locator(".outline [aria-current]").count() == 1
        page.keyboard.press("ArrowRight")
        expect_step(page, f"stage-{stage}")


def test_buttons_keys_and_scrubber_move_through_the_replay(page, graph, vote):
    trace = vote.trace_
    for stage in (3, 2, 1):
        press(page, "Previous stage")
        assert set(drawn_arcs(graph)) == set(trace.arcs(trace.stage_end(stage)))
    press(page, "Next decision")
    assert set(drawn_arcs(graph)) == set(trace.arcs(trace.stage_end(1) + 1))
    press(page, "Previous decision")
    expect_step(page, "stage-1")
    page.keyboard.press("ArrowLeft")
    expect_step(page, trace.stage_end(1))
    page.keyboard.press("End")
    expect_step(page, "end")
    page.locator(".segment", has_text="2 Spouses").click()
    expect(page.locator(".why h4")).to_contain_text("Stage 2")


def test_space_plays_at_the_chosen_speed_and_pauses(page, tmp_path, vote):
    page.clock.install(time=0)
    open_replay(page, tmp_path, vote)
    page.clock.pause_at(3600)
    page.keyboard.press("Space")
    expect_step(page, 0)
    page.clock.run_for(3100)
    expect_step(page, 2)
    page.get_by_label("Speed").select_option("4")
    page.clock.run_for(1600)
    expect_step(page, 6)
    page.keyboard.press("Space")
    page.clock.run_for(3000)
    expect_step(page, 6)


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_a_decision_moves_only_its_own_node(page, graph, vote, motion, glides):
    page.emulate_media(reduced_motion=motion)
    seek(page, 2)
    before = positions(graph)
    moving = graph.evaluate("""(graph) => {
      document.querySelector("[aria-label='Next decision']").click();
      return graph.view.moving;
    }""")
    after = positions(graph)
    assert moving == glides
    assert [node for node in before if before[node] != after[node]] == [vote.trace_[2].node]


def test_a_refused_arc_is_shown_with_its_cycle(page, graph, vote):
    refusals = [(at, one) for at, one in enumerate(vote.trace_, 1) if isinstance(one, TryPair) and one.cycle]
    step, refusal = max(refusals, key=lambda found: len(found[1].cycle))
    seek(page, step)
    arcs, cycle = drawn_arcs(graph), refusal.cycle
    assert boldest(arcs) == set(zip(cycle, (*cycle[1:], cycle[0]), strict=True))
    assert [arc for arc, edge in arcs.items() if edge["dashes"]] == [(refusal.parent, refusal.child)]
    expect(page.get_by_role("status")).to_contain_text("would close a cycle")


def test_a_node_shows_its_table_as_it_stands_at_the_step(page, tmp_path, sample):
    model = MBBC().fit(*sample("weather"))
    open_replay(page, tmp_path, model)
    click_node(page.locator(".graph"), model.trace_.names.index("humidity"))
    inspector = page.get_by_label("Inspector", exact=True)
    expect(inspector.locator(".parents button")).to_have_text(["class", "temperature"])
    seek(page, "stage-1")
    expect(inspector).to_contain_text("A child of the class")
    # Eq. 4: (4 + 1) / (5 + 2) for high humidity on the five days without play.
    cells = ["no", "5", "0.286 (1)", "0.714 (4)", "yes", "9", "0.636 (6)", "0.364 (3)"]
    expect(inspector.locator("td")).to_have_text(cells)
    page.keyboard.press("Home")
    expect(inspector.locator("td")).to_have_text(["14", "0.500 (7)", "0.500 (7)"])
    page.keyboard.press("Escape")
    expect(inspector).to_be_hidden()


def test_an_arc_shows_its_stage_and_gain(page, graph, vote):
    seek(page, 2)
    ends = [positions(graph)[node] for node in vote.trace_[1].arcs[0]]
    graph.click(position={axis: (ends[0][axis] + ends[1][axis]) / 2 for axis in "xy"})
    expect(page.locator(".inspector")).to_contain_text("Stage 1")
    expect(page.locator(".inspector")).to_contain_text(f"+{vote.trace_[1].gain:.2f}")


def test_the_quiz_withholds_each_answer_and_keeps_score(page, graph, vote):
    first, second = [one for one in vote.trace_ if isinstance(one, AssignRole)][:2]
    assert (first.role, second.role) == ("parent", "child")
    press(page, "Quiz")
    expect(page.get_by_role("status")).to_contain_text("Parent, child or neither?")
    assert not drawn_arcs(graph)
    expect(page.locator(".outline [aria-current]")).to_have_count(0)
    press(page, "Parent")
    expect(page.get_by_role("status")).to_contain_text("Right (1 of 1)")
    assert set(drawn_arcs(graph)) == set(first.arcs)
    page.keyboard.press("ArrowRight")
    press(page, "Neither")
    expect(page.get_by_role("status")).to_contain_text("Not quite (1 of 2)")


def test_the_graph_downloads_as_a_large_png(page, graph):
    with page.expect_download() as download:
        press(page, "Download the graph as PNG")
    data = download.value.path().read_bytes()
    width, height = struct.unpack(">II", data[16:24])
    assert data.startswith(b"\x89PNG")
    assert min(width, height) > 1000
    assert len(data) > 100_000  # a blank picture would pack into far less


def test_full_screen_and_a_phone(page, graph):
    press(page, "Full screen")
    expect(page.locator(".player:fullscreen")).to_have_count(1)
    press(page, "Full screen")
    expect(page.locator(".player:fullscreen")).to_have_count(0)
    page.set_viewport_size({"width": 390, "height": 844})
    expect(page.get_by_role("button", name="Play")).to_be_in_viewport(ratio=1)
    page.wait_for_function("document.querySelector('canvas').clientWidth < 390")
    assert all(0 < place["x"] < 390 for place in positions(graph).values())
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_a_wide_table_counts_the_columns_that_it_does_not_draw(page, tmp_path):
    X = pd.DataFrame(np.random.default_rng(0).integers(2, size=(30, 700))).add_prefix("x")
    open_replay(page, tmp_path, NaiveBayes().fit(X, X["x0"].rename("y")))
    assert "Columns not drawn: 601 connected" in painted_text(page.locator(".graph"))
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".numbers")).to_contain_text("Decisions passed over to get here: 100.")


def test_a_notebook_gets_the_same_player(page, vote):
    page.set_content(notebook_html(vote))
    graph = page.frame_locator("iframe").locator(".graph")
    expect(graph.locator("canvas")).to_be_visible()
    assert set(drawn_arcs(graph)) == set(vote.trace_.arcs())
