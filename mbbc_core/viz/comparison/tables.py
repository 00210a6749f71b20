"""Tables as HTML, for pages and the report. Every user's text is escaped here."""

from collections.abc import Collection, Iterable, Sequence
from functools import cache
from html import escape
from importlib.resources import files

import pandas as pd
from numpy.typing import NDArray

from mbbc_core.evaluate.contenders import REFERENCES, title
from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.evaluate.significance import LEVEL
from mbbc_core.viz.plots import learner_colour

_COST = ",.3f"
_faint = '<span class="faint">{}</span>'.format
_MAJORITY = _faint("Majority class")
_MEASURES = {
    "auc": ("AUC", ".3f", "Area under the ROC curve."),
    "log_loss": ("Log loss", ".3f", "Mean of -ln P(true class). Lower is better."),
    "balanced_accuracy": (
        "Balanced",
        ".1f",
        "Balanced accuracy: the mean of the classes' recalls, in percent.",
    ),
    "blanket_size": (
        "Blanket",
        ".1f",
        "Columns in the class's Markov blanket, of {columns}: the mean over the splits.",
    ),
    "cost": ("Cost", _COST, "Mean cost of a test row, deciding by least expected cost. Lower is better."),
}


@cache
def styles() -> str:
    return (files(__package__) / "tables.css").read_text("utf-8")


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], kind: str = "") -> str:
    """From cells that are HTML already. Each row's first cell names it."""
    head = "".join(f'<th scope="col">{heading}</th>' for heading in headings)
    body = "".join(
        f'<tr><th scope="row">{name}</th>{"".join(f"<td>{cell}</td>" for cell in cells)}</tr>'
        for name, *cells in rows
    )
    whole = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    return f'<div class="mbbc-table {kind}">{whole}</div>'


def learner(key: str) -> str:
    return f'<i class="dot" style="background:{learner_colour(key)}"></i>{escape(title(key))}'


def number(value: float, form: str) -> str:
    return "–" if pd.isna(value) else format(value, form)


def mean_and_sd(mean: float, sd: float) -> str:
    return f"{mean:.2f}" if pd.isna(sd) else f"{mean:.2f} ± {sd:.2f}"


def strong(html: str, condition: bool) -> str:
    return f"<b>{html}</b>" if condition else html


def summary_table(experiment: Experiment, costs: NDArray | None, bold: Collection[str]) -> str:
    summary = experiment.summary(costs)
    measures = {name: measure for name, measure in _MEASURES.items() if name in summary}
    if experiment.cases.target.arity > 2:
        measures["auc"] = ("Mean AUC", ".3f", "Of each class against the rest, weighted by its rows.")
    columns = f"{experiment.cases.X.shape[1]:,}"
    headings = [
        f'<span title="{meaning.format(columns=columns)}">{heading}</span>'
        for heading, _, meaning in measures.values()
    ]
    rows = [
        [
            learner(key),
            strong(mean_and_sd(row["accuracy"], row["sd"]), key in bold),
            *(
                "all" if name == "blanket_size" and key in REFERENCES else number(row[name], form)
                for name, (_, form, _) in measures.items()
            ),
        ]
        for key, row in summary.iterrows()
    ]
    rows.append([_MAJORITY, _faint(f"{experiment.baseline:.2f}"), *[""] * len(measures)])
    return table(["", "Accuracy %", *headings], rows, "summary")


def tests_table(experiment: Experiment) -> str:
    """Each pair, the more accurate first, and then each classifier against the majority class."""
    verdict, rows = experiment.verdict, []
    for gap, test in zip(verdict.between, experiment.tests().itertuples(), strict=True):
        p_values = [_p_value(test.p), _p_value(test.p_corrected), strong(_p_value(gap.p), gap.is_clear)]
        rows.append([learner(gap.ahead), learner(str(gap.behind)), f"{gap.size:.2f}", *p_values])
    for gap in verdict.over_majority:
        pair = [learner(gap.ahead), _MAJORITY][:: 1 if gap.size >= 0 else -1]
        rows.append([*pair, f"{abs(gap.size):.2f}", "", "", strong(_p_value(gap.p), gap.p < LEVEL)])
    return table(
        ["Ahead", "Behind", "Gap, points", "p, the paper's", "p, corrected", "p, adjusted"], rows, "pairs"
    )


def cost_table(costs: NDArray, labels: Sequence[str]) -> str:
    rows = ([escape(label), *(f"{cost:g}" for cost in row)] for label, row in zip(labels, costs, strict=True))
    return table(["True class", *(f"Called {escape(label)}" for label in labels)], rows)


def mean_cost_table(experiment: Experiment, costs: NDArray) -> str:
    rows = [
        [
            learner(key),
            f"{outcome.costs(costs).mean():{_COST}}",
            f"{outcome.costs_of_most_probable(costs).mean():{_COST}}",
        ]
        for key, outcome in experiment.outcomes.items()
    ]
    return table(["Mean cost of a row", "Least expected cost", "Most probable class"], rows)


def _p_value(p: float) -> str:
    return "&lt; 0.0001" if p < 1e-4 else f"{p:.4f}"
