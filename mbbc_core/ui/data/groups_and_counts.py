"""The sidebar's choice of what one case is: rows that belong together, and rows that stand for several."""

import streamlit as st

from mbbc_core.errors import InputError
from mbbc_core.messages import quote
from mbbc_core.ui.controls import bound
from mbbc_core.ui.dataset import Dataset, dataset_of
from mbbc_core.ui.selection import Selection
from mbbc_core.ui.text import literal

_HOW_TO_GROUP = "Choose it under “Groups and counts” in the sidebar"
_GROUP_HELP = (
    "A patient's or a customer's number, say. Rows that share its value stay on one side of every split, so "
    "a classifier is always tested on new people."
)
_WEIGHT_HELP = "In a table of counts, the column that says how many cases each row stands for."


def groups_and_counts(selection: Selection) -> None:
    """Folded away, unless the table seems to need one of them."""
    profiled, choices = selection.profiled(), selection.choices()
    weight, hint = profiled.weight(choices), _hint(selection)
    others = [name for name in profiled.profiles if name != choices.target]
    numbers = [name for name in others if profiled.table.frame[name].dtype.kind in "iuf"]
    with st.expander("Groups and counts", expanded=bool(hint or choices.group or weight)):
        if hint:
            st.caption(literal(hint))
        bound(
            st.selectbox,
            "Keep rows together by",
            "data_group",
            choices.group or "",
            lambda name: selection.choose(group=name or None),
            options=["", *(name for name in profiled.profiles if name in others or name == choices.group)],
            format_func=lambda name: name or "(nothing)",
            help=_GROUP_HELP,
        )
        bound(
            st.selectbox,
            "Cases in each row",
            "data_weight",
            weight or "",
            lambda name: selection.choose(weight=name),
            options=["", *(name for name in profiled.profiles if name in numbers or name == weight)],
            format_func=lambda name: name or "(one)",
            help=_WEIGHT_HELP,
        )


def leak_notes(dataset: Dataset) -> list[str]:
    """Why scores on this data set may be too good."""
    return [leak.note(_HOW_TO_GROUP) for leak in dataset.leaks]


def points_to_check(selection: Selection) -> list[str]:
    """The leaks, what the reader had to guess, and what is done to the columns."""
    points = [*selection.diagnostics.doubts, *selection.profiled().remarks(selection.choices())]
    try:
        return leak_notes(dataset_of(selection)) + points
    except InputError:
        return points


def _hint(selection: Selection) -> str:
    profiled, choices = selection.profiled(), selection.choices()
    if counts := profiled.unused_counts(choices):
        return f"{quote(counts)} looks like a count of cases."
    try:
        leaks = dataset_of(selection).leaks
    except InputError:
        return ""
    repeating = [leak.column for leak in leaks if leak.kind == "repeating identifier"]
    return f"{quote(repeating[0])} looks like an identifier that repeats." if repeating else ""
