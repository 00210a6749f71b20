"""The paper's four learners. With their defaults, they give exactly its results."""

from collections.abc import Sequence

from mbbc_core.data.table import CodedTable
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.docstrings import with_parameters
from mbbc_core.estimators.parameters import arc_nodes, order_nodes
from mbbc_core.estimators.registry import learner
from mbbc_core.learn import steps
from mbbc_core.learn.score.criteria import make_criterion
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.search import Constraints, Search
from mbbc_core.learn.stages import K2_SEARCH, NAIVE, ROLES, SPOUSES, TREE


@with_parameters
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

    def _start(
        self, table: CodedTable, max_class_parents: int | None = None, *, removes: bool = False
    ) -> Search:
        """A search under this estimator's options. One that ``removes`` arcs gets an order-free score."""
        criterion = make_criterion(
            self.criterion, table, self.equivalent_sample_size, self.significance, is_order_free=removes
        )
        required = arc_nodes(self.required_arcs, table.names, "required_arcs")
        forbidden = arc_nodes(self.forbidden_arcs, table.names, "forbidden_arcs")
        constraints = Constraints(self.max_parents, max_class_parents, required, forbidden)
        return Search(Scorer(table, criterion), constraints)


@learner(
    "naive",
    title="Naive Bayes",
    summary="Every column depends on the class and on nothing else.",
    colour="#E69F00",
    group="paper",
    stages=[NAIVE],
)
class NaiveBayes(NetworkClassifier):
    """Naive Bayes: the class is the only parent of every attribute.

    References
    ----------
    .. [1] P. Langley, W. Iba and K. Thompson, "An analysis of Bayesian classifiers", AAAI, 1992.

    Examples
    --------
    >>> from mbbc_core import NaiveBayes, load_sample
    >>> weather = load_sample("weather")
    >>> model = NaiveBayes().fit(weather.drop(columns="class"), weather["class"])
    >>> model.predict(weather[:3]).tolist()
    ['no', 'no', 'yes']
    """

    def _search(self, table: CodedTable) -> Search:
        search = Search(Scorer(table))
        steps.connect_class(search)
        return search


@learner(
    "tan",
    title="TAN",
    summary="Naive Bayes, with at most one more parent for each column.",
    colour="#009E73",
    group="paper",
    stages=[NAIVE, TREE],
)
class TAN(ScoredClassifier):
    """Tree-augmented Naive Bayes as Madden builds it, with MBBC's third stage. See also ChowLiuTAN.

    References
    ----------
    .. [1] M. G. Madden, "Evaluation of the performance of the Markov Blanket Bayesian Classifier algorithm",
       technical report NUIG-IT-011002, National University of Ireland, Galway, 2002. arXiv:cs/0211003.

    Examples
    --------
    >>> from mbbc_core import TAN, load_sample
    >>> monk1 = load_sample("monk1")
    >>> model = TAN().fit(monk1.drop(columns="class"), monk1["class"])
    >>> model.score(monk1, monk1["class"])
    1.0
    """

    def _search(self, table: CodedTable) -> Search:
        search = self._start(table)
        steps.connect_class(search)
        steps.add_tree(search)
        return search


@learner(
    "k2",
    title="K2",
    summary="A general network, built greedily in the order of the columns.",
    colour="#CC79A7",
    group="paper",
    stages=[K2_SEARCH],
)
class K2(ScoredClassifier):
    """Cooper and Herskovits's greedy search for a general Bayesian network.

    Parameters
    ----------
    order : list of str, default=None
        A node's parents come before it. The class is first unless listed; unlisted columns come last.

    References
    ----------
    .. [1] G. F. Cooper and E. Herskovits, "A Bayesian method for the induction of probabilistic networks
       from data", Machine Learning 9, 309-347, 1992.

    Examples
    --------
    >>> from mbbc_core import K2, load_sample
    >>> vote = load_sample("vote")
    >>> model = K2(max_parents=2).fit(vote.drop(columns="class"), vote["class"])
    >>> model.graph_.number_of_edges()
    29
    """

    order: Sequence[str] | None = None

    def _search(self, table: CodedTable) -> Search:
        search = self._start(table)
        steps.follow_order(search, order_nodes(self.order, table.names))
        return search


@learner(
    "mbbc",
    title="MBBC",
    summary="Only the Markov blanket of the class, in three stages.",
    colour="#1F83C4",
    group="paper",
    stages=[ROLES, SPOUSES, TREE],
)
class MBBC(ScoredClassifier):
    """Madden's Markov Blanket Bayesian Classifier, which builds only the blanket of the class.

    Parameters
    ----------
    max_class_parents : int, default=None
        The most parents that the class may have.

    References
    ----------
    .. [1] M. G. Madden, "Evaluation of the performance of the Markov Blanket Bayesian Classifier algorithm",
       technical report NUIG-IT-011002, National University of Ireland, Galway, 2002. arXiv:cs/0211003.

    Examples
    --------
    >>> from mbbc_core import MBBC, load_sample
    >>> vote = load_sample("vote")
    >>> model = MBBC().fit(vote.drop(columns="class"), vote["class"])
    >>> len(model.markov_blanket_), model.score_calls_
    (15, 286)
    """

    max_class_parents: int | None = None

    def _search(self, table: CodedTable) -> Search:
        search = self._start(table, self.max_class_parents)
        steps.assign_roles(search)
        steps.add_spouses(search)
        steps.add_tree(search)
        return search
