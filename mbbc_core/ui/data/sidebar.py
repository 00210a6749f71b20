"""The sidebar's choice of data set and class."""

import streamlit as st

from mbbc_core.data.samples import catalogue
from mbbc_core.errors import InputError
from mbbc_core.messages import count_of
from mbbc_core.ui.controls import bound
from mbbc_core.ui.data.groups_and_counts import groups_and_counts, points_to_check
from mbbc_core.ui.data.keeping import heed_forgetting, keep
from mbbc_core.ui.kept import Upload
from mbbc_core.ui.selection import CLASS_BINS, TABLE_UPLOAD, Selection, data_sources, write_link
from mbbc_core.ui.text import literal
from mbbc_core.ui.uploads import uploader


def data_sidebar() -> None:
    heed_forgetting()
    offered = data_sources()
    titles = {name: each.title for name, each in offered.selections.items()}
    bound(
        st.selectbox,
        "Data set",
        "data_set",
        offered.current_id,
        offered.switch,
        options=titles,
        format_func=titles.get,
    )
    while offered.complaints:
        st.warning(literal(offered.complaints.pop(0)))
    # Reading may take seconds; meanwhile the uploader below must keep its place.
    about = st.container()
    formats = "CSV, Excel, OpenDocument, SPSS, Stata, SAS, R, JSON, Parquet, ARFF, KEEL or Orange."
    uploader("Or use your own table", TABLE_UPLOAD, _take_upload, formats)
    keep(offered)
    with about:
        _describe(offered.current)
    write_link()


def _take_upload() -> None:
    data_sources().take(TABLE_UPLOAD, Upload.under(TABLE_UPLOAD))


def _describe(selection: Selection) -> None:
    try:
        with st.spinner("Reading the file"):
            selection.choices()
    except InputError:
        st.caption("This cannot be read yet. The Data page says why, and has the settings.")
        return
    st.caption(
        literal(catalogue()[selection.id].teaches if selection.file is None else _about_file(selection))
    )
    _class_controls(selection)
    if selection.file is not None:
        groups_and_counts(selection)


def _about_file(selection: Selection) -> str:
    profiled, choices = selection.profiled(), selection.choices()
    text = f"{count_of(len(profiled.table.frame), 'row')}, {count_of(len(profiled.profiles), 'column')}"
    if left_out := profiled.left_out(choices):
        text += f" ({len(left_out):,} left out)"
    if points := len(points_to_check(selection)):
        return f"{text}. The Data page has {count_of(points, 'point')} to check."
    return f"{text}. The Data page shows how it was read."


def _class_controls(selection: Selection) -> None:
    profiles, choices = selection.profiled().profiles, selection.choices()
    bound(
        st.selectbox,
        "Class",
        "data_class",
        choices.target,
        lambda target: selection.choose(target=target, class_bins=None),
        options=list(profiles),
        help="The column to predict.",
    )
    profile = profiles[str(choices.target)]
    if profile.kind != "nominal" or choices.class_bins:
        bound(
            st.selectbox,
            f"It has {profile.distinct:,} values. Cut it into",
            "data_class_bins",
            choices.class_bins or 0,
            lambda bins: selection.choose(class_bins=bins),
            options=CLASS_BINS,
            format_func=lambda bins: f"{bins} ranges of equal size" if bins else "one class for each value",
        )
