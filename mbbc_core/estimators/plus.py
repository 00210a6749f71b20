"""MBBC+: a wider search, finer bins, and fitted weights in place of Eq. 5."""

import numpy as np
import pandas as pd

from mbbc_core.data.refinement import refine_bins, split_uncut
from mbbc_core.data.table import CodedTable
from mbbc_core.estimators.learners import MBBC, learner
from mbbc_core.learn import steps
from mbbc_core.learn.plus.groupings import attribute_families, column_shares, draw_groupings
from mbbc_core.learn.plus.look_ahead import look_ahead
from mbbc_core.learn.plus.second_look import second_look
from mbbc_core.learn.plus.weights import fit_weights
from mbbc_core.learn.search import Search
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.network import estimate_network
from mbbc_core.network.weighted import WeightedClassifier

_FINE_BINS = 16


@learner
class MBBCPlus(MBBC):
    """MBBC with a search for joint effects, and with weights fitted for conditional likelihood.

    Only the blanket in ``graph_`` affects a prediction, but the weights are not a Bayesian network's tables.
    """

    def _table(self, X: pd.DataFrame, y: pd.Series) -> CodedTable:
        return split_uncut(super()._table(X, y), X)

    def _search(self, table: CodedTable) -> Search:
        search = self._start(table, self.max_class_parents)
        steps.assign_roles(search)
        look_ahead(search)
        steps.add_spouses(search)
        steps.add_tree(search)
        second_look(search)
        return search

    def _learn(self, X: pd.DataFrame, y: pd.Series) -> tuple[Classifier, Search]:
        coarse = self._table(X, y)
        search = self._search(coarse)
        fine = refine_bins(coarse, X, _FINE_BINS)
        # Spread over the added bins, or smoothing would flatten the tables that fill in unknown values.
        smoothing = self.smoothing * float(coarse.arities.sum() / fine.arities.sum())
        network = estimate_network(fine, search.parents, smoothing)
        families = attribute_families(search.parents)
        drawn = draw_groupings(fine, families, column_shares(coarse, families))
        if not drawn:
            prior = np.bincount(fine.codes[-1], minlength=fine.variables[-1].arity) + self.smoothing
            return WeightedClassifier(network, np.log(prior), ()), search
        intercept, weights = fit_weights(fine, drawn)
        return WeightedClassifier(network, intercept, tuple(zip(drawn, weights, strict=True))), search
