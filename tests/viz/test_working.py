import json
import math
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from mbbc_core import MBBC, InputError, MBBCPlus, load_sample
from mbbc_core.estimators.registry import make_learner, offered
from mbbc_core.viz.replay.content import replay_content
from mbbc_core.viz.replay.trace_index import TraceIndex
from mbbc_core.viz.working.sheet import MOST_ROWS, MOST_STATES
from mbbc_core.viz.working.sources import gather_workings, workings_without_rows, worksheets_from_rows


def sample(name):
    frame = load_sample(name)
    return frame.drop(columns="class"), frame["class"]


def added_up(sheet):
    """The gain, from the terms that a reader sees."""
    sums = []
    for table in sheet["tables"]:
        for row in table["rows"]:
            assert sum(row["terms"]) == pytest.approx(row["value"], abs=1e-5)
        lines = [*table["rows"], table["rest"], table["penalty"]]
        sums.append(sum(line["value"] for line in lines if line))
        assert sums[-1] == pytest.approx(table["score"], abs=1e-4)
    return sums[1] - sums[0]


def assert_every_gain_is_worked(model, X, y, weights=None):
    """Gives how many gains the replay shows."""
    content = replay_content(model.fit(X, y, sample_weight=weights))
    sheets = gather_workings(content, worksheets_from_rows(model, X, y, weights))
    for sheet in sheets.values():
        parts = [sheets[part["key"]] for part in sheet["parts"]] if "parts" in sheet else [sheet]
        if not sheet.get("rest"):
            assert sum(map(added_up, parts)) == pytest.approx(sheet["gain"], abs=1e-3)
    for arc in content["arcs"]:
        assert sheets[arc["working"]]["gain"] == pytest.approx(arc["gain"], abs=1e-7)
    blocks = [block for moment in content["moments"] for block in moment.get("blocks", ())]
    rows = [(block, row) for block in blocks for row in block["rows"] if "working" in row]
    for block, row in rows:
        if block["heads"] == ["nats"]:
            assert row["cells"][-1].lstrip("+") in sheets[row["working"]]["meaning"]
        else:
            assert sheets[row["working"]]["text"] == row["cells"][-1]
    return len(rows)


def test_the_working_sums_to_the_gain_for_every_decision_on_vote():
    X, y = sample("vote")
    model = MBBC()
    assert assert_every_gain_is_worked(model, X, y) > 3 * len(model.trace_)
    worksheets, index = worksheets_from_rows(model, X, y), TraceIndex(model.trace_)
    for decision in model.trace_:
        gain = added_up(worksheets.sheet(index.working(decision))) if decision.arcs else 0
        assert gain == pytest.approx(decision.gain, abs=1e-4)
    rows = (row for one in replay_content(model)["moments"] for b in one["blocks"] for row in b["rows"])
    assert all("working" in row for row in rows)


@pytest.mark.parametrize("learner", offered("replay"))
def test_every_learner_shows_its_working(learner):
    assert assert_every_gain_is_worked(make_learner(learner), *sample("iris"))


@pytest.mark.parametrize("criterion", ["k2", "bdeu", "bic", "g2"])
def test_every_criterion_shows_its_working_on_weighted_rows(criterion):
    X, y = sample("iris")
    weights = np.random.default_rng(0).uniform(0.5, 2, len(y))
    assert assert_every_gain_is_worked(MBBC(criterion=criterion), X, y, weights)


def test_the_written_factors_are_eq_3():
    X, y = sample("weather")
    sheet = worksheets_from_rows(MBBC(), X, y).sheet(f"{X.columns.get_loc('humidity')}__{X.shape[1]}")

    def value(piece):
        return Fraction(*(math.factorial(int(part.rstrip("!"))) for part in piece.split("/")))

    products = [math.prod(value(one) for row in t["rows"] for one in row["pieces"]) for t in sheet["tables"]]
    assert products == [Fraction(1, 51480), Fraction(1, 25200)]
    assert (sheet["title"], sheet["text"]) == ("Adding class → humidity", "+0.71")
    assert "2.04 times greater after" in sheet["meaning"]


def test_a_big_table_is_cut_short_and_still_sums():
    random = np.random.default_rng(0)
    X = pd.DataFrame(random.integers(30, size=(2000, 3)), columns=list("abc")).astype(str)
    worksheets = worksheets_from_rows(MBBC(), X, random.integers(2, size=2000))
    sheet = worksheets.sheet("0_1_1.2")
    after = sheet["tables"][1]
    assert (len(after["rows"]), len(sheet["states"])) == (MOST_ROWS, MOST_STATES)
    assert after["rest"]["n"] == len(X[["b", "c"]].drop_duplicates()) - MOST_ROWS
    assert added_up(sheet) == pytest.approx(sheet["gain"], abs=1e-4)
    assert len(json.dumps(sheet)) < 10_000


@pytest.mark.parametrize("criterion", ["k2", "bdeu", "bic", "g2"])
def test_a_model_alone_has_the_working_of_its_own_arcs(criterion):
    X, y = sample("iris")
    model = MBBC(criterion=criterion).fit(X, y)
    content = replay_content(model)
    sheets, worksheets = workings_without_rows(content, model), worksheets_from_rows(model, X, y)
    assert len(sheets) == len(content["arcs"]) > 0
    for key, sheet in sheets.items():
        assert sheet["gain"] == pytest.approx(worksheets.sheet(key)["gain"])


def test_a_model_that_kept_other_bins_shows_no_working():
    model = MBBCPlus().fit(*sample("iris"))
    assert workings_without_rows(replay_content(model), model) == {}


@pytest.mark.parametrize("key", ["", "9__1", "0__0", "0_1.1_", "0__x"])
def test_a_key_of_another_network_is_refused(key):
    with pytest.raises(InputError, match="does not belong"):
        worksheets_from_rows(MBBC(), *sample("weather")).sheet(key)
