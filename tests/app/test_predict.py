import json
import re

import numpy as np
import pandas as pd
import pytest

from mbbc_core import AODE, MBBC, NaiveBayes
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.estimators.registry import offered
from mbbc_core.estimators.saving import model_bytes
from mbbc_core.network import ordering
from mbbc_core.ui.dataset import dataset_of
from mbbc_core.ui.predict.code import PREPARED, prepared_bytes, training_code
from mbbc_core.ui.selection import Selection
from mbbc_core.viz.beliefs.wording import percent


def reading(app):
    (board,) = [one for one in app.main.get("bidi_component") if "glossary" not in one.proto.id]
    return json.loads(board.proto.json)["reading"]


def shares(app):
    return [each["share"] for each in reading(app)["classes"]]


def upload(app, key, name, content):
    app.file_uploader(key=key).set_value((name, content, "application/octet-stream")).run()
    assert not app.exception


@pytest.mark.parametrize("learner", offered("export"))
def test_every_learner_explains_what_it_predicts(learner, open_page):
    app = open_page("predict", data="iris", learner=learner, row="71", given='{"petal_width": null}')
    (decided,) = [each for each in reading(app)["classes"] if each["decided"]]
    assert app.subheader[0].value.replace("\\", "") == f"Why {decided['label']} gets {decided['text']}"
    ticks = json.loads(app.get("plotly_chart")[0].proto.spec)["layout"]["yaxis"]["ticktext"]
    assert ticks[-1].endswith(percent(decided["share"]))


def test_an_average_of_networks_is_not_drawn_as_one(open_page, sample):
    app = open_page("predict", view="save", learner="aode")
    assert "is ignored" in app.warning[0].value
    assert "predict_learner_aode" not in [button.key for button in app.button]
    upload(app, "predict_model", "m.json", model_bytes(AODE().fit(*sample("vote"))))
    app.segmented_control(key="predict_view").set_value("what-if").run()
    assert "no single network" in app.info[0].value


def test_it_opens_on_the_class_marginal_and_names_the_most_telling_column(open_page, sample):
    X, y = sample("vote")
    app = open_page("predict")
    assert shares(app)[0] == pytest.approx(MBBC().fit(X, y).explain({}, "democrat").probability)
    assert X.columns[reading(app)["telling"][0]["node"]] == "physician-fee-freeze"


def test_misclassified_rows_come_in_turn(open_page, sample):
    X, y = sample("vote")
    model, app = MBBC().fit(X, y), open_page("predict")
    for at in np.flatnonzero(model.predict(X) != y)[:2]:
        app.button(key="predict_wrong").click().run()
        assert reading(app)["origin"] == f"Row {at + 1} (true class: {y[at]})."
        assert shares(app) == pytest.approx(model.predict_proba(X[at : at + 1])[0])


def test_sampling_is_labelled(open_page, monkeypatch):
    monkeypatch.setattr(ordering, "BUDGET", 0)
    app = open_page("predict")
    assert "approximate" in reading(app)["caveat"]
    assert reading(app)["classes"][0]["text"].startswith("≈")


@pytest.mark.parametrize("query", [{"row": "0"}, {"given": "[1]"}, {"given": '{"x": 1}'}, {"view": "x"}])
def test_a_bad_link_is_explained(query, open_page):
    assert len(open_page("predict", **query).warning) == 1


def test_an_opened_model_brings_its_costs_and_predicts_a_file(open_page):
    model = NaiveBayes(costs={"q": {"p": 9}}).fit(pd.DataFrame({"a": list("uuuvv")}), list("pppqq"))
    app = open_page("predict", view="save")
    upload(app, "predict_model", "m.json", model_bytes(model)[:-9])
    assert "damaged" in app.error[0].value
    upload(app, "predict_model", "m.json", model_bytes(model))
    app.button_group(key="predict_view").set_value("what-if").run()
    assert shares(app) == pytest.approx([4 / 7, 3 / 7])
    assert [each["decided"] for each in reading(app)["classes"]] == [False, True]
    app.button_group(key="predict_view").set_value("batch").run()
    upload(app, "predict_cases", "d.csv", b"id,a\n1,u\n2,new\n")
    assert app.main.dataframe[-1].value["P(p)"].tolist() == pytest.approx([64 / 79, 4 / 7])
    assert "summed out" in app.warning[0].value
    upload(app, "predict_cases", "e.csv", b"id,b\n1,u\n")
    assert "lacks" in app.error[0].value


def run_code(code):
    scope = {}
    exec(code, scope)
    return scope["model"]


def test_the_code_on_the_page_gives_the_model(open_page, sample):
    app = open_page("predict", data="iris", view="save", max_parents="1")
    assert model_bytes(run_code(app.code[0].value)) == model_bytes(MBBC(max_parents=1).fit(*sample("iris")))


@pytest.mark.parametrize(("target", "source"), [("grade", "read_table"), ("size", "pd.read_feather")])
def test_the_code_for_an_upload_gives_the_model(target, source, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "id;size;kind;grade\n" + "".join(f"n{i};{i},5;{'ab?'[i % 3]};{i // 30}\n" for i in range(60))
    selection = Selection("id", "it's.csv", text.encode())
    selection.overrides = Overrides(not_na=["?"])
    selection.choose(target=target)
    dataset = dataset_of(selection)
    (tmp_path / "it's.csv").write_text(text)
    (tmp_path / PREPARED).write_bytes(prepared_bytes(dataset))
    model = MBBC(costs=None if target == "size" else np.array([[0, 2], [1, 0]])).fit(dataset.X, dataset.y)
    code = training_code(selection, dataset, model)
    assert re.search(r"frame = ([\w.]+)", code)[1] == source
    assert model_bytes(run_code(code)) == model_bytes(model)
