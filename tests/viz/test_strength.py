from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

from mbbc_core import MBBC, TAN, NaiveBayes
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.estimators.registry import PAPER_LEARNERS, make_learner
from mbbc_core.network.strength import arc_strengths
from mbbc_core.viz.graph.strength import strength_styles
from mbbc_core.viz.graph.svg import network_svg
from mbbc_core.viz.replay.panels import learner_panels


@pytest.fixture(scope="module")
def copies():
    """Columns that equal the class in 100%, 80% and 50% of the rows."""
    random = np.random.default_rng(0)
    y = random.integers(2, size=4000)
    X = pd.DataFrame({f"<{flips}>": y ^ (random.random(4000) < flips) for flips in (0, 0.2, 0.5)})
    return X.astype(str), y


def test_an_arcs_strength_is_its_mutual_information(copies):
    strengths = arc_strengths(classifier_of(NaiveBayes().fit(*copies)).network)
    assert list(strengths.values()) == pytest.approx([1, 0.278, 0], abs=0.02)


def test_an_arc_counts_for_what_the_other_parents_do_not_tell():
    random = np.random.default_rng(0)
    a, b = random.integers(2, size=(2, 2000))
    X = pd.DataFrame({"a": a, "b": b, "copy of b": b}).astype(str)
    model = MBBC(required_arcs=[(name, "y") for name in X]).fit(X, pd.Series(a ^ b, name="y"))
    strengths = arc_strengths(classifier_of(model).network)
    assert [strengths[node, 3] for node in range(3)] == pytest.approx([1, 0, 0], abs=0.01)


def test_widths_and_emphasis_follow_strength(copies):
    styles = strength_styles(classifier_of(NaiveBayes().fit(*copies)), range(4))
    assert list(styles["arcs"]) == ["3>0", "3>1", "3>2"]
    assert (np.diff([style["width"] for style in styles["arcs"].values()]) < -1).all()
    assert (np.diff([style["emphasis"] for style in styles["nodes"].values()]) < 0).all()


def test_near_copies_do_not_make_the_strongest_arc_of_the_class_thin():
    random = np.random.default_rng(0)
    y = random.integers(2, size=4000)
    signal = 4 * (y ^ (random.random(4000) < 0.3)) + random.integers(4, size=4000)
    model = TAN().fit(pd.DataFrame({"signal": signal, "copy": signal}).astype(str), y)
    widths = [style["width"] for style in strength_styles(classifier_of(model), range(3))["arcs"].values()]
    assert widths[0] > widths[1] > widths[0] / 2 > widths[2]


def test_arcs_that_no_prediction_uses_fade_first(sample):
    classifier = classifier_of(make_learner("k2").fit(*sample("vote")))
    heads = [int(arc.split(">")[1]) for arc in strength_styles(classifier, range(17))["arcs"]]
    unused = [classifier.network.roles[head] not in ("class", "child") for head in heads]
    assert any(unused)
    assert unused == sorted(unused)


def test_noise_gets_no_wide_arc():
    random = np.random.default_rng(0)
    X = pd.DataFrame(random.integers(4, size=(2000, 10))).astype(str)
    styles = strength_styles(classifier_of(NaiveBayes().fit(X, random.integers(2, size=2000))), range(11))
    assert max(style["width"] for style in styles["arcs"].values()) < 2


def test_a_column_keeps_its_place_in_all_four_panels(sample):
    models = [make_learner(key).fit(*sample("vote")) for key in PAPER_LEARNERS]
    panels = learner_panels(models)
    for model, panel in zip(models, panels, strict=True):
        graph = panel["graph"]
        assert graph["layouts"] == panels[0]["graph"]["layouts"]
        assert len(graph["layouts"][0]["places"]) == 17
        assert {(edge["from"], edge["to"]) for edge in graph["edges"]} == set(model.trace_.arcs())
        assert tuple(node["role"] for node in graph["nodes"]) == classifier_of(model).network.roles


def test_the_static_picture_holds_every_arc_and_names_stay_text(copies):
    picture = ElementTree.fromstring(network_svg(NaiveBayes().fit(*copies)))
    assert len(picture.findall(".//*[@class='arc']")) == 3
    assert set(copies[0]) < set(picture.itertext())
