"""The class, the columns left out, and the user's choices."""

import numpy as np
import pandas as pd
import pytest

from mbbc_core import InputError
from mbbc_core.data.prepare import Choices, ProfiledTable
from mbbc_core.data.reading import read_file
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.data.sequences import with_positions

ROW = np.arange(60)
YES_NO = np.where(ROW % 3, "no", "yes")
COLOUR = np.array(["red", "green", "blue", "grey"])[ROW % 4]
SIZE = ROW * 37 % 61 + 0.5
BASES = ["".join(bases) for bases in np.random.default_rng(0).choice(list("ACGT"), (60, 10))]


def profiled(columns, header=True):
    content = pd.DataFrame(columns).to_csv(index=False, header=header).encode()
    return ProfiledTable(read_file(content, None, Overrides(header=header)))


@pytest.mark.parametrize(
    ("columns", "target"),
    [
        ({"a": YES_NO, "b": COLOUR}, "b"),
        ({"Class": YES_NO, "b": COLOUR}, "Class"),
        ({"survived": YES_NO, "class": COLOUR, "alone": YES_NO}, "survived"),
        ({"Class": COLOUR, "outcome": YES_NO}, "outcome"),
        ({"IsFraud": YES_NO, "b": COLOUR}, "IsFraud"),
        ({"default": YES_NO, "deposit": YES_NO}, "deposit"),
        ({"default": YES_NO, "student": YES_NO, "income": SIZE}, "default"),
        ({"a": YES_NO, "price": SIZE}, "price"),
        ({"a": COLOUR, "b": YES_NO, "c": SIZE}, "b"),
        ({"a": COLOUR, "b": YES_NO, "remark": ["check"] + [None] * 59}, "b"),
    ],
)
def test_the_class_by_name_then_position(columns, target):
    assert profiled(columns).guess[0] == target


@pytest.mark.parametrize(
    ("columns", "position"),
    [
        ([COLOUR, SIZE, YES_NO], 3),
        ([YES_NO, SIZE, SIZE], 1),
        ([ROW * 977 + 10_000, YES_NO, SIZE], 2),
        ([COLOUR, SIZE, ROW % 20], 3),
        ([COLOUR, ROW % 15, ROW % 16], 1),
    ],
)
def test_without_a_header_the_class_is_at_either_end(columns, position):
    assert profiled(dict(enumerate(columns)), header=False).guess[0] == f"column {position}"


def test_a_declared_class_beats_a_name():
    orange = b"a\tclass\nd\td\nclass\t\nx\tu\ny\tv\n"
    assert ProfiledTable(read_file(orange, "t.tab", Overrides())).guess == ("a", "the file declares it")


def test_unfit_columns_are_left_out_with_a_reason_and_can_be_kept():
    table = profiled(
        {
            "PassengerId": ROW + 1,
            "CustomerNumber": [None, *(ROW[1:] * 7919 + 100_000)],
            "Name": [f"Doe, Ms. Jo {row}" for row in ROW],
            "Ticket": [f"A/{row // 1.2}" for row in ROW],
            "ship": "Titanic",
            "nothing": None,
            "salary": ROW * 7919 % 1009 + 30_000,
            "sailed": pd.date_range("1912-01-01", periods=60),
            "class": YES_NO,
        }
    )
    assert table.left_out(Choices()) == {
        **dict.fromkeys(["PassengerId", "CustomerNumber", "Ticket"], "identifier"),
        **{"Name": "free text", "ship": "constant", "nothing": "empty"},
    }
    assert list(table.prepare(Choices()).X) == ["salary", "sailed"]
    assert list(table.prepare(Choices(uses={"Ticket": "use", "sailed": "leave out"})).X) == [
        "Ticket",
        "salary",
    ]


def test_few_whole_numbers_are_nominal():
    profiles = profiled({"score": ROW % 10 + 1, "age": ROW % 40, "half": ROW % 3 / 2}).profiles
    assert [profile.kind for profile in profiles.values()] == ["nominal", "numeric", "numeric"]


def test_sequences_are_split_alike_for_training_and_prediction():
    table = profiled({"dna": BASES, "class": YES_NO})
    X = table.prepare(Choices()).X
    assert list(X) == [f"dna[{position}]" for position in range(1, 11)]
    assert ["".join(row) for row in X.to_numpy()] == BASES
    pd.testing.assert_frame_equal(with_positions(table.table.frame, X.columns)[X.columns], X)


def test_lookalike_labels_are_pointed_out_and_merged_only_on_request():
    table = profiled(
        {"town": ["New York", "New York", "new  york", "New York.", "Oslo", None] * 10, "y": YES_NO}
    )
    assert "can be merged: 'New York', 'New York.', 'new  york'" in table.remarks(Choices())[0]
    assert table.prepare(Choices()).X["town"].nunique() == 4
    merged = table.prepare(Choices(merged=frozenset({"town"}))).X["town"]
    assert merged.value_counts().to_dict() == {"New York": 40, "Oslo": 10}


def test_rows_with_no_class_are_left_out_and_counted():
    table = profiled({"a": ["p", "q", "r", "p"], "class": ["yes", "no", None, "no"]})
    assert table.remarks(Choices()) == ["Left out 1 row with no class."]
    assert table.prepare(Choices()).frame.to_dict("list") == {
        "a": ["p", "q", "p"],
        "class": ["yes", "no", "no"],
    }


def test_a_numeric_class_is_binned_on_request():
    table = profiled({"a": COLOUR, "price": ROW + 0.5})
    with pytest.raises(InputError, match=r"60 different values.*--class-bins"):
        table.prepare(Choices())
    counts = table.prepare(Choices(class_bins=3)).y.value_counts().to_dict()
    assert counts == {"≤ 20": 20, "(20, 40]": 20, "> 40": 20}


@pytest.mark.parametrize(("labels", "positive"), [("yyyn", "y"), ("0111", 1), ("aaab", "b"), ("abbc", "b")])
def test_the_positive_class(labels, positive):
    assert profiled({"a": list("pqpq"), "class": list(labels)}).prepare(Choices()).positive == positive


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"a": ["x"], "b": ["y"]}, "only one row"),
        ({"a": COLOUR, "b": "yes"}, "only one class"),
        ({"class": YES_NO}, "no attributes"),
        ({"id": ROW, "class": YES_NO}, r"no attributes.*'id' \(identifier\)"),
        ({"a": COLOUR, "class": None}, "missing in every row"),
        ({"a": COLOUR, "class": BASES}, "too many to learn"),
    ],
)
def test_nothing_to_learn(columns, cause):
    with pytest.raises(InputError, match=cause):
        profiled(columns).prepare(Choices())
