"""How strong each arc is, from the counts in the network's own tables."""

import numpy as np
from numpy.typing import NDArray
from scipy.special import xlogy

from mbbc_core.data.configurations import number_rows
from mbbc_core.network.cpt import CPT
from mbbc_core.network.network import Network


def arc_strengths(network: Network) -> dict[tuple[int, int], float]:
    """Return the bits that each arc's parent tells about its child, beyond the child's other parents.

    This is their conditional mutual information, less what a table of that size shows by chance.
    """
    strengths = {}
    for cpt in network.cpts:
        places = range(len(cpt.parents))
        with_all = _entropy(cpt, list(places)) if places else 0.0
        for place, parent in enumerate(cpt.parents):
            without = _entropy(cpt, [other for other in places if other != place])
            strengths[parent, cpt.node] = max(without - with_all, 0.0)
    return strengths


def _entropy(cpt: CPT, places: list[int]) -> float:
    """The bits of the node given the parents at ``places``, with the Miller-Madow correction."""
    configuration, _ = number_rows(cpt.configurations[places], [cpt.shape[place] for place in places])
    j, k = np.divmod(cpt.cells, cpt.arity)
    given = configuration[j].astype(np.int64)
    cells, totals = _merged(given * cpt.arity + k, cpt.counts), _merged(given, cpt.counts)
    nats = xlogy(totals, totals).sum() - xlogy(cells, cells).sum() + (len(cells) - len(totals)) / 2
    return float(nats / totals.sum() / np.log(2))


def _merged(keys: NDArray, counts: NDArray) -> NDArray:
    return np.bincount(np.unique(keys, return_inverse=True)[1], counts)
