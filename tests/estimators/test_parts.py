import numpy as np
import pandas as pd
import polars
import pytest
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import cross_val_score

from mbbc_core import K2, MBBC, ChengGreiner, InputError, InputWarning, NaiveBayes


def test_the_blanket_is_all_that_a_prediction_needs(sample):
    X, y = sample("vote")
    model = MBBC().fit(X, y)
    assert X.columns.difference(model.markov_blanket_).size == 1
    np.testing.assert_array_equal(model.predict_proba(X[model.markov_blanket_]), model.predict_proba(X))


def test_a_probability_table_is_eq_4_under_the_datas_own_labels(sample):
    X, y = sample("vote")
    model = MBBC().fit(X, y)
    column = max(X, key=model.graph_.in_degree)
    table, frame = model.probability_table(column), X.assign(**{y.name: y}).astype(object).fillna("(missing)")
    assert set(table.index.names) == set(model.graph_.predecessors(column))
    counts = pd.crosstab([frame[name] for name in table.index.names], frame[column])
    counts = counts.reindex(table.index, columns=table.columns, fill_value=0) + 1
    np.testing.assert_allclose(table, counts.div(counts.sum(axis=1), axis=0))
    with pytest.raises(InputError, match="no column 'nowhere'"):
        model.probability_table("nowhere")


def test_a_huge_table_is_cut_to_the_rows_seen():
    X = pd.DataFrame(np.random.default_rng(0).integers(12, size=(60, 7))).add_prefix("x").astype(str)
    model = K2(required_arcs=[(name, "x6") for name in X.columns[:6]]).fit(X, np.arange(60) % 2)
    with pytest.warns(InputWarning, match="Only the 60 rows seen"):
        table = model.probability_table("x6")
    assert table.loc[tuple(X.iloc[0, :6]), X.iloc[0, 6]] == pytest.approx(2 / 13)


def test_bins_cut_the_column_as_the_model_does(sample):
    X, y = sample("iris")
    X = X.assign(day=pd.date_range("2024-01-01", periods=150))
    model = NaiveBayes(smoothing=0).fit(X, y)
    assert list(model.bins_) == list(X)
    for name, bins in model.bins_.items():
        found = [next(at for at, one in enumerate(bins) if value in one) for value in X[name]]
        shares = pd.crosstab(y, np.array(found), normalize="index")
        np.testing.assert_allclose(model.probability_table(name), shares, atol=1e-12)


def test_the_trace_as_a_frame(sample):
    model = MBBC().fit(*sample("vote"))
    frame = model.trace_.to_frame()
    assert len(frame) == len(model.trace_)
    assert set(frame["added"].sum()) == set(model.graph_.edges)
    assert frame["score"].iloc[-1] == pytest.approx(model.log_score_)
    assert frame.loc[2, ["stage", "decision", "column"]].tolist() == [
        1,
        "assign role",
        "physician-fee-freeze",
    ]


def test_an_unfitted_model_has_no_parts():
    assert not hasattr(MBBC(), "markov_blanket_")
    with pytest.raises(NotFittedError):
        MBBC().probability_table("a")


def test_a_class_with_no_rows_is_no_class(sample):
    X, y = sample("iris")
    kept = y != y[0]
    assert len(MBBC().fit(X[kept], y[kept]).classes_) == 2
    assert cross_val_score(MBBC(), X[kept], y[kept], scoring="roc_auc").mean() > 0.9


def test_no_smoothing_gives_the_textbooks_figure(sample):
    X, y = sample("weather")
    day = pd.DataFrame([["sunny", "cool", "high", X.iloc[1, 3]]], columns=X.columns)
    assert NaiveBayes(smoothing=0).fit(X, y).predict_proba(day)[0, 0] == pytest.approx(0.795, abs=5e-4)


def test_a_row_that_every_class_rules_out_gets_the_limit_of_small_smoothing():
    X, y = pd.DataFrame({"a": list("uuuvv"), "b": list("xxxyy")}), list("pppqq")
    row = pd.DataFrame({"a": ["u"], "b": ["y"]})
    limit = NaiveBayes(smoothing=1e-9).fit(X, y).predict_proba(row)
    np.testing.assert_allclose(NaiveBayes(smoothing=0).fit(X, y).predict_proba(row), limit, atol=1e-6)


def test_log_probabilities_stay_finite():
    y = np.arange(40) % 2
    X = pd.DataFrame(np.tile(y[:, None], 400))
    logs = NaiveBayes().fit(X, y).predict_log_proba(X[:1])
    assert logs[0] == pytest.approx([0, -400 * np.log(21)])


def test_polars_is_read_as_pandas_is(sample):
    X, y = sample("weather")
    frame = polars.from_pandas(X.assign(play=y).astype(str))
    with pytest.raises(InputError, match="is also a column of X"):
        NaiveBayes().fit(frame, frame["play"])
    model = NaiveBayes().fit(frame.drop("play"), frame["play"])
    assert model.explain(frame[0]).probability == pytest.approx(
        NaiveBayes().fit(X, y).explain(X.iloc[0]).probability
    )


def test_badly_decoded_text_is_kept_in_every_part():
    name, label = "caf\udce9", "th\udce9"
    cells = [[label, "x"], ["milk", "z"]] * 10
    X = pd.DataFrame(cells, columns=pd.Index([name, "other"], dtype=object), dtype=object)
    model = K2().fit(X, [0, 1] * 10)
    assert name in model.markov_blanket_
    assert name in model.trace_.to_frame()["column"].tolist()
    assert model.probability_table(name).loc[0, label] == pytest.approx(11 / 12)
    assert model.explain({name: label}).bars.loc[name, "value"] == label


def test_the_threshold_is_the_one_that_the_fit_used(sample):
    model = ChengGreiner(threshold=0.1).fit(*sample("weather"))
    assert model.set_params(threshold=0.2).threshold_ == 0.1
