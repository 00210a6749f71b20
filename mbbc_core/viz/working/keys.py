"""The text by which the browser asks for a gain's working.

A gain is a change in some nodes' parents. "4_16_16.3" is node 4 going from the parent 16 to 16 and 3, and
"-" joins several. Only digits and those signs occur, so a key is safe in an address.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mbbc_core.errors import InputError

_NODES = r"(?:\d{1,6}(?:\.\d{1,6})*)?"
_CHANGE = re.compile(rf"(\d{{1,6}})_({_NODES})_({_NODES})", re.ASCII)


class FamilyChange(NamedTuple):
    node: int
    before: tuple[int, ...]
    after: tuple[int, ...]


def changes_between(
    before: Sequence[tuple[int, ...]], after: Sequence[tuple[int, ...]]
) -> list[FamilyChange]:
    """The families that differ between two graphs, each given as every node's parents."""
    pairs = enumerate(zip(before, after, strict=True))
    return [FamilyChange(node, old, new) for node, (old, new) in pairs if old != new]


def working_key(changes: Iterable[FamilyChange]) -> str:
    return "-".join(f"{node}_{_joined(before)}_{_joined(after)}" for node, before, after in changes)


def read_key(key: str, n_nodes: int) -> list[FamilyChange]:
    return [_read_change(text, n_nodes) for text in key.split("-")]


def _read_change(text: str, n_nodes: int) -> FamilyChange:
    if found := _CHANGE.fullmatch(text):
        (node,), before, after = (tuple(map(int, filter(None, part.split(".")))) for part in found.groups())
        families = [(node, *before), (node, *after)]
        if all(len(set(family)) == len(family) and max(family) < n_nodes for family in families):
            return FamilyChange(node, before, after)
    raise InputError("That gain does not belong to this network.")


def _joined(nodes: Iterable[int]) -> str:
    return ".".join(map(str, nodes))
