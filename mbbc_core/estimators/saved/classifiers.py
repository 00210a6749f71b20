"""What a classifier holds besides its network."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.grouping import Grouping
from mbbc_core.estimators.saved.network import Json, read_nodes
from mbbc_core.estimators.saved.values import exactly, read_indices, require
from mbbc_core.network.averaged import MOST_CELLS, AveragedClassifier
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.network import Network
from mbbc_core.network.weighted import WeightedClassifier


class Part(NamedTuple):
    name: str
    write: Callable[[Any], Any]
    read: Callable[[Any, Network], Classifier]


def _write_weights(classifier: WeightedClassifier) -> Json:
    tables = [
        {
            "nodes": list(map(int, grouping.nodes)),
            "groups": [list(map(int, groups)) for groups in grouping.groups],
            # By way of text, for the fewest digits that give the same 32-bit float.
            "weights": weights.astype(str).astype(float).tolist(),
        }
        for grouping, weights in classifier.tables
    ]
    return {"intercept": classifier.intercept.tolist(), "tables": tables}


def _read_weights(saved: Json, network: Network) -> WeightedClassifier:
    n_classes, tables = network.variables[-1].arity, []
    for table in exactly(list, saved["tables"]):
        nodes = read_nodes(table["nodes"], network.target)
        groups = tuple(tuple(read_indices(own, len(own)).tolist()) for own in table["groups"])
        require(set(nodes) <= set(network.blanket))
        require([len(own) for own in groups] == [network.variables[node].arity for node in nodes])
        grouping = Grouping(nodes, groups)
        tables.append((grouping, _read_floats(table["weights"], (grouping.size, n_classes), np.float32)))
    return WeightedClassifier(network, _read_floats(saved["intercept"], (n_classes,), float), tuple(tables))


def _write_pairs(classifier: AveragedClassifier) -> list[Any]:
    """The counts are symmetric, so only those with the first state no later than the second are written."""
    cells = np.nonzero(np.triu(classifier.pairs))
    return list(zip(*(part.tolist() for part in (*cells, classifier.pairs[cells])), strict=True))


def _read_pairs(saved: Any, network: Network) -> AveragedClassifier:
    n_states = sum(variable.arity for variable in network.variables[:-1])
    shape = (network.variables[-1].arity, n_states, n_states)
    require(math.prod(shape) <= MOST_CELLS)
    classes, first, second = read_indices([cell[:3] for cell in exactly(list, saved)], shape, 3).T
    pairs, counts = np.zeros(shape), _read_floats([count for *_, count in saved], (len(saved),), float)
    pairs[classes, first, second] = pairs[classes, second, first] = counts
    singles = np.concatenate([cpt.state_counts for cpt in network.cpts[:-1]])
    require((counts > 0).all() and np.allclose(pairs.sum(axis=(0, 1)), network.target * singles, rtol=1e-9))
    return AveragedClassifier(network, pairs)


def _read_floats(saved: Any, shape: tuple[int, ...], dtype: Any) -> NDArray:
    array = np.array(saved)
    require(array.shape == shape and array.dtype.kind in "if" and (np.abs(array) < 1e30).all())
    return array.astype(dtype)


CLASSIFIER_PARTS: dict[type[Classifier], Part] = {
    WeightedClassifier: Part("weights", _write_weights, _read_weights),
    AveragedClassifier: Part("pairs", _write_pairs, _read_pairs),
}
