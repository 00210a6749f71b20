"""Answers to "tick all that apply"."""

from itertools import combinations

import pandas as pd
import pytest

from mbbc_core.data.prepare import Choices, ProfiledTable
from mbbc_core.data.reading import read_file
from mbbc_core.data.reading.parts import Overrides

PETS = ["bird", "cat", "dog (big, small)", "fish"]
LISTS = [list(each) for size in (1, 2, 3) for each in combinations(PETS, size)]


def attributes(cells, **choices):
    frame = pd.DataFrame({"q": cells, "other": list("aab" * 99)[: len(cells)]})
    frame["class"] = list("xy" * 99)[: len(cells)]
    table = ProfiledTable(read_file(frame.to_csv(index=False).encode(), None, Overrides(header=True)))
    return table.prepare(Choices(**choices)).X.drop(columns="other")


@pytest.mark.parametrize(
    "join", [";".join, ", ".join, " | ".join, "/".join, "\n".join, "、".join, ";#".join, repr]
)
def test_each_option_becomes_a_column(join):
    X = attributes([*map(join, LISTS), None])
    assert list(X) == [f"q: {pet}" for pet in PETS]
    assert [[pet for pet in PETS if row[f"q: {pet}"] == "yes"] for _, row in X[:-1].iterrows()] == LISTS
    assert X.iloc[-1].isna().all()


def test_numbered_options():
    assert list(attributes(["1,2", "2", "1,2,3", "3", "2,3", "1,3"])) == ["q: 1", "q: 2", "q: 3"]


def test_options_that_spaces_part():
    cells = [" ".join(pet.split()[0] for pet in each) for each in LISTS]
    assert list(attributes(cells)) == ["q: bird", "q: cat", "q: dog", "q: fish"]


def test_a_comma_within_an_option():
    options = ["Bus", "Radio, television, or papers", "Yes, often", "iPhone"]
    lists = [each for size in (1, 2, 3) for each in combinations(options, size)]
    X = attributes(list(map(", ".join, lists)))
    assert list(X) == [f"q: {option}" for option in options]
    assert X["q: Yes, often"].tolist() == ["yes" if "Yes, often" in each else "no" for each in lists]


def test_typed_in_answers_share_a_column():
    cells = [";".join(each) for each in LISTS * 5] + [f"bird;cat;fish;my pet {n}" for n in range(40)]
    X = attributes(cells)
    assert list(X) == [f"q: {option}" for option in [*PETS, "(other)"]]
    assert (X["q: (other)"] == "yes").sum() == 40


@pytest.mark.parametrize(
    "cells",
    [
        ["Cork, Ireland", "Dublin, Ireland", "Ireland", "Lyon, France", "Paris, France"],
        ["Yes, often", "Yes, rarely", "No, never", "No, rarely", "Yes"],
        ["radio/tv", "furniture/equipment", "tv", "radio"],
        [f"{degree}{word}" for degree in ("", "not ", "very ", "not very ") for word in ("good", "bad")],
        ["north", "north east", "east", "south east", "south", "south west", "west", "north west"],
        ["A+", "A-", "B+", "AB+"],
    ],
)
def test_labels_with_a_separator_in_them_stay_whole(cells):
    assert list(attributes(cells * 3)) == ["q"]


def test_the_user_can_split_or_keep():
    assert list(attributes(["a;b", "a", "a;c"] * 3, uses={"q": "split"})) == ["q: a", "q: b", "q: c"]
    assert list(attributes([*map(";".join, LISTS)], uses={"q": "use"})) == ["q"]
