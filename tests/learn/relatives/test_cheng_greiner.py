import math
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import mutual_info_score

from mbbc_core import ChengGreiner
from mbbc_core.learn.relatives.skeleton import JudgeLink

# Two paths from "class" to "d", so that a tree cannot hold it; a spouse; and a column outside the blanket.
ARCS = {("class", "a"), ("class", "b"), ("a", "d"), ("b", "d"), ("spouse", "b"), ("d", "far")}


@pytest.fixture(scope="module")
def rows():
    rng = np.random.default_rng(0)

    def draw(chance):
        return (rng.random(6000) < chance).astype(int)

    y, spouse = draw(0.5), draw(0.5)
    a, b = draw(0.15 + 0.7 * y), draw(0.05 + 0.45 * y + 0.45 * spouse)
    d = draw(0.05 + 0.45 * a + 0.45 * b)
    # In an order in which the first direction of most links is wrong.
    columns = {"far": draw(0.1 + 0.8 * d), "d": d, "b": b, "a": a, "spouse": spouse, "noise": draw(0.5)}
    return pd.DataFrame(columns), pd.Series(y, name="class")


def named(trace, stage):
    arcs = trace.arcs(trace.stage_end(trace.stages.index(stage) + 1))
    return {(trace.names[parent], trace.names[child]) for parent, child in arcs}


def test_it_recovers_a_network_with_a_loop_and_cuts_it_to_the_blanket(rows):
    model = ChengGreiner(threshold=0.005).fit(*rows)
    assert named(model.trace_, "orient") == ARCS
    assert set(model.graph_.edges) == {("class", "a"), ("class", "b"), ("spouse", "b")}


def test_the_draft_is_the_spanning_tree_of_most_information(rows):
    frame, graph = rows[0].assign(**{"class": rows[1]}).drop(columns="noise"), nx.Graph()
    graph.add_weighted_edges_from(
        (a, b, mutual_info_score(frame[a], frame[b])) for a in frame for b in frame if a < b
    )
    draft = named(ChengGreiner(threshold=0.005).fit(*rows).trace_, "draft")
    assert set(map(frozenset, draft)) == set(map(frozenset, nx.maximum_spanning_tree(graph).edges))


def test_each_test_is_the_conditional_mutual_information(rows):
    frame = pd.concat(rows, axis=1)
    tests = [
        one
        for one in ChengGreiner(threshold=0.005).fit(*rows).trace_
        if isinstance(one, JudgeLink) and one.given
    ]
    assert tests
    for one in tests:
        groups = frame.groupby(list(frame.columns[list(one.given)]))
        nats = sum(
            len(part) * mutual_info_score(*part.iloc[:, list(one.pair)].T.to_numpy()) for _, part in groups
        )
        assert one.least == pytest.approx(nats / len(frame) / math.log(2), abs=1e-9)


def test_the_wrapper_keeps_the_most_accurate_threshold(rows):
    model = ChengGreiner().fit(*rows)
    choice = model.trace_[0]
    assert (
        choice.accuracies[choice.thresholds == model.threshold_]
        == choice.accuracies.max()
        > choice.accuracies[0]
    )
    assert set(model.markov_blanket_) == {"a", "b", "spouse"}


def test_their_ban_keeps_every_column_under_the_class(rows):
    graph = ChengGreiner(structure="ban", threshold=0.005).fit(*rows).graph_
    among = {frozenset(arc) for arc in graph.edges if "class" not in arc}
    assert set(graph.successors("class")) == set(rows[0])
    assert among == {frozenset(arc) for arc in ARCS if "class" not in arc}


def test_no_step_has_a_cycle(sample):
    trace = ChengGreiner(threshold=0.04).fit(*sample("vote")).trace_
    assert any(one.arcs and one.removed for one in trace)
    assert all(nx.is_directed_acyclic_graph(nx.DiGraph(trace.arcs(step))) for step in range(len(trace) + 1))


@pytest.mark.parametrize("seed", range(3))
def test_it_keeps_the_network_that_it_tested(seed):
    """Each case occurs once, so a class with all four columns as parents knows nothing of a new row."""
    X = pd.DataFrame(product(range(1, 6), repeat=4), columns=list("abcd")).sample(frac=1, random_state=seed)
    y = np.sign(X.a * X.b - X.c * X.d).map({0: "balanced", 1: "left", -1: "right"})
    assert ChengGreiner().fit(X[:416], y[:416]).score(X[416:], y[416:]) > 0.5
