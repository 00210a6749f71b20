"""Three extensions of Naive Bayes: BAN, Selective Naive Bayes and Friedman's TAN."""

from mbbc_core.data.table import CodedTable
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.learners import K2
from mbbc_core.estimators.parameters import order_nodes
from mbbc_core.estimators.registry import learner
from mbbc_core.learn import steps
from mbbc_core.learn.chow_liu import CHOW_LIU, grow_tree
from mbbc_core.learn.score.criteria import Likelihood
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.search import Search
from mbbc_core.learn.selection import SELECTION, select_columns
from mbbc_core.learn.stages import K2_SEARCH, NAIVE


@learner(
    "ban",
    title="BAN",
    summary="Naive Bayes, with a general network among the columns.",
    colour="#56B4E9",
    group="relatives",
    stages=[NAIVE, K2_SEARCH],
)
class BAN(K2):
    """Bayesian-network-augmented Naive Bayes: Naive Bayes, then K2 among the attributes.

    References
    ----------
    .. [1] J. Cheng and R. Greiner, "Comparing Bayesian network classifiers", UAI, 1999.

    Examples
    --------
    >>> from mbbc_core import BAN, load_sample
    >>> vote = load_sample("vote")
    >>> model = BAN().fit(vote.drop(columns="class"), vote["class"])
    >>> model.graph_.out_degree("class")
    16
    """

    def _search(self, table: CodedTable) -> Search:
        search = self._start(table)
        steps.connect_class(search)
        order = order_nodes(self.order, table.names)
        steps.follow_order(search, [node for node in order if node != table.target])
        return search


@learner(
    "selective",
    title="Selective NB",
    summary="Naive Bayes on the columns that help.",
    colour="#999933",
    group="relatives",
    stages=[SELECTION],
)
class SelectiveNaiveBayes(NetworkClassifier):
    """Naive Bayes on the columns that forward selection picks by leave-one-out cross-validation.

    References
    ----------
    .. [1] P. Langley and S. Sage, "Induction of selective Bayesian classifiers", UAI, 1994.

    Examples
    --------
    >>> from mbbc_core import SelectiveNaiveBayes, load_sample
    >>> monk1 = load_sample("monk1")
    >>> model = SelectiveNaiveBayes().fit(monk1.drop(columns="class"), monk1["class"])
    >>> model.markov_blanket_.tolist()
    ['a5']
    """

    _needs_whole_rows = True

    def _search(self, table: CodedTable) -> Search:
        search = Search(Scorer(table))
        select_columns(search, self.smoothing)
        return search


@learner(
    "chow-liu",
    title="Chow-Liu TAN",
    summary="Friedman's TAN, from conditional mutual information.",
    colour="#8866CC",
    group="relatives",
    stages=[NAIVE, CHOW_LIU],
)
class ChowLiuTAN(NetworkClassifier):
    """Friedman's TAN: the Chow-Liu tree of conditional mutual information, rooted at the first column.

    References
    ----------
    .. [1] N. Friedman, D. Geiger and M. Goldszmidt, "Bayesian network classifiers", Machine Learning 29,
       131-163, 1997.

    Examples
    --------
    >>> from mbbc_core import ChowLiuTAN, load_sample
    >>> weather = load_sample("weather")
    >>> model = ChowLiuTAN().fit(weather.drop(columns="class"), weather["class"])
    >>> sorted(model.graph_.predecessors("temperature"))
    ['class', 'outlook']
    """

    def _search(self, table: CodedTable) -> Search:
        search = Search(Scorer(table, Likelihood(table)))
        steps.connect_class(search)
        grow_tree(search)
        return search
