"""The Streamlit component with the belief bars."""

from typing import Any

import streamlit as st
from numpy.typing import NDArray

from mbbc_core.data.variables import UNKNOWN
from mbbc_core.ui.components import component
from mbbc_core.ui.graphs import pack
from mbbc_core.ui.predict.context import Context
from mbbc_core.viz.beliefs.board import Json, board
from mbbc_core.viz.beliefs.reading import reading

KEY = "predict_board"


def show_board(context: Context, row: NDArray, origin: str) -> None:
    """``origin`` is a sentence on where ``row`` came from."""

    def build() -> tuple[list[Json], Json]:
        content = board(context.classifier)
        return content["cards"], pack(content)

    state, names = context.state, context.network.names
    cards, packed = context.remember("board", build)
    changed = names.index(state.changed) if state.changed in names else None
    epoch = f"{state.epoch} {hash(context.key)}"
    data = {
        "epoch": epoch,
        "evidence": {str(card["node"]): int(row[card["node"]]) for card in cards[:-1]},
        "reading": reading(context.classifier, cards, row, context.costs, changed, context.caveat)
        | {"origin": origin},
    }

    def take_click() -> None:
        click = st.session_state[KEY].get("click")
        if click and click["epoch"] == epoch:
            apply_click(context, click)

    component("ui/predict/board.js", key=KEY, data=packed | data, on_click_change=take_click)


def apply_click(context: Context, click: dict[str, Any]) -> None:
    """Keeps the evidence by name and label, so that it carries over to another classifier."""
    start, variables = context.start(), context.network.variables
    evidence = {int(node): code for node, code in click["evidence"].items()}
    context.state.given = {
        variables[node].name: None if code == UNKNOWN else variables[node].labels[code]
        for node, code in evidence.items()
        if code != start[node]
    }
    context.state.changed = variables[click["changed"]].name
