"""The control that puts a column's labels in order."""

import pandas as pd
import streamlit as st

from mbbc_core.data.scales import MOST_LABELS
from mbbc_core.ui.controls import bound
from mbbc_core.ui.selection import Selection


def label_order(selection: Selection, name: str) -> None:
    profiled, choices = selection.profiled(), selection.choices()
    if profiled.profiles[name].kind != "nominal" or not 2 <= profiled.profiles[name].distinct <= MOST_LABELS:
        return
    labels, dtype = profiled.label_texts(name, choices), profiled.column(name, choices).dtype
    found = labels if isinstance(dtype, pd.CategoricalDtype) and dtype.ordered else []

    def save(order: list[str]) -> None:
        selection.choose(orders={**selection.stated.orders, name: tuple(order)})

    with st.popover("Order", key=f"data_ordering {selection.id} {name}"):
        bound(
            st.multiselect,
            "The labels, from lowest to highest",
            f"data_order {selection.id} {name}",
            [label for label in choices.orders.get(name, found) if label in labels],
            save,
            options=sorted(labels),
            placeholder="Choose the lowest first",
            width=380,
        )
        st.caption("Labels that you leave out come last. Cards, tables and charts follow this order.")
        st.button("Reverse", key="data_reverse", on_click=save, args=(labels[::-1],))
