"""The model loader gives a working model or an InputError, whatever the file holds."""

import json
from contextlib import suppress
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mbbc_core import InputError, load_model
from mbbc_core.data.prepare import Choices, ProfiledTable
from mbbc_core.data.reading import read_file
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.estimators.new_files import cases_for
from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.estimators.saving import model_bytes

pytestmark = pytest.mark.filterwarnings("ignore::mbbc_core.InputWarning")

PETS = ["cat|dog", "dog", "dog|fish", "cat|fish", "?"]
LINES = ["rate;day;pets;size;class\n"] + [
    f"{row},5%;{row % 12 + 1}/{row % 28 + 1}/2024;{PETS[row % 5]};{['Low', 'High'][row % 7 > 3]};"
    f"{'no' if row < 20 or row % 7 > 3 else 'yes'}\n"
    for row in range(60)
]
FILE, NEW = "".join(LINES).encode(), "".join(LINES[:6]).encode()
KINDS = [*((key, "state") for key in LEARNERS), ("naive", "bound-collapse")]
TAGGED = [{"date": "2024-01-31"}, {"decimal": "NaN"}, {"tuple": []}, {"period": ["", "Q"]}, {"float": "nan"}]
JUNK = st.sampled_from(
    [
        *(None, True, -1, 0, 1, 2, 7, 0.5, 10**9, 10**30, 1e308, float("nan"), float("inf")),
        *("", "x", "inf", "nan", "(missing)", [], [[]], [0, 0], [[0, 1]], {}, *TAGGED),
    ]
)


@cache
def saved_model(key, missing):
    table = ProfiledTable(read_file(FILE, None, Overrides(na=["-9"]))).prepare(Choices())
    options = {"missing": missing, "n_steps": 20, "costs": [[0, 1], [2, 0]]}
    return model_bytes(make_learner(key, options).fit(table.X, table.y))


def check(content):
    with suppress(InputError):
        model = load_model(content)
        assert len(model.trace_.to_frame()) == len(model.trace_)
        assert len(model.bins_) <= model.n_features_in_
        assert load_model(model_bytes(model)).n_features_in_ == model.n_features_in_
        cases = cases_for(model, NEW, None, Overrides()).frame
        np.testing.assert_allclose(model.predict_proba(cases).sum(axis=1), 1, atol=1e-5)
        assert str(model.explain(cases[:1]))


def place(value, data):
    """A container somewhere in the file, and one of its keys."""
    key = data.draw(st.sampled_from(list(value) if isinstance(value, dict) else range(len(value))))
    deeper = isinstance(value[key], dict | list) and value[key] and data.draw(st.integers(0, 7)) < 7
    return place(value[key], data) if deeper else (value, key)


@pytest.mark.parametrize("kind", KINDS, ids="-".join)
def test_the_undamaged_files_predict(kind):
    model = load_model(saved_model(*kind))
    assert model.predict_proba(cases_for(model, NEW, None, Overrides()).frame).shape == (5, 2)


@given(st.sampled_from([b"", b'{"format": "mbbc-model", "version": 2']), st.binary(max_size=60))
def test_any_bytes(opening, rest):
    with pytest.raises(InputError):
        load_model(opening + rest)


@settings(max_examples=2 * settings.default.max_examples)
@given(st.sampled_from(KINDS), st.floats(0, 1), st.text('019-.e,:"[]{} ', max_size=2), st.integers(0, 3))
def test_any_slip_in_the_text(kind, where, patch, length):
    content = saved_model(*kind)
    at = int(where * len(content))
    check(content[:at] + patch.encode() + content[at + length :])


@settings(max_examples=6 * settings.default.max_examples)
@given(st.sampled_from(KINDS), st.sampled_from(["replace", "replace", "delete", "copy"]), JUNK, st.data())
def test_any_change_to_the_json(kind, change, junk, data):
    saved = json.loads(saved_model(*kind))
    holder, key = place(saved, data)
    if change == "delete":
        del holder[key]
    elif change == "copy":
        source, other = place(json.loads(saved_model(*data.draw(st.sampled_from(KINDS)))), data)
        holder[key] = source[other]
    else:
        holder[key] = junk
    check(json.dumps(saved).encode())
