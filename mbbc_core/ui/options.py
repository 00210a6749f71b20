"""The sidebar's model options."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from mbbc_core.estimators.registry import offered
from mbbc_core.learn.score.criteria import CRITERIA
from mbbc_core.ui import link
from mbbc_core.ui.controls import bound
from mbbc_core.ui.option_values import (
    ARC_OPTIONS,
    column_names,
    current_options,
    follow_link,
    option,
    reset_options,
    set_option,
    write_link,
)

_BINS = {"mdl": "MDL (by the class)", "frequency": "Equal frequency", "width": "Equal width"}
_MISSING = {
    "state": "A state of their own",
    "drop": "Drop incomplete rows",
    "em": "Estimate by EM",
    "bound-collapse": "Bound and collapse",
}
_STRUCTURES = {"general": "General network", "ban": "BAN"}
_MISSING_HELP = (
    "As a state, a gap is evidence like any value. EM shares each gap among the values that it may have had. "
    "Bound and collapse also gives the range of each probability: click a node on Build to see it."
)


def options_sidebar() -> None:
    for complaint in follow_link():
        link.warn(complaint)
    write_link()
    panel = st.expander("Model options", key="options_open", on_change="rerun")
    if panel.open:
        with panel:
            _search_options()
            _data_options()
            _column_options(column_names())
            _relatives_options()
    if changed := len(current_options()):
        st.button(f"Reset options ({changed} changed)", on_click=reset_options, key="options_reset")


def _search_options() -> None:
    _choice("criterion", "Score", CRITERIA, help="What decides on an arc. K2 is the paper's Eq. 3.")
    if option("criterion") == "bdeu":
        _number("equivalent_sample_size", "Equivalent sample size", 0.01, step=1.0)
    if option("criterion") == "g2":
        _number("significance", "Significance level", 0.0001, 0.5, step=0.01)
    _limit("max_parents", "Most parents of any node")
    _limit("max_class_parents", "Most parents of the class (MBBC)")
    _number("smoothing", "Smoothing count", 0.0, step=0.5, help="Added to every count. The paper adds 1.")


def _data_options() -> None:
    _choice("bins", "Bins for numbers", _BINS)
    if option("bins") != "mdl":
        _widget(st.number_input, "n_bins", "Number of bins", min_value=2, max_value=1000)
    _choice("missing", "Missing values", _MISSING, help=_MISSING_HELP)


def _column_options(columns: tuple[str, ...]) -> None:
    _list("order", "Order (K2, BAN)", columns, placeholder="Class, then as in the table")
    parent = st.selectbox("Arc from", columns, index=None, key="arc_from")
    child = st.selectbox("Arc to", [name for name in columns if name != parent], index=None, key="arc_to")
    with st.container(horizontal=True):
        for name, verb in zip(ARC_OPTIONS, ("Require", "Forbid"), strict=True):
            st.button(verb, disabled=None in (parent, child), on_click=_add_arc, args=(name, (parent, child)))
    for name, label in zip(ARC_OPTIONS, ("Required arcs", "Forbidden arcs"), strict=True):
        if option(name):
            _list(name, label, option(name), format_func=" → ".join)
    takers = [one.title for one in offered().values() if hasattr(one.estimator, "required_arcs")]
    st.caption(f"The score, limits and arcs apply to {', '.join(takers)}.")


def _relatives_options() -> None:
    _widget(st.number_input, "k", "Parents besides the class (KDB)", min_value=0)
    _choice("structure", "Structure (Cheng-Greiner)", _STRUCTURES)
    _widget(st.number_input, "random_state", "Seed of the chain (MCMC)", min_value=0)


def _add_arc(chosen: str, arc: tuple[str, str]) -> None:
    for name in ARC_OPTIONS:
        others = [other for other in option(name) or () if other != arc]
        set_option(name, [*others, arc] if name == chosen else others)


def _choice(name: str, label: str, titles: dict[str, str], **settings: Any) -> None:
    _widget(st.selectbox, name, label, options=titles, format_func=titles.get, **settings)


def _limit(name: str, label: str) -> None:
    limits = list(dict.fromkeys([None, *range(9), option(name)]))
    _widget(st.selectbox, name, label, options=limits, format_func=_limit_text, placeholder="No limit")


def _limit_text(limit: int | None) -> str:
    return "No limit" if limit is None else str(limit)


def _number(name: str, label: str, low: float, high: float = 1e6, **settings: Any) -> None:
    # A link may hold a value outside the usual range.
    value = float(option(name))
    settings |= {"min_value": min(low, value), "max_value": max(high, value), "format": "%g"}
    bound(st.number_input, label, f"option_{name}", value, partial(set_option, name), **settings)


def _list(name: str, label: str, choices: Any, **settings: Any) -> None:
    save = partial(set_option, name)
    bound(st.multiselect, label, f"option_{name}", option(name) or [], save, options=choices, **settings)


def _widget(widget: Callable[..., Any], name: str, label: str, **settings: Any) -> None:
    bound(widget, label, f"option_{name}", option(name), partial(set_option, name), **settings)
