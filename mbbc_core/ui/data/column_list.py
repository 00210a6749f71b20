"""The list of a table's columns. A click on one shows it in detail."""

import pandas as pd
import streamlit as st

from mbbc_core.data.summary import column_summary
from mbbc_core.messages import shorten
from mbbc_core.ui.controls import bound
from mbbc_core.ui.selection import Selection
from mbbc_core.viz.plots import NEUTRAL

_ROW_HEIGHT = 35
_NAME_WIDTH = 34
_MAX_ROWS = 10.6  # a cut row shows that the list scrolls


def column_list(selection: Selection) -> None:
    profiled, choices = selection.profiled(), selection.choices()
    key = repr((selection.overrides, choices))
    summary = selection.latest("summary", key, lambda: column_summary(profiled, choices))

    def focus() -> None:
        for row, _ in st.session_state["data_columns"].selection.cells:
            selection.focus = summary["column"][row]

    left_out = profiled.left_out(choices)
    looks = dict.fromkeys(left_out, f"color: {NEUTRAL}") | {str(choices.target): "font-weight: bold"}
    row_looks = [looks.get(name, "") for name in summary["column"]]
    st.dataframe(
        _shown(summary).style.apply(lambda _: row_looks),
        key="data_columns",
        on_select=focus,
        selection_mode="single-cell",
        hide_index=True,
        height=round(_ROW_HEIGHT * (min(len(summary), _MAX_ROWS) + 1)) + 3,
        column_config={
            "column": st.column_config.TextColumn("Column (click for details)", width=235),
            "kind": st.column_config.TextColumn("Kind", width=100),
            "missing": st.column_config.TextColumn("Missing", width=62, alignment="right"),
            "values": st.column_config.TextColumn("States", width=150),
        },
    )
    left_out_control(selection)


def left_out_control(selection: Selection) -> None:
    profiled, choices = selection.profiled(), selection.choices()
    bound(
        st.multiselect,
        "Left out",
        "data_left_out",
        list(profiled.left_out(choices)),
        selection.leave_out,
        options=[name for name in profiled.profiles if name != choices.target],
        placeholder="Choose columns to leave out",
    )


def _shown(summary: pd.DataFrame) -> pd.DataFrame:
    """A left-out column's reason matters more than its values, and there is room for only one."""
    counts = summary["distinct"].map(" ({:,})".format).where(summary["kind"] == "nominal", "")
    return summary[["column"]].assign(
        column=[shorten(name, _NAME_WIDTH) for name in summary["column"]],
        kind=summary["kind"] + counts,
        missing=[f"{share:.1%}" if share else "" for share in summary["missing"]],
        values=summary["role"].where(summary["role"] != "", summary["values"]),
    )
