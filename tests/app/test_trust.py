import json

import pytest

from mbbc_core.estimators.registry import offered

LAWN = b"""variable "*rain*" { type discrete [2] { yes, no }; }
variable grass { type discrete [2] { wet, dry }; }
probability ( "*rain*" ) { table 0.5, 0.5; }
probability ( grass | "*rain*" ) { (yes) 0.9, 0.1; (no) 0.1, 0.9; }
"""


def panels(app):
    assert not app.exception
    graphs = next(one for one in app.get("bidi_component") if "graphs" in one.proto.component_name)
    return json.loads(json.loads(graphs.proto.json)["content"])["panels"]


def figures(app, place=0):
    """The figures above a graph, by name."""
    return {name: f"{value} {remark}" for name, value, remark in panels(app)[place]["figures"]}


def upload(app, data):
    return app.file_uploader(key="trust_upload").set_value(("lawn.bif", data, "text/plain")).run()


@pytest.mark.parametrize("learner", offered("export"))
def test_every_learner_has_both_views(open_page, learner):
    app = open_page("trust", data="weather", learner=learner, resamples="20")
    assert "Arcs that come back" in figures(app)
    app.segmented_control(key="trust_view").set_value("truth").run()
    assert figures(app)["Blanket recall"].endswith("of 3 true")


def test_the_bootstrap_obeys_the_sidebars_options(open_page):
    banned = json.dumps([["class", "physician-fee-freeze"], ["physician-fee-freeze", "class"]])
    free, bound = (
        set(
            map(
                tuple, open_page("trust", resamples="20", **options).dataframe[0].value[["From", "To"]].values
            )
        )
        for options in ({}, {"forbidden_arcs": banned})
    )
    assert ("physician-fee-freeze", "class") in free - bound


def test_asia_opens_on_its_true_network_and_the_link_follows(open_page):
    app = open_page("trust", data="asia", learner="naive")
    assert figures(app)["Blanket precision"] == "43% 3 of 7 learned"
    app.selectbox(key="trust_node").select("abnormal_xray").run()
    app.select_slider(key="trust_rows").set_value(200).run()
    assert figures(app)["Blanket precision"] == "14% 1 of 7 learned"
    assert (app.query_params["node"], app.query_params["rows"]) == ("abnormal_xray", "200")


def test_lean_mbbc_stands_beside_mbbc_on_the_larger_network(open_page):
    app = open_page("trust", view="truth", network="traffic", beside="1", rows="5000", learner="mbbc-lean")
    assert app.selectbox(key="trust_node").value == "traffic_jam"
    assert [panel["title"] for panel in panels(app)] == ["MBBC", "LeanMBBC"]
    assert int(figures(app)["Blanket precision"].split("%")[0]) < 60
    assert figures(app, 1)["Blanket precision"] == "100% 9 of 9 learned"
    app.selectbox(key="trust_node").select("smog").run()
    assert app.query_params["node"] == "smog"
    app.segmented_control(key="trust_network").set_value("asia").run()
    assert app.selectbox(key="trust_node").value == "bronchitis"
    assert "node" not in app.query_params


def test_an_upload_serves_its_visitor_alone(open_page):
    app = upload(open_page("trust", view="truth", order='["crime"]', learner="k2"), LAWN)
    assert figures(app)["Blanket recall"] == "100% 1 of 1 true"
    assert any("not used here" in caption.value for caption in app.caption)
    app.selectbox(key="trust_node").select("grass").run()
    assert "node" not in app.query_params
    assert "grass" not in open_page("trust", view="truth").selectbox(key="trust_node").options


def test_an_upload_outlives_the_view_until_it_is_put_away(open_page):
    app = upload(open_page("trust", view="truth", data="weather", resamples="20"), LAWN)
    for view in ("bootstrap", "truth"):
        app.segmented_control(key="trust_view").set_value(view).run()
    assert app.selectbox(key="trust_node").options == ["*rain*", "grass"]
    assert app.button(key="trust_forget").click().run().selectbox(key="trust_node").value == "bronchitis"


@pytest.mark.parametrize(
    ("data", "message"),
    [(LAWN.replace(b"(no)", b"(nay)"), "Line 4"), (b"\n".join(LAWN.splitlines()[::2]), "and one more")],
)
def test_a_bad_file_is_refused_for_as_long_as_it_is_there(open_page, data, message):
    app = upload(open_page("trust", view="truth"), data).run()
    assert message in app.error[0].value
    assert app.selectbox(key="trust_node").value == "bronchitis"


def test_too_few_rows_for_a_rare_class_are_explained(open_page):
    app = open_page("trust", view="truth")
    upload(app, LAWN.replace(b"0.5, 0.5", b"1, 0"))
    assert "same state in all 1\\,000 rows" in app.info[0].value


def test_bad_values_in_a_link_are_named_and_ignored(open_page):
    app = open_page("trust", view="truth", rows="7", seed="-1", learner="nope")
    assert len(app.warning) == 3
    assert app.select_slider(key="trust_rows").value == 1_000
