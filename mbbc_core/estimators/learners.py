"""The learners. With their defaults, NaiveBayes, TAN, K2 and MBBC are exactly the paper's."""

from collections.abc import Sequence
from dataclasses import dataclass
from inspect import cleandoc
from typing import TypeVar, dataclass_transform

from mbbc_core.data.table import CodedTable
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.parameters import arc_nodes, order_nodes
from mbbc_core.learn import steps
from mbbc_core.learn.chow_liu import grow_tree
from mbbc_core.learn.score.criteria import Likelihood, make_criterion
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.search import Constraints, Search
from mbbc_core.learn.selection import select_columns

T = TypeVar("T")


@dataclass_transform(kw_only_default=True, eq_default=False)
def learner(cls: type[T]) -> type[T]:
    """Make the fields constructor parameters, and document the inherited ones after the class's own."""
    summary, _, own = cleandoc(cls.__doc__ or "").partition(_PARAMETERS)
    inherited = cleandoc(cls.__mro__[1].__doc__ or "").partition(_PARAMETERS)[2]
    cls.__doc__ = f"{summary.strip()}\n\n{_PARAMETERS}" + "\n".join(filter(None, [own, inherited]))
    return dataclass(kw_only=True, repr=False, eq=False)(cls)


_PARAMETERS = "Parameters\n----------\n"


@learner
class ScoredClassifier(NetworkClassifier):
    """
    Parameters
    ----------
    criterion : {"k2", "bdeu", "bic", "g2"}, default="k2"
        What decides on an arc: the paper's Eq. 3, BDeu, MDL/BIC, or a G² test of independence.
    equivalent_sample_size : float, default=1.0
        The weight of BDeu's prior.
    significance : float, default=0.01
        The level of the G² test.
    max_parents : int, default=None
        The most parents that any node may have. The class counts as one.
    required_arcs, forbidden_arcs : list of (parent, child), default=None
        Arcs, by column name, that are added before the search, or never.
    """

    criterion: str = "k2"
    equivalent_sample_size: float = 1.0
    significance: float = 0.01
    max_parents: int | None = None
    required_arcs: Sequence[tuple[str, str]] | None = None
    forbidden_arcs: Sequence[tuple[str, str]] | None = None

    def _start(self, table: CodedTable, max_class_parents: int | None = None) -> Search:
        criterion = make_criterion(self.criterion, table, self.equivalent_sample_size, self.significance)
        required = arc_nodes(self.required_arcs, table.names, "required_arcs")
        forbidden = arc_nodes(self.forbidden_arcs, table.names, "forbidden_arcs")
        constraints = Constraints(self.max_parents, max_class_parents, required, forbidden)
        return Search(Scorer(table, criterion), constraints)


@learner
class NaiveBayes(NetworkClassifier):
    """Naive Bayes: the class is the only parent of every attribute."""

    def _search(self, table: CodedTable) -> Search:
        search = Search(Scorer(table))
        steps.connect_class(search)
        return search


@learner
class TAN(ScoredClassifier):
    """Tree-augmented Naive Bayes as Madden builds it, with MBBC's third stage. See also ChowLiuTAN."""

    def _search(self, table: CodedTable) -> Search:
        search = self._start(table)
        steps.connect_class(search)
        steps.add_tree(search)
        return search


@learner
class K2(ScoredClassifier):
    """Cooper and Herskovits's greedy search for a general Bayesian network.

    Parameters
    ----------
    order : list of str, default=None
        A node's parents come before it. The class is first unless listed; unlisted columns come last.
    """

    order: Sequence[str] | None = None

    def _search(self, table: CodedTable) -> Search:
        search = self._start(table)
        steps.follow_order(search, order_nodes(self.order, table.names))
        return search


@learner
class MBBC(ScoredClassifier):
    """Madden's Markov Blanket Bayesian Classifier, which builds only the blanket of the class.

    Parameters
    ----------
    max_class_parents : int, default=None
        The most parents that the class may have.
    """

    max_class_parents: int | None = None

    def _search(self, table: CodedTable) -> Search:
        search = self._start(table, self.max_class_parents)
        steps.assign_roles(search)
        steps.add_spouses(search)
        steps.add_tree(search)
        return search


@learner
class BAN(K2):
    """Bayesian-network-augmented Naive Bayes: Naive Bayes, then K2 among the attributes."""

    def _search(self, table: CodedTable) -> Search:
        search = self._start(table)
        steps.connect_class(search)
        order = order_nodes(self.order, table.names)
        steps.follow_order(search, [node for node in order if node != table.target])
        return search


@learner
class SelectiveNaiveBayes(NetworkClassifier):
    """Naive Bayes on the columns that forward selection picks by leave-one-out cross-validation."""

    def _search(self, table: CodedTable) -> Search:
        search = Search(Scorer(table))
        select_columns(search, self.smoothing)
        return search


@learner
class ChowLiuTAN(NetworkClassifier):
    """Friedman's TAN: the Chow-Liu tree of conditional mutual information, rooted at the first column."""

    def _search(self, table: CodedTable) -> Search:
        search = Search(Scorer(table, Likelihood(table)))
        steps.connect_class(search)
        grow_tree(search)
        return search
