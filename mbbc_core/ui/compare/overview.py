"""The first tab: accuracy beside ROC, and the confusion matrices at a threshold."""

import streamlit as st

from mbbc_core.evaluate.conclusions import accuracy_verdict, bold_keys, roc_verdict
from mbbc_core.evaluate.operating import Confusion
from mbbc_core.messages import count_of
from mbbc_core.ui.charts import show_chart
from mbbc_core.ui.compare.view import View
from mbbc_core.ui.controls import bound
from mbbc_core.ui.text import literal
from mbbc_core.viz.comparison import tables, wording
from mbbc_core.viz.comparison.figures import accuracy_figure
from mbbc_core.viz.comparison.roc import roc_figure, roc_panels


def overview(view: View) -> None:
    left, right = st.columns(2, gap="medium")
    with left, st.container(gap="xsmall"):
        _accuracy(view)
    with right, st.container(gap="xsmall"):
        points = _roc(view)
    if points:
        _threshold(view, points)


def _accuracy(view: View) -> None:
    experiment, state = view.experiment, view.state
    paper_test = state.paper_test
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("**Accuracy**", help=f"Bold marks {wording.bold_meaning(paper_test)}")
        bound(
            st.toggle,
            "The paper's t-test",
            "compare_paper_test",
            paper_test,
            lambda is_on: setattr(state, "corrected", False if is_on else None),
            help=wording.PAPER_TEST,
        )
    st.markdown(literal(accuracy_verdict(experiment, paper_test)))
    st.html(tables.summary_table(experiment, view.costs, bold_keys(experiment, paper_test)))
    show_chart(accuracy_figure(experiment), "compare_accuracy", "Each classifier's accuracy on each split")


def _roc(view: View) -> dict[str, Confusion]:
    state = view.state
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("**ROC**", help=wording.ROC)
        state.control(st.toggle, "Zoom", "zoom")
        state.control(st.toggle, "Small multiples", "panels")
    if not view.has_curves():
        return {}
    points = view.experiment.confusions(view.positive, state.threshold)
    condition = None if view.costs is None else view.operating_condition(view.costs)
    draw = roc_panels if state.panels else roc_figure
    st.markdown(literal(roc_verdict(view.experiment, view.positive)))
    figure = draw(view.curves, points=points, slope=condition.slope if condition else None, zoom=state.zoom)
    show_chart(figure, "compare_roc", "The classifiers' ROC curves")
    return points


def _threshold(view: View, points: dict[str, Confusion]) -> None:
    slider, matrices = st.columns([1, 3], gap="medium")
    with slider, st.container(gap=None):
        label = f"Call it + when P({literal(view.label)}) ≥"
        view.state.control(
            st.slider, label, "threshold", min_value=0.0, max_value=1.0, help=wording.THRESHOLD
        )
        st.caption(f"Test rows of {count_of(len(view.experiment.splits), 'split')}, added up")
    with matrices:
        st.html(tables.confusion_matrices(points))
