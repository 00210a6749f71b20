"""Cheng and Greiner's classifiers, and the wrapper that chooses their threshold."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_softmax
from sklearn.utils.validation import check_is_fitted

from mbbc_core.data.folds import distinct_rows, held_out_shares
from mbbc_core.data.table import CodedTable
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.registry import learner
from mbbc_core.learn import steps
from mbbc_core.learn.progress import watched
from mbbc_core.learn.relatives.blanket import CUT_DOWN, cut_to_blanket
from mbbc_core.learn.relatives.orientation import ORIENT, orient
from mbbc_core.learn.relatives.skeleton import DRAFT, THICKEN, THIN, JudgeLink, Skeleton
from mbbc_core.learn.relatives.threshold import WRAPPER, ChooseThreshold
from mbbc_core.learn.score.criteria import Likelihood
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import NAIVE

_THRESHOLDS = [0.005 * 2**power for power in range(6, -2, -1)]
# With more links than this for each node, the tests condition on so much that they only measure noise.
_MOST_LINKS_A_NODE = 1.75
_MOST_PAIRS_A_NODE = 20


@learner(
    "cheng-greiner",
    title="Cheng-Greiner",
    summary="The blanket of a general network, found by tests of independence.",
    colour="#882255",
    group="relatives",
    stages=[WRAPPER, NAIVE, DRAFT, THICKEN, THIN, ORIENT, CUT_DOWN],
)
class ChengGreiner(NetworkClassifier):
    """A network from conditional mutual information: drafted, thickened, thinned and then oriented.

    Parameters
    ----------
    structure : {"general", "ban"}, default="general"
        A general network, cut down to the blanket of the class; or their BAN, in which the class is a parent
        of every column and the search links the columns to each other.
    threshold : float, default=None
        Two nodes count as independent if they share no more than this many bits. None tries thresholds from
        0.32 down to 0.0025 on two thirds of the training rows, and keeps the arcs that are most accurate
        on the rest.

    Attributes
    ----------
    threshold_ : float
        The threshold that was used.

    References
    ----------
    .. [1] J. Cheng and R. Greiner, "Comparing Bayesian network classifiers", UAI, 1999.
    .. [2] J. Cheng, D. A. Bell and W. Liu, "Learning belief networks from data: an information theory based
       approach", CIKM, 1997.

    Examples
    --------
    >>> from mbbc_core import ChengGreiner, load_sample
    >>> led = load_sample("led24")
    >>> model = ChengGreiner().fit(led.drop(columns="class"), led["class"])
    >>> len(model.markov_blanket_)
    7
    """

    structure: str = "general"
    threshold: float | None = None

    _needs_whole_rows = True

    @property
    def threshold_(self) -> float:
        check_is_fitted(self)
        used = (one.threshold for one in self.trace_ if isinstance(one, ChooseThreshold | JudgeLink))
        return next(used, self.threshold or 0.0)

    def _search(self, table: CodedTable) -> Search:
        search = Search(Scorer(table, Likelihood(table)))
        if self.threshold is not None:
            return self._build(self._skeleton(search, search.scorer, self.threshold))
        rows = distinct_rows(table)
        share = held_out_shares(rows, 3)[0]
        train, test = _part(rows, 1 - share), _part(rows, share)
        scorer = Scorer(train, Likelihood(train))
        search.begin(WRAPPER)
        choice = self._choose_threshold(scorer, test)
        search.record(choice)
        # The arcs are those that were tested. On all the rows, that threshold can give a far worse network.
        return self._build(self._skeleton(search, scorer, choice.threshold))

    def _skeleton(self, search: Search, scorer: Scorer, threshold: float) -> Skeleton:
        if self.structure == "ban":
            steps.connect_class(search)
            return Skeleton(search, scorer, search.attributes, (search.target,), threshold)
        return Skeleton(search, scorer, [search.target, *search.attributes], (), threshold)

    def _build(self, skeleton: Skeleton) -> Search:
        skeleton.draft()
        skeleton.thicken()
        skeleton.thin()
        orient(skeleton)
        if self.structure == "general":
            cut_to_blanket(skeleton.search)
        return skeleton.search

    def _choose_threshold(self, scorer: Scorer, test: CodedTable) -> ChooseThreshold:
        """Equal accuracies are settled by log loss, and then in favour of the higher threshold."""
        results: list[tuple[float, ...]] = []
        for threshold in watched(_THRESHOLDS):
            skeleton = self._skeleton(Search(scorer), scorer, threshold)
            if results and len(skeleton.marginals) > _MOST_PAIRS_A_NODE * len(skeleton.nodes):
                break
            logs = log_softmax(self._estimate(self._build(skeleton)).posterior(test.codes).scores, axis=1)
            figures = logs.argmax(axis=1) == test.codes[-1], logs[np.arange(test.n_rows), test.codes[-1]]
            results.append((*np.average(figures, axis=1, weights=test.weights).round(9).tolist(), threshold))
            if sum(map(len, skeleton.neighbours.values())) / 2 > _MOST_LINKS_A_NODE * len(skeleton.nodes):
                break
        accuracies, _, thresholds = np.array(results).T
        return ChooseThreshold(
            stage=1, threshold=max(results)[2], thresholds=thresholds, accuracies=accuracies
        )


def _part(table: CodedTable, shares: NDArray) -> CodedTable:
    return replace(table, weights=table.row_weights * shares).take(np.flatnonzero(shares))
