from playwright.sync_api import expect

NAME, LABEL = "<img src=x> **a**", "<u>>50K"


def test_the_top_bar_has_at_most_seven_entries_and_leads_to_the_findings(page, server):
    page.goto(f"{server}/?data=weather")
    links = page.get_by_test_id("stTopNavLink")
    expect(links.first).to_have_text("Build")
    assert links.count() + page.get_by_test_id("stTopNavSection").count() <= 7
    links.filter(has_text="Findings").click()
    expect(page.locator(".summary")).to_contain_text("No signal was found")


def test_names_and_labels_stay_text_in_sentences_and_charts(page, server):
    rows = [f"{'ab'[at % 2]},{LABEL if (at % 2 == 0) != (at % 7 == 0) else 'less'}" for at in range(100)]
    table = "\n".join([f"{NAME},class", *rows]).encode()
    page.goto(f"{server}/findings?data=weather&learner=naive")
    expect(page.locator(".summary")).to_be_visible()
    page.locator(".st-key-data_upload input").set_input_files(
        {"name": "pay.csv", "mimeType": "text/csv", "buffer": table}
    )
    expect(page.locator(".summary")).to_contain_text(f"It uses the one column, {NAME}.")
    expect(page.locator(".summary")).to_contain_text(LABEL)
    expect(page.locator(".st-key-findings_ranking_0 .ytick")).to_have_text(NAME)
    assert not page.locator(".mbbc-findings :is(img, u)").count()
