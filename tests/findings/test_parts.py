import numpy as np
import pandas as pd
import pytest
from scipy.stats import chi2_contingency
from sklearn.metrics import roc_auc_score

from mbbc_core.evaluate.findings.columns import Column
from mbbc_core.evaluate.findings.effects import raw_effect
from mbbc_core.evaluate.findings.regression import Regression
from mbbc_core.evaluate.findings.uncertainty import held_out_auc, log_odds, margin, thinned, wilson
from mbbc_core.viz.findings.markup import percent


def labels(values, most=4):
    return Column.of(pd.Series(values)).levels(most).labels


@pytest.mark.parametrize("n_classes", [2, 3])
def test_auc_of_one_fold_is_scikit_learns(random, n_classes):
    classes = random.integers(0, n_classes, 300)
    scores = np.eye(n_classes)[classes] + random.integers(0, 3, (300, n_classes))
    chances = np.exp(scores) / np.exp(scores).sum(axis=1, keepdims=True)
    truth = roc_auc_score(np.eye(n_classes)[classes], chances.round(12), average="weighted")
    assert held_out_auc(scores, classes, [np.arange(300)]).value == pytest.approx(truth)


def test_the_aucs_margin_matches_its_spread_over_samples(random):
    classes, folds = (np.arange(400) % 4 == 0).astype(int), np.split(np.arange(400), 5)
    aucs = [
        held_out_auc(np.eye(2)[classes] + random.normal(0, 2, (400, 2)), classes, folds) for _ in range(300)
    ]
    spread = 1.96 * np.std([auc.value for auc in aucs])
    assert np.mean([margin(auc.influence, None) for auc in aucs]) == pytest.approx(spread, rel=0.12)


def test_folds_with_different_offsets_do_not_change_the_auc():
    scores = np.array([[0, 0], [0, 1], [0, 5], [0, 6]], dtype=float)
    assert held_out_auc(scores, np.array([0, 1, 0, 1]), [np.array([0, 1]), np.array([2, 3])]).value == 1


def test_log_odds_stay_exact_where_a_probability_rounds_to_one():
    scores = np.array([[0.0, 900, 1], [2, 2, 1]])
    rest = [[np.logaddexp(*np.delete(row, at)) for at in range(3)] for row in scores]
    assert log_odds(scores) == pytest.approx(scores - rest)


@pytest.mark.parametrize(
    ("hits", "expected"),
    [
        ([120, 60, 40, 12, 9, 14], ([0], [5], "falls")),
        ([10, 30, 50, 70, 100, 95], ([5], [0], "rises")),
        ([20, 80, 160, 150, 70, 30], ([2], [0], "peaks")),
        ([160, 70, 20, 30, 80, 150], ([0], [2], "dips")),
        ([20, 160, 25, 150, 30, 140], ([1], [0], None)),
        ([200, 50, 49, 50, 51, 50], ([0], [2], None)),
    ],
)
def test_a_shape_is_named_only_if_the_rates_have_it(hits, expected):
    values, place = np.divmod(np.arange(6 * 400), 400)
    effect = raw_effect(Column.of(pd.Series(values * 1.0)), (place < np.take(hits, values)) * 1, 2, None)
    assert effect.contrast(1) == expected


def test_the_score_test_of_a_balanced_table_is_pearsons():
    counts = np.array([[60, 40], [40, 60]])
    x, y = np.divmod(np.repeat(np.arange(4), counts.ravel()), 2)
    p = Regression(np.ones((200, 1)), y == 1, None).test(x[:, None].astype(float)).p
    assert p == pytest.approx(chi2_contingency(counts, correction=False).pvalue)


def test_one_rare_case_at_one_rare_value_is_no_evidence():
    rows = np.arange(2000)
    assert Regression(np.ones((2000, 1)), rows < 20, None).test((rows == 0)[:, None].astype(float)).p > 0.2


def test_wilsons_interval():
    assert wilson(np.array(81), np.array(263)) == pytest.approx((0.2553, 0.3662), abs=1e-4)


def test_thinning_spares_a_rare_class():
    classes = np.repeat([0, 1, 2], [900, 10, 90])
    assert np.bincount(classes[thinned(classes, 110, 0)]).tolist() == [50, 10, 50]


def test_ranges_are_round_and_one_common_value_stands_alone():
    assert labels(np.arange(1.0, 101)) == ("1 to 20", "21 to 50", "51 to 80", "81 to 100")
    assert labels(np.r_[np.zeros(900), np.linspace(0.5, 9.5, 90), np.nan]) == (
        "0",
        "0 to 3",
        "3 to 6",
        "over 6",
        "(missing)",
    )
    assert labels(pd.date_range("2020-01-01", periods=100), 2) == (
        "2020-01-01 to 2020-02-19",
        "2020-02-20 to 2020-04-09",
    )


def test_labels_keep_their_order_and_rare_ones_are_gathered():
    scale = pd.Categorical(["high", "low", "mid"], ["low", "mid", "high"], ordered=True)
    assert labels(scale) == ("low", "mid", "high")
    assert labels(pd.Categorical([*"aaaaaccccc", *"bdefg"])) == ("a", "c", "(5 other values)")


def test_a_percentage_is_never_rounded_to_all_or_none():
    shares = [0, 0.0004, 0.031, 0.314, 0.996, 0.9996, 1]
    assert [*map(percent, shares)] == ["0%", "under 0.1%", "3.1%", "31%", "99.6%", "over 99.9%", "100%"]
