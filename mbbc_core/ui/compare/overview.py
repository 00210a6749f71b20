"""The first tab: accuracy beside ROC, and the confusion matrices at a threshold."""

import json
from typing import Any

import streamlit as st

from mbbc_core.evaluate.conclusions import accuracy_verdict, bold_keys, roc_verdict
from mbbc_core.ui.charts import show_chart
from mbbc_core.ui.compare.view import View
from mbbc_core.ui.components import component
from mbbc_core.ui.text import literal
from mbbc_core.viz.comparison import tables, wording
from mbbc_core.viz.comparison.figures import accuracy_figure
from mbbc_core.viz.comparison.live import roc_content

_LIVE = "ui/compare/live.js"


def overview(view: View) -> None:
    left, right = st.columns(2, gap="medium")
    with right, st.container(gap="xsmall"):
        content = _roc(view)
    if content:
        _threshold(view, content)
    with left, st.container(gap="xsmall"):
        _accuracy(view)


def _accuracy(view: View) -> None:
    experiment, state = view.experiment, view.state
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("**Accuracy**", help=f"Bold marks {wording.bold_meaning(state.paper_test)}")
        state.control(
            st.toggle,
            "The paper's t-test",
            "paper_test",
            save=lambda is_on: setattr(state, "corrected", False if is_on else None),
            help=wording.PAPER_TEST,
        )
    bold = []
    if experiment.is_complete:
        bold = bold_keys(experiment, state.paper_test)
        st.markdown(literal(accuracy_verdict(experiment, state.paper_test)))
    else:
        done, total = len(experiment.splits), experiment.division.n_splits
        st.progress(done / total, text=f"So far, {done:,} of {total:,} splits")
    st.html(tables.summary_table(experiment, view.costs, bold))
    show_chart(accuracy_figure(experiment), "compare_accuracy", "Each classifier's accuracy on each split")


def _roc(view: View) -> dict[str, Any] | None:
    experiment, state = view.experiment, view.state
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("**ROC**", help=f"{wording.ROC}\n\n{wording.THRESHOLD}")
        state.control(st.toggle, "Zoom", "zoom")
        state.control(st.toggle, "Small multiples", "panels")
    with st.container(gap="xsmall"):  # so that the chart keeps its place, whatever is said above it
        if not view.has_curves():
            return None
        st.markdown(literal(roc_verdict(experiment, view.positive) if experiment.is_complete else "So far:"))
    content = roc_content(experiment, view.positive, view.costs, state.threshold)
    look = {"zoom": state.zoom, "panels": state.panels}
    component(_LIVE, key="compare_roc", data=_data("chart", content, state.threshold) | look)
    return content


def _threshold(view: View, content: dict[str, Any]) -> None:
    def keep() -> None:
        threshold = st.session_state["compare_threshold"].get("threshold")
        if isinstance(threshold, int | float) and 0 <= threshold <= 1:
            view.state.threshold = float(threshold)

    counts = content | {"curves": [curve | {"line": [], "band": []} for curve in content["curves"]]}
    data = _data("panel", counts, view.state.threshold)
    component(_LIVE, key="compare_threshold", data=data, on_threshold_change=keep)


def _data(part: str, content: dict[str, Any], threshold: float) -> dict[str, Any]:
    """The content goes as text, by which the browser knows whether it has changed."""
    return {"part": part, "content": json.dumps(content, separators=(",", ":")), "threshold": threshold}
