import numpy as np
import pandas as pd
import pytest

from mbbc_core import MBBC, load_sample
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.stages import score_stages
from mbbc_core.viz.replay.content import replay_content
from mbbc_core.viz.working.curve import curve_content, replay_curve


def curve_of(frame):
    cases = EvaluationTable.of(frame, "class")
    model = MBBC().fit(cases.X, cases.y)
    moments = replay_content(model)["moments"]
    return replay_curve(cases, model, moments), moments, cases


def test_the_curve_meets_the_stages_figures():
    curve, moments, cases = curve_of(load_sample("vote"))
    curve.measure(seconds=0)
    assert (curve.n_measured, curve_content(curve)["state"]) == (1, "partial")
    curve.measure()
    values, stages = (
        dict(zip((one["id"] for one in moments), curve.means, strict=True)),
        score_stages(cases, MBBC()),
    )
    assert values["0"] == pytest.approx(stages.no_arcs.accuracy)
    for stage in (1, 2, 3):
        assert values[f"stage-{stage}"] == pytest.approx(stages.stages[stage].accuracy)
    assert values["end"] == values["stage-3"]
    assert values["2"] > values["1"] + 30  # the first arc


def test_on_noise_the_score_rises_and_accuracy_does_not():
    random = np.random.default_rng(0)
    frame = pd.DataFrame(random.choice(["a", "b"], size=(300, 61))).add_prefix("x")
    curve, moments, _ = curve_of(frame.rename(columns={"x60": "class"}))
    curve.measure()
    assert moments[-1]["score"] > moments[0]["score"] + 5
    assert curve.means.max() < 56
