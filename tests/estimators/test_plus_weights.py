"""Two parts of MBBC+'s fit that its accuracy does not show."""

import numpy as np
import pandas as pd
from sklearn.metrics import log_loss
from sklearn.model_selection import train_test_split

from mbbc_core import MBBCPlus
from mbbc_core.learn.plus.design import Design


def test_the_adaptive_refit_sharpens_the_few_tables_that_decide_tictactoe(sample, monkeypatch):
    X, X_test, y, y_test = train_test_split(*sample("tictactoe"), train_size=500, random_state=0)

    def loss():
        return log_loss(y_test, MBBCPlus().fit(X, y).predict_proba(X_test))

    adapted = loss()
    monkeypatch.setattr(Design, "adapt", lambda *_: None)
    assert adapted < 0.9 * loss()


def test_finer_bins_do_not_flatten_the_tables_that_fill_in_unknown_values():
    """Sixteen bins with a whole count each would outweigh a class of twenty rows."""
    y = pd.Series(np.repeat(["low", "high"], 20), name="class")
    X = pd.DataFrame({"x": np.arange(40) + 0.5})
    model = MBBCPlus().fit(X, y)
    in_lower_half = model.bins_["x"].right <= 20
    assert len(in_lower_half) == 16
    assert model.probability_table("x").loc["low", in_lower_half].sum() > 0.9
