import numpy as np
import pytest

from mbbc_core.evaluate.operating import (
    Confusion,
    confusion,
    convex_hull,
    least_cost_point,
    operating_condition,
)
from mbbc_core.evaluate.roc import Roc


def curve(*points):
    x, y = np.array([(0, 0), *points, (1, 1)]).T
    return Roc(x, y, 0 * x, 0, 1)


CURVES = {"early": curve((0.1, 0.6)), "late": curve((0.5, 0.95)), "under": curve((0.3, 0.7))}


def test_a_row_at_the_threshold_is_called_positive():
    splits = [
        (np.array([True, True, False]), np.array([0.5, 0.2, 0.9])),
        (np.array([False] * 2), np.zeros(2)),
    ]
    counts = confusion(splits, 0.5)
    assert counts == Confusion(true_positive=1, false_negative=1, false_positive=1, true_negative=2)
    assert (counts.false_rate, counts.true_rate) == (1 / 3, 1 / 2)
    assert confusion(splits, 0) == (2, 0, 3, 0)


def test_operating_condition_with_two_classes():
    costs, rows = np.array([[0, 5], [1, 0]]), np.array([300, 700])
    condition = operating_condition(costs, rows, positive=0)
    assert (condition.threshold, condition.slope) == pytest.approx((1 / 6, 700 / 1500))
    assert operating_condition(costs, rows, positive=1).slope == pytest.approx(1500 / 700)
    assert operating_condition(costs + np.array([[-2], [3]]), rows, positive=0) == condition
    assert operating_condition(np.array([[0, 0], [1, 0]]), rows, positive=0) is None


def test_the_other_classes_count_by_their_rows():
    condition = operating_condition(
        np.array([[0, 2, 6], [4, 0, 9], [8, 9, 0]]), np.array([10, 30, 10]), positive=0
    )
    assert (condition.false_alarm, condition.miss, condition.prevalence) == (5, 3, 0.2)


def test_the_hull_holds_only_points_that_some_costs_would_choose():
    assert convex_hull(CURVES).tolist() == [[0, 0], [0.1, 0.6], [0.5, 0.95], [1, 1]]
    assert convex_hull({"worse than chance": curve((0.8, 0.1))}).tolist() == [[0, 0], [1, 1]]
    assert convex_hull({"perfect": curve((0, 1))}).tolist() == [[0, 0], [0, 1], [1, 1]]


def test_the_slope_picks_the_classifier():
    assert least_cost_point(CURVES, 2) == (["early"], 0.1, 0.6)
    assert least_cost_point(CURVES, 0.5) == (["late"], 0.5, 0.95)
    assert least_cost_point(CURVES, 100) == (list(CURVES), 0, 0)
