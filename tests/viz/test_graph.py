from itertools import combinations

import pytest

from mbbc_core import K2, MBBC
from mbbc_core.data.samples import catalogue
from mbbc_core.viz.graph.drawing import MOST_NODES, draw_graph
from mbbc_core.viz.graph.labels import chip, wrap
from mbbc_core.viz.graph.layout import WIDE


@pytest.mark.parametrize(("name", "learner"), [*((name, MBBC) for name in catalogue()), ("vote", K2)])
def test_nodes_keep_inside_the_frame_and_off_each_other(sample, name, learner):
    trace = learner().fit(*sample(name)).trace_
    graph = draw_graph(trace.names, trace.arcs())
    assert [(edge["from"], edge["to"]) for edge in graph["edges"]] == trace.arcs()
    sizes = {str(node["id"]): node["box"] for node in graph["nodes"]}
    for layout in graph["layouts"]:
        boxes = [(*place, *sizes[node]) for node, place in layout["places"].items()]
        for x, y, width, height in boxes:
            assert width / 2 - 1 <= x <= layout["width"] - width / 2 + 1
            assert height / 2 - 1 <= y <= layout["height"] - height / 2 + 1
        for one, other in combinations(boxes, 2):
            assert any(abs(one[k] - other[k]) > (one[k + 2] + other[k + 2]) / 2 for k in (0, 1))


@pytest.mark.parametrize(
    ("n_names", "n_children", "n_drawn", "omitted"),
    [
        (1, 0, 1, ""),
        (80, 3, 80, ""),
        (81, 3, 4, "Columns not drawn: 77 unconnected"),
        (2001, 150, MOST_NODES, "Columns not drawn: 1,850 unconnected and 51 connected"),
    ],
)
def test_many_columns_collapse_into_a_count(n_names, n_children, n_drawn, omitted):
    graph = draw_graph([f"x{n}" for n in range(n_names)], [(n_names - 1, n) for n in range(n_children)])
    assert (len(graph["nodes"]), graph["omitted"]) == (n_drawn, omitted)


def test_names_that_look_alike_stay_apart():
    graph = draw_graph(["1", "01", "1.0", "y"], [(3, 0), (3, 1)])
    assert [node["label"] for node in graph["nodes"]] == ["1", "01", "1.0", "y"]


def test_names_break_between_words_and_long_ones_keep_both_ends():
    assert wrap("physician-fee-freeze") == ["physician-fee-", "freeze"]
    long_name = "How satisfied were you with the following parts of your stay: breakfast"
    assert len(wrap(long_name)) == 3
    for shown in (" ".join(wrap(long_name)), chip(long_name)[0]):
        assert shown.startswith("How")
        assert "…" in shown
        assert shown.endswith("breakfast")
    assert wrap(" ") == [""]


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("EnvironmentSatisfaction", ["Environment", "Satisfaction"]),
        ("YearsWithCurrManager", ["YearsWithCurr", "Manager"]),
        ("HTTPResponseTimeout", ["HTTPResponse", "Timeout"]),
        ("concentration 2.5", ["concentration", "2.5"]),
        ("electroencephalography", ["electroencephalography"]),
    ],
)
def test_names_break_at_capitals_and_not_inside_a_word(name, lines):
    assert wrap(name) == lines


def test_a_small_network_fills_its_frame(sample):
    trace = MBBC().fit(*sample("weather")).trace_
    graph = draw_graph(trace.names, trace.arcs())
    layout = graph["layouts"][0]
    assert layout["width"] < 0.65 * WIDE[0]
    lefts = [layout["places"][str(node["id"])][0] - node["box"][0] / 2 for node in graph["nodes"]]
    assert min(lefts) == pytest.approx(0, abs=1)
