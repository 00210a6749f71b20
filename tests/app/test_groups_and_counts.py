"""The sidebar's "Groups and counts", on the pages that must honour it."""

import pytest

from mbbc_core import compare
from tests.evaluate.test_honest_scores import COUNTS, VISITS


@pytest.fixture
def open_on(open_page, tmp_path, monkeypatch):
    def run(frame, page, **query):
        frame.to_csv(tmp_path / "t.csv", index=False)
        monkeypatch.setenv("MBBC_DATA", str(tmp_path / "t.csv"))
        return open_page(page, **query)

    return run


def tables(app):
    return "".join(element.proto.body for element in app.get("html"))


def test_compare_warns_until_the_identifier_names_the_groups(open_on):
    app = open_on(VISITS, "compare", models="naive", repeats="3")
    assert "an identifier that repeats" in app.main.warning[0].value
    app.selectbox(key="data_group").select("patient_id").run()
    assert not app.warning
    row = compare(VISITS, "outcome", models=["naive"], repeats=3, groups="patient_id").summary.iloc[0]
    assert f"<td>{row['accuracy']:.2f} ± {row['sd']:.2f}</td>" in tables(app)


def test_every_page_is_given_the_cases_of_a_table_of_counts(open_on):
    app = open_on(COUNTS, "data")
    assert any("looks like a count of cases" in caption.value for caption in app.sidebar.caption)
    app.selectbox(key="data_weight").select("Freq").run()
    assert any("1 column and 200 rows" in text.value for text in app.markdown)
