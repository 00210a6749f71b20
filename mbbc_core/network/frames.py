"""A network's tables and bins as pandas objects, labelled with the data's own names."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.bound_collapse import bounds
from mbbc_core.data.indexes import index_of
from mbbc_core.data.variables import Variable
from mbbc_core.errors import InputError
from mbbc_core.messages import quote
from mbbc_core.network.cpt import CPT
from mbbc_core.network.network import Network

_MOST_CELLS = 2_000_000
_BOUNDS = ("lower", "upper")


def probability_table(
    network: Network, node: int, bound: str | None = None
) -> tuple[pd.DataFrame, list[str]]:
    """P(node | parents), and a note if it had to be cut to the parent configurations that were seen."""
    cpt, notes = network.cpts[node], []
    if cpt.dense_size <= _MOST_CELLS or bound is not None:
        probabilities = cpt.dense().reshape(-1, cpt.arity) if bound is None else _bound(cpt, bound)
        configurations = np.indices(cpt.shape[:-1]).reshape(len(cpt.parents), len(probabilities))
    else:
        configurations, counts = cpt.configurations, np.zeros((len(cpt.totals), cpt.arity))
        counts.flat[cpt.cells] = cpt.counts
        probabilities = cpt.probability(counts, cpt.totals[:, None])
        notes.append(
            f"The table of {quote(network.names[node])} has {cpt.dense_size:,} cells. Only the "
            f"{len(counts):,} rows seen in training are given; all the others are uniform."
        )
    variables = [network.variables[member] for member in cpt.parents]
    if places := [
        np.argsort(each.display_order)[own] for each, own in zip(variables, configurations, strict=True)
    ]:
        in_order = np.lexsort(places[::-1])
        probabilities, configurations = probabilities[in_order], configurations[:, in_order]
    levels = [_states(each).take(own) for each, own in zip(variables, configurations, strict=True)]
    rows = pd.MultiIndex.from_arrays(levels) if len(levels) > 1 else levels[0] if levels else None
    table = pd.DataFrame(probabilities, rows, _states(network.variables[node]))
    return table.iloc[:, list(network.variables[node].display_order)], notes


def intervals(variable: Variable) -> pd.IntervalIndex:
    """The bins of a numeric column, closed on the right. Durations are in seconds."""
    cuts = variable.cuts or ()
    if not variable.is_date:
        return pd.IntervalIndex.from_breaks([-np.inf, *cuts, np.inf], name=variable.name)
    moments = (np.array(cuts) * 86_400_000).round().astype("datetime64[ms]")
    ends = np.array(["0001-01-01", "9999-12-31"], "datetime64[ms]")
    return pd.IntervalIndex.from_breaks(np.insert(ends, 1, moments), name=variable.name)


def _bound(cpt: CPT, bound: str) -> NDArray:
    if bound not in _BOUNDS:
        raise InputError(f'bound must be "lower", "upper" or None, not {bound!r}.')
    if cpt.observed is None:
        raise InputError(
            'There are bounds only if the tables were fitted to gaps with missing="bound-collapse".'
        )
    return bounds(cpt.observed, cpt.smoothing)[_BOUNDS.index(bound)]


def _states(variable: Variable) -> pd.Index:
    return index_of(variable.states, variable.name)
