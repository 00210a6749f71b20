"""One case: where it starts from, the belief bars, and why it gets its probability."""

import numpy as np
import streamlit as st

from mbbc_core.data.variables import UNKNOWN, label_text
from mbbc_core.messages import quote_some
from mbbc_core.network.explanation import Explanation, explain
from mbbc_core.ui.charts import show_chart
from mbbc_core.ui.controls import bound
from mbbc_core.ui.predict.board import show_board
from mbbc_core.ui.predict.context import Context
from mbbc_core.ui.text import literal
from mbbc_core.viz.beliefs.waterfall import counts_table, waterfall
from mbbc_core.viz.beliefs.wording import percent

_CASE, _WHY = "predict_case", "predict_why"


def what_if(context: Context) -> None:
    """Two fragments: a click reruns only the board, which asks for the slower chart once it is painted."""
    if not context.learner.can("export"):
        title = context.learner.title
        st.info(f"{title} has no single network to draw. To use this model, choose “Predict a file”.")
        return
    _case(context)
    _why(context)


@st.fragment(key=_CASE)
def _case(context: Context) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        _starting_points(context)
    row, strays = context.evidence()
    # The board as well, since a click may have arrived together with this request.
    show_board(context, row, on_rest=lambda: st.rerun([_CASE, _WHY]))
    if strays:
        st.warning(literal(f"This model lacks the value chosen for {quote_some(strays)}, so it is not used."))


def _starting_points(context: Context) -> None:
    state, n_rows = context.state, len(context.dataset.frame)
    st.markdown("Start from", width="content")
    st.button("Nothing known", key="predict_nothing", on_click=state.start_from, args=[None])
    if not context.has_rows:
        st.caption("To start from a row, choose data with this model's columns in the sidebar.")
        return
    st.button("Next row", key="predict_next", on_click=lambda: state.start_from(context.next_row))
    if st.button("Next misclassified row", key="predict_wrong", disabled=context.truth([0]) is None):
        wrong = context.misclassified()
        if len(wrong):
            at = int(np.searchsorted(wrong, state.row or 0, side="right")) % len(wrong)
            state.start_from(int(wrong[at]))
        remark = f"{at + 1:,} of {len(wrong):,} misclassified" if len(wrong) else "No row is misclassified."
    else:
        remark = f"of {n_rows:,} rows"
    options = {"min_value": 1, "max_value": n_rows, "placeholder": "Row", "label_visibility": "collapsed"}
    bound(st.number_input, "Row", "predict_row", state.row, state.start_from, width=150, **options)
    st.caption(remark, width="content")


@st.fragment(key=_WHY)
def _why(context: Context) -> None:
    context.state.write_link()
    row, _ = context.evidence()
    classes = context.network.variables[-1]
    heading = st.container(horizontal=True, vertical_alignment="bottom")
    title = heading.empty()
    state = None
    if classes.arity > 2:
        state = heading.selectbox(
            "Class to explain",
            [None, *range(classes.arity)],
            format_func=lambda state: "The predicted class" if state is None else classes.labels[state],
            label_visibility="collapsed",
            width=220,
        )
    why = explain(context.classifier, row, state, context.costs)
    label = label_text(why.label)
    about = "about " if why.approximate else ""
    title.subheader(literal(f"Why {label} gets {about}{percent(why.probability)}"), anchor=False)
    if (row[:-1] == UNKNOWN).all():
        st.caption("Nothing is known, so this is the prior. Observe a value to see what it adds.")
        return
    caveat = " The steps on the way are sampled, so approximate." if why.approximate_bars else ""
    st.caption(_guide(context, literal(label)) + caveat)
    alt = f"Waterfall from a prior of {percent(why.prior)} to {percent(why.probability)}"
    show_chart(waterfall(why, classes.name, classes.states), "predict_waterfall", alt)
    _numbers(why)


def _guide(context: Context, label: str) -> str:
    if not context.learner.can("tables"):
        return (
            f"{context.learner.title} predicts with fitted weights, not with counts, so it is not a Bayesian "
            "network. Each bar is what a blanket column adds to those before it in the table, and the "
            "bars add up exactly. Unknown values are averaged over the network."
        )
    return (
        "Each bar is one family of the blanket (a column with its parents), and the bars add up exactly. "
        f"The counts are of training rows that agree on those parents: how often {label} has this value, "
        "against the other classes. For the parents of the class, they are how often each class occurs."
    )


def _numbers(why: Explanation) -> None:
    panel = st.expander("The numbers behind the bars", key="predict_numbers", on_change="rerun")
    if panel.open:
        formats = {
            "log odds": st.column_config.NumberColumn(format="%+.3f"),
            "probability so far": st.column_config.NumberColumn(format="%.4f"),
        }
        panel.dataframe(counts_table(why), column_config=formats, placeholder="")
