"""LeanMBBC: MBBC's blanket pruned to the columns that matter, with weights that keep to its arcs."""

import numpy as np

from mbbc_core.data.table import CodedTable
from mbbc_core.estimators.learners import MBBC
from mbbc_core.estimators.registry import learner
from mbbc_core.learn import steps
from mbbc_core.learn.lean.prune import PRUNE, prune
from mbbc_core.learn.lean.take_back import TAKE_BACK, take_back
from mbbc_core.learn.lean.weights import fine_table, fit_terms, joint_effects
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import ROLES, SPOUSES, TREE
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.network import estimate_network
from mbbc_core.network.weighted import WeightedClassifier

_MOST_STEPS = 25


@learner(
    "mbbc-lean",
    title="LeanMBBC",
    summary="MBBC, pruned to the columns that matter, with weights fitted to classify.",
    colour="#AA3377",
    group="ours",
    stages=[ROLES, SPOUSES, TREE, PRUNE, TAKE_BACK],
    abilities=["replay", "export"],
)
class LeanMBBC(MBBC):
    """MBBC that goes on to prune its blanket, and then takes back the weak effects that are real.

    It predicts with fitted weights, not with probability tables. A weight combines columns only if they
    share a family with the class in ``graph_``. ``criterion`` decides MBBC's three stages only; limits on
    parents, and required and forbidden arcs, hold throughout.

    References
    ----------
    .. [1] B. Andrews, J. Ramsey, R. Sanchez-Romero, J. Camchong and E. Kummerfeld, "Fast scalable and
       accurate discovery of DAGs using the best order score search and grow-shrink trees", NeurIPS, 2023.
    .. [2] D. J. C. MacKay, "The evidence framework applied to classification networks", Neural Computation
       4(5), 1992.

    Examples
    --------
    >>> from mbbc_core import LeanMBBC, load_sample
    >>> monk = load_sample("monk1")
    >>> model = LeanMBBC().fit(monk.drop(columns="class"), monk["class"])
    >>> sorted(model.markov_blanket_)
    ['a1', 'a2', 'a5']
    """

    _classifier_type = WeightedClassifier

    def _search(self, table: CodedTable) -> Search:
        search = self._start(table, self.max_class_parents, removes=True)
        steps.assign_roles(search)
        steps.add_spouses(search)
        steps.add_tree(search)
        prune(search)
        take_back(search)
        return search

    def _estimate(self, search: Search) -> Classifier:
        fine = fine_table(search.table)
        # Spread over the added bins, or smoothing would flatten the tables that fill in unknown values.
        smoothing = self.smoothing * float(search.table.arities.sum() / fine.arities.sum())
        network = estimate_network(fine, search.parents, smoothing)
        _, model = fit_terms(fine, network.blanket, joint_effects(search.trace()), _MOST_STEPS)
        intercept, tables = model.tables()
        # Single precision is what the model file keeps.
        weights = tuple((grouping, table.astype(np.float32)) for grouping, table in tables.items())
        return WeightedClassifier(network, intercept, weights)
