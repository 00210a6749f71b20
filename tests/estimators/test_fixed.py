import numpy as np
import pytest

from mbbc_core import MBBC, FixedNetwork, InputError, NaiveBayes, load_model, load_sample


@pytest.fixture(scope="module")
def iris():
    frame = load_sample("iris")
    return frame.drop(columns="class"), frame["class"]


@pytest.mark.parametrize("criterion", ["k2", "bic"])
def test_a_learners_arcs_give_its_model(iris, criterion):
    learned = MBBC(criterion=criterion).fit(*iris)
    model = FixedNetwork(arcs=list(learned.graph_.edges), criterion=criterion).fit(*iris)
    assert model.log_score_ == pytest.approx(learned.log_score_)
    assert np.allclose(model.predict_proba(iris[0]), learned.predict_proba(iris[0]))


def test_none_is_naive_bayes_and_an_empty_list_is_no_arcs(iris):
    assert set(FixedNetwork().fit(*iris).graph_.edges) == set(NaiveBayes().fit(*iris).graph_.edges)
    assert np.allclose(FixedNetwork(arcs=[]).fit(*iris).predict_proba(iris[0]), 1 / 3)


def test_it_saves_and_exports(iris, tmp_path):
    a, b, *_ = iris[0].columns
    model = FixedNetwork(arcs=[("class", a), (b, a)]).fit(*iris)
    model.save(tmp_path / "model.json")
    loaded = load_model(tmp_path / "model.json")
    assert (type(loaded), loaded.arcs) == (FixedNetwork, model.arcs)
    assert np.array_equal(loaded.predict_proba(iris[0]), model.predict_proba(iris[0]))
    model.export(tmp_path / "model.dot")
    assert (tmp_path / "model.dot").read_text().count("->") == 2


@pytest.mark.parametrize(
    ("arcs", "message"),
    [
        ([("x0", "x1"), ("x1", "class"), ("class", "x0")], "cycle: 'x0' → 'x1' → 'class' → 'x0'"),
        ([("x0", "x0")], "cycle: 'x0' → 'x0'"),
        ([("x0", "petal")], "'petal', which is not a column"),
        (("x0", "x1"), r"list of \(parent, child\) pairs"),
        ([{"x0", "x1"}], r"list of \(parent, child\) pairs"),
    ],
)
def test_bad_arcs_are_named(iris, arcs, message):
    with pytest.raises(InputError, match=message):
        FixedNetwork(arcs=arcs).fit(iris[0].to_numpy(), iris[1].to_numpy())
