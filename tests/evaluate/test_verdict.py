import numpy as np
import pandas as pd
import pytest
from sklearn.dummy import DummyClassifier

from benchmarks.verdict import findings, noise_experiment
from mbbc_core import load_sample
from mbbc_core.evaluate.conclusions import accuracy_verdict, bold_keys, roc_verdict
from mbbc_core.evaluate.contenders import contenders
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.experiment import run_experiments
from mbbc_core.evaluate.roc import dominance
from mbbc_core.evaluate.significance import holm
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.evaluate.verdict import GapTest

NO_BETTER = "No classifier beats the majority class by more than the noise."


def run(frame, models, **protocol):
    return run_experiments([EvaluationTable.of(frame, "class")], contenders(models), Protocol(**protocol))[0]


@pytest.fixture(scope="module")
def noise():
    return [noise_experiment(seed, 250, 0.5, Protocol()) for seed in range(12)]


def test_the_error_rate_on_noise(noise):
    found = pd.DataFrame(map(findings, noise)).sum()
    assert found["Paper's test"] >= 4
    assert found[["Verdict", "ROC sentence"]].tolist() == [0, 0]
    assert {accuracy_verdict(experiment) for experiment in noise} == {NO_BETTER}
    assert not any(map(bold_keys, noise))


def test_a_curve_that_lies_higher_by_chance_is_no_finding(noise):
    higher = [each for each in noise if any(dominance(each.curves(1)).values())]
    assert higher
    assert all(roc_verdict(each, 1).startswith("The gaps in AUC are within the noise.") for each in higher)


def test_the_papers_test_is_labelled_and_still_names_the_majority_class(noise):
    fooled = next(each for each in noise if len(bold_keys(each, paper_test=True)) == 1)
    sentence = accuracy_verdict(fooled, paper_test=True)
    assert sentence.startswith("By the paper's overconfident test")
    assert "none beats the majority class" in sentence


def test_real_differences_are_still_found():
    experiment = run(load_sample("monk1"), ["naive", "tan", "k2"])
    assert accuracy_verdict(experiment) == "TAN is the most accurate, at 99% confidence."
    assert bold_keys(experiment) == ["tan"]
    assert roc_verdict(experiment, 1).startswith("TAN dominates all the others.")
    tests = experiment.tests()
    assert (tests["p_adjusted"] >= tests["p_corrected"]).all()


def test_a_shared_lead_names_only_those_that_are_beaten():
    experiment = run(load_sample("monk1"), {"a": "naive", "b": "tan", "c": "tan"})
    assert accuracy_verdict(experiment) == "b beats a at 99% confidence. Its lead over c is within the noise."


def test_a_rare_class_can_be_ranked_though_accuracy_gains_nothing():
    random = np.random.default_rng(0)
    x = random.integers(2, size=1500)
    experiment = run(pd.DataFrame({"x": x, "class": random.random(1500) < 0.02 + 0.25 * x}), ["naive"])
    assert accuracy_verdict(experiment).startswith(f"{NO_BETTER} But by AUC, Naive Bayes ranks")


def test_a_perfect_score_on_too_few_splits_asks_for_more():
    frame = pd.DataFrame({"x": list("ab") * 12, "class": [0, 1] * 12})
    assert accuracy_verdict(run(frame, ["naive"], repeats=3)).endswith(
        "guessing. More repeats may show more."
    )
    assert accuracy_verdict(run(frame, ["naive"])).startswith("Naive Bayes beats the majority class")


def test_leaving_one_out_of_level_classes_does_not_make_guessing_look_good():
    frame = pd.DataFrame({"x": "a", "class": [0, 1] * 30})
    experiment = run(frame, {"guess": DummyClassifier(strategy="constant", constant=1)}, folds=60)
    assert (experiment.baseline, experiment.summary().loc["guess", "accuracy"]) == (0, 50)
    assert accuracy_verdict(experiment) == NO_BETTER


def test_the_same_gap_on_two_tiny_splits_is_no_certainty():
    (gap,) = GapTest(0.5, lambda gap: gap / 100 * 15).between({"a": np.full(2, 60.0), "b": np.full(2, 80.0)})
    assert gap == ("b", "a", 20, 0.25)  # three rows of fifteen


def test_holms_adjustment_by_hand():
    assert holm([0.04, 0.01, 0.03, 0.6]) == pytest.approx([0.09, 0.04, 0.09, 0.6])
