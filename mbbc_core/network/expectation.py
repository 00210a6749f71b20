"""The E step of EM: the ways to fill in each training row, weighted by how likely a network finds them."""

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.gaps import filled_in
from mbbc_core.data.table import CodedTable
from mbbc_core.network.elimination import normalise, pick
from mbbc_core.network.factors import log_factor
from mbbc_core.network.network import Network

_MOST_ROWS, _MOST_CELLS = 40_000, 400_000  # of the completed table, unless the table itself is larger
_MOST_LISTED, _MOST_DRAWS = 256, 8
_ENOUGH_CASES = 4_000  # to draw for, in a short table of heavy rows


class Expectation:
    """A row with few completions gets them all, so its expected counts are exact.

    Any other row gets a few, which a sweep of Gibbs sampling moves on at each step. With ``single``, every
    case gets one, so that a gap in a heavy row is not given wholly to one value.
    """

    def __init__(self, table: CodedTable, *, single: bool = False) -> None:
        self._table, self._rng = table, np.random.default_rng(0)
        unknown = table.codes < 0
        counts = np.exp(np.minimum(np.log(table.arities) @ unknown, 20)).round().astype(int)
        room = 0 if single else min(_MOST_ROWS, _MOST_CELLS // len(unknown))
        if single:
            draws = np.clip(table.row_weights, 1, max(_ENOUGH_CASES // table.n_rows, 1)).astype(int)
        else:
            draws = np.clip(room // table.n_rows, 1, _MOST_DRAWS)
        limits = range(_MOST_LISTED, 0, -1)
        listed = next((most for most in limits if np.where(counts <= most, counts, draws).sum() <= room), 1)
        sizes = np.where(counts <= listed, counts, draws)
        self._rows, self._starts = np.arange(table.n_rows).repeat(sizes), sizes.cumsum() - sizes
        self._is_drawn = (counts > listed)[self._rows]
        self._codes, self._unknown = table.codes[:, self._rows], unknown[:, self._rows]
        number = np.arange(len(self._rows)) - self._starts[self._rows]
        for codes, gaps, arity in zip(self._codes, self._unknown, table.arities, strict=True):
            number[gaps], codes[gaps] = np.divmod(number[gaps], arity)

    @property
    def is_exact(self) -> bool:
        return not self._is_drawn.any()

    def step(self, network: Network) -> CodedTable:
        """The completed table under ``network``."""
        self._sweep(network)
        logs = np.zeros(len(self._rows))
        if len(listed := np.flatnonzero(~self._is_drawn & self._unknown.any(axis=0))):
            codes = self._codes[:, listed]
            logs[listed] = sum(log_factor(cpt, (), codes) for cpt in network.cpts)
        shares = np.exp(logs - np.logaddexp.reduceat(logs, self._starts)[self._rows])
        kept = np.flatnonzero(shares)
        return filled_in(self._table, self._rows[kept], self._codes[:, kept], shares[kept])

    def _sweep(self, network: Network) -> None:
        families: list[list[int]] = [[] for _ in network.cpts]
        for cpt in network.cpts:
            for member in cpt.family:
                families[member].append(cpt.node)
        for node, gaps in enumerate(self._unknown):
            if len(rows := np.flatnonzero(gaps & self._is_drawn)):
                cpts = [network.cpts[family] for family in families[node]]
                codes: dict[int, NDArray] = {
                    member: self._codes[member, rows] for cpt in cpts for member in cpt.family
                }
                logs = sum((log_factor(cpt, (node,), codes) for cpt in cpts), np.zeros(1))
                self._codes[node, rows] = pick(normalise(logs), self._rng.random(len(rows)))
