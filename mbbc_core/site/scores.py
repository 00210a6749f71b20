"""The pieces of the Compare page and of the paper's."""

import json
import re
from collections.abc import Mapping
from html import escape

import numpy as np
import plotly.graph_objects as go

from mbbc_core.estimators.registry import PAPER_LEARNERS
from mbbc_core.evaluate.conclusions import accuracy_verdict, bold_keys, roc_verdict
from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.evaluate.paper import Reproduction, reproduce
from mbbc_core.evaluate.published import CITATION, PUBLISHED
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.site.networks import Learned
from mbbc_core.site.site_table import Pieces, SiteTable, sample_credits
from mbbc_core.viz.comparison import paper, tables, wording
from mbbc_core.viz.comparison.figures import accuracy_figure
from mbbc_core.viz.comparison.live import roc_content
from mbbc_core.viz.comparison.roc import roc_figure
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.plots import CONFIG
from mbbc_core.viz.replay.counts import commonest

_MOST_POSITIVES = 12


def comparison_pieces(table: SiteTable, learned: Mapping[str, Learned]) -> Pieces:
    """With LeanMBBC and without, as a verdict depends on who is compared."""
    return {
        f"{table.key}/compare": _comparison(table, {key: learned[key] for key in PAPER_LEARNERS}),
        f"{table.key}/compare-lean": _comparison(table, learned),
    }


def _comparison(table: SiteTable, learned: Mapping[str, Learned]) -> Json:
    cases, outcomes = table.cases, {}
    for key, one in learned.items():
        if isinstance(one.outcome, str):
            return {"refusal": one.outcome}
        outcomes[key] = one.outcome
    experiment = Experiment(cases, Protocol(), cases.splits(Protocol()), outcomes)
    usual = cases.class_code(table.data.positive)
    offered = np.union1d(commonest(cases.class_rows, _MOST_POSITIVES), [usual]).tolist()
    return {
        "protocol": experiment.division.describe(),
        "cautions": list(table.cautions),
        "verdict": accuracy_verdict(experiment),
        "table": tables.summary_table(experiment, None, bold_keys(experiment)),
        "figure": _figure(accuracy_figure(experiment)),
        "usual": cases.target.labels[usual],
        "positives": [_roc(experiment, code) for code in offered],
        "notes": [f"Bold marks {wording.bold_meaning(False)}", wording.ROC, wording.THRESHOLD],
    }


def _roc(experiment: Experiment, positive: int) -> Json:
    return {
        "label": experiment.cases.target.labels[positive],
        "verdict": f"{roc_verdict(experiment, positive)} {wording.coverage(experiment, positive)}".strip(),
        "roc": roc_content(experiment, positive) if experiment.curves(positive) else None,
    }


def paper_piece() -> Pieces:
    result = reproduce()
    data_sets, accuracies = result.data_sets(), result.accuracies()
    sketches = paper.family_sketches()
    page = {
        "citation": CITATION,
        "credits": sample_credits(PUBLISHED),
        "families": {"panels": sketches, "columns": len(sketches), "legend": False},
        "agreement": paper.agreement(accuracies),
        "accuracies": paper.accuracy_table(accuracies),
        "curves": [_panel(result, name) for name in PUBLISHED],
        "calls": _figure(paper.calls_figure(result.score_calls(), data_sets)),
        "dataSets": paper.data_sets_table(data_sets),
        "notes": {"accuracies": paper.ACCURACY_NOTE, "curves": paper.CURVES_NOTE, "calls": paper.CALLS_NOTE},
        "disagreements": _list_html(paper.DISAGREEMENTS),
    }
    return {"paper": page}


def _panel(result: Reproduction, name: str) -> Json:
    label, curves = result.curves(name)
    return {
        "title": PUBLISHED[name].title,
        "positive": label,
        "verdict": result.roc_verdict(name),
        "whole": _figure(roc_figure(curves, height=250)),
        "zoomed": _figure(roc_figure(curves, zoom=True, height=250)),
    }


def _figure(figure: go.Figure) -> Json:
    """Without a template: the page gives it the colours of the reader's theme."""
    content = json.loads(figure.to_json())
    content["layout"].pop("template", None)
    return content | {"config": CONFIG}


def _list_html(markdown: str) -> str:
    items = "".join(f"<li>{escape(item)}</li>" for item in markdown.split("\n- ")[1:])
    return "<ul>" + re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", items) + "</ul>"
