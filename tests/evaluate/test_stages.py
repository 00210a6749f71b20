import pandas as pd
import pytest

from mbbc_core import MBBC, TAN, compare, load_sample
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.held_out import quick_splits
from mbbc_core.evaluate.stages import score_stages


@pytest.mark.parametrize("name", ["vote", "iris"])
def test_tans_two_stages_score_as_naive_bayes_and_tan_do(name):
    frame = load_sample(name)
    held_out = score_stages(EvaluationTable.of(frame, "class"), TAN())
    comparison = compare(frame, "class", models=["naive", "tan"])
    for stage, model in enumerate(["naive", "tan"], 1):
        assert held_out.stages[stage] == pytest.approx(
            comparison.summary.loc[model, ["accuracy", "auc"]].tolist()
        )
    assert held_out.no_arcs == pytest.approx((comparison.baseline, 0.5))
    assert held_out.stages[0] == held_out.no_arcs


def test_required_arcs_are_stage_0():
    model = MBBC(required_arcs=[("class", "physician-fee-freeze")])
    held_out = score_stages(EvaluationTable.of(load_sample("vote"), "class"), model, most_rows=50)
    assert held_out.stages[0].accuracy > 90 > held_out.no_arcs.accuracy
    assert (held_out.n_splits, held_out.n_train, held_out.n_test) == (10, 50, 145)


def test_training_rows_of_one_class_are_passed_over():
    cases = EvaluationTable.of(pd.DataFrame({"x": list("ab" * 10), "y": list("pq" * 10)}), "y")
    assert 0 < score_stages(cases, MBBC(), most_rows=2).n_splits < 50
    assert score_stages(cases, MBBC(), most_rows=1) is None


def test_there_are_no_figures_if_they_would_leave_out_the_tests_of_the_rare_class():
    cases = EvaluationTable.of(pd.DataFrame({"x": list("aab"), "y": list("ppq")}), "y")
    assert score_stages(cases, MBBC()) is None
    assert not quick_splits(cases)
