from mbbc_core.viz.findings.markup import as_text


def text_of(app):
    return as_text(" ".join(part.proto.body for part in app.get("html") if "<style>" not in part.proto.body))


def test_the_page_follows_its_link_and_its_controls(open_page):
    app = open_page("findings", data="credit-g", learner="selective", column="num_dependents")
    text = text_of(app)
    assert "class is “bad” in 49% of cases where checking_status is “<0” (135 of 274)" in text
    assert "On its own, num_dependents makes no clear difference" in text
    assert text.count("not causes") == 1
    order = ["On held-out rows", "What each column is worth", "Which way", "Why the others are out"]
    assert sorted(order, key=text.index) == order
    app.selectbox(key="findings_positive").select("good").run()
    assert "class is “good” in 88% of cases where checking_status is “no checking”" in text_of(app)
    assert app.query_params["positive"] in ("good", ["good"])


def test_without_a_signal_the_page_says_so_and_stops(open_page):
    app = open_page("findings", data="weather", learner="naive")
    assert "No signal was found" in text_of(app)
    assert "With only 5 cases where class is “no”" in text_of(app)
    assert not app.get("plotly_chart")


def test_a_leak_is_noted_first_and_one_click_leaves_it_out(open_page, tmp_path, monkeypatch):
    rows = [
        f"{'late' if (at % 3 == 0) != (at % 10 == 0) else 'early'},{'held,yes' if at % 3 == 0 else 'none,no'}"
        for at in range(150)
    ]
    (path := tmp_path / "staff.csv").write_text("\n".join(["hours,interview,left", *rows]))
    monkeypatch.setenv("MBBC_DATA", str(path))
    app = open_page("findings", learner="naive")
    assert text_of(app).strip().startswith("'interview' alone decides the class")
    app.button(key="findings_drop_leaks").click().run()
    assert "alone decides" not in text_of(app)
    assert "It uses the one column, hours" in text_of(app)
    assert "interviewLeft out before learning, by choice" in text_of(app)
