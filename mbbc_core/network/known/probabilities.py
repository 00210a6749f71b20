"""From the entries of one probability block to a whole table."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mbbc_core.messages import count_of, quote, quote_some
from mbbc_core.network.known.scanner import refusal
from mbbc_core.network.known.syntax import Entry, ProbabilityBlock, VariableBlock, labels

# Three times 0.33 passes as rounding.
_SUM_TOLERANCE = 0.0101


def fill_table(block: ProbabilityBlock, own: VariableBlock, parents: Sequence[VariableBlock]) -> NDArray:
    """With an axis for each parent and then the variable's own. Each distribution sums to 1."""
    shape = tuple(len(variable.states) for variable in (*parents, own))
    table, default = np.full(shape, np.nan), np.full(shape[-1], np.nan)
    codes = [{state: code for code, state in enumerate(parent.states)} for parent in parents]
    for entry in block.entries:
        if entry.kind == "row":
            place = table[_configuration(entry, parents, codes)]
        else:
            place = table if entry.kind == "table" else default
        if not np.isnan(place).all():
            raise refusal(entry.line, f"these probabilities of {quote(own.name)} are given twice. Keep one.")
        place[...] = _distributions(entry, own.name, place.shape)
    table = np.where(np.isnan(table), default, table)
    if np.isnan(table).any():
        gap = np.unravel_index(np.isnan(table).argmax(), shape)
        given = [parent.states[code] for parent, code in zip(parents, gap, strict=False)]
        where = f" given {quote_some(given, 8)}" if parents else ""
        raise refusal(block.line, f"{quote(own.name)} has no probabilities{where}. Add them.")
    return table


def _configuration(
    entry: Entry, parents: Sequence[VariableBlock], codes: list[dict[str, int]]
) -> tuple[int, ...]:
    given = labels(entry.given, len(parents))
    if len(given) != len(parents):
        counts = f"{count_of(len(given), 'state')} for {count_of(len(parents), 'parent')}"
        raise refusal(entry.line, f"this row names {counts}. Name one for each parent.")
    for state, parent, known in zip(given, parents, codes, strict=True):
        if state not in known:
            fault = f"{quote(state)} is not a state of {quote(parent.name)}"
            raise refusal(entry.line, f"{fault}. Use one of {quote_some(known, 8)}.")
    return tuple(known[state] for state, known in zip(given, codes, strict=True))


def _distributions(entry: Entry, name: str, shape: tuple[int, ...]) -> NDArray:
    if len(entry.numbers) != math.prod(shape):
        needs = f"{quote(name)} needs {count_of(math.prod(shape), 'number')} here"
        raise refusal(entry.line, f"{needs} but has {len(entry.numbers):,}. Give one for each state.")
    # In a whole table, the variable's own state changes slowest and the last parent's fastest.
    values = np.reshape(entry.numbers, (shape[-1], -1)).T
    sums = values.sum(axis=1, keepdims=True)
    worst = sums.flat[np.abs(sums - 1).argmax()]
    if abs(worst - 1) > _SUM_TOLERANCE:
        order = " A table lists all the numbers of the first state first." if len(sums) > 1 else ""
        fault = f"the probabilities of {quote(name)} sum to {worst:.4g}"
        raise refusal(entry.line, f"{fault}. Make them sum to 1.{order}")
    return (values / sums).reshape(shape)
