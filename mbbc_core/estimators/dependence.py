"""Two classifiers that let every column depend on a few others: KDB and AODE."""

from mbbc_core.data.table import CodedTable
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.registry import learner
from mbbc_core.learn import steps
from mbbc_core.learn.relatives.kdb import K_PARENTS, add_k_parents
from mbbc_core.learn.score.criteria import Likelihood
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import NAIVE
from mbbc_core.network.averaged import AveragedClassifier, count_pairs
from mbbc_core.network.classifier import Classifier


@learner(
    "kdb",
    title="KDB",
    summary="Naive Bayes, with two more parents for each column.",
    colour="#CC6677",
    group="relatives",
    stages=[NAIVE, K_PARENTS],
)
class KDB(NetworkClassifier):
    """Sahami's k-dependence classifier: Naive Bayes, with k more parents for each column.

    The columns are taken in order of what they tell about the class. Each gets the k columns before it with
    which it shares most information, given the class.

    Parameters
    ----------
    k : int, default=2
        The parents of a column besides the class. 0 is Naive Bayes.

    References
    ----------
    .. [1] M. Sahami, "Learning limited dependence Bayesian classifiers", KDD, 1996.

    Examples
    --------
    >>> from mbbc_core import KDB, load_sample
    >>> vote = load_sample("vote")
    >>> model = KDB(k=2).fit(vote.drop(columns="class"), vote["class"])
    >>> model.graph_.number_of_edges()
    45
    """

    k: int = 2

    def _search(self, table: CodedTable) -> Search:
        search = Search(Scorer(table, Likelihood(table)))
        steps.connect_class(search)
        add_k_parents(search, self.k)
        return search


@learner(
    "aode",
    title="AODE",
    summary="The mean of many networks, each with one column as a parent of the rest.",
    colour="#997700",
    group="relatives",
    stages=[NAIVE],
    abilities=[],
)
class AODE(NetworkClassifier):
    """Averaged one-dependence estimators: each column in turn is a parent of all the others.

    There is no search, and no single network. ``graph_`` and ``probability_table`` show the Naive Bayes
    network that they all extend. An unknown value is neither a parent nor a child.

    References
    ----------
    .. [1] G. I. Webb, J. R. Boughton and Z. Wang, "Not so naive Bayes: aggregating one-dependence
       estimators", Machine Learning 58, 2005.

    Examples
    --------
    >>> from mbbc_core import AODE, load_sample
    >>> vote = load_sample("vote")
    >>> X, y = vote.drop(columns="class"), vote["class"]
    >>> AODE().fit(X[:300], y[:300]).predict(X[300:302]).tolist()
    ['republican', 'democrat']
    """

    _classifier_type = AveragedClassifier

    def _search(self, table: CodedTable) -> Search:
        search = Search(Scorer(table))
        steps.connect_class(search)
        return search

    def _estimate(self, search: Search) -> Classifier:
        return AveragedClassifier(super()._estimate(search).network, count_pairs(search.table))
