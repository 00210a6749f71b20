"""The two parts of MBBC+'s fit that its accuracy on the samples does not show."""

import numpy as np
import pandas as pd
from scipy.special import expit

from mbbc_core import MBBCPlus
from mbbc_core.learn.plus.design import Design


def test_the_adaptive_refit_takes_weight_away_from_columns_of_noise(monkeypatch):
    rng = np.random.default_rng(0)
    X = pd.DataFrame(rng.integers(2, size=(400, 30))).add_prefix("x")
    y = pd.Series(rng.random(400) < expit(4 * X["x0"] - 2), name="class")

    def noise():
        """How much the log odds vary among rows that agree on the one column that matters."""
        model = MBBCPlus(required_arcs=[("class", name) for name in X]).fit(X, y)
        return np.diff(model.predict_log_proba(X[X["x0"] == 1])).std()

    adapted = noise()
    monkeypatch.setattr(Design, "adapt", lambda *_: None)
    assert adapted < noise() / 2


def test_finer_bins_do_not_flatten_the_tables_that_fill_in_unknown_values():
    """Sixteen bins with a whole count each would outweigh a class of twenty rows."""
    y = pd.Series(np.repeat(["low", "high"], 20), name="class")
    X = pd.DataFrame({"x": np.arange(40) + 0.5})
    model = MBBCPlus().fit(X, y)
    in_lower_half = model.bins_["x"].right <= 20
    assert len(in_lower_half) == 16
    assert model.probability_table("x").loc["low", in_lower_half].sum() > 0.9
