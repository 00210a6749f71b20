import csv
import re

from playwright.sync_api import expect

ROC = "document.querySelector('.st-key-compare_roc .js-plotly-plot')"


def open_compare(page, server, query=""):
    page.goto(f"{server}/compare?{query}")
    expect(page.locator(".st-key-compare_roc .legendtext").first).to_contain_text("AUC")


def download(page, label):
    with page.expect_download() as event:
        page.get_by_role("button", name=label, exact=True).click()
    return event.value


def test_the_threshold_moves_the_markers_and_the_matrices(page, server):
    open_compare(page, server)
    expect(page.locator(".mbbc-matrices table")).to_have_count(4)
    missed = page.locator(".mbbc-matrices table").last.locator("td").nth(1)
    expect(missed).not_to_have_text("0")
    before = page.locator(".st-key-compare_roc .point").last.get_attribute("transform")
    page.get_by_role("slider").press("Home")
    expect(missed).to_have_text("0")  # at a threshold of 0 every row is called positive
    expect(page.locator(".st-key-compare_roc .point").last).not_to_have_attribute("transform", before)
    page.get_by_text("Zoom", exact=True).click()
    page.wait_for_function(f"{ROC}?._fullLayout?.xaxis.range[1] < 0.5")
    assert "threshold=0" in page.url


def test_costs_draw_the_hull_and_add_mean_cost(page, server):
    open_compare(page, server)
    page.get_by_role("tab", name="Costs").click()
    expect(page.get_by_text("best threshold is 0.5.")).to_be_visible()
    grid = page.locator("[data-testid=stDataFrame]")
    expect(grid.locator("canvas").first).to_be_visible()
    grid.dblclick(position={"x": grid.bounding_box()["width"] - 40, "y": 52})
    page.locator(".gdg-input").fill("4")
    page.keyboard.press("Enter")
    expect(page.get_by_text("best threshold is 0.8.")).to_be_visible()
    page.get_by_role("tab", name="Accuracy and ROC").click()
    expect(page.locator(".mbbc-table.summary thead")).to_contain_text("Cost")
    expect(page.locator(".st-key-compare_roc .legendtext").last).to_have_text("Iso-performance line")


def test_downloads_match_the_page_and_the_report_works_offline(page, server, tmp_path):
    open_compare(page, server, "models=naive,mbbc&repeats=3")
    shown = page.locator(".mbbc-table.summary").inner_text()
    page.get_by_role("tab", name="Download").click()
    with download(page, "Summary").path().open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["model"] for row in rows if f"{float(row['accuracy']):.2f} ±" in shown] == ["naive", "mbbc"]
    page.get_by_text("With learning curves").click()
    expect(page.get_by_role("button", name="Learning curves", exact=True)).to_be_visible()
    download(page, "Report").save_as(tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator(".js-plotly-plot")).to_have_count(8)
    assert page.locator(".mbbc-table.summary").inner_text() == shown


def test_a_long_run_shows_progress_holds_up_no_one_and_is_abandoned(page, server):
    page.goto(f"{server}/compare?data=dna&models=naive,forest&repeats=100")
    expect(page.get_by_role("progressbar")).to_be_visible()
    other = page.context.new_page()
    open_compare(other, server, "data=weather&repeats=2")
    other.close()
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.locator(".st-key-compare_models").get_by_role("button", name="Random forest").last.click()
    expect(page.locator(".st-key-compare_roc .legendtext")).to_have_count(1)


def test_the_paper_page(page, server):
    page.goto(f"{server}/paper")
    expect(page.locator(".stills figure")).to_have_count(4)
    expect(page.get_by_text("31 of 32 cells agree")).to_be_visible(timeout=180_000)
    expect(page.locator(".js-plotly-plot")).to_have_count(8 + 1)
    expect(page.locator(".mbbc-table mark").first).to_contain_text("✗")
    page.get_by_role("link", name="Compare").click()
    expect(page.locator(".mbbc-matrices table")).to_have_count(4)


def test_the_home_page_also_answers_to_its_name(page, server):
    page.goto(f"{server}/build?data=weather&learner=tan")
    expect(page.locator(".player canvas")).to_be_visible()
    expect(page).to_have_url(re.compile(r":\d+/\?(?=.*data=weather)(?=.*learner=tan)"))
    expect(page.get_by_text("Page not found")).to_have_count(0)
