import threading

import pytest

from mbbc_core import MBBC, compare, load_sample
from mbbc_core.evaluate import trials
from mbbc_core.evaluate.contenders import TITLES
from mbbc_core.ui.compare import filling, overview
from mbbc_core.ui.compare.state import TABS
from mbbc_core.ui.job import Job


def tables(app):
    return "".join(element.proto.body for element in app.get("html"))


def open_tab(app, name):
    app.session_state["_compare"].tab = name
    app.run()
    assert not app.exception
    assert not app.error


@pytest.fixture
def fits(monkeypatch):
    """The learners fitted so far, one entry a fit."""
    seen, run_trial = [], trials.run_trial

    def counted(cases, model, split):
        seen.append(type(model).__name__)
        return run_trial(cases, model, split)

    monkeypatch.setattr(trials, "run_trial", counted)
    return seen


def test_the_page_has_the_librarys_figures(open_page):
    app = open_page("compare", data="iris", repeats="3", seed="5", corrected="0")
    for row in compare(load_sample("iris"), "class", repeats=3, seed=5).summary.itertuples():
        accuracy = f"{row.accuracy:.2f} ± {row.sd:.2f}"
        assert f"<td>{f'<b>{accuracy}</b>' if row.best else accuracy}</td><td>{row.auc:.3f}" in tables(app)


def test_the_sidebars_options_and_folds_apply(open_page):
    app = open_page("compare", models="mbbc", max_parents="1")
    app.radio(key="compare_folded").set_value(True).run()
    row = compare(load_sample("vote"), "class", models=[MBBC(max_parents=1)], folds=5).summary.iloc[0]
    assert f"{row['accuracy']:.2f} ± {row['sd']:.2f}" in tables(app)


def test_changing_a_view_never_refits(open_page, fits):
    app = open_page("compare", models="naive,mbbc", repeats="2", seed="11")
    assert sorted(fits) == ["MBBC", "MBBC", "NaiveBayes", "NaiveBayes"]
    fits.clear()
    app.selectbox(key="compare_positive").select("democrat").run()
    for name in ("zoom", "panels", "paper_test"):
        app.toggle(key=f"compare_{name}").set_value(True).run()
    for name in TABS.keys() - {"learning"}:
        open_tab(app, name)
    assert fits == []
    app.multiselect(key="compare_models").select("tan").run()
    assert fits == ["TAN", "TAN"]


def test_the_link_restores_the_page_without_refitting(open_page, fits):
    app = open_page("compare", models="tan", repeats="2", seed="12")
    app.selectbox(key="compare_positive").select("democrat").run()
    app.session_state["_compare"].threshold = 0.25
    app.toggle(key="compare_zoom").set_value(True).run()
    student = open_page("compare", **app.query_params)
    assert student.session_state["_compare"] == app.session_state["_compare"]
    assert tables(student) == tables(app)
    assert len(fits) == 2


def test_a_bad_link_is_named_and_passed_over(open_page):
    bad = {"models": "svm", "repeats": "0", "folds": "x", "threshold": "nan", "positive": "green", "tab": "?"}
    app = open_page("compare", **bad)
    assert [name for name in bad if any(name in warning.value for warning in app.warning)] == list(bad)
    assert "MBBC" in tables(app)


def test_every_classifier_on_every_tab(open_page):
    app = open_page("compare", data="weather", models=",".join(TITLES), repeats="2")
    assert all(title in tables(app) for title in TITLES.values())
    for name in TABS:
        open_tab(app, name)
    assert len(app.get("download_button")) == 7


def test_empty_states_say_why(open_page):
    assert "at least one classifier" in open_page("compare", models="").info[0].value
    assert "fewer folds" in open_page("compare", data="weather", folds="15").error[0].value
    rare = open_page("compare", data="lymphography", models="naive", positive="normal")
    assert any("of 50 splits that test both" in caption.value for caption in rare.caption)


def test_a_users_file_keeps_its_labels_and_its_results_to_itself(open_page, fits, tmp_path, monkeypatch):
    rows = [f"{'ab'[row % 2]},{('<=50K', '>50K')[row % 3 == 0]}" for row in range(30)]
    (tmp_path / "pay.csv").write_text("\n".join(["job,class", *rows]))
    monkeypatch.setenv("MBBC_DATA", str(tmp_path / "pay.csv"))
    for _ in range(2):
        app = open_page("compare", models="naive", repeats="2")
    assert len(fits) == 4
    assert app.selectbox(key="compare_positive").value == ">50K"


def test_the_page_fills_in_and_gives_no_verdict_until_the_end(open_page, fits, monkeypatch):
    drawn, table = [], overview.tables.summary_table

    def watched(experiment, costs, bold):
        drawn.append((len(experiment.splits), bold))
        return table(experiment, costs, bold)

    monkeypatch.setattr(overview.tables, "summary_table", watched)
    for name in ("_FIRST_SECONDS", "_LATER_SECONDS", "_WORK_PER_DRAWING"):
        monkeypatch.setattr(filling, name, 0)
    open_page("compare", models="naive", repeats="4", seed="13")
    assert drawn == [(1, []), (2, []), (3, []), (4, ["naive"])]
    assert len(fits) == 4


def test_a_watcher_takes_over_an_abandoned_job():
    job, started, seen, results = Job(), threading.Event(), threading.Event(), []

    def abandoned(report):
        report(1, 4)
        started.set()
        seen.wait()
        raise InterruptedError

    def watch():
        started.wait()
        results.append(job.finish(lambda _: "done", lambda *reached: (results.append(reached), seen.set())))

    watcher = threading.Thread(target=watch)
    watcher.start()
    with pytest.raises(InterruptedError):
        job.finish(abandoned, lambda *_: None)
    watcher.join()
    assert (results[0], results[-1]) == ((1, 4), "done")
    assert job.finish(abandoned, print) == "done"
