"""The figures besides ROC: accuracy, precision-recall, calibration, learning curves and effort."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from mbbc_core.evaluate.contenders import title
from mbbc_core.evaluate.curves import RECALLS, calibration, precision_recall
from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.viz.comparison.tables import number
from mbbc_core.viz.comparison.traces import Trace, band, band_opacity, corner_legend, guide, line
from mbbc_core.viz.plots import faded, learner_colour, new_figure, plain

_HEIGHT = 480
_UNIT = {"range": [-0.02, 1.02], "zeroline": False, "showgrid": True, "tickformat": ".0%"}


def accuracy_figure(experiment: Experiment) -> go.Figure:
    """A dot for each split, and the mean with one standard deviation each way."""
    n_splits = len(experiment.splits)
    # Each split keeps its own height in every row, so that equal accuracies do not hide each other.
    offsets = np.linspace(-0.27, 0.27, n_splits) if n_splits > 1 else np.zeros(1)
    traces: list[Trace] = []
    for row, (key, outcome) in enumerate(experiment.outcomes.items()):
        colour, summary = learner_colour(key), outcome.summary
        dots = {
            "marker": {"color": faded(colour, 0.45), "size": 7 if n_splits <= 20 else 5},
            "customdata": np.arange(1, n_splits + 1),
        }
        whisker = {"array": [np.nan_to_num(summary["sd"])], "color": colour, "thickness": 2.5, "width": 0}
        mean = {"marker": {"color": colour, "size": 13, "symbol": "diamond"}, "error_x": whisker}
        traces += [
            line(key, outcome.accuracies, row + offsets, "Split %{customdata}: %{x:.2f}%") | dots,
            line(key, [summary["accuracy"]], [row], "Mean %{x:.2f}%") | mean,
        ]
    return new_figure(
        [trace | {"mode": "markers"} for trace in traces],
        max(150, 50 + min(34 * len(experiment.outcomes), 270)),
        showlegend=False,
        xaxis={"ticksuffix": "%", "showgrid": True, "title_text": "Accuracy on each split"},
        yaxis=_rows_axis(list(experiment.outcomes)),
    )


def precision_recall_figure(experiment: Experiment, positive: int) -> go.Figure:
    prevalence = experiment.cases.class_rows[positive] / len(experiment.cases)
    traces = [guide([0, 1], [prevalence] * 2)]
    for key, outcome in experiment.outcomes.items():
        curve = precision_recall(outcome.ranked(positive))
        name = f"{plain(title(key))} · AP {curve.average_precision:.3f}"
        traces.append(line(key, RECALLS, curve.precision, "Recall %{x:.1%}<br>Precision %{y:.1%}", name))
    return new_figure(
        traces,
        _HEIGHT,
        xaxis=_UNIT | {"title_text": "Recall"},
        yaxis=_UNIT | {"title_text": "Precision"},
        legend=corner_legend(right=False) if prevalence > 0.2 else {"tracegroupgap": 0},
    )


def calibration_figure(experiment: Experiment, positive: int) -> go.Figure:
    traces = [guide([0, 1], [0, 1])]
    for key, outcome in experiment.outcomes.items():
        curve = calibration(outcome.scored(positive))
        hover = "Predicted %{x:.1%}<br>Observed %{y:.1%}<br>%{customdata:,} test rows"
        name = f"{plain(title(key))} · Brier {curve.brier:.3f}"
        sizes = 5 + 18 * np.sqrt(curve.rows / curve.rows.sum())
        dots = {"mode": "lines+markers", "marker": {"size": sizes, "opacity": 0.85}, "customdata": curve.rows}
        traces.append(line(key, curve.predicted, curve.observed, hover, name) | dots | {"cliponaxis": False})
    return new_figure(
        traces,
        _HEIGHT,
        xaxis=_UNIT | {"title_text": "Predicted probability"},
        yaxis=_UNIT | {"title_text": "Share that were positive"},
        legend=corner_legend(right=False, top=True) | {"itemsizing": "constant"},
    )


def learning_figure(curves: Mapping[str, pd.DataFrame]) -> go.Figure:
    bands, lines = [], []
    for key, whole in curves.items():
        curve = whole.dropna(subset="accuracy").fillna(0)
        rows, accuracy, sd = (curve[name].to_numpy() for name in ("rows", "accuracy", "sd"))
        bands.append(
            band(key, rows, (accuracy - sd).clip(0), (accuracy + sd).clip(0, 100), band_opacity(len(curves)))
        )
        lines.append(line(key, rows, accuracy, "%{x:,} rows: %{y:.2f}%") | {"mode": "lines+markers"})
    sizes = next(iter(curves.values()))["rows"].tolist()
    return new_figure(
        bands + lines,
        _HEIGHT,
        xaxis={"type": "log", "tickvals": sizes, "tickformat": ",d", "title_text": "Training rows"},
        yaxis={"ticksuffix": "%", "title_text": "Accuracy"},
        legend=corner_legend(),
    )


def effort_figures(effort: pd.DataFrame) -> tuple[go.Figure, go.Figure]:
    calls, times = effort["score_calls"], 1000 * effort["fit_seconds"]
    return _bars(calls, "Calls to g", ",.0f"), _bars(times, "Fit time, ms", ",.1f")


def _bars(values: pd.Series, axis_title: str, form: str) -> go.Figure:
    trace = go.Bar(
        x=values.fillna(0).to_numpy(),
        y=np.arange(len(values)),
        orientation="h",
        marker_color=[learner_colour(key) for key in values.index],
        text=[number(value, form) for value in values],
        textposition="outside",
        cliponaxis=False,
        hoverinfo="skip",
    )
    return new_figure(
        [trace],
        70 + 38 * len(values),
        xaxis={"title_text": axis_title, "showgrid": True, "rangemode": "nonnegative"},
        yaxis=_rows_axis(list(values.index)),
        margin_r=50,
        bargap=0.3,
    )


def _rows_axis(keys: list[str]) -> dict:
    return {
        "tickvals": list(range(len(keys))),
        "ticktext": [plain(title(key)) for key in keys],
        "range": [len(keys) - 0.5, -0.5],
        "showgrid": False,
        "zeroline": False,
    }
