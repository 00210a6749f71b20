import csv
import re
from xml.etree import ElementTree

from playwright.sync_api import expect

from tests.browser.accessibility import violations


def open_compare(page, server, query=""):
    page.goto(f"{server}/compare?{query}")
    expect(page.locator(".roc .keys")).to_contain_text("AUC")
    expect(page.get_by_text("So far")).to_have_count(0)


def download(page, label):
    with page.expect_download() as event:
        page.get_by_role("button", name=label, exact=True).click()
    return event.value


def test_the_dots_and_the_matrices_follow_the_slider_before_it_is_released(page, server):
    open_compare(page, server)
    expect(page.locator(".matrices table")).to_have_count(4)
    missed, dot = page.locator(".matrices table").last.locator("td").nth(1), page.locator(".roc .dot").last
    expect(missed).not_to_have_text("0")
    before, track = dot.get_attribute("cx"), page.get_by_role("slider").bounding_box()
    page.get_by_role("slider").hover()
    page.mouse.down()
    page.mouse.move(track["x"], track["y"])
    assert missed.inner_text() == "0"  # at a threshold of 0 every row is called positive
    assert dot.get_attribute("cx") != before
    page.mouse.up()
    expect(page).to_have_url(re.compile(r"threshold=0\.0(&|$)"))
    page.get_by_text("Zoom", exact=True).click()
    expect(page.locator(".roc text", has_text=re.compile("^100%$"))).to_have_count(1)
    expect(missed).to_have_text("0")
    expect(dot).to_have_attribute("fill-opacity", "0")  # outside the zoomed chart, so hollow at its edge
    assert float(dot.get_attribute("cx")) < float(dot.locator("..").get_attribute("width"))


def test_dragging_a_dot_moves_the_slider_and_the_chart_can_be_saved(page, server):
    open_compare(page, server, "data=credit-g&models=naive&repeats=3")
    dot, slider = page.locator(".roc .dot"), page.get_by_role("slider")
    dot.hover()
    start = dot.bounding_box()
    page.mouse.down()
    page.mouse.move(start["x"] + 150, start["y"] - 90)
    assert float(slider.input_value()) < 0.3
    page.mouse.up()
    expect(page).to_have_url(re.compile(f"threshold={slider.input_value()}"))
    picture = ElementTree.parse(download(page, "Save as SVG").path())
    assert any(text.startswith("Naive Bayes · AUC 0.7") for text in picture.getroot().itertext())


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
    expect(page.locator(".roc .keys")).to_contain_text("Iso-performance line")


def test_the_costs_of_ordered_classes_are_edited_in_their_own_order(page, server):
    open_compare(page, server, "data=iris&class=sepal_length&models=naive&repeats=2")
    page.get_by_role("tab", name="Costs").click()
    expect(page.get_by_text("best threshold is 0.5.")).to_be_visible()
    grid = page.locator("[data-testid=stDataFrame]")
    expect(grid.get_by_test_id("glide-cell-0-0")).to_have_text("≤ 5.45")  # it sorts last as text
    grid.dblclick(position={"x": grid.bounding_box()["width"] - 40, "y": 52})
    page.locator(".gdg-input").fill("9")
    page.keyboard.press("Enter")
    expect(page.get_by_text("best threshold is 0.5.")).to_have_count(0)
    expect(grid.get_by_test_id("glide-cell-3-0")).to_have_text("9")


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
    expect(page.locator(".js-plotly-plot")).to_have_count(6)
    expect(page.locator(".roc .curve")).to_have_count(4)
    page.get_by_role("slider").press("Home")
    expect(page.locator(".matrices td").nth(1)).to_have_text("0")
    assert page.locator(".mbbc-table.summary").inner_text() == shown


def test_a_long_run_shows_progress_holds_up_no_one_and_is_abandoned(page, server):
    page.goto(f"{server}/compare?data=dna&models=naive,forest&repeats=100")
    expect(page.locator(".roc .curve")).to_have_count(2)
    expect(page.get_by_text("of 100 splits")).to_be_visible()
    other = page.context.new_page()
    open_compare(other, server, "data=weather&repeats=2")
    other.close()
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.locator(".st-key-compare_models").get_by_role("button", name="Random forest").last.click()
    expect(page.locator(".roc .curve")).to_have_count(1)


def test_the_paper_page(page, server):
    page.goto(f"{server}/paper")
    expect(page.locator(".stills figure")).to_have_count(4)
    expect(page.get_by_text("31 of 32 cells agree")).to_be_visible(timeout=180_000)
    expect(page.locator(".js-plotly-plot")).to_have_count(8 + 1)
    expect(page.locator(".mbbc-table mark").first).to_contain_text("✗")
    assert violations(page) == []
    page.get_by_role("link", name="Compare").click()
    expect(page.locator(".matrices table")).to_have_count(4)


def test_the_home_page_also_answers_to_its_name(page, server):
    page.goto(f"{server}/build?data=weather&learner=tan")
    expect(page.locator(".player canvas")).to_be_visible()
    expect(page).to_have_url(re.compile(r":\d+/\?(?=.*data=weather)(?=.*learner=tan)"))
    expect(page.get_by_text("Page not found")).to_have_count(0)
