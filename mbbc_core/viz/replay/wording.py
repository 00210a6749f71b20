"""The pieces that a step's explanation is made of.

Sentences and labels hold no user text: a node is written «12», and the browser puts its name there.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from mbbc_core.learn.decisions import Arc
from mbbc_core.viz.graph.drawing import Json

ROWS_SHOWN = 6
FEW_ROWS = 4  # where another block shares the panel


@dataclass(frozen=True)
class Narration:
    """``line`` is a key of the stage's outline, and ``node`` the one in hand.

    ``tested`` is the arc in question, whether or not it stands, and ``given`` the nodes taken as known.
    """

    sentence: str
    line: str = ""
    blocks: Sequence[Json] = ()
    node: int | None = None
    refused: Arc | None = None
    cycle: Sequence[int] = ()
    quiz: Json = field(default_factory=dict)
    tested: Arc | None = None
    given: Sequence[int] = ()


def ref(node: int) -> str:
    return f"«{node}»"


def path_text(nodes: Iterable[int]) -> str:
    return " → ".join(map(ref, nodes))


def number(value: float, sign: str = "") -> str:
    digits = 1 if abs(value) >= 10_000 else 2 if abs(value) >= 0.1 or abs(value) < 1e-8 else 4
    return f"{round(value, digits) + 0.0:{sign},.{digits}f}".replace("-", "−")


def signed(value: float) -> str:
    return number(value, "+")


def row(
    label: str, *cells: str, bar: float | None = None, mark: str = "", role: str = "", working: str = ""
) -> Json:
    """``mark`` is chosen, refused, done or dropped. ``role`` colours the bar.

    ``working`` is the key of the last cell's working, from ``TraceIndex.working``, if that cell is a gain.
    """
    length = None if bar is None else float(f"{bar:.4g}")
    extras = {"bar": length, "mark": mark, "role": role, "working": working}
    return {"label": label, "cells": cells} | {key: value for key, value in extras.items() if value}


def block(title: str, heads: Sequence[str], rows: Sequence[Json], note: str = "") -> Json:
    return {"title": title, "heads": heads, "rows": rows, "note": note}


def window(position: int, length: int, size: int = ROWS_SHOWN) -> range:
    """``size`` entries of a list, with ``position`` second or third among them where it can be."""
    first = max(min(position - (size - 1) // 2, length - size), 0)
    return range(first, min(first + size, length))


def others(total: int, shown: int = ROWS_SHOWN) -> str:
    return f"and {total - shown:,} more" if total > shown else ""
