import pytest

from mbbc_core import load_sample
from mbbc_core.ui.build.state import first_rows, training_sizes
from mbbc_core.ui.dataset import Dataset


def link(app):
    return {name: value if isinstance(value, str) else value[0] for name, value in app.query_params.items()}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("learner", "x"),
        ("view", "x"),
        ("size", "1"),
        ("size", "15"),
        ("size", "²"),
        ("step", "12"),
        ("step", "-1"),
    ],
)
def test_a_bad_part_of_a_link_is_named_and_dropped(open_page, name, value):
    app = open_page("build", data="weather", **{name: value})
    (warning,) = app.warning
    assert name in warning.value
    assert name not in link(app)


def test_the_controls_go_into_the_link_and_another_replay_forgets_the_step(open_page):
    app = open_page("build", data="weather", step="3")
    assert link(app)["step"] == "3"
    app.button("build_learner_tan").click().run()
    app.select_slider("build_size").set_value(10).run()
    assert link(app) == {"data": "weather", "class": "class", "learner": "tan", "size": "10"}


@pytest.mark.parametrize("view", ["replay", "stages", "learners"])
def test_two_training_rows_are_enough(open_page, view):
    app = open_page("build", data="weather", size="2", view=view)
    assert not app.error
    assert not app.warning


def test_the_stages_say_when_a_model_is_not_a_bayesian_network(open_page):
    for learner, has_weights in {"mbbc": False, "mbbc-plus": True}.items():
        captions = open_page("build", data="weather", view="stages", learner=learner).caption
        assert any("not a Bayesian network" in each.value for each in captions) == has_weights


def test_training_sets_are_nested_and_hold_two_classes():
    frame = load_sample("spect").assign(row=lambda frame: frame.index)
    dataset = Dataset(frame, "class", "abnormal", "numbered spect", "SPECT", "spect")
    assert training_sizes(len(frame), 30) == [5, 10, 20, 30, 50, 100, 200, 267]
    drawn = [first_rows(dataset, size).frame for size in (2, 20, 200)]
    assert [len(rows) for rows in drawn] == [2, 20, 200]
    assert drawn[0]["class"].nunique() == 2
    assert set(drawn[0]["row"]) < set(drawn[1]["row"]) < set(drawn[2]["row"])
