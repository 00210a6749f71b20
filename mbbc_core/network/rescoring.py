"""The class's scores for rows in which a few columns are changed."""

from collections.abc import Collection, Mapping

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.variables import UNKNOWN
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.factors import log_factor
from mbbc_core.network.weighted import WeightedClassifier


def rescore(
    classifier: Classifier, codes: NDArray, scores: NDArray, changes: Mapping[int, NDArray]
) -> NDArray:
    """``Posterior.scores`` as ``[variant, row, class]``, with ``changes[node][variant, row]`` put in.

    ``scores`` are those of ``codes``. Where they are a sum, only the terms that change are computed again.
    """
    n_variants, n_rows = next(iter(changes.values())).shape
    changed = np.tile(codes, n_variants)
    for node, values in changes.items():
        changed[node] = values.ravel()
    if type(classifier) not in (Classifier, WeightedClassifier):
        return classifier.posterior(changed).scores.reshape(n_variants, n_rows, -1)
    both = np.hstack([codes, changed])
    terms = _terms(classifier, np.maximum(both, 0), changes.keys()).reshape(n_variants + 1, n_rows, -1)
    rescored = scores + terms[1:] - terms[0]
    gaps = (both[list(classifier.network.blanket)] == UNKNOWN).any(axis=0).reshape(-1, n_rows)
    if (again := gaps[1:] | gaps[0]).any():
        rescored[again] = classifier.posterior(changed[:, again.ravel()]).scores
    return rescored


def _terms(classifier: Classifier, codes: NDArray, nodes: Collection[int]) -> NDArray:
    """The part of the scores that depends on ``nodes``, as ``[row, class]``."""
    network, nodes = classifier.network, set(nodes)
    total = np.zeros((codes.shape[1], network.variables[-1].arity))
    if isinstance(classifier, WeightedClassifier):
        for grouping, weights in classifier.tables:
            if not nodes.isdisjoint(grouping.nodes):
                total += weights.take(grouping.cells(codes), axis=0)
        return total
    for cpt in network.class_families:
        if not nodes.isdisjoint(cpt.family):
            total += log_factor(cpt, (network.target,), codes).T
    return total
