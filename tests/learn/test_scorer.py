from collections import Counter
from math import lgamma, log, prod

import numpy as np
import pandas as pd
import pyagrum
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chi2, chi2_contingency

from mbbc_core.data.table import CodedTable
from mbbc_core.data.variables import Variable
from mbbc_core.learn.score import counting
from mbbc_core.learn.score.criteria import BIC, BDeu, G2Test, K2Score
from mbbc_core.learn.score.scorer import Scorer


def coded(codes, arities):
    variables = tuple(Variable(f"v{i}", tuple(range(arity))) for i, arity in enumerate(arities))
    return CodedTable(variables, np.asarray(codes, dtype=np.int16))


def random_table(seed, rows, arities):
    rng = np.random.default_rng(seed)
    return coded([rng.integers(arity, size=rows) for arity in arities], arities)


def equation_3(table, node, parents):
    r = table.variables[node].arity
    cells = Counter(zip(*table.codes[[*parents, node]].tolist(), strict=True))
    totals = Counter()
    for cell, count in cells.items():
        totals[cell[:-1]] += count
    return sum(lgamma(r) - lgamma(n + r) for n in totals.values()) + sum(
        lgamma(n + 1) for n in cells.values()
    )


def assert_matches_equation_3(table, n_parents):
    parents, candidates = tuple(range(1, 1 + n_parents)), np.arange(1 + n_parents, len(table.variables))
    scorer = Scorer(table)
    expected = [equation_3(table, 0, (*parents, z)) for z in candidates]
    assert scorer.extensions(0, parents, candidates) == pytest.approx(expected, rel=1e-10, abs=1e-8)
    assert scorer.extensions(0, parents, candidates[-1:]) == pytest.approx(expected[-1:], rel=1e-10, abs=1e-8)
    assert scorer.score(0, parents) == pytest.approx(equation_3(table, 0, parents), rel=1e-10, abs=1e-8)


@given(
    seed=st.integers(0, 1000),
    rows=st.integers(1, 300),
    arities=st.lists(st.sampled_from([1, 2, 3, 5, 20, 300]), min_size=6, max_size=10),
    n_parents=st.integers(0, 4),
)
def test_fast_scorer_equals_equation_3(seed, rows, arities, n_parents):
    assert_matches_equation_3(random_table(seed, rows, arities), n_parents)


@pytest.mark.parametrize("arities", [[2, 1, 1, 1], [2, 2, 3, 2], [1, 1, 30, 30, 30, 30]])
def test_counts_past_16_bits_with_and_without_equal_rows(arities):
    assert_matches_equation_3(random_table(0, 140_000, arities), 1)


@pytest.mark.parametrize("criterion", [K2Score, BIC, lambda table: G2Test(table, 0.01)])
@pytest.mark.parametrize(
    ("arity", "n_parents", "rows"), [(2, 7, 500), (3, 5, 300), (7, 4, 45), (2, 12, 70_000)]
)
def test_packed_counts_score_as_plain_ones(monkeypatch, criterion, arity, n_parents, rows):
    table = random_table(0, rows, [arity] + [2] * n_parents + [2, 3, 1, 4])
    table.codes[:, : rows // 5] = 0  # one configuration too large to pack
    table.codes[0, table.codes[0] == 2] = 0  # and a state without rows
    parents, candidates = tuple(range(1, 1 + n_parents)), np.arange(1 + n_parents, table.target + 1)
    monkeypatch.setattr(counting, "_PACK_FROM_CELLS", 0)
    (tally,) = counting.Counter(table, may_pack=True).extensions(0, parents, candidates)
    assert len(tally.keys) > 0 < len(tally.cells)
    scorer = Scorer(table, criterion(table))
    expected = [scorer.peek(0, (*parents, z)) for z in candidates]
    assert scorer.extensions(0, parents, candidates) == pytest.approx(expected, rel=1e-12)


def test_rows_that_are_all_alone_in_their_configurations(monkeypatch):
    monkeypatch.setattr(counting, "_PACK_FROM_CELLS", 0)
    table = random_table(0, 40, [3, 40, 2, 3])
    table.codes[1] = np.arange(40)
    assert Scorer(table).extensions(0, (1,), np.array([2, 3])) == pytest.approx([-40 * log(3)] * 2)


@pytest.mark.parametrize("criterion", [K2Score, lambda table: BDeu(table, 1.0)])
def test_growing_and_shrinking_pools_of_candidates(criterion):
    table = random_table(0, 90, [2, 3, 40, 5] * 10)
    scorer, narrow = Scorer(table, criterion(table)), np.flatnonzero(table.arities < 40)
    for size in (3, 12, 28, 7, 20):
        for pool in (narrow[2 : 2 + size], np.arange(2, 2 + size), np.append(narrow[2:size], 39)):
            expected = [scorer.peek(0, (1, z)) for z in pool]
            assert scorer.extensions(0, (1,), pool) == pytest.approx(expected, rel=1e-12)


def test_a_family_is_one_call_however_it_is_reached():
    scorer = Scorer(random_table(0, 20, [2] * 4))
    scorer.extensions(0, (1,), np.array([2, 3]))
    scorer.extensions(0, (2,), np.array([1, 3]))
    scorer.score(0, (3, 1))
    scorer.peek(1, ())
    assert scorer.calls == 3


@pytest.mark.parametrize("name", ["bdeu", "bic"])
def test_bdeu_and_bic_equal_pyagrum(name):
    # pyAgrum reads log-gamma from a table in steps of 0.01, so these arities keep the priors on that grid.
    table = random_table(0, 120, [2, 5, 2, 2, 5])
    learner = pyagrum.BNLearner(pd.DataFrame(table.codes.T, columns=table.names))
    (learner.useScoreBDeu if name == "bdeu" else learner.useScoreBIC)()
    scorer = Scorer(table, BDeu(table, 1.0) if name == "bdeu" else BIC(table))
    expected = [learner.score("v0", ["v1", f"v{z}"]) * log(2) for z in (2, 3, 4)]
    assert scorer.extensions(0, (1,), np.array([2, 3, 4])) == pytest.approx(expected, rel=1e-5)
    assert scorer.score(0, (1, 2)) == pytest.approx(expected[0], rel=1e-5)


def test_g2_gain_is_half_the_statistic_less_its_critical_value():
    table = random_table(1, 900, [3, 2, 4])
    counts = np.zeros((2, 3, 4))
    np.add.at(counts, tuple(table.codes[[1, 0, 2]]), 1)
    statistic = sum(chi2_contingency(stratum, lambda_="log-likelihood").statistic for stratum in counts)
    scorer = Scorer(table, G2Test(table, 0.05))
    gain = scorer.extensions(0, (1,), np.array([2]))[0] - scorer.score(0, (1,))
    assert 2 * gain == pytest.approx(statistic - chi2.isf(0.05, prod([2, 3 - 1, 4 - 1])))
