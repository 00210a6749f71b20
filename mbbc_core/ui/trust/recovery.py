"""The Trust page's view of a known network."""

from typing import Any

import streamlit as st

from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.evaluate.recovery import Recovery, recover
from mbbc_core.messages import count_of, quote
from mbbc_core.ui.cache import remember
from mbbc_core.ui.charts import show_chart
from mbbc_core.ui.graphs import show_stills
from mbbc_core.ui.option_values import COLUMN_OPTIONS, column_names, current_options
from mbbc_core.ui.progress import progress_bar
from mbbc_core.ui.text import literal
from mbbc_core.ui.trust.known_network import Known, current_known, network_uploader
from mbbc_core.ui.trust.state import SIZES, TrustState
from mbbc_core.viz.plots import learner_colour
from mbbc_core.viz.recovery import arc_key, recovery_curve, recovery_panel

MOST_CELLS = 10_000_000
_CURVE_CELLS = 400_000  # The curve runs past the chosen size while that is quick.


def recovery_controls(state: TrustState) -> None:
    known = current_known()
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
    known = current_known()
    left, right = st.columns([2, 1], gap="medium")
    with right:
        st.markdown(f"**{literal(known.title)}**, {count_of(len(known.network.names), 'variable')}")
        network_uploader()
    target, rows = _settled(state, known)
    model = make_learner(state.learner, _options(known))
    sizes = sorted({*_sizes(known, _CURVE_CELLS), *(size for size in SIZES if size <= rows)})
    key = ("recovery", known.id, target, sizes, state.learner, model.get_params(), state.seed)

    def learn() -> dict[int, Recovery]:
        with progress_bar(f"Learning {LEARNERS[state.learner].title} from more and more rows") as report:
            return recover(model, known.network, target, sizes, seed=state.seed, progress=report)

    with left:
        with st.container():
            recoveries = remember(None, key, learn, private=known.is_upload)
        if rows not in recoveries:
            fault = f"{quote(target)} has the same state in all {rows:,} rows, so nothing can be learned."
            st.info(literal(f"{fault} Draw more rows, or choose another class node."))
            return
        panel = remember(None, (key, rows), lambda: recovery_panel(recoveries[rows]), private=known.is_upload)
        show_stills([panel], key="trust_recovery")
        st.html(arc_key(recoveries[rows]))
    with right:
        for part, title in (("nodes", "Blanket"), ("arcs", "Arcs")):
            agreements = {size: getattr(recovery, part) for size, recovery in recoveries.items()}
            curve = recovery_curve(agreements, title, rows, learner_colour(state.learner))
            show_chart(curve, f"trust_curve_{part}", f"{title}: precision and recall by the rows drawn")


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
