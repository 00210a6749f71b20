"""The comparison to take away: one report, and each table as CSV."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from mbbc_core.data.safe_csv import csv_bytes
from mbbc_core.ui.compare.view import View
from mbbc_core.viz.comparison.report import Report


def downloads(view: View) -> None:
    experiment, state, runs = view.experiment, view.state, view.runs
    st.markdown("**The whole comparison**, as one HTML file that works offline")
    learning = None
    with st.container(horizontal=True, vertical_alignment="center"):
        report_place = st.container(width="content")
        ready = runs.has_learning_curves(view.models)
        wanted = st.checkbox(
            "With learning curves", ready, help="They take more fits, unless you have seen them."
        )
    if wanted:
        learning = runs.learning_curves(view.models)
    shown = (view.costs, state.threshold, state.paper_test, view.notes)
    report = Report(experiment, view.dataset.title, view.positive, runs.options, learning, *shown)
    report_place.download_button(
        "Report", report.html, "comparison.html", "text/html", on_click="ignore", type="primary"
    )
    st.markdown("**Tables**, as CSV")
    with st.container(horizontal=True):
        csv_button("Summary", "summary", lambda: experiment.summary(view.costs).join(experiment.effort()))
        csv_button("Each split", "splits", lambda: experiment.scores(view.costs))
        if len(experiment.outcomes) > 1:
            csv_button("t-tests", "tests", experiment.tests)
        if view.curves:
            points = experiment.confusions(view.positive, state.threshold)
            matrices = pd.DataFrame(points.values(), pd.Index(list(points), name="model"))
            csv_button("ROC curves", "roc", lambda: experiment.roc(view.positive).assign(positive=view.label))
            csv_button(
                "Confusion matrices",
                "confusion",
                lambda: matrices.assign(positive=view.label, threshold=state.threshold),
            )
        if learning:
            csv_button(
                "Learning curves", "learning", lambda: pd.concat(learning, names=["model", None]).droplevel(1)
            )


def csv_button(label: str, name: str, table: Callable[[], pd.DataFrame]) -> None:
    """``table`` is called on a click. Its index is written if it has a name."""

    def text() -> bytes:
        frame = table()
        return csv_bytes(frame.reset_index(drop=not any(frame.index.names)))

    st.download_button(label, text, f"{name}.csv", "text/csv", key=f"download_{name}", on_click="ignore")
