"""Data: how the table was read, what each column holds, and the controls to change both."""

import streamlit as st

from mbbc_core.data.samples import catalogue
from mbbc_core.errors import InputError
from mbbc_core.messages import count_of, quote
from mbbc_core.ui.data.column_list import column_list
from mbbc_core.ui.data.column_panel import column_detail
from mbbc_core.ui.data.command import command_popover
from mbbc_core.ui.data.groups_and_counts import points_to_check
from mbbc_core.ui.data.reading_controls import reading_controls, reading_summary
from mbbc_core.ui.dataset import dataset_of
from mbbc_core.ui.option_values import option
from mbbc_core.ui.router import run
from mbbc_core.ui.selection import Selection, data_sources
from mbbc_core.ui.text import literal

PREVIEW_ROWS = 200
PREVIEW_COLUMNS = 200
MAX_POINTS = 8


def render() -> None:
    selection = data_sources().current
    with (heading := st.container(horizontal=True, vertical_alignment="bottom")):
        st.subheader(literal(selection.title), anchor=False)
        if selection.is_changed:
            st.button("Undo my changes", on_click=selection.reset)
    try:
        selection.profiled()
    except InputError as error:
        st.error(literal(error))
        reading_controls(selection)
        return
    if selection.is_changed or selection.file is not None:
        with heading:
            command_popover(selection)
    with st.container():
        _overview(selection)
        _points_to_check(selection)
    with st.expander(f"How it was read: {reading_summary(selection)}", key="data_reading"):
        reading_controls(selection)
    left, right = st.columns([6, 5], gap="medium")
    with left:
        column_list(selection)
    with right:
        column_detail(selection)
    _preview(selection)


def _overview(selection: Selection) -> None:
    profiled, choices = selection.profiled(), selection.choices()
    try:
        dataset = dataset_of(selection)
    except InputError as error:
        st.error(literal(error))
        return
    rows = count_of(len(dataset.frame), "row")
    if option("missing") == "drop":
        rows = f"the {dataset.frame.notna().all(axis=1).sum():,} complete rows of {len(dataset.frame):,}"
    text = (
        f"The network learns {quote(dataset.target)} ({len(dataset.y.cat.categories):,} classes) "
        f"from {count_of(dataset.frame.shape[1] - 1, 'column')} and {rows}."
    )
    if selection.file is not None and selection.stated.target is None:
        text += f" That column was taken for the class because {profiled.guess_beside(choices)[1]}."
    if left_out := profiled.left_out(choices):
        reasons = [f"{quote(name)} ({why})" for name, why in left_out.items()]
        more = f" and {len(reasons) - MAX_POINTS:,} more" if len(reasons) > MAX_POINTS else ""
        text += f" Left out: {', '.join(reasons[:MAX_POINTS])}{more}."
    st.markdown(literal(text))


def _points_to_check(selection: Selection) -> None:
    points = points_to_check(selection)
    if len(points) > MAX_POINTS:
        points[MAX_POINTS:] = [f"And {len(points) - MAX_POINTS:,} more, which mbbc inspect lists."]
    if points:
        st.info("\n".join("- " * (len(points) > 1) + literal(point) for point in points))
    if refusal := selection.take_refusal():
        st.warning(literal(refusal))


def _preview(selection: Selection) -> None:
    frame = selection.profiled().table.frame
    shown = frame.iloc[:PREVIEW_ROWS, :PREVIEW_COLUMNS]
    size = f"The first {len(shown):,} of {len(frame):,} rows" if len(shown) < len(frame) else "All rows"
    if frame.shape[1] > PREVIEW_COLUMNS:
        size += f", in the first {PREVIEW_COLUMNS} of {frame.shape[1]:,} columns"
    st.markdown(f"**{size}**")
    # As plain values: a categorical would send the browser every label of the whole table.
    plain = shown.astype(dict.fromkeys(shown.select_dtypes(["category", "datetime"]), "str"))
    st.dataframe(plain, hide_index=True, placeholder="(missing)")
    if selection.file is None:
        sample = catalogue()[selection.id]
        st.caption(literal(f"Source: {sample.credit} Licence: {sample.licence}."))


if __name__ == "__main__":
    run()
