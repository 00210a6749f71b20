"""The terms of LeanMBBC's log odds: one column's effect, or the joint effect of a few.

A term is a table with a weight for each cell. Its ``basis`` spans those weights, scaled so that independent
normal coefficients give a sensible prior: neighbouring bins alike, and a steady trend likeliest.
"""

import math
from enum import IntEnum
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.grouping import Grouping
from mbbc_core.data.table import CodedTable
from mbbc_core.data.variables import MISSING, Variable

_MOST_STATES = 100  # rarer states share one weight
_SHAPE_SCALE = 0.7  # of a bend, against a trend
_OUTLINE_ORDERED, _OUTLINE_NOMINAL = 5, 12
_MOST_JOINT_FEATURES = 81


class Kind(IntEnum):
    MAIN = 0  # a nominal column's effect, or an ordered one's trend
    SHAPE = 1
    JOINT = 2


class Term(NamedTuple):
    grouping: Grouping
    basis: NDArray  # [cell, feature]
    kind: Kind = Kind.MAIN

    @property
    def nodes(self) -> tuple[int, ...]:
        return self.grouping.nodes

    @property
    def width(self) -> int:
        return int(self.basis.shape[1])

    def features(self, codes: NDArray) -> NDArray:
        """``[row, feature]``."""
        return self.basis.take(self.grouping.cells(codes), axis=0)


class Terms:
    """Makes the terms of a table. ``outlines[node]`` holds the few main directions of a column's effect."""

    def __init__(self, table: CodedTable) -> None:
        self._arities = table.arities.tolist()
        self._shares = [
            np.bincount(codes, table.row_weights, arity) / table.total
            for codes, arity in zip(table.codes[:-1], self._arities, strict=False)
        ]
        self._variables = table.variables
        self.outlines = []
        for variable, shares in zip(table.variables, self._shares, strict=False):
            parts = _effects(variable, shares)
            most = _OUTLINE_ORDERED if len(parts) > 1 and variable.cuts is not None else _OUTLINE_NOMINAL
            self.outlines.append(_principal(np.hstack(parts), shares)[:, :most])

    def alone(self, node: int) -> list[Term]:
        """A nominal column has one term. An ordered one has a trend and a shape, penalised apart."""
        shares = self._shares[node]
        parts = [_principal(part, shares) for part in _effects(self._variables[node], shares)]
        return [Term(self._grouping((node,)), part, Kind(at)) for at, part in enumerate(parts) if part.size]

    def sketch(self, nodes: tuple[int, ...]) -> Term:
        """The term that is tested: one column's outline, or the products of several columns' outlines."""
        if len(nodes) == 1:
            return Term(self._grouping(nodes), self.outlines[nodes[0]])
        factors = [np.insert(self.outlines[node] * math.sqrt(2), 0, 1, axis=1) for node in nodes]
        spreads = [self._shares[node] @ factor**2 for node, factor in zip(nodes, factors, strict=True)]
        places = np.indices([factor.shape[1] for factor in factors]).reshape(len(nodes), -1)
        # Products with a single varying factor are the columns' own effects, which have terms already.
        spread = reduce(np.kron, spreads) * (np.count_nonzero(places, axis=0) > 1)
        kept = np.argsort(-spread.round(12), kind="stable")[: min(_MOST_JOINT_FEATURES, (spread > 0).sum())]
        basis = np.full((1, len(kept)), 2 ** (-len(nodes) / 2))
        for factor, place in zip(factors, places[:, kept], strict=True):
            basis = (basis[:, None] * factor[:, place]).reshape(-1, len(kept))
        return Term(self._grouping(nodes), basis, Kind.JOINT)

    def n_cells(self, nodes: tuple[int, ...]) -> int:
        return math.prod(self._arities[node] for node in nodes)

    def _grouping(self, nodes: tuple[int, ...]) -> Grouping:
        return Grouping(nodes, tuple(tuple(range(self._arities[node])) for node in nodes))


def _effects(variable: Variable, shares: NDArray) -> list[NDArray]:
    """Blocks of features, each ``[state, feature]``."""
    values = _values(variable)
    present = shares[: len(values)]
    if np.count_nonzero(present) < 3:
        commonest = np.argsort(-shares, kind="stable")[:_MOST_STATES]
        return [(np.arange(variable.arity)[:, None] == commonest).astype(float)]
    present = present / present.sum()
    ranks = np.cumsum(present) - present / 2
    trends = np.column_stack([_standard(ranks, present), _standard(values, present).clip(-4, 4)]) / 2
    shapes = np.tri(len(values), len(values) - 1, -1) * np.sqrt(np.diff(ranks) + 0.5 / len(values))
    if variable.cuts is None:  # labels and whole numbers may be ranks or mere codes
        shapes = np.hstack([shapes, np.eye(len(values)) / 2])
    gaps = ((0, variable.arity - len(values)), (0, 0))
    trends, shapes = (np.pad(part - present @ part, gaps) for part in (trends, shapes))
    off_scale = np.eye(variable.arity)[:, len(values) :]
    return [np.column_stack([trends, off_scale * math.sqrt(2)]), _SHAPE_SCALE * shapes]


def _values(variable: Variable) -> NDArray:
    """A number for each of the first states, which lie on a scale. Gaps and "Don't know" come after."""
    if variable.cuts is not None:
        cuts = np.array(variable.cuts)
        if len(cuts) < 2:
            return np.empty(0)
        cuts /= np.abs(cuts).max()
        edges = np.pad(cuts, 1, mode="reflect", reflect_type="odd")
        return (edges[1:] + edges[:-1]) / 2
    states = variable.states[:-1] if variable.states[-1:] == (MISSING,) else variable.states
    numbers = len(states) <= _MOST_STATES and all(type(state) in (int, float) for state in states)
    on_scale = variable.order if len(states) <= _MOST_STATES else ()
    values = np.array(states if numbers else on_scale, dtype=float)
    return values / np.abs(values).max(initial=1) if np.isfinite(values).all() else np.empty(0)


def _standard(values: NDArray, shares: NDArray) -> NDArray:
    centred = values - shares @ values
    return centred / (math.sqrt(shares @ centred**2) or 1.0)


def _principal(features: NDArray, shares: NDArray) -> NDArray:
    """The same prior in uncorrelated, centred features, the most varied first."""
    centred = features - shares @ features
    spreads, directions = np.linalg.eigh(centred.T @ (shares[:, None] * centred))
    return centred @ directions[:, spreads > 1e-9][:, ::-1]
