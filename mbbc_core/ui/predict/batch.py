"""Predictions for an uploaded file."""

from pathlib import PurePath

import numpy as np
import pandas as pd
import streamlit as st

from mbbc_core.data.reading.parts import Overrides
from mbbc_core.data.safe_csv import csv_bytes
from mbbc_core.errors import InputError
from mbbc_core.estimators.new_files import cases_for, needed_columns
from mbbc_core.estimators.prediction import Batch, predict_batch
from mbbc_core.messages import count_of, quote_some
from mbbc_core.network.costs import decide
from mbbc_core.ui.kept import Upload
from mbbc_core.ui.predict.context import Context
from mbbc_core.ui.progress import progress_bar
from mbbc_core.ui.selection import data_sources
from mbbc_core.ui.text import literal
from mbbc_core.ui.uploads import uploader

_CASES = "predict_cases"
_PREVIEW_ROWS, _PREVIEW_COLUMNS = 1000, 100


def batch(context: Context) -> None:
    sources = data_sources()
    label = "A table of new cases, in any format that the sidebar takes"
    uploader(label, _CASES, lambda: sources.take(_CASES, Upload.under(_CASES)))
    if (cases := sources.uploads.get(_CASES)) is None:
        needed = quote_some(needed_columns(context.model), 20) or "none"
        st.caption(
            "Its rows come back in order, with the prediction and the probabilities. Columns match by name, "
            "and are read as in the training file. Labels never seen in training are summed out."
        )
        st.caption(literal(f"The columns needed are those of the Markov blanket: {needed}."))
        return
    try:
        cells, result, doubts = _predicted(context, cases)
    except InputError as error:
        raise InputError(f"{cases.name}: {error}") from None
    for note in [*doubts, *result.notes]:
        st.warning(literal(note))
    _show(context, cases.name, cells, result)


def _predicted(context: Context, upload: Upload) -> tuple[pd.DataFrame, Batch, list[str]]:
    """Only the latest result is kept, since a file may fill much of the memory."""
    key = (upload.id, context.dataset.key, context.key)
    if st.session_state.get("_batch", [None])[0] != key:
        st.session_state.pop("_batch", None)
        with st.spinner("Reading the file"):
            table = cases_for(context.model, upload.content, upload.name, Overrides())
        with progress_bar("Predicting") as report:
            result = predict_batch(context.classifier, table.frame, report)
        st.session_state["_batch"] = key, (table.cells, result, table.doubts)
    return st.session_state["_batch"][1]


def _show(context: Context, name: str, cells: pd.DataFrame, result: Batch) -> None:
    costs = context.costs
    rows = result.beside(cells, costs)
    counts = np.bincount(decide(result.probabilities, costs))
    commonest = [state for state in np.argsort(-counts, kind="stable")[:6] if counts[state]]
    tally = ", ".join(f"{counts[state]:,} {result.labels[state]}" for state in commonest)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.download_button(
            "Download predictions",
            lambda: csv_bytes(rows),
            file_name=f"{PurePath(name).stem}-predictions.csv",
            mime="text/csv",
            on_click="ignore",
            type="primary",
        )
        how = "predicted" if costs is None else "decided by least expected cost"
        more = ", and others" if np.count_nonzero(counts) > len(commonest) else ""
        st.markdown(literal(f"{count_of(len(rows), 'row')} of {name}, {how}: {tally}{more}."))
    added = list(rows.columns[cells.shape[1] :][:_PREVIEW_COLUMNS])
    preview = rows[:_PREVIEW_ROWS][[*added, *cells.columns[:_PREVIEW_COLUMNS]]]
    bar = st.column_config.ProgressColumn(min_value=0, max_value=1, format="percent")
    bars = dict.fromkeys(added[1 : len(result.labels) + 1], bar)
    st.dataframe(preview.set_axis(range(1, len(preview) + 1)), column_config=bars, placeholder="")
    if preview.shape != rows.shape:
        st.caption("This is the start of the table. The download holds all of it.")
