"""Groups, counts, leaks and classes with no rows, in ``compare`` and on the command line."""

import json
import time
import warnings

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from pandas.testing import assert_frame_equal
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import LeaveOneOut, cross_val_predict
from sklearn.pipeline import make_pipeline

from mbbc_core import K2, InputError, InputWarning, NaiveBayes, compare, load_model, load_sample
from mbbc_core.cli import main
from mbbc_core.evaluate.bootstrap import bootstrap
from mbbc_core.evaluate.clock import fit_clock
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.evaluate.structure import find_structure

ROW = np.arange(180)
VISITS = pd.DataFrame(
    {
        "patient_id": [f"P{row // 6:02}" for row in ROW],
        "town": ROW // 6 % 15 + 0.5,
        "outcome": np.random.default_rng(0).permutation(["ill", "well"] * 15).repeat(6),
    }
)
COUNTS = pd.DataFrame({"smoker": list("yynn"), "ill": ["yes", "no"] * 2, "Freq": [90, 10, 5, 95]})


@pytest.fixture
def mbbc(tmp_path):
    def run(command, frame, *flags):
        frame.to_csv(tmp_path / "t.csv", index=False)
        arguments = [command, str(tmp_path / "t.csv"), *map(str, flags)]
        return CliRunner().invoke(main, arguments, catch_exceptions=False)

    return run


def accuracy(frame, target, **settings):
    return compare(frame, target, models=["naive"], repeats=10, **settings).summary["accuracy"].item()


def test_groups_take_away_the_score_that_knowing_the_patient_gives():
    with pytest.warns(InputWarning, match="'patient_id' .* repeats.* groups='patient_id'"):
        assert accuracy(VISITS, "outcome") > 95
    with warnings.catch_warnings(action="error"):
        by_name = accuracy(VISITS, "outcome", groups="patient_id")
    assert 35 < by_name < 60
    assert by_name == accuracy(
        VISITS.drop(columns="patient_id"), "outcome", groups=list(VISITS["patient_id"])
    )


@pytest.mark.filterwarnings("ignore:Rows left out")
def test_groups_follow_their_rows_when_some_have_no_class():
    frame = VISITS.assign(outcome=VISITS["outcome"].mask(ROW < 9)).set_axis([7] * 180)
    assert accuracy(frame, "outcome", groups="patient_id") == accuracy(
        frame[9:], "outcome", groups="patient_id"
    )


def test_the_command_notes_the_identifier_and_takes_it_as_the_group(mbbc):
    flags = ["--models", "naive", "--repeats", 10]
    assert "Give --group 'patient_id'" in mbbc("compare", VISITS, *flags).stderr
    grouped = mbbc("compare", VISITS, *flags, "--group", "patient_id").stdout
    assert f"{accuracy(VISITS, 'outcome', groups='patient_id'):.2f} ±" in grouped
    assert "10 random splits of 30 groups" in grouped
    assert "No classifier beats the majority class" in grouped
    assert "*" not in grouped


def test_the_bootstrap_draws_whole_groups(monkeypatch):
    sizes = set()

    def watched(model, X, y):
        sizes.update(X["patient_id"].value_counts())
        return find_structure(model, X, y)

    monkeypatch.setattr("mbbc_core.evaluate.bootstrap.find_structure", watched)
    bootstrap(
        NaiveBayes(), VISITS[["patient_id"]], VISITS["outcome"], groups=VISITS["patient_id"], resamples=3
    )
    assert sizes == {0, 6}


def test_a_deciding_column_is_named_on_the_command_line_and_in_the_report(mbbc, tmp_path):
    frame = pd.DataFrame({"plan": list("ab") * 12, "reason": ["price", "moved", None, None] * 6})
    frame["churn"] = frame["reason"].notna()
    result = mbbc("compare", frame, "--models", "naive", "--repeats", 2, "--report", tmp_path / "r.html")
    assert "'reason' alone decides the class" in result.stderr
    assert "alone decides the class" in (tmp_path / "r.html").read_text("utf-8")


def test_an_identifier_is_told_once_and_not_for_each_split():
    frame = VISITS.assign(patient_id=ROW.astype(str))
    with pytest.warns(InputWarning, match="'patient_id' looks like an identifier") as told:
        compare(frame, "outcome", models=["naive", make_pipeline(NaiveBayes())], repeats=3)
    assert len(told) == 1


