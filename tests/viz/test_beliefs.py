import numpy as np
import pandas as pd
import pytest

from mbbc_core import MBBC, FixedNetwork, NaiveBayes
from mbbc_core.data.variables import UNKNOWN
from mbbc_core.viz.beliefs.board import MOST_CARDS, board
from mbbc_core.viz.beliefs.reading import reading
from mbbc_core.viz.beliefs.waterfall import MOST_BARS, counts_table, waterfall
from mbbc_core.viz.beliefs.wording import blanket_note, percent


@pytest.fixture(scope="module")
def wide():
    """Noise, a column of 200 states, and a last column that copies the class."""
    random = np.random.default_rng(0)
    y = pd.Series(np.arange(600) % 15, name="c")
    X = pd.DataFrame(random.integers(0, 2, (600, 130))).add_prefix("n")
    X = X.assign(many=np.arange(600) // 3, copy=y).astype("category")
    return NaiveBayes().fit(X, y), X


def test_a_wide_table_keeps_the_telling_columns_and_the_decided_class(wide):
    classifier = wide[0]._classifier
    content = board(classifier)
    assert (len(content["cards"]), content["leftOut"], content["ring"]) == (MOST_CARDS + 1, 12, None)
    costs = 1 - np.eye(15)
    costs[:, 14] = 0
    shown = reading(classifier, content["cards"], np.full(133, UNKNOWN), costs, None)
    assert shown["telling"][0]["node"] == 131
    assert [each["label"] for each in shown["classes"] if each["decided"]] == ["14"]


@pytest.mark.parametrize(("n_states", "on_ring"), [(2, 17), (11, 2)])
def test_unlinked_cards_join_the_ring_only_if_it_stays_above_the_fold(n_states, on_ring):
    random = np.random.default_rng(0)
    X = pd.DataFrame(random.integers(n_states, size=(200, 16))).add_prefix("a long name, number ").astype(str)
    model = FixedNetwork(arcs=[("y", X.columns[0])]).fit(X, pd.Series(np.arange(200) % 2, name="y"))
    ring = board(model._classifier)["ring"]
    assert len(ring["places"]) == on_ring


def test_the_waterfall_runs_unbroken_to_the_prediction(wide):
    model, X = wide
    why = model.explain(X.iloc[0, 5:])
    bars = waterfall(why, "c", model.classes_).data[0]
    assert len(bars.x) == MOST_BARS + 4  # the prior, the smaller ones, the unknown ones and the total
    assert list(bars.base[1:-1]) == pytest.approx(list(bars.base + bars.x)[:-2])
    assert bars.base[-2] + bars.x[-2] == pytest.approx(why.log_odds)
    assert counts_table(why).loc["copy", ["rows: 0", "rows: 1"]].tolist() == ["40 of 40", "0 of 40"]


def test_the_papers_point_is_made_only_when_it_holds(sample):
    network = MBBC().fit(*sample("vote"))._classifier.network
    row, outside = np.zeros(17, dtype=int), network.names.index("immigration")
    assert blanket_note(network, row, outside)[1]
    assert not blanket_note(network, row, network.blanket[0])[1]
    row[network.blanket[0]] = UNKNOWN
    assert not blanket_note(network, row, outside)[1]


def test_near_certainty_is_never_rounded_to_certainty():
    assert list(map(percent, [0.5, 0.9997, 1e-5, 1e-9, 1.0])) == [
        "50.0%",
        "99.97%",
        "0.001%",
        "<0.001%",
        ">99.999%",
    ]
