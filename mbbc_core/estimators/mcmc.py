"""The Markov chain search of Baesens and others."""

import warnings

import numpy as np
import pandas as pd
from sklearn.utils.validation import check_is_fitted

from mbbc_core.data.indexes import index_of
from mbbc_core.data.table import CodedTable
from mbbc_core.errors import InputWarning
from mbbc_core.estimators.learners import ScoredClassifier
from mbbc_core.estimators.registry import learner
from mbbc_core.learn.relatives.blanket import CUT_DOWN, cut_to_blanket
from mbbc_core.learn.relatives.mcmc import WALK, ChainSummary, walk
from mbbc_core.learn.search import Search

_STEPS_A_PAIR, _FEWEST_STEPS, _MOST_STEPS = 60, 2_000, 150_000
_FEWEST_STEPS_A_PAIR = 10


@learner(
    "mcmc",
    title="MCMC",
    summary="The blanket of the best network that a random walk over networks finds.",
    colour="#44AA99",
    group="relatives",
    stages=[WALK, CUT_DOWN],
)
class MCMCNetwork(ScoredClassifier):
    """A Markov chain over networks. It classifies with the blanket of the best network that it visits.

    Every allowed network is equally likely beforehand. The frequencies leave out the first quarter of the
    steps. They are posterior probabilities only once the chain has mixed, which on a large table it may
    never do: compare runs with several values of ``random_state``.

    Parameters
    ----------
    n_steps : int, default=None
        The moves to propose. None is 60 for each pair of nodes, kept between 2,000 and 150,000.
    random_state : int, default=0
        The seed of the chain. None gives a new chain on every fit.

    Attributes
    ----------
    arc_frequencies_ : pandas.Series
        How often each arc occurred, by parent and child, the commonest first.
    blanket_frequencies_ : pandas.Series
        How often each column was in the blanket of the class, in column order.
    score_trace_ : pandas.Series
        The score of the whole network at about 400 steps, the best one among them.
    acceptance_rate_ : float
        The share of the proposed moves that were accepted.

    References
    ----------
    .. [1] B. Baesens, M. Egmont-Petersen, R. Castelo and J. Vanthienen, "Learning Bayesian network
       classifiers for credit scoring using Markov Chain Monte Carlo search", ICPR, 2002.

    Examples
    --------
    >>> from mbbc_core import MCMCNetwork, load_sample
    >>> vote = load_sample("vote")
    >>> model = MCMCNetwork().fit(vote.drop(columns="class"), vote["class"])
    >>> float(model.blanket_frequencies_["physician-fee-freeze"])
    1.0
    """

    n_steps: int | None = None
    random_state: int | None = 0

    @property
    def arc_frequencies_(self) -> pd.Series:
        chain = self._chain()
        names = index_of(self.trace_.names)
        arcs = pd.MultiIndex([names, names], [chain.parents, chain.children], names=["parent", "child"])
        return pd.Series(chain.arc_frequencies, arcs, name="frequency").sort_values(
            ascending=False, kind="stable"
        )

    @property
    def blanket_frequencies_(self) -> pd.Series:
        return pd.Series(
            self._chain().blanket_frequencies, index_of(self.trace_.names[:-1]), name="frequency"
        )

    @property
    def score_trace_(self) -> pd.Series:
        chain = self._chain()
        return pd.Series(chain.scores, pd.Index(chain.steps, name="step"), name="score")

    @property
    def acceptance_rate_(self) -> float:
        return self._chain().acceptance_rate

    def _search(self, table: CodedTable) -> Search:
        n_pairs = table.target * (table.target + 1) // 2
        n_steps = self.n_steps or min(max(_STEPS_A_PAIR * n_pairs, _FEWEST_STEPS), _MOST_STEPS)
        if self.n_steps is None and n_steps < _FEWEST_STEPS_A_PAIR * n_pairs:
            note = (
                f"{n_steps:,} steps are too few for a walk over {table.target:,} columns, so its blanket may "
                "miss even a strong one. Give it more steps or fewer columns."
            )
            warnings.warn(note, InputWarning, stacklevel=2)
        search = self._start(table, removes=True)
        walk(search, int(n_steps), np.random.default_rng(self.random_state))
        cut_to_blanket(search)
        return search

    def _chain(self) -> ChainSummary:
        check_is_fitted(self)
        return next(one for one in self.trace_ if isinstance(one, ChainSummary))
