"""MBBC+: a wider search, finer bins, and fitted weights in place of Eq. 5."""

import numpy as np

from mbbc_core.data.refinement import refine_bins, split_uncut
from mbbc_core.data.table import LEAST_SMOOTHING, CodedTable
from mbbc_core.estimators.learners import MBBC
from mbbc_core.estimators.registry import learner
from mbbc_core.learn import steps
from mbbc_core.learn.plus.groupings import attribute_families, column_shares, draw_groupings
from mbbc_core.learn.plus.look_ahead import LOOK_AHEAD, look_ahead
from mbbc_core.learn.plus.second_look import SECOND_LOOK, second_look
from mbbc_core.learn.plus.weights import fit_weights
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import ROLES, SPOUSES, TREE
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.network import estimate_network
from mbbc_core.network.weighted import WeightedClassifier

_FINE_BINS = 16


@learner(
    "mbbc-plus",
    title="MBBC+",
    summary="MBBC with a look-ahead, and weights fitted to classify.",
    colour="#D55E00",
    group="ours",
    stages=[ROLES, LOOK_AHEAD, SPOUSES, TREE, SECOND_LOOK],
    abilities=["replay", "export"],
)
class MBBCPlus(MBBC):
    """MBBC with a search for joint effects, and with weights fitted for conditional likelihood.

    Only the blanket in ``graph_`` affects a prediction, but the weights are not a Bayesian network's tables.

    References
    ----------
    .. [1] M. G. Madden, "Evaluation of the performance of the Markov Blanket Bayesian Classifier algorithm",
       technical report NUIG-IT-011002, National University of Ireland, Galway, 2002. arXiv:cs/0211003.

    Examples
    --------
    >>> from mbbc_core import MBBCPlus, load_sample
    >>> monk1 = load_sample("monk1")
    >>> model = MBBCPlus().fit(monk1.drop(columns="class"), monk1["class"])
    >>> model.markov_blanket_.tolist()
    ['a1', 'a2', 'a5']
    """

    _classifier_type = WeightedClassifier

    def _search(self, table: CodedTable) -> Search:
        search = self._start(split_uncut(table.repeated()), self.max_class_parents)
        steps.assign_roles(search)
        look_ahead(search)
        steps.add_spouses(search)
        steps.add_tree(search)
        second_look(search)
        return search

    def _estimate(self, search: Search) -> Classifier:
        coarse = search.table
        fine = refine_bins(coarse, _FINE_BINS)
        # Spread over the added bins, or smoothing would flatten the tables that fill in unknown values.
        smoothing = self.smoothing * float(coarse.arities.sum() / fine.arities.sum())
        network = estimate_network(fine, search.parents, smoothing)
        families = attribute_families(search.parents)
        drawn = draw_groupings(fine, families, column_shares(coarse, families))
        if not drawn:
            prior = np.bincount(fine.codes[-1], fine.weights, fine.variables[-1].arity) + self.smoothing
            return WeightedClassifier(network, np.log(np.maximum(prior, LEAST_SMOOTHING)), ())
        intercept, weights = fit_weights(fine, drawn)
        return WeightedClassifier(network, intercept, tuple(zip(drawn, weights, strict=True)))
