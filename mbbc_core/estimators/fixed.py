"""A network whose arcs are given, and not searched for."""

from collections.abc import Sequence

from mbbc_core.data.table import CodedTable
from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.parameters import arc_nodes
from mbbc_core.estimators.registry import learner
from mbbc_core.learn import steps
from mbbc_core.learn.score.criteria import make_criterion
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import NAIVE, Stage

GIVEN = Stage("given", "Given arcs", "put in the {arcs} given", {"each": "Add each arc of the list"})


@learner(
    "fixed",
    title="Your network",
    summary="The arcs that you chose, with probabilities from the data.",
    colour="#AA4499",
    group="relatives",
    stages=[GIVEN, NAIVE],
    listed=False,
)
class FixedNetwork(NetworkClassifier):
    """A Bayesian network classifier with the arcs that you give it. Only its probabilities are learned.

    Parameters
    ----------
    arcs : list of (parent, child), default=None
        By column name, with the class under the name of y, or "class" if it has none. They must not form
        a cycle. ``[]`` is no arcs, and None is Naive Bayes: an arc from the class to every column.
    criterion : {"k2", "bdeu", "bic", "g2"}, default="k2"
        What ``log_score_`` measures. It has no effect on a prediction.
    equivalent_sample_size : float, default=1.0
        The weight of BDeu's prior.
    significance : float, default=0.01
        The level of the G² test.

    References
    ----------
    .. [1] J. Pearl, "Probabilistic reasoning in intelligent systems: networks of plausible inference",
       Morgan Kaufmann, 1988.

    Examples
    --------
    >>> from mbbc_core import FixedNetwork, load_sample
    >>> days = load_sample("weather")
    >>> model = FixedNetwork(arcs=[("class", "humidity"), ("temperature", "humidity")])
    >>> list(model.fit(days.drop(columns="class"), days["class"]).markov_blanket_)
    ['temperature', 'humidity']
    """

    arcs: Sequence[tuple[str, str]] | None = None
    criterion: str = "k2"
    equivalent_sample_size: float = 1.0
    significance: float = 0.01

    def _search(self, table: CodedTable) -> Search:
        criterion = make_criterion(self.criterion, table, self.equivalent_sample_size, self.significance)
        search = Search(Scorer(table, criterion))
        if self.arcs is None:
            steps.connect_class(search)
            return search
        search.begin(GIVEN)
        for parent, child in arc_nodes(self.arcs, table.names, "arcs"):
            if path := search.path(child, parent):
                cycle = " → ".join(repr(table.names[node]) for node in (*path, child))
                raise InputError(f"The arcs form a cycle: {cycle}. Remove or reverse one of them.")
            search.change(add=[(parent, child)])
        return search
