import networkx as nx
import numpy as np
import pandas as pd
import pyagrum
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import log_loss
from sklearn.model_selection import LeaveOneOut, cross_val_predict

from mbbc_core import BAN, K2, MBBC, TAN, ChowLiuTAN, InputError, NaiveBayes, SelectiveNaiveBayes
from mbbc_core.data.table import learn_table
from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.learn.decisions import RankPairs, TryPair
from mbbc_core.learn.progress import watching
from mbbc_core.learn.score.criteria import CRITERIA
from mbbc_core.learn.score.scorer import Scorer

# Arcs, log score and calls to g, as two separately written scorers give them.
REFERENCE = [
    ("chess", "tan", 71, -39737.8695, 1296),
    ("chess", "k2", 179, -34908.2983, 3774),
    ("chess", "mbbc", 124, -38811.0874, 2152),
    ("nursery", "tan", 14, -125895.4101, 64),
    ("nursery", "k2", 13, -125949.787, 90),
    ("nursery", "mbbc", 14, -125895.4101, 81),
    ("spect", "tan", 43, -2960.8122, 484),
    ("spect", "k2", 51, -2829.6391, 852),
    ("spect", "mbbc", 48, -2959.2413, 523),
    ("tictactoe", "tan", 17, -9595.0806, 81),
    ("tictactoe", "k2", 20, -9496.5955, 135),
    ("tictactoe", "mbbc", 17, -9595.0806, 100),
    ("vote", "tan", 31, -4556.7842, 256),
    ("vote", "k2", 34, -4515.8459, 410),
    ("vote", "mbbc", 40, -4571.5319, 286),
    ("wbcd", "tan", 12, -8412.6125, 81),
    ("wbcd", "k2", 11, -8395.6532, 99),
    ("wbcd", "mbbc", 12, -8397.3328, 100),
    ("dna", "tan", 111, -257661.4954, 3600),
    ("dna", "k2", 86, -256440.2906, 4174),
    ("dna", "mbbc", 75, -258361.5418, 2708),
    ("lymphography", "tan", 33, -2171.1897, 324),
    ("lymphography", "k2", 34, -2151.8265, 496),
    ("lymphography", "mbbc", 35, -2178.2743, 336),
]


def tangled(seed, rows=150, columns=6):
    """Columns that copy earlier ones with noise, one of them the class."""
    rng = np.random.default_rng(seed)
    values = [np.arange(rows) % 2]
    for _ in range(columns):
        source = sum(values[i] for i in rng.integers(len(values), size=2)) % rng.integers(2, 5)
        values.append(np.where(rng.random(rows) < rng.random(), rng.integers(3, size=rows), source))
    frame = pd.DataFrame({f"v{i}": values[i] for i in rng.permutation(len(values))}).astype(str)
    return frame.drop(columns="v0"), frame["v0"].rename("class")


@pytest.mark.parametrize(("name", "key", "arcs", "log_score", "calls"), REFERENCE)
def test_reference_networks(name, key, arcs, log_score, calls, sample):
    model = make_learner(key).fit(*sample(name))
    assert (model.graph_.size(), model.score_calls_) == (arcs, calls)
    assert model.log_score_ == pytest.approx(log_score, abs=1e-3)


@given(seed=st.integers(0, 10_000), criterion=st.sampled_from(list(CRITERIA)))
def test_every_mbbc_arc_touches_the_class_or_ends_in_a_child(seed, criterion):
    graph = MBBC(criterion=criterion).fit(*tangled(seed)).graph_
    assert nx.is_directed_acyclic_graph(graph)
    assert all("class" in arc or graph.has_edge("class", arc[1]) for arc in graph.edges)


