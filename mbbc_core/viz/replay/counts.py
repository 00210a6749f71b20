"""Each node's counts after each of its parents was added, cut to the commonest rows when they are many."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from mbbc_core.network.cpt import CPT
from mbbc_core.network.marginal import with_parents
from mbbc_core.network.network import Network
from mbbc_core.viz.graph.drawing import Json

MOST_STATES = 12
MOST_NUMBERS = 120_000
_ROW_LIMITS = (400, 200, 100, 50, 25, 12, 6, 3)
_LONGEST_LABEL = 80


def node_tables(network: Network, nodes: Iterable[int]) -> Json:
    """``families[node].tables[k]`` is the table with the first k parents. ``labels`` name the codes used."""
    families = {node: _family(network.cpts[node]) for node in nodes}
    tables = [table for family in families.values() for table in family["tables"]]
    limit = next(
        (rows for rows in _ROW_LIMITS if sum(table["rows"][:rows].size for table in tables) <= MOST_NUMBERS),
        1,
    )
    used: dict[int, set[int]] = {node: set(family["states"]) for node, family in families.items()}
    for family in families.values():
        for n_parents, table in enumerate(family["tables"]):
            rows = table["rows"][:limit]
            table["rows"] = rows.tolist()
            for parent, codes in zip(family["parents"][:n_parents], rows.T, strict=False):
                used.setdefault(parent, set()).update(codes.tolist())
    return {
        "families": families,
        "labels": {
            node: {code: shortened(network.variables[node].labels[code]) for code in sorted(codes)}
            for node, codes in used.items()
        },
        "smoothing": float(network.cpts[-1].smoothing),
    }


def _family(cpt: CPT) -> Json:
    states = commonest(cpt.state_counts, MOST_STATES)
    states.sort()
    family = {"parents": cpt.parents, "arity": cpt.arity, "states": states.tolist()}
    tables = []
    for n_parents in range(len(cpt.parents), -1, -1):
        cpt = with_parents(cpt, cpt.parents[:n_parents])
        tables.append(_table(cpt, states))
    return family | {"tables": tables[::-1]}


def _table(cpt: CPT, states: NDArray) -> Json:
    """A row is the parents' codes, N_ij, then N_ijk for each of ``states``. The commonest row is first."""
    shown = commonest(cpt.totals, _ROW_LIMITS[0])
    wanted = shown[:, None] * cpt.arity + states
    nearest = np.searchsorted(cpt.cells, wanted).clip(max=len(cpt.cells) - 1)
    counts = np.where(cpt.cells[nearest] == wanted, cpt.counts[nearest], 0)
    rows = np.column_stack([cpt.configurations[:, shown].T, cpt.totals[shown], counts])
    return {"rows": rows, "seen": len(cpt.totals), "possible": float(min(cpt.dense_size // cpt.arity, 1e300))}


def commonest(counts: NDArray, most: int) -> NDArray:
    return np.argsort(-counts, kind="stable")[:most]


def shortened(label: str) -> str:
    return label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"
