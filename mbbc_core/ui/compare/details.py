"""The tabs behind the first."""

import plotly.graph_objects as go
import streamlit as st

from mbbc_core.evaluate.conclusions import ONE_SPLIT, accuracy_verdict
from mbbc_core.network.costs import equal_costs
from mbbc_core.ui.charts import show_chart
from mbbc_core.ui.compare.view import View
from mbbc_core.ui.costs import cost_editor
from mbbc_core.ui.text import literal
from mbbc_core.viz.comparison import figures, tables, wording
from mbbc_core.viz.comparison.roc import roc_figure


def significance(view: View) -> None:
    experiment = view.experiment
    if len(experiment.splits) == 1:
        st.info(ONE_SPLIT)
        return
    table, notes = st.columns([5, 2], gap="large")
    with table:
        st.html(tables.tests_table(experiment))
    with notes:
        st.markdown(f"**{literal(accuracy_verdict(experiment))}**")
        st.caption(f"{wording.TESTS_DIFFER} It is bold below 0.01.")


def costs(view: View) -> None:
    classes = view.experiment.cases.target
    matrix = equal_costs(classes.arity) if view.costs is None else view.costs
    left, right = st.columns(2, gap="medium")
    with left:
        cost_editor(classes, "compare_costs")
        st.html(tables.mean_cost_table(view.experiment, matrix))
        st.caption(wording.MEAN_COST)
    with right:
        if view.has_curves():
            condition = view.operating_condition(matrix)
            st.markdown(literal(wording.cost_advice(view.curves, condition)))
            view.state.control(st.toggle, "Zoom", "zoom")
            slope = condition.slope if condition else None
            figure = roc_figure(view.curves, slope=slope, zoom=view.state.zoom, height=360)
            show_chart(
                figure, "compare_hull", "ROC curves with their convex hull and the iso-performance line"
            )


def precision_recall(view: View) -> None:
    if view.has_curves():
        figure = figures.precision_recall_figure(view.experiment, view.positive)
        _explained(figure, "compare_precision", "Precision against recall", wording.PRECISION_RECALL)


def calibration(view: View) -> None:
    if view.has_curves():
        figure = figures.calibration_figure(view.experiment, view.positive)
        _explained(figure, "compare_calibration", "Can the probabilities be believed?", wording.CALIBRATION)


def learning(view: View) -> None:
    figure = figures.learning_figure(view.runs.learning_curves(view.models))
    _explained(figure, "compare_learning", "How much data does each need?", wording.LEARNING)


def speed(view: View) -> None:
    charts = figures.effort_figures(view.experiment.effort())
    for column, figure, name in zip(st.columns(2, gap="large"), charts, ("calls", "time"), strict=True):
        with column:
            show_chart(figure, f"compare_{name}", figure.layout.xaxis.title.text)
    st.caption(wording.EFFORT)


def _explained(figure: go.Figure, key: str, heading: str, text: str) -> None:
    chart, notes = st.columns([5, 2], gap="large")
    with chart:
        show_chart(figure, key, heading)
    notes.markdown(f"**{heading}**\n\n{literal(text)}")
