"""The files in version-1/ were written by 854c12d. Never write them again: they stand for users' files."""

import gzip
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone

from mbbc_core import load_model

FILES = Path(__file__).with_name("version-1")
TRAINING, NEW = (pd.read_csv(FILES / name, parse_dates=["joined"]) for name in ("training.csv", "new.csv"))
PREDICTIONS = pd.read_csv(FILES / "predictions.csv")
pytestmark = [
    pytest.mark.filterwarnings("ignore::mbbc_core.InputWarning"),
    pytest.mark.parametrize("key", PREDICTIONS.columns),
]


def released(key):
    path = next(FILES.glob(f"{key}.json*"))
    return load_model(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path)


def test_a_released_file_predicts_as_it_did(key):
    np.testing.assert_allclose(released(key).predict_proba(NEW)[:, 1], PREDICTIONS[key], atol=1e-9)


def test_a_released_file_can_be_explained_replayed_and_saved_again(key, tmp_path):
    model = released(key)
    assert model.explain(NEW.iloc[0], "yes").probability == pytest.approx(PREDICTIONS[key][0])
    assert "How the network was learned" in model._repr_html_()
    model.save(tmp_path / "again.json")
    again = load_model(tmp_path / "again.json")
    assert again.trace_ == model.trace_
    np.testing.assert_array_equal(again.predict_proba(NEW), model.predict_proba(NEW))


def test_the_same_rows_still_give_the_same_model(key):
    old = released(key)
    new = clone(old).fit(TRAINING.drop(columns="renewed"), TRAINING["renewed"])
    assert (new.trace_.arcs(), new.score_calls_) == (old.trace_.arcs(), old.score_calls_)
    assert new.log_score_ == pytest.approx(old.log_score_)
    # MBBC+ fits in single precision, whose rounding differs between processors.
    tolerance = 0.01 if key == "mbbc-plus" else 1e-9
    np.testing.assert_allclose(new.predict_proba(NEW)[:, 1], PREDICTIONS[key], atol=tolerance)
