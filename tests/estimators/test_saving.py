import datetime as dt
import enum
import io
import json
import os
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn.exceptions import NotFittedError

from mbbc_core import K2, MBBC, InputError, NaiveBayes, load_model
from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.estimators.saving import model_bytes

FIXTURES = Path(__file__).with_name("fixtures")
SMALL = pd.DataFrame({"a": list("uuuvvv"), "b": list("xyxyxy")})
LABELS = pd.Series(list("pppqqq"), name="c")
pytestmark = pytest.mark.filterwarnings("ignore::mbbc_core.InputWarning")


@pytest.mark.parametrize("key", LEARNERS)
def test_every_learner_comes_back_the_same(key, sample, tmp_path):
    X, y = sample("credit-g")
    model = make_learner(key, {"smoothing": 0.5}).fit(X[:300], y[:300])
    model.save(tmp_path / "m.json")
    loaded = load_model(tmp_path / "m.json")
    cases = X[300:360].mask(np.random.default_rng(0).random((60, 20)) < 0.1)
    np.testing.assert_array_equal(loaded.predict_proba(cases), model.predict_proba(cases))
    assert (type(loaded), loaded.get_params()) == (type(model), model.get_params())
    assert (loaded.trace_, loaded.score_calls_) == (model.trace_, model.score_calls_)
    assert model_bytes(loaded) == (tmp_path / "m.json").read_bytes()


@pytest.mark.parametrize(
    "labels",
    [
        [10, 2],
        [True, False],
        ['é\u2028"', "中文"],
        ["1", "01"],
        [1.0, 2.0],
        [dt.date(2024, 1, 2), dt.date(2024, 1, 3)],
        [Decimal("1.5"), Decimal("2.50")],
        [b"a", b"\xff"],
        [(1, "a"), (2, "b")],
        list(pd.cut([1, 5], [0, 2.5, np.inf]).categories),
        list(pd.period_range("2024Q1", periods=2, freq="Q")),
        list(pd.date_range("2024-01-01", periods=2, tz="UTC")),
    ],
)
def test_labels_keep_their_types(labels):
    y = pd.Series(labels).repeat(3).reset_index(drop=True).astype("category").rename("класс")
    X = pd.DataFrame({"größe": y})
    model = NaiveBayes().fit(X, y)
    loaded = load_model(io.BytesIO(model_bytes(model)))
    assert [(type(label), label) for label in loaded.predict(X)] == [(type(v), v) for v in model.predict(X)]
    np.testing.assert_array_equal(loaded.predict_proba(X), model.predict_proba(X))


def test_dates_options_and_unnamed_columns_are_kept():
    X = pd.DataFrame({0: pd.date_range("2024-01-01", periods=6), 1: SMALL["b"]})
    options = {"required_arcs": [("c", "0")], "order": np.array(["1"]), "costs": {"p": {"q": 9}}}
    model = K2(bins="width", n_bins=np.int64(2), **options).fit(X, LABELS)
    loaded = load_model(model_bytes(model))
    assert (loaded.required_arcs, loaded.order, loaded.costs) == ([("c", "0")], ["1"], [[0, 9], [1, 0]])
    assert loaded.predict(X).tolist() == ["p"] * 6
    assert loaded.predict_proba(X)[:, 0] == pytest.approx([0.8] * 3 + [0.2] * 3)
    assert not hasattr(loaded, "feature_names_in_")


@pytest.mark.parametrize("name", ["mbbc", "mbbc-plus"])
def test_version_1_files_stay_readable(name):
    """Never write these fixtures again: they stand for the files that users have."""
    cases = pd.read_csv(FIXTURES / "version-1-cases.csv")
    model = load_model(FIXTURES / f"version-1-{name}.json")
    assert model.classes_.tolist() == [0, 1]
    np.testing.assert_allclose(model.predict_proba(cases)[:, 1], cases[name], atol=1e-6)


def places(value, path=()):
    if isinstance(value, dict | list):
        for key, item in list(value.items() if isinstance(value, dict) else enumerate(value[:2])):
            yield (*path, key)
            yield from places(item, (*path, key))


def test_damage_anywhere_is_refused_or_leaves_a_working_model():
    saved = json.loads((FIXTURES / "version-1-mbbc-plus.json").read_bytes())
    del saved["weights"]["tables"][2:]
    cases, refusals = pd.read_csv(FIXTURES / "version-1-cases.csv"), 0
    for *path, key in places(saved):
        for junk in (None, -1, 10**30, "x", []):
            damaged = holder = json.loads(json.dumps(saved))
            for step in path:
                holder = holder[step]
            holder[key] = junk
            try:
                probabilities = load_model(json.dumps(damaged).encode()).predict_proba(cases)
            except InputError:
                refusals += 1
            else:
                np.testing.assert_allclose(probabilities.sum(axis=1), 1, atol=1e-6)
    assert refusals > 400


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text[:-40], "damaged or cut short"),
        (lambda text: text.replace(b'"version": 2', b'"version": 3'), "version 3, newer than 2. Upgrade"),
        (lambda text: text.replace(b"[0,0,3]", b"[0,0,4]", 1), "'tables' is not valid"),
        (lambda text: text.replace(b'"trace"', b'"other"'), "'trace' is missing"),
        (lambda text: text.replace(b'"mbbc"', b'"next"'), "unknown learner, 'next'"),
        (lambda text: b"\x80\x04pickle", "not a saved model"),
        (lambda text: b"[" * 100_000, "not a saved model"),
        (lambda text: b"", "not a saved model"),
    ],
)
def test_refusals_name_the_cause(change, cause):
    with pytest.raises(InputError, match=cause):
        load_model(change(model_bytes(MBBC().fit(SMALL, LABELS))))


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "m.json"
    path.write_text("old")
    with pytest.raises(NotFittedError):
        MBBC().save(path)
    with pytest.raises(InputError, match="is a Colour, which a model file cannot hold"):
        MBBC().fit(SMALL.assign(b=list(enum.Enum("Colour", "red green")) * 3), LABELS).save(path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"No space left on device: .*m\.json"):
        MBBC().fit(SMALL, LABELS).save(path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("m.json", "old")]
