"""The notes on leaks and identifiers, with buttons that act on them."""

import streamlit as st

from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.selection import data_sources
from mbbc_core.ui.text import literal
from mbbc_core.viz.findings.markup import framed
from mbbc_core.viz.findings.sections import notes_html


def leak_panel(dataset: Dataset, notes: list[str]) -> None:
    selection = data_sources().current
    profiled = selection.profiled()
    leaks = [leak for leak in dataset.leaks if leak.column in profiled.profiles]
    unwanted = [leak.column for leak in leaks if leak.kind != "repeating identifier"]
    group = next((leak.column for leak in leaks if leak.kind == "repeating identifier"), None)
    st.html(framed(notes_html(notes)))
    with st.container(horizontal=True):
        if 0 < len(unwanted) < dataset.X.shape[1]:
            st.button(
                f"Leave out {literal(unwanted[0]) if len(unwanted) == 1 else f'these {len(unwanted)}'}",
                "findings_drop_leaks",
                on_click=selection.leave_out,
                args=[[*profiled.left_out(selection.choices()), *unwanted]],
            )
        if group is not None and selection.file is not None:
            st.button(
                f"Keep rows together by {literal(group)}",
                "findings_group",
                on_click=selection.choose,
                kwargs={"group": group},
            )