@pytest.mark.parametrize("key", LEARNERS)
@pytest.mark.parametrize("seed", range(3))
def test_folding_the_trace_gives_the_graph_and_its_score(key, seed):
    X, y = tangled(seed)
    model = make_learner(key).fit(X, y)
    trace = model.trace_
    assert nx.is_directed_acyclic_graph(model.graph_)
    assert sorted((trace.names[a], trace.names[b]) for a, b in trace.arcs()) == sorted(model.graph_.edges)
    if trace.criterion == "k2":
        scorer = Scorer(learn_table(X, y))
        for step in (0, len(trace) // 2, None):
            rescored = sum(scorer.score(*family) for family in enumerate(trace.parents(step)))
            assert trace.log_score(step) == pytest.approx(rescored)


@pytest.mark.parametrize("key", ["k2", "mbbc", "mbbc-plus", "selective"])
def test_columns_outside_the_blanket_never_change_a_prediction(key, sample):
    X, y = (part[:600] for part in sample("led24"))
    model = make_learner(key).fit(X, y)
    outside = [name for name, role in model.graph_.nodes(data="role") if role == "outside"]
    assert len(outside) > 5
    scrambled = X.assign(**{name: X[name].to_numpy()[::-1] for name in outside})
    np.testing.assert_array_equal(model.predict_proba(scrambled), model.predict_proba(X))
    np.testing.assert_array_equal(model.predict_proba(X.drop(columns=outside)), model.predict_proba(X))


def test_refused_pairs_are_traced_with_the_cycle_they_would_close(sample):
    trace = MBBC().fit(*sample("vote")).trace_
    ranked = next(decision for decision in trace if isinstance(decision, RankPairs))
    assert np.all(np.diff(ranked.log_scores) < 1e-8)
    refused = [(step, d) for step, d in enumerate(trace) if isinstance(d, TryPair) and not d.arcs]
    assert refused
    for step, decision in refused:
        assert (decision.cycle[0], decision.cycle[-1]) == (decision.child, decision.parent)
        assert nx.is_path(nx.DiGraph(trace.arcs(step)), decision.cycle)


@pytest.mark.parametrize("name", ["chess", "nursery", "dna"])
def test_k2_equals_pyagrum(name, sample):
    X, y = sample(name)
    learner = pyagrum.BNLearner(pd.concat([y, X], axis=1).astype(str))
    learner.setNumberOfThreads(1)  # its threads spin for seconds when other tests hold the cores
    learner.useScoreK2()
    learner.useK2(list(range(X.shape[1] + 1)))
    names = [y.name, *X.columns]
    assert {(names[a], names[b]) for a, b in learner.learnDAG().arcs()} == set(K2().fit(X, y).graph_.edges)


@pytest.mark.filterwarnings("ignore::FutureWarning", "ignore::DeprecationWarning")
def test_chow_liu_equals_pgmpy(sample):
    from pgmpy.estimators import TreeSearch

    X, y = sample("vote")
    frame = X.join(y).astype(object).fillna("?")
    search = TreeSearch(frame, root_node=X.columns[0], n_jobs=1)
    theirs = search.estimate("tan", class_node="class", show_progress=False)
    assert set(ChowLiuTAN().fit(X, y).graph_.edges) == set(theirs.edges)


def test_selection_is_judged_by_true_leave_one_out_loss(sample):
    X, y = sample("weather")
    X = X.select_dtypes("category")
    first = SelectiveNaiveBayes().fit(X, y).trace_[0]
    for column, loss in zip(X, first.losses, strict=True):
        held_out = cross_val_predict(NaiveBayes(), X[[column]], y, cv=LeaveOneOut(), method="predict_proba")
        assert loss == pytest.approx(log_loss(y, held_out))


def test_selection_leaves_out_a_copy(sample):
    X, y = sample("vote")
    graph = SelectiveNaiveBayes().fit(X.assign(copy=X["physician-fee-freeze"]), y).graph_
    assert graph.has_edge("class", "physician-fee-freeze")
    assert graph.degree("copy") == 0


def test_ban_is_naive_bayes_with_a_network_among_the_attributes(sample):
    X, y = sample("vote")
    graph = BAN().fit(X, y).graph_
    assert set(graph.successors("class")) == set(X)
    assert max(degree for _, degree in graph.in_degree) > 2


def test_equal_scores_go_to_the_earlier_column_and_a_constant_stays_out():
    y = pd.Series(list("pq") * 20, name="class")
    X = pd.DataFrame({"z": y, "constant": "k", "a": y})
    graph = MBBC().fit(X, y).graph_
    assert graph.degree("constant") == 0
    assert list(K2(order=["z", "a", "class"]).fit(X, y).graph_.predecessors("class")) == ["z"]


@pytest.mark.parametrize("key", ["tan", "k2", "mbbc", "ban", "mbbc-plus"])
@pytest.mark.parametrize("limit", [0, 1, 2])
def test_max_parents(key, limit, sample):
    graph = make_learner(key, {"max_parents": limit}).fit(*sample("tictactoe")).graph_
    assert max(degree for _, degree in graph.in_degree) == limit


def test_k2_follows_the_order(sample):
    X, y = sample("vote")
    order = [*X.columns[::-1], "class"]
    assert all(order.index(a) < order.index(b) for a, b in K2(order=order).fit(X, y).graph_.edges)


@given(seed=st.integers(0, 10_000), learner=st.sampled_from([TAN, K2, MBBC, BAN]))
def test_required_and_forbidden_arcs(seed, learner):
    X, y = tangled(seed)
    free = list(learner().fit(X, y).graph_.edges)
    forbidden, required = free[::2], [(child, parent) for parent, child in free[1:4:2]]
    graph = learner(required_arcs=required, forbidden_arcs=forbidden).fit(X, y).graph_
    assert nx.is_directed_acyclic_graph(graph)
    assert set(required) <= set(graph.edges)
    assert not set(forbidden) & set(graph.edges)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"required_arcs": [("v1", "v2"), ("v2", "v1")]}, "would close a cycle"),
        ({"required_arcs": [("v1", "v2")], "forbidden_arcs": [("v1", "v2")]}, "also forbidden"),
        ({"required_arcs": [("v1", "v2")], "max_parents": 0}, "limit on parents"),
        ({"forbidden_arcs": [("v1", "nope")]}, "'nope', which is not a column"),
    ],
)
def test_impossible_arcs_are_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        MBBC(**options).fit(*tangled(0))


def test_a_watcher_can_abandon_a_fit():
    def abandon(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), watching(abandon):
        MBBC().fit(*tangled(0))
