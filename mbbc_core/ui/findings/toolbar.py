"""The top of Findings: the classifier, the class to show, the columns to leave out, and the report."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mbbc_core.data.variables import label_text
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.ui.data.column_list import left_out_control
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.findings.state import FindingsState
from mbbc_core.ui.learner_picker import learner_picker
from mbbc_core.ui.models import fitted_model
from mbbc_core.ui.option_values import current_options
from mbbc_core.ui.selection import data_sources
from mbbc_core.viz.findings.report import report_html
from mbbc_core.viz.findings.view import View

_SUITED = "A class to suit each column"


def toolbar(
    state: FindingsState, dataset: Dataset, cases: EvaluationTable
) -> tuple[int | None, DeltaGenerator]:
    """Gives the class to show, and the place for the report's button."""
    labels = [cases.target.labels[code] for code in cases.target.display_order]
    usual = label_text(dataset.positive) if len(labels) == 2 else _SUITED
    with st.container(horizontal=True, vertical_alignment="center"):
        learner_picker("findings_learner", state.learner, partial(setattr, state, "learner"))
        state.control(
            st.selectbox,
            "Class whose rates are shown",
            "positive",
            shown=usual if state.positive is None else state.positive,
            save=lambda label: setattr(state, "positive", None if label == usual else label),
            options=list(dict.fromkeys([usual, *labels])),
            format_func=lambda label: label if label == _SUITED else f"Rates of: {label}",
            width=250,
            label_visibility="collapsed",
        )
        _left_out_menu()
        st.space("stretch")
        place = st.container(width="content")
    shown = usual if state.positive is None else state.positive
    return None if shown == _SUITED else cases.class_code(shown), place


def _left_out_menu() -> None:
    selection = data_sources().current
    count = len(selection.profiled().left_out(selection.choices()))
    with st.popover(f"{count:,} left out" if count else "Leave columns out", key="findings_aside"):
        st.caption("Leave out any column that is only known after the outcome. This holds on every page.")
        left_out_control(selection)


def report_button(view: View, state: FindingsState, dataset: Dataset) -> None:
    """The report is made on the click, in a thread that cannot read the visitor's session."""
    selection = data_sources().current
    model, options = fitted_model(dataset, state.learner), current_options()
    st.download_button(
        "Download report",
        partial(report_html, view, model, dataset.title, selection.profiled(), selection.choices(), options),
        "findings.html",
        "text/html",
        on_click="ignore",
        help="One page that works offline and prints: the findings, the network, a comparison of classifiers "
        "and how the data was read. The comparison takes a moment.",
    )
