import pandas as pd
from playwright.sync_api import expect

from mbbc_core import MBBC, NaiveBayes, load_model
from mbbc_core.viz.beliefs.wording import percent


def value(page, column, label):
    return page.locator(f'.card[aria-label="{column}"]').get_by_role("button", name=label, exact=True)


def bar_width(locator):
    return locator.locator("i").first.evaluate("bar => parseFloat(bar.style.getPropertyValue('--share'))")


def test_observing_values_moves_the_bars(page, server, sample):
    model = MBBC().fit(*sample("vote"))
    page.goto(f"{server}/predict?data=vote")
    democrat = page.locator(".card.class .rows > div").first

    def expect_class(evidence):
        expect(democrat.locator("b")).to_have_text(percent(model.explain(evidence, "democrat").probability))

    expect_class({})
    neighbour = value(page, "el-salvador-aid", "y")
    before = bar_width(democrat), bar_width(neighbour)
    # The second click comes before the answer to the first.
    value(page, "physician-fee-freeze", "y").click()
    value(page, "crime", "y").click()
    expect_class({"physician-fee-freeze": "y", "crime": "y"})
    assert bar_width(democrat) < before[0] - 0.3
    assert bar_width(neighbour) > before[1] + 0.3
    expect(page.locator(".st-key-predict_waterfall")).to_contain_text("crime = y")

    value(page, "physician-fee-freeze", "y").click()
    expect_class({"crime": "y"})
    page.wait_for_url(lambda url: "crime" in url and "physician" not in url)
    page.reload()
    expect(value(page, "crime", "y")).to_have_attribute("aria-pressed", "true")
    expect_class({"crime": "y"})

    page.get_by_role("button", name="Next row").click()
    expect(page.locator(".note")).to_contain_text("whole Markov blanket is observed")
    settled = bar_width(democrat)
    value(page, "immigration", "n").click()
    expect(page.locator(".note")).to_contain_text("The class did not move: immigration is outside")
    assert bar_width(democrat) == settled


def test_the_next_row_shows_before_the_server_answers(page, server, sample):
    X, y = sample("vote")
    why = MBBC().fit(X, y).explain(X.iloc[2])
    page.goto(f"{server}/predict?data=vote&row=2")
    expect(page.locator(".note")).to_contain_text("Row 2 ")
    expect(page.get_by_role("button", name="Next row")).to_be_visible()
    # Read in the same task as the click, so no message can have arrived in between.
    header = page.locator(".board header").evaluate(
        "(header) => (document.querySelector('.st-key-predict_next button').click(), header.textContent)"
    )
    assert f"{why.label}{percent(why.probability)}Row 3 " in header
    page.wait_for_url(lambda url: "row=3" in url)
    expect(
        page.get_by_role("heading", name=f"Why {why.label} gets {percent(why.probability)}")
    ).to_be_visible()


def test_a_cost_changes_the_decision_and_goes_into_the_saved_model(page, server):
    page.goto(f"{server}/predict?data=vote")
    expect(page.locator(".verdict strong")).to_contain_text("democrat")
    page.get_by_role("button", name="Costs").click()
    grid = page.locator("[data-testid=stPopoverBody] .dvn-scroller")
    grid.dblclick(position={"x": grid.bounding_box()["width"] / 2, "y": 87})
    page.locator(".gdg-input, .gdg-clip-region input").first.fill("5")
    page.keyboard.press("Enter")
    expect(page.locator(".verdict strong")).to_contain_text("republican")
    page.get_by_text("Save, open, export").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the model").click()
    assert load_model(download.value.path()).costs == [[0, 1], [5, 0]]


def test_an_opened_models_names_stay_text(page, server, tmp_path):
    name, label = "<img src=x>", "**=1+1** <b>"
    y = pd.Series(["=A1", "=A1", "<i>no</i>"], name="$c$")
    NaiveBayes().fit(pd.DataFrame({name: [label, label, "b"]}), y).save(tmp_path / "m.json")
    pd.DataFrame({"id": [-1], name: [label]}).to_csv(tmp_path / "d.csv", index=False)
    page.goto(f"{server}/predict?view=save")
    page.locator(".st-key-predict_model input").set_input_files(tmp_path / "m.json")
    expect(page.get_by_text("This page now uses m.json")).to_be_visible()
    page.get_by_text("What if").click()
    value(page, name, label).click()
    expect(page.locator(".st-key-predict_waterfall")).to_contain_text(f"{name} = {label}")
    page.get_by_text("Predict a file").click()
    page.locator(".st-key-predict_cases input").set_input_files(tmp_path / "d.csv")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download predictions").click()
    assert pd.read_csv(download.value.path()).iloc[0, :3].tolist() == [-1, label, "'=A1"]
