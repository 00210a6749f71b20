"""The model as a file: to save, to open again, to export, and to make again in Python."""

from copy import copy
from pathlib import PurePath

import pandas as pd
import streamlit as st

from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import classifier_of, export_of
from mbbc_core.estimators.registry import learner_of
from mbbc_core.estimators.saving import model_bytes
from mbbc_core.messages import count_of
from mbbc_core.network.export import FORMATS
from mbbc_core.ui.kept import Upload
from mbbc_core.ui.predict.code import PREPARED, opening_code, prepared_bytes, training_code
from mbbc_core.ui.predict.context import Context
from mbbc_core.ui.predict.state import MODEL_UPLOAD, OPENED, Opened, PredictState
from mbbc_core.ui.selection import data_sources
from mbbc_core.ui.text import literal
from mbbc_core.ui.uploads import uploader

_MOST_MEGABYTES = 100


def files(context: Context) -> None:
    model = copy(context.model)  # the cached one is shared
    model.costs = context.costs
    left, right = st.columns(2, gap="large")
    with left:
        _save(context, model)
        _open(context.state)
    with right:
        _export(context)
    _code(context, model)


def _stem(context: Context) -> str:
    if context.state.learner == OPENED and context.state.opened:
        return PurePath(context.state.opened.name).stem
    return f"{context.dataset.sample or PurePath(context.dataset.title).stem}-{context.state.learner}"


def _save(context: Context, model: NetworkClassifier) -> None:
    st.subheader("Save", anchor=False)
    st.caption(
        "One JSON file with the network, bins, options, costs and trace, for this page, `load_model` and "
        "`mbbc predict`. It holds the labels and counts of your data."
    )
    st.download_button(
        "Download the model",
        lambda: model_bytes(model),
        file_name=f"{_stem(context)}.json",
        mime="application/json",
        on_click="ignore",
        type="primary",
    )


def _open(state: PredictState) -> None:
    def take() -> None:
        upload = Upload.under(MODEL_UPLOAD)
        try:
            state.opened = Opened.of(upload) if upload else None
            state.refusal = None
        except InputError as error:
            state.refusal = str(error)
            return
        data_sources().take(MODEL_UPLOAD, upload)
        if state.opened or state.learner == OPENED:
            state.choose_learner(OPENED if state.opened else "mbbc")

    st.subheader("Open", anchor=False)
    uploader("A saved model", MODEL_UPLOAD, take, megabytes=_MOST_MEGABYTES)
    if state.refusal and st.session_state[MODEL_UPLOAD]:
        st.error(literal(state.refusal))
    if state.opened and state.learner == OPENED:
        model = state.opened.model
        title, target = learner_of(model).title, classifier_of(model).network.names[-1]
        st.success(literal(f"This page now uses {state.opened.name}: {title} for {target!r}."))


def _export(context: Context) -> None:
    st.subheader("Export", anchor=False)
    st.caption("For other tools. GraphML and DOT hold the arcs alone; the rest hold the probabilities too.")
    chooser = st.container(horizontal=True, vertical_alignment="bottom")
    key = chooser.selectbox(
        "Format", FORMATS, format_func=lambda key: FORMATS[key].title, key="predict_format"
    )
    try:
        export = export_of(context.model, FORMATS[key])
    except InputError as error:
        st.info(literal(str(error)))
        return
    suffix = export.format.suffixes[0]
    chooser.download_button(f"Download {suffix}", export.content, _stem(context) + suffix, on_click="ignore")
    if changes := export.changes:
        st.caption(f"{count_of(len(changes), 'name')} will change, to fit the format:")
        st.dataframe(
            pd.DataFrame(changes), hide_index=True, height=min(38 + 35 * len(changes), 213), placeholder=""
        )
    else:
        st.caption("Every name stays as it is.")


def _code(context: Context, model: NetworkClassifier) -> None:
    st.subheader("The same model in Python", anchor=False)
    if context.state.learner == OPENED and context.state.opened:
        st.code(opening_code(context.state.opened.name, model), wrap_lines=True)
        return
    code = training_code(data_sources().current, context.dataset, model)
    st.code(code, wrap_lines=True)
    if PREPARED in code:
        st.caption("The table was changed after reading, so the code starts from a copy of it as it is now.")
        st.download_button(
            f"Download {PREPARED}", lambda: prepared_bytes(context.dataset), PREPARED, on_click="ignore"
        )
