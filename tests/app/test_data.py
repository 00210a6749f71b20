import json

import pytest

SHOP = "id,town,spent,buys\n" + "".join(
    f"{row + 1},{['Oslo', 'oslo', 'NA', 'Bergen'][row % 4]},{row * 7 % 41}.5,{'yes' if row % 3 else 'no'}\n"
    for row in range(40)
)


@pytest.fixture
def upload(open_page):
    def run(content, page="data"):
        app = open_page(page)
        return app.file_uploader("data_upload").set_value(("shop.csv", content.encode(), "text/csv")).run()

    return run


def said(app, kind="markdown"):
    assert not app.exception
    return " ".join(element.value for element in app.get(kind)).replace("\\", "").replace("\u2060", "")


def dataset_columns(app):
    return app.dataframe[0].value.set_index("column")


def test_a_link_chooses_sample_and_class_and_follows_changes(open_page):
    app = open_page("data", data="weather", **{"class": "windy"})
    assert "learns 'windy' (2 classes) from 4 columns and 14 rows" in said(app)
    app.selectbox("data_set").set_value("iris").run()
    assert "learns 'class' (3 classes) from 4 columns and 150 rows" in said(app)
    assert "MDL makes 3 bins" in said(app, "caption")
    assert app.query_params["data"] in ("iris", ["iris"])


@pytest.mark.parametrize("link", [{"data": "nope"}, {"class": "nope"}, {"class_bins": "nope"}])
def test_a_bad_link_says_so_and_opens_the_default(open_page, link):
    app = open_page("data", **link)
    assert "'nope'" in said(app, "warning")
    assert "435 rows" in said(app)


def test_a_numeric_class_is_offered_in_ranges(open_page):
    app = open_page("data", data="iris", **{"class": "sepal_length"})
    assert "(3 classes)" in said(app)
    assert "(5 classes)" in said(app.selectbox("data_class_bins").set_value(5).run())


def test_dropping_incomplete_rows_is_counted(open_page):
    assert "the 232 complete rows of 435" in said(open_page("data", missing="drop"))


def test_an_upload_shows_its_guesses_and_each_can_be_changed(upload):
    app = upload(SHOP)
    assert "from 2 columns and 40 rows" in said(app)
    assert "Left out: 'id' (identifier)" in said(app)
    assert "'NA' was read as missing" in said(app, "info")
    assert dataset_columns(app).loc["town"].tolist() == ["nominal (3)", "25.0%", "Bergen, Oslo, oslo"]

    app.multiselect("data_not_na").set_value(["NA"]).run()
    assert dataset_columns(app).loc["town"].tolist() == ["nominal (4)", "", "Bergen, NA, Oslo, oslo"]
    assert "were merged: 'Oslo', 'oslo'" in said(app.main.checkbox[0].check().run(), "info")
    assert dataset_columns(app).loc["town"].tolist() == ["nominal (3)", "", "Bergen, NA, Oslo"]
    assert "Left out: 'spent' (your choice)." in said(
        app.multiselect("data_left_out").set_value(["spent"]).run()
    )
    app.selectbox("data_focus").set_value("spent").run()
    app.main.segmented_control[0].set_value("use").run()
    assert "from 3 columns" in said(app)
    app.main.segmented_control[1].set_value("nominal").run()
    assert dataset_columns(app).loc["spent", "kind"] == "nominal (40)"

    app.main.button[0].click().run()
    assert "from 2 columns" in said(app)
    assert dataset_columns(app).loc["spent", "kind"] == "numeric"


def test_an_impossible_kind_is_refused_and_the_table_stays(upload):
    app = upload(SHOP).main.segmented_control[1].set_value("date").run()
    assert "'town' cannot be read as dates" in said(app, "warning")
    assert "40 rows" in said(app)


def test_a_refused_file_can_be_mended_on_the_page(upload):
    app = upload(SHOP + "end\n")
    assert "Line 42 has 1 field where 4" in said(app, "error")
    app.selectbox("data_skip_footer").set_value(1).run()
    assert "40 rows" in said(app)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("a,b\nx,y\n", "only one row"),
        ("a,b\nx,y\nz,y\n", "only one class"),
        ("a\nx\ny\n", "no attributes"),
    ],
)
def test_nothing_to_learn_is_explained(upload, content, cause):
    for page in ("data", "build"):
        assert cause in said(upload(content, page), "error")


def test_removing_the_upload_returns_to_the_samples(upload):
    app = upload(SHOP).file_uploader("data_upload").set_value(None).run()
    assert "435 rows" in said(app)
    assert "shop.csv" not in app.selectbox("data_set").options


def test_a_sequence_is_split_and_shown_by_position(upload):
    app = upload("dna,class\n" + "".join(f"{row:08b},{row % 2}\n" for row in range(40)))
    assert "from 8 columns" in said(app)
    chart = json.loads(app.main.slider[0].set_value(8).run().get("plotly_chart")[0].proto.spec)
    assert chart["layout"]["yaxis"]["ticktext"] == ["0", "1"]


def test_labels_are_reordered_and_the_command_says_so(upload):
    app = upload(SHOP)
    order = next(each for each in app.main.multiselect if "lowest" in each.label)
    app = order.set_value(["oslo", "Bergen"]).run()
    assert dataset_columns(app).loc["town", "values"] == "oslo, Bergen, Oslo"
    assert app.code[0].value == 'mbbc fit shop.csv --target buys --label-order town "oslo,Bergen"'
    assert dataset_columns(app.button("data_reverse").click().run()).loc["town", "values"].startswith("Oslo")


def test_multiple_answers_are_split_and_shown_by_option(upload):
    app = upload("pets,class\n" + "cat|dog,a\ndog,b\ndog|fish,a\ncat|fish,b\n" * 3)
    assert "into 3 columns, one for each option" in said(app, "info")
    assert next(each for each in app.main.selectbox if each.label == "Option").options == [
        "cat",
        "dog",
        "fish",
    ]


def test_a_column_stays_in_view_when_it_is_left_out(upload):
    app = upload(SHOP)
    next(each for each in app.main.button_group if each.label == "In the network").set_value(
        "leave out"
    ).run()
    assert app.selectbox("data_focus").value == "town"
    assert "Left out: your choice" in said(app, "caption")


def test_the_sidebar_counts_a_leak_among_the_points_to_check(upload):
    app = upload("plan,reason,churn\n" + "a,price,yes\nb,moved,yes\na,,no\nb,,no\n" * 8)
    assert "'reason' alone decides the class" in said(app, "info")
    assert "1 point to check" in said(app, "caption")


def test_the_predict_page_reads_a_file_as_the_training_file_was_read(open_page):
    days = "".join(f"{month}/{day}/2024,{month > 6}\n" for month in range(1, 13) for day in (5, 20))
    app = open_page("predict", view="batch")
    for key, text in (("data_upload", f"day,late\n{days}"), ("predict_cases", "day\n11/2/2024\n2/11/2024\n")):
        app.file_uploader(key).set_value(("days.csv", text.encode(), "text/csv")).run()
    assert list(map(str, app.main.dataframe[-1].value["prediction"])) == ["True", "False"]
