"""The model options that a visitor has chosen, and their place in the URL."""

import json
from dataclasses import fields
from typing import Any

import streamlit as st

from mbbc_core.errors import InputError
from mbbc_core.estimators.cheng_greiner import ChengGreiner
from mbbc_core.estimators.dependence import KDB
from mbbc_core.estimators.learners import K2, MBBC
from mbbc_core.estimators.mcmc import MCMCNetwork
from mbbc_core.estimators.parameters import check_parameters
from mbbc_core.ui.dataset import current_dataset
from mbbc_core.ui.link import mirror

DEFAULTS = {field.name: field.default for field in (*fields(MBBC), *fields(K2)) if field.name != "costs"}
DEFAULTS |= {"k": KDB.k, "structure": ChengGreiner.structure, "random_state": MCMCNetwork.random_state}
ARC_OPTIONS = ("required_arcs", "forbidden_arcs")
COLUMN_OPTIONS = ("order", *ARC_OPTIONS)
_LARGEST = 2**53 - 1  # that a number field can hold


def current_options() -> dict[str, Any]:
    """The estimator parameters that differ from their defaults, for ``make_learner``."""
    return {name: value for name in DEFAULTS if (value := option(name)) != DEFAULTS[name]}


def option(name: str) -> Any:
    return _holder(name).get(name, DEFAULTS[name])


def set_option(name: str, value: Any) -> None:
    _holder(name)[name] = (value or None) if name in COLUMN_OPTIONS else value


def reset_options() -> None:
    for name in DEFAULTS:
        _holder(name).pop(name, None)


def column_names() -> tuple[str, ...]:
    try:
        return tuple(current_dataset().frame.columns)
    except InputError:  # the page says why
        return ()


def follow_link() -> list[str]:
    """On a visitor's first run, take the options in the URL. Gives a complaint for each bad one."""
    if "model_options" in st.session_state:
        return []
    complaints = []
    st.session_state["model_options"] = {}
    for name in [name for name in DEFAULTS if name in st.query_params]:
        try:
            set_option(name, _parse(name, st.query_params[name]))
        except InputError as error:
            complaints.append(f"An option in the link was ignored: {error}")
    return complaints


def write_link() -> None:
    texts = {
        name: value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        for name, value in current_options().items()
    }
    mirror(dict.fromkeys(DEFAULTS) | texts)


def _holder(name: str) -> dict[str, Any]:
    """Options that name columns belong to the table with those columns; the rest hold for any data."""
    scope = column_names() if name in COLUMN_OPTIONS else None
    return st.session_state["model_options"].setdefault(scope, {})


def _parse(name: str, text: str) -> Any:
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        value = text
    check_parameters({name: value})
    if isinstance(value, int) and value > _LARGEST:
        raise InputError(f"{name} is too large.")
    if name not in COLUMN_OPTIONS or value is None:
        return value
    named = value if name == "order" else [end for arc in value for end in arc]
    if not isinstance(value, list) or any(column not in column_names() for column in named):
        raise InputError(f"{name} names a column that this data set does not have.")
    return list(dict.fromkeys(value if name == "order" else map(tuple, value)))