def test_the_cases_of_a_table_of_counts_are_split(mbbc):
    with pytest.warns(InputWarning, match="sample_weight='Freq'"):
        accuracy(COUNTS, "ill")
    result = compare(COUNTS, "ill", models=["naive"], folds=5, sample_weight="Freq")
    assert result.summary["accuracy"].item() == pytest.approx(92.5)
    printed = mbbc("compare", COUNTS, "--weight", "Freq", "--models", "naive", "--folds", 5, "--json")
    assert json.loads(printed.stdout)["naive"]["mean"] == pytest.approx(92.5)


def test_the_command_fits_a_table_of_counts(mbbc, tmp_path):
    assert "--weight 'Freq'" in mbbc("fit", COUNTS).stderr
    assert "cannot both" in mbbc("compare", COUNTS, "--weight", "Freq", "--group", "Freq").stderr
    printed = mbbc("fit", COUNTS, "--weight", "Freq", "--out", tmp_path / "m.json").stdout
    assert "for 'ill', from 200 cases in 4 rows\n1 arc," in printed
    assert load_model(tmp_path / "m.json").predict_proba(COUNTS[:1])[0, 1] == pytest.approx(0.89, abs=0.005)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"groups": "ward"}, "no column 'ward'. Set groups"),
        ({"groups": "ill"}, "'ill' is the class"),
        ({"groups": "x", "sample_weight": "x"}, "both the groups and the weights"),
        ({"groups": [1, 2]}, "one value for each of the 4 rows"),
        ({"groups": "smoker"}, "at least 3 groups"),
        ({"sample_weight": [1, 2, 3, -4]}, "from 0 up"),
    ],
)
def test_bad_groups_and_weights_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        compare(COUNTS[["smoker", "ill"]].assign(x=1), "ill", **settings)


def test_a_category_with_no_rows_is_no_class():
    iris = load_sample("iris")[50:]
    tidy = iris.assign(**{"class": iris["class"].cat.remove_unused_categories()})
    results = [compare(frame, "class", repeats=2, costs=[[0, 1], [2, 0]]) for frame in (iris, tidy)]
    assert_frame_equal(results[0].summary, results[1].summary)


def test_leave_one_out_equals_scikit_learns(sample):
    X, y = sample("weather")
    with pytest.warns(InputWarning, match="leave-one-out"):
        summary = compare(load_sample("weather"), "class", models=["naive"], folds=14).summary
    p = cross_val_predict(NaiveBayes(), X, y, cv=LeaveOneOut(), method="predict_proba")[:, 1]
    assert summary["accuracy"].item() == pytest.approx(100 * np.mean((p > 0.5) == (y == "yes")))
    assert summary["auc"].item() == pytest.approx(roc_auc_score(y, p))


def test_the_tables_auc_is_the_legends_when_probabilities_saturate():
    random = np.random.default_rng(0)
    y = random.random(150) < 0.5
    evidence = (y ^ (random.random((3, 150)) < [[0.15], [0.2], [0.3]])).T
    frame = pd.DataFrame(evidence.repeat(30, axis=1)).assign(y=y)
    result = compare(frame, "y", models=["naive"], repeats=1)
    train, test = Protocol(1).splits(y)[0]
    logs = NaiveBayes().fit(frame.iloc[train, :-1], y[train]).predict_log_proba(frame.iloc[test, :-1])
    area = roc_auc_score(y[test], logs[:, 1] - logs[:, 0])
    assert area != pytest.approx(roc_auc_score(y[test], np.exp(logs[:, 1])))
    areas = [result.summary["auc"].item(), *(result.roc(label)["auc"].iloc[0] for label in (True, False))]
    assert areas == pytest.approx([area] * 3)


def test_the_blankets_size_is_the_mean_of_the_fitted_models(sample):
    X, y = sample("vote")
    sizes = [len(K2().fit(X.take(rows), y.take(rows)).markov_blanket_) for rows, _ in Protocol(3).splits(y)]
    summary = compare(load_sample("vote"), "class", models=["k2", "tree"], repeats=3).summary
    assert summary["blanket_size"].tolist() == [np.mean(sizes), 16]
    assert max(sizes) < 16


def test_a_coarse_processor_clock_gives_way_to_the_wall_clock(monkeypatch):
    monkeypatch.setattr(time, "thread_time", lambda: time.perf_counter() // 0.0156 * 0.0156)
    assert fit_clock.__wrapped__() is time.perf_counter
