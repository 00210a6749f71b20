import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import confusion_matrix

from mbbc_core import load_sample
from mbbc_core.evaluate.contenders import TITLES, contenders
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.experiment import run_experiments
from mbbc_core.evaluate.learning import learning_curve
from mbbc_core.evaluate.operating import least_cost_point
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.viz.comparison import figures
from mbbc_core.viz.comparison.live import roc_content
from mbbc_core.viz.comparison.report import Report
from mbbc_core.viz.comparison.roc import roc_figure
from mbbc_core.viz.plots import learner_colour, plain

MODELS = contenders(["naive", "mbbc", "tree"])


def run(frame, target="class", repeats=3):
    return run_experiments([EvaluationTable.of(frame, target)], MODELS, Protocol(repeats))[0]


@pytest.fixture(scope="module")
def experiment():
    return run(load_sample("vote"))


def test_each_classifier_has_one_colour_in_every_figure(experiment):
    assert len({learner_colour(key) for key in TITLES}) == len(TITLES)
    for figure in (
        roc_figure(experiment.curves(1)),
        figures.precision_recall_figure(experiment, 1),
        figures.calibration_figure(experiment, 1),
    ):
        drawn = {trace.legendgroup: trace.line.color for trace in figure.data if trace.name}
        assert drawn == {key: learner_colour(key) for key in MODELS}


def test_every_split_has_its_dot(experiment):
    dots = figures.accuracy_figure(experiment).data[0]
    assert dots.x == pytest.approx(experiment.outcomes["naive"].accuracies)


def test_the_live_chart_is_given_the_librarys_figures(experiment):
    content = roc_content(experiment, 1, threshold=0.333)
    assert len(content["thresholds"]) == 102
    for curve, outcome in zip(content["curves"], experiment.outcomes.values(), strict=True):
        truth, scores = map(np.concatenate, zip(*outcome.scored(1), strict=True))
        for threshold in (0, 0.333, 0.5, 1):
            matrix = confusion_matrix(truth, scores >= threshold, labels=[True, False])
            assert curve["counts"][content["thresholds"].index(threshold)] == matrix.ravel().tolist()
        x, y = np.transpose(curve["line"])
        assert np.trapezoid(y, x) == pytest.approx(outcome.summary["auc"], abs=1e-3)
        assert curve["auc"] == f"{outcome.summary['auc']:.3f}"


def test_roc_has_areas_and_the_costs_line_and_its_legend_is_outside(experiment):
    curves = experiment.curves(1)
    figure = roc_figure(curves, slope=2, zoom=True)
    legend = figure.layout.legend
    assert (legend.y, legend.yref, legend.yanchor) == (1, "container", "top")
    named = {trace.name: trace for trace in figure.data}
    assert f"MBBC {curves['mbbc'].auc:.3f}" in named
    iso, best = named["Iso-performance line"], least_cost_point(curves, 2)
    assert iso.y - 2 * iso.x == pytest.approx([best.true_rate - 2 * best.false_rate] * 2, abs=1e-6)
    assert figure.layout.xaxis.range[1] < 0.5 < figure.layout.yaxis.range[0]


def test_users_text_stays_text_in_the_report():
    markup = "<img src=x>"
    frame = pd.DataFrame({"x": list("ab") * 9, markup: [markup, "b"] * 9})
    experiment = run(frame, markup)
    learning = {"naive": learning_curve(experiment, "naive", MODELS["naive"])}
    page = Report(experiment, markup, 0, {"order": [markup]}, learning, np.array([[0, 2], [1, 0]])).html()
    assert markup not in page
    assert "Called &lt;img src=x&gt;" in page
    assert plain("<b>$1$</b>") == "&lt;b&gt;&#36;1&#36;&lt;/b&gt;"


def test_a_report_with_no_curve_says_why():
    experiment = run(pd.DataFrame({"x": list("aab"), "class": list("nny")}), repeats=1)
    assert "No split tests both “y” and another class" in Report(experiment, "tiny", 1, {}).html()
