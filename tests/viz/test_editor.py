from itertools import permutations

import numpy as np
import pandas as pd
import pytest

from mbbc_core import MBBC, FixedNetwork, compare, load_sample
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.judging import Judge
from mbbc_core.learn.moves import Move, arcs_of, best_move, network_score, parents_of
from mbbc_core.viz.editor.draft import Draft, Version
from mbbc_core.viz.editor.workbench import Workbench

CLASS = 16


def workbench(frame, **options):
    bench = Workbench(Judge(EvaluationTable.of(frame, "class"), MBBC(**options)))
    return bench, Draft(Version(((),) * frame.shape[1], ""))


@pytest.fixture(scope="module")
def bench():
    return workbench(load_sample("vote"))[0]


@pytest.fixture
def draft():
    return Draft(Version(((),) * (CLASS + 1), ""))


def move(bench, draft, kind, parent, child):
    return bench.act(draft, {"kind": kind, "parent": parent, "child": child})


def test_the_figures_are_the_librarys(bench, draft):
    for arc in [(CLASS, 3), (CLASS, 10), (2, 10), (5, 6), (CLASS, 4)]:
        move(bench, draft, "add", *arc)
    move(bench, draft, "delete", CLASS, 4)
    view = move(bench, draft, "reverse", CLASS, 3)
    assert sorted(view["arcs"]) == [(2, 10), (3, CLASS), (5, 6), (CLASS, 10)]
    frame = load_sample("vote")
    model = FixedNetwork(arcs=[(bench.names[a], bench.names[b]) for a, b in view["arcs"]])
    model.fit(frame.drop(columns="class"), frame["class"])
    assert view["figures"]["score"] == pytest.approx(model.log_score_)
    assert view["figures"]["blanket"] == len(model.markov_blanket_) == 3
    accuracy = compare(frame, "class", models=[model]).summary["accuracy"].iloc[0]
    assert view["figures"]["accuracy"] == round(accuracy, 1)
    assert bench.worksheets.sheet(view["change"]["working"])["text"] == view["change"]["gain"]


def test_undo_and_redo(bench, draft):
    first = move(bench, draft, "add", CLASS, 3)
    bench.act(draft, {"kind": "naive"})
    undone = bench.act(draft, {"kind": "undo"})
    assert (undone["figures"], undone["canRedo"]) == (first["figures"], True)
    assert len(bench.act(draft, {"kind": "redo"})["arcs"]) == CLASS
    for _ in range(3):
        view = bench.act(draft, {"kind": "undo"})
    assert (view["arcs"], view["canUndo"]) == ([], False)


def test_a_cycle_is_refused_and_shown(bench, draft):
    for arc in [(0, 1), (1, 2), (0, 2)]:
        move(bench, draft, "add", *arc)
    move(bench, draft, "add", 2, 3)
    before = draft.parents
    assert move(bench, draft, "add", 3, 0)["refusal"] == {"arc": (3, 0), "cycle": (0, 2, 3)}
    assert move(bench, draft, "reverse", 0, 2)["refusal"] == {"arc": (2, 0), "cycle": (0, 1, 2)}
    assert "Nothing changed" in move(bench, draft, "delete", 5, 6)["sentence"]
    assert draft.parents == before


@pytest.mark.parametrize("seed", range(6))
def test_the_hint_is_the_best_of_all_moves(bench, seed):
    random, scorer, nodes = np.random.default_rng(seed), bench.judge.scorer, [1, 2, 3, 9, CLASS]
    order = random.permutation(nodes).tolist()
    arcs = [(a, b) for at, a in enumerate(order) for b in order[at + 1 :] if random.random() < 0.7]
    parents = parents_of(arcs, CLASS + 1)
    moves = [Move(kind, *arc) for kind in ("add", "delete", "reverse") for arc in permutations(nodes, 2)]
    legal = [one for one in moves if one.applies_to(parents) and not one.cycle(parents)]
    gains = {one: network_score(scorer, one.after(parents)) - network_score(scorer, parents) for one in legal}
    found, gain = best_move(scorer, parents, nodes)
    assert gain == pytest.approx(max(gains.values())) == gains[found]


def test_following_the_hints_ends_at_a_peak():
    bench, draft = workbench(load_sample("weather"))
    while hint := (view := bench.act(draft, {"kind": "hint"})).get("hint"):
        assert bench.act(draft, hint)["change"]["gain"] == hint["gain"]
    assert arcs_of(draft.parents)
    assert view["sentence"].startswith("No single move")


def test_the_verdict(bench, draft):
    assert "MBBC is more accurate" in bench.view(draft)["verdict"]["text"]
    assert bench.act(draft, {"kind": "rival"})["verdict"]["headline"] == "A draw."
    assert bench.act(draft, bench.act(draft, {"kind": "hint"})["hint"])["verdict"]["isAhead"]


def test_on_noise_no_network_is_called_more_accurate():
    random = np.random.default_rng(0)
    frame = pd.DataFrame(random.choice(["a", "b"], size=(300, 7)), columns=[*"uvwxyz", "class"])
    bench, draft = workbench(frame)
    views = [move(bench, draft, "add", 6, node) for node in range(6)]
    assert not any("more accurate" in view["verdict"]["text"] for view in views)


def test_a_wide_table_draws_only_the_columns_with_arcs():
    random = np.random.default_rng(0)
    frame = pd.DataFrame(random.choice(["a", "b"], size=(300, 90))).add_prefix("x")
    bench, draft = workbench(frame.assign(**{"class": frame["x0"]}), max_parents=1)
    drawn = {node["id"] for node in move(bench, draft, "add", 88, 89)["picture"]["nodes"]}
    assert {0, 88, 89, 90} <= drawn
    assert len(drawn) < 40


def test_two_rows_have_a_score_but_no_accuracy():
    bench, draft = workbench(pd.DataFrame({"a": ["x", "y"], "class": ["p", "q"]}))
    view = move(bench, draft, "add", 1, 0)
    assert (view["change"]["gain"], view["figures"]["accuracy"]) == ("+0.41", None)
