"""The steps of a fit and a model's inner parts, for the other packages. They use nothing else of it.

``fit`` is ``code_table``, ``learn_structure`` and ``learn_parameters`` in turn. Called one by one, the steps
leave the estimator as it is, so one estimator can serve many splits at once.
"""

from typing import Any

from numpy.typing import NDArray

from mbbc_core.data.recipe import Recipe
from mbbc_core.data.table import CodedTable
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.learn.search import Search
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.cpt import CPT
from mbbc_core.network.export import Export, Format
from mbbc_core.network.marginal import with_parents


def code_table(model: NetworkClassifier, X: Any, y: Any, sample_weight: Any = None) -> CodedTable:
    """The training rows as codes. Unlike in ``fit``, every category of ``y`` is a class, so splits agree."""
    return model._code(X, y, sample_weight, every_class=True)


def learn_structure(model: NetworkClassifier, table: CodedTable) -> Search:
    """The finished search: its ``parents``, its ``trace()``, and the ``table`` as it was scored."""
    return model._learn_structure(table)


def learn_parameters(model: NetworkClassifier, search: Search) -> Classifier:
    return model._estimate(search)


def classifier_of(model: NetworkClassifier) -> Classifier:
    return model._classifier


def recipe_of(model: NetworkClassifier) -> Recipe | None:
    """How the training file was read. A model from a file of version 1 has no recipe."""
    return model._recipe


def costs_of(model: NetworkClassifier) -> NDArray | None:
    """A fitted model's costs as ``matrix[true class, decision]``."""
    return model._cost_matrix()


def export_of(model: NetworkClassifier, form: Format) -> Export:
    return model._export(form)


def family_table(model: NetworkClassifier, node: int, parents: tuple[int, ...]) -> CPT:
    """The training counts of a family that the model's search passed through."""
    for cpt in (model._classifier.network.cpts[node], *model._earlier_tables):
        if cpt.node == node and set(parents) <= set(cpt.parents):
            return with_parents(cpt, parents)
    raise LookupError(f"The search never gave node {node} the parents {parents}.")
