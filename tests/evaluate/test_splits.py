import numpy as np
import pytest

from mbbc_core import InputError
from mbbc_core.evaluate.splits import Division, Protocol


@pytest.mark.parametrize(
    ("n_rows", "repeats", "n_train"), [(148, 50, 98), (267, 50, 178), (699, 10, 466), (3, 50, 2)]
)
def test_the_papers_protocol(n_rows, repeats, n_train):
    splits = Protocol().splits(np.arange(n_rows) % 2)
    assert len(splits) == repeats
    for train, test in splits:
        assert len(train) == n_train
        assert sorted([*train, *test]) == list(range(n_rows))


def test_the_seed_alone_decides():
    first, again, other = (np.array(Protocol(seed=seed).splits(np.zeros(60))[0].test) for seed in (0, 0, 1))
    assert (first == again).all()
    assert (first != other).any()


@pytest.mark.filterwarnings("error")
def test_folds_are_stratified_and_test_each_row_once_a_repeat():
    classes = np.repeat([0, 1, 2], [50, 25, 2])
    splits = Protocol(repeats=3, folds=5).splits(classes)
    assert np.bincount(np.concatenate([split.test for split in splits])).tolist() == [3] * 77
    assert all(np.bincount(classes[split.test])[:2].tolist() == [10, 5] for split in splits)


@pytest.mark.parametrize(
    ("settings", "n_rows", "message"),
    [
        ({"repeats": 0}, 9, "repeats must be"),
        ({"repeats": 2.5}, 9, "repeats must be"),
        ({"folds": 1}, 9, "folds must be"),
        ({"seed": -1}, 9, "seed must be"),
        ({"seed": None}, 9, "seed must be"),
        ({"folds": 10}, 9, "9 is leave-one-out"),
        ({}, 2, "at least 3 rows"),
    ],
)
def test_refusals(settings, n_rows, message):
    with pytest.raises(InputError, match=message):
        Protocol(**settings).splits(np.arange(n_rows) % 2)


@pytest.mark.parametrize("folds", [None, 4, 25, 32])
def test_a_group_is_never_on_both_sides(folds):
    patients = np.array([f"P{row % 30}" for row in range(180)] + [None, None], dtype=object)
    splits = Protocol(folds=folds).splits(np.arange(182) % 2, patients)
    for train, test in splits:
        assert sorted([*train, *test]) == list(range(182))
        assert set(patients[train]) & set(patients[test]) <= {None}
    assert any((180 in test) != (181 in test) for _, test in splits)


def test_folds_of_groups_are_stratified_by_each_groups_commonest_class():
    groups, classes = np.arange(60) // 3, np.repeat([[0, 0, 1], [0, 1, 1]], [15, 5], axis=0).ravel()
    assert {classes[test].sum() for _, test in Protocol(folds=5).splits(classes, groups)} == {3 + 2}


@pytest.mark.parametrize(
    ("folds", "description", "note"),
    [
        (9, "6 × stratified 9-fold, seed 0", ""),
        (10, "5 × unstratified 10-fold, seed 0", "No class has 10 rows, so the folds are not stratified"),
        (14, "leave-one-out, 14 folds", "Each fold tests one row: this is leave-one-out"),
    ],
)
def test_more_folds_than_any_class_has_rows(folds, description, note):
    division = Division.of(Protocol(folds=folds), np.repeat([0, 1], [9, 5]))
    assert (division.describe(), division.note().partition(".")[0]) == (description, note)
    assert sorted(np.concatenate([test for _, test in division.splits()[:folds]])) == list(range(14))
