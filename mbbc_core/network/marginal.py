"""A probability table with some of its parents summed out, which needs no training rows."""

import numpy as np

from mbbc_core.data.configurations import examples, number_rows, renumber
from mbbc_core.network.cpt import CPT, collapsed_cpt


def with_parents(cpt: CPT, parents: tuple[int, ...]) -> CPT:
    """The table that the same rows give for ``parents``: some of ``cpt.parents``, in any order."""
    if parents == cpt.parents:
        return cpt
    axes = [cpt.parents.index(parent) for parent in parents]
    if cpt.observed is not None:
        observed = np.einsum(cpt.observed, range(len(cpt.shape)), [*axes, len(cpt.parents)])
        return collapsed_cpt(cpt.node, parents, observed, cpt.smoothing)
    columns, arities = cpt.configurations[axes], [cpt.shape[axis] for axis in axes]
    j, q = number_rows(columns, arities)
    old_j, k = np.divmod(cpt.cells, cpt.arity)
    ranks, cells = renumber(j[old_j] * cpt.arity + k, q * cpt.arity)
    counts = np.bincount(ranks, cpt.counts).astype(cpt.counts.dtype)
    shape = (*arities, cpt.arity)
    return CPT(cpt.node, parents, shape, columns[:, examples(j, q)], cells, counts, cpt.smoothing)
