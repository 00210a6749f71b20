import json

import pandas as pd
import pytest

from mbbc_core import MBBC, MBBCPlus
from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.learn.decisions import DECISIONS, AssignRole, ChangeArcs, ChooseParent, TryPair
from mbbc_core.learn.score.criteria import CRITERIA
from mbbc_core.network.network import node_roles
from mbbc_core.viz.replay.content import replay_content
from mbbc_core.viz.replay.narration import narrate
from mbbc_core.viz.replay.panels import learner_panels, stage_panels
from mbbc_core.viz.replay.wording import signed

LIMITED = {
    "max_parents": 2,
    "required_arcs": [("crime", "immigration")],
    "forbidden_arcs": [("class", "crime")],
}


def check(model):
    """Every decision is a stop with a line of its stage's outline, and roles follow the arcs."""
    trace, content = model.trace_, json.loads(json.dumps(replay_content(model), allow_nan=False))
    moments = {moment["id"]: moment for moment in content["moments"]}
    lines = {stage["number"]: dict(stage["lines"]) for stage in content["stages"]}
    for step, decision in enumerate(trace, 1):
        moment = moments[str(step)]
        assert moment["line"] in lines[decision.stage]
        assert moment["score"] == pytest.approx(trace.log_score(step), abs=0.01)
        for node, role in enumerate(node_roles(trace.parents(step), trace.target)):
            taken = [given for at, given in content["roles"][str(node)]["changes"] if at <= step]
            assert ["outside", *taken][-1] == role
    assert len(stage_panels(trace, None)) == len(lines)
    assert learner_panels([model])[0]["figures"][0][1] == str(len(trace.arcs()))


def test_every_type_of_decision_can_be_told():
    told = {kind for kind in narrate.registry if kind is not object}
    assert told == {kind for kind in DECISIONS.values() if kind.__module__.startswith("mbbc_core")} - {
        ChangeArcs
    }


@pytest.mark.parametrize("options", [{}, LIMITED], ids=["plain", "limited"])
@pytest.mark.parametrize("learner", LEARNERS)
def test_every_learner_replays(sample, learner, options):
    check(make_learner(learner, options).fit(*sample("vote")))


@pytest.mark.parametrize("criterion", CRITERIA)
@pytest.mark.parametrize("learner", LEARNERS)
def test_every_criterion_replays(sample, learner, criterion):
    check(make_learner(learner, {"criterion": criterion}).fit(*sample("weather")))


@pytest.mark.parametrize("learner", LEARNERS)
def test_one_useless_column_replays(learner):
    check(make_learner(learner).fit(pd.DataFrame({"x": ["a", "a"]}), ["p", "q"]))


def test_the_numbers_shown_are_those_of_the_decision(sample):
    model = MBBC().fit(*sample("vote"))
    moments = {moment["id"]: moment for moment in replay_content(model)["moments"]}
    for step, decision in enumerate(model.trace_, 1):
        rows = moments[str(step)]["blocks"][0]["rows"]
        shown = [row["cells"][-1] for row in rows]
        chosen = [row["cells"][-1] for row in rows if row.get("mark") == "chosen"]
        assert chosen == [signed(decision.gain)] * len(decision.arcs)
        if isinstance(decision, AssignRole):
            assert shown == [signed(decision.log_delta_parent), signed(decision.log_delta_child)]
        elif isinstance(decision, ChooseParent):
            assert shown == [signed(gain) for gain in sorted(decision.gains, reverse=True)]
        elif isinstance(decision, TryPair) and decision.cycle:
            refused = [row["label"] for row in rows if row.get("mark") == "refused"]
            assert refused[-1] == f"«{decision.parent}» → «{decision.child}»"


def test_twelve_parents_give_a_table_of_the_combinations_seen(sample):
    X, y = sample("chess")
    model = MBBC().fit(X, y)
    node, parents = max(enumerate(model.trace_.parents()), key=lambda found: len(found[1]))
    counts, names = replay_content(model)["counts"], model.trace_.names
    table = counts["families"][node]["tables"][12]
    sizes = X.join(y).value_counts([names[parent] for parent in parents])
    assert table["seen"] == (sizes > 0).sum() < table["possible"]
    for row in table["rows"]:
        values = tuple(counts["labels"][parent][code] for parent, code in zip(parents, row, strict=False))
        assert row[12] == sum(row[13:]) == sizes[values]


def test_only_fitted_weights_bring_a_notice(sample):
    assert replay_content(MBBC().fit(*sample("weather")))["notice"] == ""
    assert "not a Bayesian network" in replay_content(MBBCPlus().fit(*sample("weather")))["notice"]
