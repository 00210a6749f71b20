import re
from functools import partial

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect

from benchmarks.serving import serve_folder
from mbbc_core import MBBC
from mbbc_core.cli import main
from mbbc_core.evaluate import paper
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.lessons.content import lesson_content
from mbbc_core.lessons.files import bundled_lessons
from tests.browser.accessibility import violations
from tests.browser.player_driver import drawn_arcs, expect_step, press
from tests.browser.test_lessons import MARKUP, answer, do_task

LESSON = "blanket"


@pytest.fixture(scope="module")
def folder(browser, tmp_path_factory):
    """A site with a table, a sample, a lesson, and the paper's experiment on two splits."""
    root = tmp_path_factory.mktemp("www")
    rows = (f"{'ab'[row % 2]},{(MARKUP, '</script>')[row % 2 == 0 or row % 7 == 0]}" for row in range(300))
    (root / "mine.csv").write_text("\n".join([f"{MARKUP},class", *rows]))
    (root / "Week 1.toml").write_text(bundled_lessons()[LESSON].source, "utf-8")
    site = root / "my course" / "mbbc"
    own = ["--data", str(root / "mine.csv"), "--yes", "--lesson", str(root / "Week 1.toml"), "--no-lessons"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(paper, "Protocol", partial(Protocol, 2))
        result = CliRunner().invoke(main, ["site", str(site), "--samples=vote", "--jobs=1", *own])
    assert result.exit_code == 0, result.output
    return site


@pytest.fixture(scope="module")
def hosted(folder):
    with serve_folder(folder.parents[1]) as address:
        yield f"{address}my%20course/mbbc/"


@pytest.fixture(params=["file", "sub-path"])
def site(request, folder, hosted):
    return (folder / "index.html").as_uri() if request.param == "file" else hosted


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).click()


def expect_address(page, ending):
    expect(page).to_have_url(re.compile(f"{re.escape(ending)}$"))


def texts(page, selector):
    expect(page.locator(selector).first).to_be_visible()
    return page.locator(selector).all_text_contents()


