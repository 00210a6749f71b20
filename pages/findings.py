"""Findings: which columns matter, how much and in which direction, and why the others do not."""

import streamlit as st

from mbbc_core.ui.dataset import current_dataset
from mbbc_core.ui.evaluation_table import evaluation_table
from mbbc_core.ui.findings.content import details, summary
from mbbc_core.ui.findings.state import FindingsState
from mbbc_core.ui.findings.toolbar import report_button, toolbar
from mbbc_core.ui.router import run
from mbbc_core.viz.findings.markup import styles


def render() -> None:
    dataset = current_dataset()
    st.html(f"<style>{styles()}</style>")
    with st.container():  # a warning about the link must not shift what follows
        state = FindingsState.of(dataset)
        state.write_link()
        cases = evaluation_table(dataset)
        positive, button_place = toolbar(state, dataset, cases)
        view, summary_place = summary(state, dataset, cases, positive)
    with button_place:
        report_button(view, state, dataset)
    details(state, view, summary_place)


if __name__ == "__main__":
    run()
