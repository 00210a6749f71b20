"""A network in other tools' formats."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import PurePath
from typing import NamedTuple

from mbbc_core.errors import InputError
from mbbc_core.network.export import names, writers
from mbbc_core.network.export.names import Rule, fit_names
from mbbc_core.network.export.writers import Named
from mbbc_core.network.network import Network

MAX_TABLE_CELLS = 2_000_000
MAX_CELLS = 10_000_000
_FILLER = "never"


@dataclass(frozen=True)
class Format:
    title: str
    suffixes: tuple[str, ...]
    write: Callable[[Named], Iterator[str]]
    variables: Rule
    states: Rule | None = None  # None if the format holds only the arcs
    fewest_states: int = 1


FORMATS = {
    "bif": Format("BIF", (".bif",), writers.bif, names.BIF_VARIABLE, names.BIF_STATE, 2),
    "xmlbif": Format("XMLBIF (Weka)", (".xml", ".xmlbif", ".bifxml"), writers.xmlbif, names.XML, names.XML),
    "xdsl": Format("XDSL (GeNIe)", (".xdsl",), writers.xdsl, names.GENIE, names.GENIE, 2),
    "graphml": Format("GraphML", (".graphml",), writers.graphml, names.XML),
    "dot": Format("DOT (Graphviz)", (".dot", ".gv"), writers.dot, names.DOT),
}


class Change(NamedTuple):
    """Of the column's own name if ``state`` is None."""

    column: str
    state: str | None
    exported: str

    def __str__(self) -> str:
        if self.state is None:
            return f"column {self.column!r} is {self.exported!r}"
        return f"state {self.state!r} of {self.column!r} is {self.exported!r}"


@dataclass(frozen=True)
class Export:
    format: Format
    named: Named

    @property
    def changes(self) -> list[Change]:
        changes = []
        named = self.named
        for variable, name, states in zip(named.network.variables, named.names, named.states, strict=True):
            pairs = [
                (None, variable.name, name),
                *zip(variable.labels, variable.labels, states, strict=False),
            ]
            changes += [Change(variable.name, state, new) for state, old, new in pairs if new != old]
            changes += [Change(variable.name, "(added)", new) for new in states[variable.arity :]]
        return changes

    def content(self) -> bytes:
        return "".join(f"{line}\n" for line in self.format.write(self.named)).encode()


def format_of(path: PurePath) -> Format:
    for each in FORMATS.values():
        if path.suffix.lower() in each.suffixes:
            return each
    known = ", ".join(f"{each.suffixes[0]} for {each.title}" for each in FORMATS.values())
    raise InputError(f"The suffix of {path.name!r} names no format to export. Use {known}.")


def prepare_export(network: Network, form: Format, *, can_limit_parents: bool = True) -> Export:
    """Settles the names, or refuses, before any table is written out."""
    states = [list(variable.labels) for variable in network.variables]
    if form.states:
        filled = [[*own, _FILLER] if len(own) < form.fewest_states else own for own in states]
        states = [fit_names(own, form.states, "s") for own in filled]
        _check_size(network, list(map(len, states)), can_limit_parents)
    return Export(form, Named(network, fit_names(network.names, form.variables, "v"), states))


def _check_size(network: Network, arities: list[int], can_limit_parents: bool) -> None:
    def sizes(most_parents: int | None) -> list[int]:
        return [
            math.prod(arities[node] for node in (*cpt.parents[:most_parents], cpt.node))
            for cpt in network.cpts
        ]

    def fits(cells: list[int]) -> bool:
        return max(cells) <= MAX_TABLE_CELLS and sum(cells) <= MAX_CELLS

    cells = sizes(None)
    if fits(cells):
        return
    fault = f"The tables have {sum(cells):,} cells in all, over the limit of {MAX_CELLS:,}"
    if max(cells) > MAX_TABLE_CELLS:
        name = network.names[cells.index(max(cells))]
        fault = f"The table of {name!r} has {max(cells):,} cells, over the limit of {MAX_TABLE_CELLS:,}"
    most = next(
        (n for n in reversed(range(max(len(cpt.parents) for cpt in network.cpts))) if fits(sizes(n))), 0
    )
    mend = f"Fit again with max_parents={most} (--max-parents {most})"
    if not (most and can_limit_parents):
        mend = "Leave out or group the columns with many states (--drop), and fit again"
    raise InputError(f"{fault} for an export. {mend}, or save the model as JSON.")
