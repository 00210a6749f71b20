from itertools import combinations, product
from math import lgamma

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.special import softmax

from mbbc_core import InputWarning, MCMCNetwork, load_model
from mbbc_core.estimators.saving import model_bytes


@pytest.fixture(scope="module")
def frame():
    rng = np.random.default_rng(1)
    a, noise = rng.integers(2, size=(2, 40))
    y = a ^ (rng.random(40) < 0.25)
    return pd.DataFrame({"a": a, "b": (y & noise) ^ (rng.random(40) < 0.15), "c": noise, "class": y})


def log_g(frame, node, parents):
    """Eq. 3 for two states."""
    groups = [part for _, part in frame.groupby(list(parents))] if parents else [frame]
    return sum(
        lgamma(own[node].sum() + 1) + lgamma((1 - own[node]).sum() + 1) - lgamma(len(own) + 2)
        for own in groups
    )


@pytest.fixture(scope="module")
def every_network(frame):
    families = {
        (node, parents): log_g(frame, node, parents)
        for node in frame
        for size in range(4)
        for parents in combinations(sorted(set(frame) - {node}), size)
    }
    graphs = []
    for states in product(*[([], [(a, b)], [(b, a)]) for a, b in combinations(frame, 2)]):
        graph = nx.DiGraph([arc for state in states for arc in state])
        graph.add_nodes_from(frame)
        if nx.is_directed_acyclic_graph(graph):
            graphs.append(graph)
    assert len(graphs) == 543
    return graphs, np.array([sum(families[n, tuple(sorted(g.predecessors(n)))] for n in g) for g in graphs])


def test_the_frequencies_match_the_exact_posterior(frame, every_network):
    graphs, scores = every_network
    posterior = softmax(scores)
    model = MCMCNetwork(n_steps=120_000).fit(frame.drop(columns="class"), frame["class"])
    assert len(model.arc_frequencies_) == 12
    for arc, share in model.arc_frequencies_.items():
        assert share == pytest.approx(posterior @ [graph.has_edge(*arc) for graph in graphs], abs=0.03)
    for name, share in model.blanket_frequencies_.items():
        inside = [nx.moral_graph(graph).has_edge(name, "class") for graph in graphs]
        assert share == pytest.approx(posterior @ inside, abs=0.03)
    assert model.score_trace_.max() == pytest.approx(scores.max())
    assert model.trace_.log_score(model.trace_.stage_end(1)) == pytest.approx(scores.max())
    assert 0.1 < model.acceptance_rate_ < 0.9


def test_the_seed_decides_the_chain_and_the_report_is_saved(sample):
    X, y = sample("vote")
    first, again, other = (MCMCNetwork(n_steps=1500, random_state=seed).fit(X, y) for seed in (0, 0, 1))
    assert first.trace_ == again.trace_ != other.trace_
    assert len(first.trace_) < 70
    pd.testing.assert_series_equal(load_model(model_bytes(first)).arc_frequencies_, first.arc_frequencies_)


def test_the_chain_keeps_to_the_limits(frame):
    limits = {"max_parents": 1, "required_arcs": [("c", "a")], "forbidden_arcs": [("class", "b")]}
    seen = MCMCNetwork(**limits).fit(frame.drop(columns="class"), frame["class"]).arc_frequencies_
    assert seen["c", "a"] == 1
    assert ("class", "b") not in seen
    assert seen.groupby("child").sum().max() <= 1 + 1e-9


def test_a_default_walk_that_is_too_short_warns(frame, monkeypatch):
    monkeypatch.setattr("mbbc_core.estimators.mcmc._MOST_STEPS", 50)
    with pytest.warns(InputWarning, match="50 steps are too few for a walk over 3 columns"):
        MCMCNetwork().fit(frame.drop(columns="class"), frame["class"])
