"""How much each column moves a classifier's answer, from the classifier alone."""

from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.variables import CODE, UNKNOWN
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.components import topological_order
from mbbc_core.network.elimination import pick
from mbbc_core.network.factors import log_factor
from mbbc_core.network.network import Network
from mbbc_core.network.particles import uniforms
from mbbc_core.network.rescoring import rescore

_ROWS = 2000
_ROUNDING = 1e-9
# Beside the classifier and not on it, so that asking changes neither a model nor its pickle.
_known: WeakKeyDictionary[Classifier, NDArray] = WeakKeyDictionary()


def importances(classifier: Classifier) -> NDArray:
    """Each column's share of the mean absolute change in log odds when that column is shuffled.

    The rows are drawn from the classifier's own network, always the same ones. A column outside the blanket
    has 0, and so has every column if none changes anything.
    """
    if classifier not in _known:
        _known[classifier] = _measure(classifier)
    return _known[classifier].copy()


def _measure(classifier: Classifier) -> NDArray:
    network = classifier.network
    changes = np.zeros(network.target)
    codes = _draw_rows(network)
    codes[-1] = UNKNOWN
    posterior = classifier.posterior(codes)
    prior = posterior.probabilities.mean(axis=0)
    for node in network.blanket:
        # The rows are in random order, so a neighbour's value is a shuffled one.
        shuffled = rescore(classifier, codes, posterior.scores, {node: np.roll(codes[node], 1)[None]})[0]
        change = shuffled - posterior.scores
        changes[node] = np.abs(change - (change @ prior)[:, None]).mean(axis=0) @ prior
    changes[changes < _ROUNDING] = 0
    return changes / (changes.sum() or 1)


def _draw_rows(network: Network) -> NDArray:
    """``codes[node, row]``, by forward sampling."""
    codes = np.zeros((len(network.variables), _ROWS), dtype=CODE)
    for node in topological_order(network):
        codes[node] = pick(np.exp(log_factor(network.cpts[node], (node,), codes)), uniforms(node, _ROWS))
    return codes
