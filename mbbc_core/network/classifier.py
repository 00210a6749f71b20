"""The one inference path, shared by accuracy, ROC, what-if and explanation.

Rows are ``codes[node, row]``, or ``row[node]`` for one. ``UNKNOWN`` is summed out. The class is never known.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.special import softmax, xlogy

from mbbc_core.data.variables import UNKNOWN
from mbbc_core.network.components import topological_order
from mbbc_core.network.inference import conditionals, sum_out
from mbbc_core.network.network import Network


@dataclass(frozen=True, eq=False)
class Posterior:
    scores: NDArray  # [row, class]: log probabilities, up to a constant a row
    approximate: NDArray  # [row]

    @cached_property
    def probabilities(self) -> NDArray:
        return softmax(self.scores, axis=1)


@dataclass(frozen=True, eq=False)
class Beliefs:
    joints: dict[int, NDArray]  # by unknown node: P(node, class | what is known) as [state, class]
    approximate: bool

    def information(self, node: int) -> float:
        """The bits that learning ``node`` is expected to give about the class."""
        joint = self.joints[node]
        both, own, classes = (xlogy(p, p).sum() for p in (joint, joint.sum(axis=1), joint.sum(axis=0)))
        return max(float(both - own - classes) / np.log(2), 0.0)


@dataclass(frozen=True, eq=False)
class Classifier:
    network: Network

    def posterior(self, codes: NDArray) -> Posterior:
        """P(class | what is known). With the blanket known, this is Eq. 5."""
        return Posterior(*sum_out(self.network, codes, self.network.class_families))

    def beliefs(self, row: NDArray) -> Beliefs:
        posterior = self.posterior(row[:, None])
        given_class, sampled = conditionals(self.network, row)
        joints = {node: table * posterior.probabilities[0] for node, table in given_class.items()}
        return Beliefs(joints, sampled or bool(posterior.approximate[0]))

    def steps(self, row: NDArray) -> tuple[tuple[int, ...], Posterior]:
        """The node of each bar of an explanation, and the posterior before the first bar and after each.

        Families are revealed parents first. A column that heads no family with the class in it is revealed
        with its last parent, so what it tells about an unknown child is credited to that child.
        """
        network, target = self.network, self.network.target
        nodes = [target] if network.cpts[target].parents else []
        step = np.ones(len(row), dtype=int)
        for node in topological_order(network):
            parents = network.cpts[node].parents
            if target in parents:
                nodes.append(node)
            step[node] = len(nodes) if target in parents else step[list(parents)].max(initial=1)
        revealed = step[:, None] <= np.arange(len(nodes) + 1)
        return tuple(nodes), self.posterior(np.where(revealed, row[:, None], UNKNOWN))


def column_steps(classifier: Classifier, row: NDArray) -> tuple[tuple[int, ...], Posterior]:
    """``Classifier.steps`` where the terms cut across families: the blanket is revealed column by column."""
    nodes = classifier.network.blanket
    step = np.full(len(row), len(nodes))
    step[list(nodes)] = np.arange(len(nodes)) + 1
    revealed = step[:, None] <= np.arange(len(nodes) + 1)
    return nodes, classifier.posterior(np.where(revealed, row[:, None], UNKNOWN))
