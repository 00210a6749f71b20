from playwright.sync_api import expect

from mbbc_core.viz import bundle
from mbbc_core.viz.glossary.terms import find_term, terms_content
from tests.browser.player_driver import expect_step


def test_terms_explain_themselves_but_users_names_do_not(page, server):
    page.goto(f"{server}/?data=weather&step=3")
    term, meaning = page.locator(".numbers mbbc-term", has_text="Eq. 6"), page.get_by_role("tooltip")
    # The panel is drawn again when its curve arrives.
    expect(page.locator(".accuracy b")).to_contain_text("%")
    expect(page.locator("[data-test-script-state=running]")).to_have_count(0)
    for reach in (term.hover, term.focus, lambda: term.dispatch_event("click")):
        reach()
        expect(meaning).to_contain_text(find_term("Eq. 6").meaning)
        page.keyboard.press("Escape")
        expect(meaning).to_have_count(0)

    rows = "".join(f"{'ab'[n % 2]},{'cd'[n // 3 % 2]},{('spouse', 'prior')[n % 2]}\n" for n in range(60))
    table = {
        "name": "recall.csv",
        "mimeType": "text/csv",
        "buffer": f"AUC,capital gain,class\n{rows}".encode(),
    }
    page.locator(".st-key-data_upload input").set_input_files(table)
    expect(page.get_by_role("group", name="MBBC on recall.csv")).to_be_visible()
    expect_step(page, "end")
    page.get_by_role("link", name="Predict").click()
    expect(page.locator(".board")).to_contain_text("capital gain")
    expect(page.locator(".verdict")).to_contain_text("prior")
    assert not {"AUC", "gain", "spouse", "prior", "recall"} & set(page.locator("mbbc-term").all_inner_texts())


def open_empty_page(page, tmp_path):
    path = tmp_path / "terms.html"
    path.write_text(
        bundle.page(
            "Terms",
            "((_, terms) => explainTerms(terms, ['net gain']))",
            terms_content(),
            "viz/glossary/terms.js",
        ),
        "utf-8",
    )
    page.goto(path.as_uri())


def test_terms_in_charts_and_controls_explain_themselves(page, tmp_path):
    open_empty_page(page, tmp_path)
    texts = '<text y="120">Calls to g</text><text y="160">net</text><text y="180">gain</text>'
    html = f'<svg height="200">{texts}</svg><button>ROC</button>'
    page.locator("main").evaluate("(main, html) => { main.innerHTML = html }", html)
    meaning = page.get_by_role("tooltip")
    page.get_by_text("Calls to g").hover()
    expect(meaning).to_contain_text(find_term("calls to g").meaning)
    page.get_by_text("gain", exact=True).click()  # the second line of the user's "net gain"
    expect(meaning).to_have_count(0)
    page.keyboard.press("Tab")
    expect(meaning).to_contain_text(find_term("ROC").meaning)


def test_marked_text_follows_its_owners_changes(page, tmp_path):
    """React keeps hold of its text nodes, and changes or removes them later."""
    open_empty_page(page, tmp_path)
    main, terms = page.locator("main"), page.locator("mbbc-term")
    main.evaluate("(main) => main.append((window.text = new Text('AUC, net gain, “recall”, AUC')))")
    expect(terms).to_have_text(["AUC"])
    page.evaluate("text.data = 'Calls to g and a gain'")
    expect(terms).to_have_text(["Calls to g", "gain"])
    expect(main).to_have_text("Calls to g and a gain")
    main.evaluate("(main) => main.removeChild(text)")
    expect(main).to_be_empty()
