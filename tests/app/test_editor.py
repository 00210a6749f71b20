import pytest

from mbbc_core.learn.moves import parents_of
from mbbc_core.ui.editor.state import arcs_text, read_arcs

ARCS = "0-3_2-3"  # on weather: class → humidity ← temperature


def test_a_link_holds_the_arcs():
    parents = parents_of([(4, 2), (1, 2)], 5)
    assert (arcs_text(parents), read_arcs(ARCS, 5)) == (ARCS, parents)


@pytest.mark.parametrize(("arcs", "cause"), [("0-9", "1 to 4"), ("0-1_1-0", "cycle"), ("a", "Write arcs")])
def test_a_bad_link_is_explained(open_page, arcs, cause):
    app = open_page("build", data="weather", view="edit", arcs=arcs)
    assert cause in app.warning[0].value
    assert "arcs" not in app.query_params


def test_the_network_joins_compare_with_its_caveat(open_page):
    app = open_page("compare", data="weather", arcs=ARCS, models="naive", repeats="2", tab="speed")
    assert app.multiselect(key="compare_models").value == ["naive", "fixed"]
    assert "flatters" in app.warning[0].value
    app.multiselect(key="compare_models").unselect("fixed").run()
    assert not app.warning


def test_predict_uses_the_network_while_there_is_one(open_page):
    app = open_page("predict", data="weather", arcs=ARCS, learner="fixed", view="save")
    assert "FixedNetwork(arcs=[('class', 'humidity'), ('temperature', 'humidity')])" in app.code[0].value
    assert "predict_learner_fixed" in [button.key for button in app.button]
    app = open_page("predict", data="weather", learner="fixed", view="save")
    assert "MBBC(" in app.code[0].value
    assert "predict_learner_fixed" not in [button.key for button in app.button]
