"""The editable cost matrix. Pages that show the same classes share one."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st
from numpy.typing import NDArray

from mbbc_core.data.variables import Variable, label_text
from mbbc_core.network.costs import equal_costs

MOST_CLASSES = 50
_LARGEST = 1e12


def current_costs(labels: Sequence[Any], default: NDArray | None = None) -> NDArray | None:
    """``matrix[true, predicted]`` in the order of ``labels``; None while every mistake costs 1.

    ``default`` holds until the visitor edits it. This may be called before ``cost_editor`` is drawn.
    """
    matrix = _edited().get(_scope(labels, default), default)
    return None if matrix is None or np.array_equal(matrix, equal_costs(len(labels))) else matrix


def cost_editor(classes: Variable, key: str, default: NDArray | None = None) -> NDArray | None:
    """Draws the matrix, with the classes in their own order, and gives ``current_costs``."""
    labels, order = classes.states, list(classes.display_order)
    costs, scope = current_costs(labels, default), _scope(labels, default)
    if len(labels) > MOST_CLASSES:
        st.caption(f"Costs can be edited here for up to {MOST_CLASSES} classes. In Python, pass `costs`.")
        return costs
    matrix = equal_costs(len(labels)) if costs is None else costs
    # A new widget after a reset, or the grid would lay its old edits over the new numbers.
    widget = f"{key}_{st.session_state.setdefault('_cost_resets', 0)}_{abs(hash(scope))}"

    def keep() -> None:
        changed = matrix.copy()
        for true, cells in st.session_state[widget]["edited_rows"].items():
            for predicted, cost in cells.items():
                changed[order[int(true)], int(predicted)] = cost or 0
        _edited()[scope] = changed

    def reset() -> None:
        _edited()[scope] = equal_costs(len(labels))
        st.session_state["_cost_resets"] += 1

    names = [label_text(labels[code]) for code in order]
    columns: dict[str, Any] = {
        str(code): st.column_config.NumberColumn(
            f"predict {name}", required=True, min_value=-_LARGEST, max_value=_LARGEST, format="plain"
        )
        for code, name in zip(order, names, strict=True)
    }
    table = pd.DataFrame(matrix[np.ix_(order, order)], columns=list(columns))
    table.insert(0, "true", names)
    columns["true"] = st.column_config.TextColumn("True class", disabled=True, pinned=True)
    st.caption("What each decision costs when the true class is that of the row. Click a cell and type.")
    st.data_editor(table, key=widget, on_change=keep, hide_index=True, column_config=columns)
    st.button("Make all mistakes cost 1", key=f"{key}_reset", on_click=reset, disabled=costs is None)
    return costs


def _edited() -> dict[Any, NDArray]:
    return st.session_state.setdefault("_costs", {})


def _scope(labels: Sequence[Any], default: NDArray | None) -> tuple[Any, ...]:
    return (*map(label_text, labels), None if default is None else default.tobytes())