def test_a_student_steps_a_replay_finishes_a_lesson_and_drags_the_threshold(page, site, sample):
    fetched = []
    page.on("request", lambda request: fetched.extend(re.findall(r"explorer/(.*)\.js", request.url)))
    page.emulate_media(reduced_motion="reduce")
    page.goto(f"{site}#build?data=vote")
    expect_step(page, "end")
    graph, trace = page.locator(".player .graph"), MBBC().fit(*sample("vote")).trace_
    assert set(drawn_arcs(graph)) == set(trace.arcs())
    assert fetched == ["site", "data/vote/replay-mbbc"]
    for key in ("Home", "ArrowRight", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    expect_address(page, "#build?data=vote&step=3")
    page.reload()
    expect_step(page, 3)
    assert set(drawn_arcs(graph)) == set(trace.arcs(3))
    gain = page.locator(".numbers .gain").first
    gain.click()
    expect(page.locator(".working .result")).to_contain_text(gain.inner_text())
    page.keyboard.press("Escape")

    follow(page, "Learn")
    steps = lesson_content(bundled_lessons()[LESSON])["steps"]
    for step in steps:
        expect(page.locator(".lesson h2")).to_have_text(step["title"])
        answer(page, step["question"]) if step["question"] else do_task(page, step["task"], step["picture"])
        page.locator(".forward").click()
    expect(page.locator(".tally")).to_contain_text(f"You did {len(steps)} of the {len(steps)} exercises")
    expect_address(page, f"lesson=week-1&step={len(steps) + 1}")

    follow(page, "Compare")
    before, slider = texts(page, ".matrices td"), page.get_by_role("slider", name="Threshold")
    slider.hover()
    page.mouse.down()
    page.mouse.move(slider.bounding_box()["x"] + 30, slider.bounding_box()["y"] + 10, steps=3)
    dragged, threshold = texts(page, ".matrices td"), slider.input_value()
    page.mouse.up()
    assert float(threshold) < 0.2
    assert int(dragged[0]) > int(before[0])
    expect_address(page, f"#compare?data=vote&threshold={threshold}")
    page.reload()
    assert texts(page, ".matrices td") == dragged
    page.go_back()
    expect(page.locator(".tally")).to_be_visible()


@pytest.mark.parametrize(
    ("link", "in_app", "ready", "figures"),
    [
        ("build?data=vote&step=20", "?step=20", ".accuracy[data-state=done]", ".why"),
        (
            "build?data=vote&view=stages&learner=tan",
            "?view=stages&learner=tan",
            "figure dd",
            ".panels figure",
        ),
        ("build?data=vote&view=learners", "?view=learners", "figure dd", ".panels figure"),
        (
            "compare?data=vote&lean=1&positive=democrat&threshold=0.3",
            "compare?models=naive,tan,k2,mbbc,mbbc-lean&positive=democrat&threshold=0.3",
            ".threshold :text('of 10 splits')",
            ".mbbc-table, .roc .keys, .matrices",
        ),
    ],
    ids=["replay", "stages", "four classifiers", "compare"],
)
def test_the_figures_are_the_apps(link, in_app, ready, figures, page, hosted, server):
    page.goto(f"{hosted}#{link}")
    page.wait_for_selector(ready)
    ours = texts(page, figures)
    assert all(re.search(r"\d", text) for text in ours)
    page.goto(f"{server}/{in_app}")
    page.wait_for_selector(ready)
    for text in ours:
        expect(page.locator(figures).filter(has_text=text)).to_have_count(1)


def test_mbbcs_end_leads_on_to_the_pruning(page, hosted):
    page.goto(f"{hosted}#build?data=vote")
    page.locator("button.prune").click()
    expect(page.get_by_label("Learner")).to_have_value("mbbc-lean")
    expect(page.locator(".why h4")).to_contain_text("Stage 4")


def test_the_papers_page_draws_every_figure(page, hosted):
    page.goto(f"{hosted}#paper")
    expect(page.locator(".panels canvas")).to_have_count(4)
    expect(page.locator(".verdict")).to_contain_text("of 32 cells agree")
    expect(page.locator(".mbbc-table").first.locator("td")).to_have_count(32)
    panel = page.locator(".chart").first
    panel.scroll_into_view_if_needed()
    expect(panel.locator(".xtick").last).to_have_text("100%")
    assert panel.locator(".nsewdrag").bounding_box()["width"] > 0.7 * panel.bounding_box()["width"]
    page.get_by_role("switch", name="Zoom").check()
    expect(panel.locator(".xtick").last).not_to_have_text("100%")
    page.locator(".chart").last.scroll_into_view_if_needed()
    expect(page.locator(".chart .bars .point")).to_have_count(24)
    expect(page.locator("article li b").first).to_have_text("Naive Bayes on SPECT")


def test_the_shared_html_embeds_the_player_alone(page, hosted, folder):
    page.goto(f"{hosted}#build?data=vote&learner=tan&step=4")
    expect_step(page, 4)
    press(page, "Next decision")
    press(page, "Share")
    assert page.get_by_label("Link").input_value() == f"{hosted}#build?data=vote&learner=tan&step=5"
    html = page.get_by_label("HTML to embed").input_value()
    (folder.parent / "notes.html").write_text(html.replace("<iframe", '<iframe sandbox="allow-scripts"'))
    page.goto(f"{hosted}../notes.html")
    frame = page.frame_locator("iframe")
    expect_step(frame, 5)
    press(frame, "Next decision")
    expect_step(frame, 6)
    expect(frame.get_by_role("link")).to_have_text(["Open in MBBC Explorer ↗"])
    assert frame.locator("html").evaluate("(page) => page.scrollHeight <= innerHeight")


def test_a_lecturers_table_opens_first_and_its_text_stays_text(page, hosted):
    page.goto(hosted)
    expect(page).to_have_title("MBBC on mine (300 rows) · MBBC Explorer")
    page.get_by_label("Inspect a node").select_option(MARKUP)
    expect(page.locator(".inspector h3")).to_have_text(MARKUP)
    follow(page, "Compare")
    page.get_by_label("Positive class").select_option(f"Positive: {MARKUP}")
    expect(page.locator(".threshold .control .name")).to_have_text(MARKUP)
    expect(page.locator("main img")).to_have_count(0)


def test_a_bad_link_a_missing_file_and_what_needs_python_each_say_so(page, hosted):
    page.goto(f"{hosted}#build?data=chess&learner=svm&step=999&size=50")
    expect(page.get_by_role("alert")).to_contain_text(["size=50", "data=chess", "learner=svm", "step=999"])
    expect_address(page, "#build?data=own")
    page.route("**/stages-mbbc.js*", lambda route: route.abort(), times=1)
    follow(page, "Stages")
    expect(page.get_by_role("alert")).to_have_count(1)
    expect(page.get_by_role("alert")).to_contain_text("own/stages-mbbc.js did not load")
    press(page, "Try again")
    expect(page.locator("figure")).to_have_count(3)
    follow(page, "Build it yourself")
    expect(page.locator("main")).to_contain_text("needs the full app")
    expect(page.locator("pre")).to_contain_text("pip install")


def test_the_theme_reaches_the_graph_and_the_pages_are_accessible(page, hosted):
    page.goto(f"{hosted}#build?data=vote")
    expect_step(page, "end")
    assert violations(page) == []
    press(page, "Light or dark")
    assert page.locator(".player .graph").evaluate("(graph) => graph.view.theme.paper") == "rgb(14, 17, 23)"
    follow(page, "Compare")
    expect_address(page, "#compare?data=vote&theme=dark")
    expect(page.locator(".chart .ytick")).to_have_count(4)
    assert violations(page) == []
