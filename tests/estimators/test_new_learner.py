"""A learner that the package has never heard of, and that takes arcs back."""

from itertools import permutations
from unittest.mock import patch

import numpy as np
import pytest

from mbbc_core import InputError, compare, load_model, load_sample
from mbbc_core.data.table import learn_table
from mbbc_core.estimators.fitting import family_table
from mbbc_core.estimators.learners import ScoredClassifier
from mbbc_core.estimators.registry import LEARNERS, learner
from mbbc_core.estimators.saving import model_bytes
from mbbc_core.learn import steps
from mbbc_core.learn.decisions import DECISIONS, Decision, Node, decision
from mbbc_core.learn.score.criteria import G2Test
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import NAIVE, Stage
from mbbc_core.network.cpt import estimate_cpt
from mbbc_core.viz.plots import learner_colour
from mbbc_core.viz.replay.content import replay_content

UNDO = Stage("undo", "Second thoughts")


@pytest.fixture
def toy():
    with patch.dict(LEARNERS), patch.dict(DECISIONS):

        @decision("drop")
        class Drop(Decision):
            node: Node
            rivals: tuple[Node, ...]

        @learner("toy", title="Toy", summary="A test.", colour="#123456", group="ours", stages=[NAIVE, UNDO])
        class Toy(ScoredClassifier):
            def _search(self, table):
                search, target = self._start(table, removes=True), table.target
                steps.connect_class(search)
                search.begin(UNDO)
                search.change(add=[(2, 1), (0, 1)])
                search.change(add=[(0, target)], remove=[(target, 0)])
                gone = ((target, 1), (2, 1))
                search.record(
                    Drop(stage=2, removed=gone, gain=search.gain_of(remove=gone), node=1, rivals=(0,))
                )
                return search

        yield Toy


@pytest.mark.parametrize("criterion", ["k2", "bdeu", "bic", "g2"])
def test_the_trace_follows_removals_and_reversals(toy, sample, criterion):
    X, y = sample("weather")
    model = toy(criterion=criterion).fit(X, y)
    assert model.trace_.parents() == ((), (0,), (4,), (4,), (0,))
    assert list(model.markov_blanket_) == [X.columns[node] for node in (0, 2, 3)]
    scorer = model._start(learn_table(X, y), removes=True).scorer
    for step in range(len(model.trace_) + 1):
        families = enumerate(model.trace_.parents(step))
        assert model.trace_.log_score(step) == pytest.approx(sum(scorer.peek(*family) for family in families))


def test_it_is_saved_with_the_counts_of_every_step(toy, sample):
    X, y = sample("weather")
    model, table = toy().fit(X, y), learn_table(X, y)
    loaded = load_model(model_bytes(model))
    assert (type(loaded), loaded.trace_) == (toy, model.trace_)
    for step in range(len(model.trace_) + 1):
        for node, parents in enumerate(model.trace_.parents(step)):
            counted = estimate_cpt(table, node, parents, 1.0).dense()
            np.testing.assert_array_equal(family_table(loaded, node, parents).dense(), counted)
    with pytest.raises(InputError, match="'earlier_tables' is not valid"):
        load_model(model_bytes(model).replace(b'{"node":1,', b'{"node":2,'))


def test_it_is_replayed(toy, sample):
    content = replay_content(toy().fit(*sample("weather")))
    sentences = [moment["sentence"] for moment in content["moments"]]
    assert [stage["title"] for stage in content["stages"]] == ["Naive Bayes", "Second thoughts"]
    assert any("«4» → «0» is reversed" in sentence for sentence in sentences)
    assert any("«4» → «1», «2» → «1» are removed" in sentence for sentence in sentences)


def test_it_is_compared(toy):
    result = compare(load_sample("vote"), "class", models=["naive", "toy"], repeats=2)
    assert result.summary.loc["toy", "accuracy"] > 80
    assert learner_colour("toy") == "#123456"


def test_the_order_free_g2_ignores_the_order_of_the_parents(sample):
    table = learn_table(*sample("lymphography"))

    def scores(is_order_free):
        scorer = Scorer(table, G2Test(table, 0.01, is_order_free=is_order_free))
        orders = list(permutations((0, 1, 13)))
        extended = [scorer.extensions(18, order[:2], np.array([order[2], 5]))[0] for order in orders]
        return [*extended, *(scorer.peek(18, order) for order in orders)]

    assert np.ptp(scores(True)) < 1e-9 < 0.1 < np.ptp(scores(False))
    search = Search(Scorer(table, G2Test(table, 0.01)))
    search.change(add=[(0, 1)])
    with pytest.raises(ValueError, match="ignores the parents' order"):
        search.change(remove=[(0, 1)])


def test_g2_gives_an_unused_category_no_freedom(sample):
    X, y = sample("vote")
    padded = X.apply(lambda column: column.astype("category").cat.add_categories(["never", "seen"]))
    tables = [learn_table(frame, y) for frame in (X, padded)]
    plain, wide = (
        Scorer(table, G2Test(table, 0.01)).extensions(0, (16,), np.arange(1, 16)) for table in tables
    )
    np.testing.assert_allclose(plain, wide)
