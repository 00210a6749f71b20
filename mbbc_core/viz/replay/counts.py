"""Each node's counts after each change of its parents, cut to the commonest rows when they are many."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.bound_collapse import bounds
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import classifier_of, family_table
from mbbc_core.learn.trace import Trace
from mbbc_core.network.cpt import CPT
from mbbc_core.viz.graph.drawing import Json

MOST_STATES = 12
MOST_NUMBERS = 120_000
_ROW_LIMITS = (400, 200, 100, 50, 25, 12, 6, 3)
_LONGEST_LABEL = 80


def node_tables(model: NetworkClassifier, nodes: Iterable[int]) -> Json:
    """Return ``families[node].tables``, each from the step ``at`` on. ``labels`` name the codes used."""
    network, history = classifier_of(model).network, _parent_changes(model.trace_)
    families = {node: _family(model, network.cpts[node], history[node]) for node in nodes}
    tables = [table for family in families.values() for table in family["tables"]]
    limit = next(
        (rows for rows in _ROW_LIMITS if sum(table["rows"][:rows].size for table in tables) <= MOST_NUMBERS),
        1,
    )
    used: dict[int, set[int]] = {node: set(family["states"]) for node, family in families.items()}
    for family in families.values():
        for table in family["tables"]:
            rows = table["rows"][:limit]
            table["rows"] = rows.round(3).tolist()
            for parent, codes in zip(table["parents"], rows.T, strict=False):
                used.setdefault(parent, set()).update(codes.astype(int).tolist())
    return {
        "families": families,
        "labels": {
            node: {code: shortened(network.variables[node].labels[code]) for code in sorted(codes)}
            for node, codes in used.items()
        },
        "smoothing": float(network.cpts[-1].smoothing),
        "expected": model.missing == "em",
    }


def _parent_changes(trace: Trace) -> list[dict[int, tuple[int, ...]]]:
    """Return each node's parents by the step from which it has them."""
    history: list[dict[int, tuple[int, ...]]] = [{0: ()} for _ in trace.names]
    for step, decision in enumerate(trace, 1):
        for node in {child for _, child in decision.arcs + decision.removed}:
            kept = [
                one for one in next(reversed(history[node].values())) if (one, node) not in decision.removed
            ]
            history[node][step] = (*kept, *(parent for parent, child in decision.arcs if child == node))
    return history


def _family(model: NetworkClassifier, final: CPT, changes: dict[int, tuple[int, ...]]) -> Json:
    states = np.sort(commonest(final.state_counts, MOST_STATES))
    tables = [
        {"at": step, "parents": parents} | _table(family_table(model, final.node, parents), states)
        for step, parents in changes.items()
    ]
    return {"arity": final.arity, "states": states.tolist(), "tables": tables}


def _table(cpt: CPT, states: NDArray) -> Json:
    """A row is the parents' codes, N_ij, then N_ijk for each of ``states``. The commonest row is first."""
    shown = commonest(cpt.totals, _ROW_LIMITS[0])
    wanted = shown[:, None] * cpt.arity + states
    nearest = np.searchsorted(cpt.cells, wanted).clip(max=len(cpt.cells) - 1)
    counts = np.where(cpt.cells[nearest] == wanted, cpt.counts[nearest], 0)
    rows = np.column_stack([cpt.configurations[:, shown].T, cpt.totals[shown], counts])
    table = {
        "rows": rows,
        "seen": len(cpt.totals),
        "possible": float(min(cpt.dense_size // cpt.arity, 1e300)),
    }
    if cpt.observed is not None:  # each row goes on with its lower bounds, then its upper ones
        at = np.ravel_multi_index(tuple(cpt.configurations[:, shown]), cpt.shape[:-1]) if cpt.parents else [0]
        lower, upper = (bound[at][:, states] for bound in bounds(cpt.observed, cpt.smoothing))
        table |= {"rows": np.column_stack([rows, lower, upper]), "bounded": True}
    return table


def commonest(counts: NDArray, most: int) -> NDArray:
    return np.argsort(-counts, kind="stable")[:most]


def shortened(label: str) -> str:
    return label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"
