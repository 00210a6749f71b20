"""The Streamlit component with the belief bars."""

from collections.abc import Callable
from typing import Any

import numpy as np
import streamlit as st
from numpy.typing import NDArray

from mbbc_core.data.variables import UNKNOWN
from mbbc_core.messages import count_of
from mbbc_core.ui.components import component
from mbbc_core.ui.graphs import pack
from mbbc_core.ui.predict.context import Context
from mbbc_core.viz.beliefs.board import Json, board
from mbbc_core.viz.beliefs.reading import reading

KEY = "predict_board"
_FEW_UNKNOWN = 6


def show_board(context: Context, row: NDArray, on_rest: Callable[[], None]) -> None:
    """``on_rest`` is called once a new answer has been painted and no click has followed."""

    def build() -> tuple[list[Json], Json]:
        content = board(context.classifier)
        return content["cards"], pack(content)

    state, names = context.state, context.network.names
    cards, packed = context.remember("board", build)
    changed = names.index(state.changed) if state.changed in names else None
    epoch = f"{state.epoch} {hash(context.key)}"

    def case(codes: NDArray, number: int | None, changed: int | None) -> Json:
        if (key := (codes.tobytes(), changed)) not in context.readings:
            costs, caveat = context.costs, context.caveat
            context.readings[key] = reading(context.classifier, cards, codes, costs, changed, caveat)
        return {
            "evidence": {str(card["node"]): int(codes[card["node"]]) for card in cards[:-1]},
            "reading": context.readings[key] | {"origin": _origin(context, codes, number)},
        }

    # Tells one answer from the last, even where a value was observed and cleared again.
    answer = f"{epoch} {st.session_state.get(KEY, {}).get('click')}"
    data = {"epoch": epoch, "answer": answer, **case(row, state.row, changed)}
    # Sent ahead, so that "Next row" shows at once. With many unknowns it would hold up this answer.
    upcoming = context.row_codes(context.next_row)
    if context.has_rows and np.count_nonzero(upcoming[:-1] == UNKNOWN) <= _FEW_UNKNOWN:
        data["next"] = case(upcoming, context.next_row, None)

    def take_click() -> None:
        click = st.session_state[KEY].get("click")
        if click and click["epoch"] == epoch:
            apply_click(context, click)

    component(
        "ui/predict/board.js", key=KEY, data=packed | data, on_click_change=take_click, on_rest_change=on_rest
    )


def _origin(context: Context, row: NDArray, number: int | None) -> str:
    """Say where ``row`` came from."""
    if number is None or not context.has_rows:
        return ""
    if changes := np.count_nonzero(row != context.row_codes(number)):
        return f"Row {number:,}, with {count_of(int(changes), 'change')}."
    truth = context.truth([number - 1])
    if truth is None or truth[0] == UNKNOWN:
        return f"Row {number:,}."
    return f"Row {number:,} (true class: {context.network.variables[-1].labels[truth[0]]})."


def apply_click(context: Context, click: dict[str, Any]) -> None:
    """Keeps the evidence by name and label, so that it carries over to another classifier."""
    start, variables = context.row_codes(context.state.row), context.network.variables
    evidence = {int(node): code for node, code in click["evidence"].items()}
    context.state.given = {
        variables[node].name: None if code == UNKNOWN else variables[node].labels[code]
        for node, code in evidence.items()
        if code != start[node]
    }
    context.state.changed = variables[click["changed"]].name
