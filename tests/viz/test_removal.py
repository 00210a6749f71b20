import json

import numpy as np
import pytest

from mbbc_core.network.network import node_roles
from mbbc_core.viz.replay.content import replay_content
from mbbc_core.viz.replay.panels import stage_panels
from tests.viz.removing import CLASS, LEAVING, OUTLOOK, RETURN, REVERSAL, TEMPERATURE, WINDY, Removing

WEIGHTS = np.linspace(0.25, 3.5, 14)


@pytest.fixture(scope="module")
def model(sample):
    return Removing().fit(*sample("weather"), sample_weight=WEIGHTS)


@pytest.fixture(scope="module")
def content(model):
    return json.loads(json.dumps(replay_content(model), allow_nan=False))


def test_roles_and_seats_follow_the_arcs_at_every_step(model, content):
    trace = model.trace_
    for step in range(len(trace) + 1):
        linked = {CLASS}.union(*trace.arcs(step))
        for node, role in enumerate(node_roles(trace.parents(step), CLASS)):
            history = content["roles"][str(node)]
            assert ["outside", *(given for at, given in history["changes"] if at <= step)][-1] == role
            assert sum(at <= step for at in history["links"]) % 2 == (node in linked)


def test_an_arc_has_a_span_for_each_time_that_it_stood(content):
    def spans(*arc):
        own = [span for span in content["arcs"] if (span["from"], span["to"]) == arc]
        return [(span["at"], *map(span.get("removal", {}).get, ("at", "reversed"))) for span in own]

    assert spans(CLASS, WINDY) == [(4, LEAVING, False), (RETURN, None, None)]
    assert spans(CLASS, OUTLOOK) == [(1, REVERSAL, True)]


def test_every_step_has_its_weighted_counts(model, content, sample):
    X, y = sample("weather")
    frame, counts, names = X.join(y), content["counts"], model.trace_.names
    for step in range(len(model.trace_) + 1):
        for node, parents in enumerate(model.trace_.parents(step)):
            family = counts["families"][str(node)]
            table = [one for one in family["tables"] if one["at"] <= step][-1]
            assert tuple(table["parents"]) == parents
            for row in table["rows"]:
                for state, count in zip(family["states"], row[len(parents) + 1 :], strict=True):
                    codes = zip((*parents, node), (*row[: len(parents)], state), strict=True)
                    agree = [
                        frame[names[n]].astype(str) == counts["labels"][str(n)][f"{code:.0f}"]
                        for n, code in codes
                    ]
                    assert count == pytest.approx(WEIGHTS[np.all(agree, axis=0)].sum(), abs=1e-3)


def test_what_remains_gets_a_layout_of_its_own(content):
    for layout in content["graph"]["layouts"]:
        assert set(layout["places"]) - set(layout["settled"]["places"]) == {str(TEMPERATURE)}


def test_a_stage_shows_what_it_took_out(model):
    first, second = stage_panels(model.trace_, None)
    dashed = {arc for arc, style in second["arcs"].items() if style.get("dashed")}
    assert dashed == {f"{CLASS}>{OUTLOOK}", f"{CLASS}>{TEMPERATURE}"}
    assert [node for node, style in second["nodes"].items() if "ghost" in style] == [str(TEMPERATURE)]
    assert first["arcs"][f"{OUTLOOK}>{CLASS}"] == {"hidden": True}
