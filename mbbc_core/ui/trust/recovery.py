"""The Trust page's view of a known network."""

from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.evaluate.recovery import Recovery, recover
from mbbc_core.messages import quote
from mbbc_core.ui.cache import remember
from mbbc_core.ui.charts import show_chart
from mbbc_core.ui.graphs import show_stills
from mbbc_core.ui.option_values import COLUMN_OPTIONS, column_names, current_options
from mbbc_core.ui.progress import progress_bar
from mbbc_core.ui.text import literal
from mbbc_core.ui.trust.known_network import Known, current_known, network_choice, network_uploader
from mbbc_core.ui.trust.state import SIZES, TrustState
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.plots import learner_colour
from mbbc_core.viz.recovery import arc_key, recovery_curve, recovery_panel

MOST_CELLS = 10_000_000
_CURVE_CELLS = 400_000  # The curve runs past the chosen size while that is quick.


class _Learned(NamedTuple):
    learner: str
    recoveries: dict[int, Recovery]  # by the number of rows
    panel: Json | None  # of the chosen number, if those rows hold two classes


def recovery_controls(state: TrustState) -> None:
    known = current_known(state)
    target, rows = _settled(state, known)
    state.control(st.selectbox, "Class node", "node", shown=target, options=known.classes, width=160)
    sizes = _sizes(known, MOST_CELLS)
    state.control(
        st.select_slider,
        "Rows drawn",
        "rows",
        shown=rows,
        options=sizes,
        format_func="{:,}".format,
        width=150,
    )


def recovery_view(state: TrustState) -> None:
    known = current_known(state)
    target, rows = _settled(state, known)
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        network_choice(state)
        pair = " and ".join(LEARNERS[key].title for key in state.pair)
        state.control(st.toggle, f"{pair} side by side", "beside")
    if state.beside:
        graphs, curves, upload = st.container(), list(st.columns(2, gap="medium")), st.container(width=480)
    else:
        graphs, right = st.columns([2, 1], gap="medium")
        curves, upload = [right.container()], right
    with upload:
        network_uploader(state)
    with graphs:
        with st.container():
            options = _options(known)
            learned = [
                _learn(state, key, options) for key in (state.pair if state.beside else [state.learner])
            ]
        panels = [one.panel for one in learned if one.panel]
        if not panels:
            fault = f"{quote(target)} has the same state in all {rows:,} rows, so nothing can be learned."
            st.info(literal(f"{fault} Draw more rows, or choose another class node."))
            return
        show_stills(panels, key="trust_recovery")
        for place, one in zip(st.columns(len(learned)), learned, strict=True):
            place.html(arc_key(one.recoveries[rows]))
    for place, one, suffix in zip(curves, learned, ("", "_beside"), strict=False):
        with place:
            _show_curves(one, rows, suffix, named=state.beside)


def _learn(state: TrustState, learner: str, options: dict[str, Any]) -> _Learned:
    known, model, title = current_known(state), make_learner(learner, options), LEARNERS[learner].title
    target, rows = _settled(state, known)
    sizes = sorted({*_sizes(known, _CURVE_CELLS), *(size for size in SIZES if size <= rows)})
    key = ("recovery", known.id, target, sizes, learner, model.get_params(), state.seed)

    def learn() -> dict[int, Recovery]:
        with progress_bar(f"Learning {title} from more and more rows") as report:
            return recover(model, known.network, target, sizes, seed=state.seed, progress=report)

    recoveries = remember(None, key, learn, private=known.is_upload)
    if rows not in recoveries:
        return _Learned(learner, recoveries, None)
    draw = partial(recovery_panel, recoveries[rows], title if state.beside else "")
    return _Learned(
        learner, recoveries, remember(None, (key, rows, state.beside), draw, private=known.is_upload)
    )


def _show_curves(learned: _Learned, rows: int, suffix: str, *, named: bool) -> None:
    name, colour = LEARNERS[learned.learner].title, learner_colour(learned.learner)
    for part, subject in (("nodes", "blanket"), ("arcs", "arcs")):
        agreements = {size: getattr(recovery, part) for size, recovery in learned.recoveries.items()}
        title = f"{name}’s {subject}" if named else subject.capitalize()
        curve = recovery_curve(agreements, title, rows, colour)
        show_chart(curve, f"trust_curve_{part}{suffix}", f"{title}: precision and recall by the rows drawn")


def _settled(state: TrustState, known: Known) -> tuple[str, int]:
    """The class and the rows, as far as this network allows what was chosen."""
    target = state.node if state.node in known.classes else known.usual_class()
    return str(target), min(state.rows, _sizes(known, MOST_CELLS)[-1])


def _sizes(known: Known, most_cells: int) -> list[int]:
    return [size for size in SIZES if size * len(known.network.names) <= most_cells]


def _options(known: Known) -> dict[str, Any]:
    """An order or an arc names the data set's columns, so it holds only for a network of the same."""
    options = current_options()
    if options.keys() & COLUMN_OPTIONS and set(column_names()) != set(known.network.names):
        st.caption("The sidebar's order and arcs name another table's columns, so they are not used here.")
        return {name: value for name, value in options.items() if name not in COLUMN_OPTIONS}
    return options
