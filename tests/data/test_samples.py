import pandas as pd
import pytest

from mbbc_core import InputError, load_sample
from mbbc_core.data.prepare import Choices, profiled_sample
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.data.samples import FOLDER, catalogue
from sample_data import build

# Rows, attributes, classes and gaps, as the sources give them.
SIZES = {
    "vote": (435, 16, 2, 392),
    "weather": (14, 4, 2, 0),
    "asia": (5000, 7, 2, 0),
    "iris": (150, 4, 3, 0),
    "credit-g": (1000, 20, 2, 0),
    "monk1": (432, 6, 2, 0),
    "chess": (3196, 36, 2, 0),
    "wbcd": (699, 9, 2, 16),
    "led24": (3200, 24, 10, 0),
    "dna": (3190, 60, 3, 0),
    "lymphography": (148, 18, 4, 0),
    "nursery": (12960, 8, 5, 0),
    "spect": (267, 22, 2, 0),
    "tictactoe": (958, 9, 2, 0),
}


def test_the_catalogue_lists_every_file_with_vote_first():
    assert list(catalogue()) == list(SIZES)
    assert {path.stem for path in FOLDER.glob("*.csv")} == set(SIZES)


@pytest.mark.parametrize("name", SIZES)
def test_sample(name):
    frame, sample = load_sample(name), catalogue()[name]
    classes = frame.iloc[:, -1]
    assert (len(frame), frame.shape[1] - 1, classes.nunique(), frame.isna().sum().sum()) == SIZES[name]
    assert list(frame.select_dtypes("number")) == list(sample.numeric)
    assert all((sample.title, sample.teaches, sample.credit, sample.licence))
    profiled = profiled_sample(name, Overrides())
    prepared = profiled.prepare(Choices())
    assert (prepared.target, prepared.positive) == (classes.name, sample.positive)
    assert list(prepared.frame) == list(frame)
    assert not profiled.table.diagnostics.doubts


@pytest.mark.parametrize("name", ["tictactoe", "monk1"])
def test_listed_samples_are_what_the_script_writes(name):
    pd.testing.assert_frame_equal(getattr(build, name)(), pd.read_csv(FOLDER / f"{name}.csv"))


def test_a_change_to_a_loaded_sample_stays_there():
    frame = load_sample("iris")
    frame.iloc[0, 0] = 99
    assert load_sample("iris").iloc[0, 0] == 5.1


def test_an_unknown_name_lists_the_samples():
    with pytest.raises(InputError, match=r"'votes'.*vote, weather"):
        load_sample("votes")
