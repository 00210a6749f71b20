"""The variables and their count tables."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.configurations import number_rows
from mbbc_core.data.variables import CODE, MAX_STATES, MISSING, Variable
from mbbc_core.estimators.saved.values import (
    exactly,
    read_indices,
    read_label,
    read_number,
    require,
    write_label,
)
from mbbc_core.network.components import topological_order
from mbbc_core.network.cpt import CPT, collapsed_cpt
from mbbc_core.network.network import Network

Json = dict[str, Any]


def write_variable(variable: Variable) -> Json:
    saved: Json = {"name": variable.name, "states": list(map(write_label, variable.states))}
    if variable.cuts is not None:
        saved |= {"cuts": list(map(float, variable.cuts)), "dates": bool(variable.is_date)}
    return saved | {"order": list(variable.order)} if variable.order else saved


def read_variables(saved: Any) -> tuple[Variable, ...]:
    variables = tuple(map(_read_variable, exactly(list, saved)))
    require(len({variable.name for variable in variables}) == len(variables) >= 2)
    require(variables[-1].arity >= 2 and variables[-1].cuts is None)
    return variables


def _read_variable(saved: Json) -> Variable:
    name, states = exactly(str, saved["name"]), tuple(map(read_label, exactly(list, saved["states"])))
    require(0 < len(states) <= MAX_STATES)
    if "cuts" not in saved:
        require(len(set(states)) == len(states))
        return Variable(name, states, order=read_nodes(saved.get("order", []), len(states)))
    cuts = tuple(map(read_number, exactly(list, saved["cuts"])))
    require(np.isfinite(cuts).all() and (np.diff(cuts) > 0).all())
    require(len(states) == len(cuts) + 1 + (states[-1] == MISSING))
    return Variable(name, states, cuts, exactly(bool, saved["dates"]))


def write_table(cpt: CPT) -> Json:
    saved = {"parents": list(map(int, cpt.parents)), "smoothing": float(cpt.smoothing)}
    if cpt.observed is not None:
        return saved | {"observed": cpt.observed.ravel().tolist()}
    cells = zip(*(part.tolist() for part in (*np.divmod(cpt.cells, cpt.arity), cpt.counts)), strict=True)
    return saved | {"configurations": cpt.configurations.T.tolist(), "counts": list(cells)}


def read_network(saved: Any, variables: tuple[Variable, ...]) -> Network:
    require(len(exactly(list, saved)) == len(variables))
    network = Network(
        variables, tuple(read_table(table, node, variables) for node, table in enumerate(saved))
    )
    topological_order(network)  # refuses a cycle
    _check_counts(network.cpts, network)
    return network


def read_earlier(
    saved: Any, network: Network, families: Sequence[tuple[int, tuple[int, ...]]]
) -> tuple[CPT, ...]:
    """The tables of the ``families`` that the search took apart."""
    require([(table["node"], tuple(table["parents"])) for table in exactly(list, saved)] == families)
    cpts = tuple(
        read_table(table, node, network.variables) for table, (node, _) in zip(saved, families, strict=True)
    )
    _check_counts(cpts, network)
    return cpts


def read_table(saved: Json, node: int, variables: Sequence[Variable]) -> CPT:
    parents = read_nodes(saved["parents"], len(variables))
    shape = tuple(variables[member].arity for member in (*parents, node))
    smoothing = read_number(saved["smoothing"])
    require(0 <= smoothing * shape[-1] < math.inf)
    if "observed" in saved:
        observed = np.array(list(map(read_number, exactly(list, saved["observed"]))))
        require(((observed >= 0) & (observed < 2**63)).all() and observed.any())
        return collapsed_cpt(node, parents, observed.reshape([size + 1 for size in shape]), smoothing)
    configurations = read_indices(saved["configurations"], shape[:-1], len(parents)).T.astype(CODE)
    q = configurations.shape[1]
    j, k = read_indices([[j, k] for j, k, _ in exactly(list, saved["counts"])], (q, shape[-1]), 2).T
    counts = np.array([count for _, _, count in saved["counts"]])
    require(counts.ndim == 1 and counts.dtype.kind in "if" and ((counts > 0) & (counts < 2**63)).all())
    cells = j * shape[-1] + k
    require((np.diff(cells) > 0).all())
    require(0 < q == len(np.unique(j)) == number_rows(configurations, shape[:-1])[1])
    return CPT(node, parents, shape, configurations, cells, counts, smoothing)


def _check_counts(cpts: Sequence[CPT], network: Network) -> None:
    """Every table counts the same rows, so a changed count shows."""
    own = [_margins(cpt)[-1] for cpt in network.cpts]
    for cpt in cpts:
        for member, counts in zip(cpt.family, _margins(cpt), strict=True):
            require(np.allclose(counts, own[member], rtol=1e-9, atol=0))
        require(math.isclose(own[cpt.node].sum(), own[-1].sum()))


def _margins(cpt: CPT) -> list[NDArray]:
    """For each member of the family, the rows in each of its states."""
    if cpt.observed is not None:
        return [np.einsum(cpt.observed, range(len(cpt.shape)), [axis]) for axis in range(len(cpt.shape))]
    parents = zip(cpt.configurations, cpt.shape, strict=False)
    return [*(np.bincount(column, cpt.totals, arity) for column, arity in parents), cpt.state_counts]


def read_nodes(saved: Any, n_nodes: int) -> tuple[int, ...]:
    nodes = tuple(read_indices(saved, n_nodes).tolist())
    require(len(set(nodes)) == len(nodes))
    return nodes
