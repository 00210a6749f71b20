from playwright.sync_api import expect

MARKUP = "<img src=//x.invalid> ![a](//x.invalid) **b**"
SURVEY = f"Größe;Stadt;{MARKUP};Käufer\r\n" + "".join(
    f"1,{50 + row % 40};{'Köln' if row % 40 < 22 else 'Zürich'};{'>50K' if row % 2 else '<b>€</b>'};"
    f"{'ja' if row % 40 < 20 else 'nein'}\r\n"
    for row in range(120)
)


def upload(page, content):
    file = {"name": "Umfrage.csv", "mimeType": "text/csv", "buffer": content}
    page.get_by_test_id("stSidebar").locator("input[type=file]").set_input_files(file)


def choose(page, label, option):
    page.get_by_role("combobox", name=label, exact=True).click()
    page.get_by_role("option", name=option, exact=True).click()


def test_a_windows_file_goes_from_upload_to_network_to_roc(page, server, browser):
    page.goto(f"{server}/data")
    main = page.get_by_test_id("stMain")
    expect(main).to_contain_text("435 rows")
    upload(page, SURVEY.encode("cp1252"))
    expect(main).to_contain_text("learns 'Käufer' (2 classes) from 3 columns and 120 rows")
    expect(main).to_contain_text("cp1252, semicolon-separated, decimal comma")

    choose(page, "Class", MARKUP)
    expect(main).to_contain_text("learns '<img src=//x.invalid> ![a](//x.invalid)")
    expect(main.locator(".legendtext")).to_have_text(["<b>€</b>", ">50K"])
    expect(page.locator("img[src*='x.invalid']")).to_have_count(0)

    choose(page, "Class", "Stadt")
    expect(main.locator(".legendtext")).to_have_text(["Köln", "Zürich"])
    page.get_by_role("link", name="Build").click()
    expect(main.locator("canvas").first).to_be_visible()
    expect(main).to_contain_text("Stadt")
    page.get_by_role("link", name="Compare").click()
    expect(page.locator(".roc .keys button")).to_have_count(4)
    page.get_by_role("link", name="Data", exact=True).click()
    expect(main).to_contain_text("learns 'Stadt' (2 classes) from 3 columns and 120 rows")

    with browser.new_context() as stranger:
        other = stranger.new_page()
        other.goto(page.url)
        expect(other.get_by_test_id("stMain")).to_contain_text("435 rows")
        other.get_by_role("combobox", name="Data set").click()
        expect(other.get_by_role("option").first).to_have_text("Congressional votes")
        expect(other.locator("body")).not_to_contain_text("Umfrage")


def test_one_file_after_another_starts_from_its_own_guesses(page, server):
    page.goto(f"{server}/data")
    main = page.get_by_test_id("stMain")
    main.get_by_text("How it was read:").click()
    choose(page, "Header", "The first row is data")
    expect(main).to_contain_text("436 rows")
    for content, reading in (
        (SURVEY.encode("utf-16"), "utf-16, semicolon-separated, decimal comma, with a header"),
        (b"a x\nb y\na y\nb x\n", "utf-8, space-separated, no header"),
        (b"p,q\n1.5,x\n2.5,y\n", "utf-8, comma-separated, decimal point, with a header"),
    ):
        upload(page, content)
        expect(main).to_contain_text(reading)


# A socket's third subprotocol names its last session. Without it, the server acts as if that had expired.
SLEEPER = """window.WebSocket = class extends WebSocket {
  constructor(url, protocols) { super(url, protocols.slice(0, 2)); window.socket = this }
}"""


def test_an_upload_and_its_corrections_outlast_sleep_and_a_reload_until_they_are_forgotten(page, server):
    page.add_init_script(SLEEPER)
    page.goto(f"{server}/data")
    main, corrected = page.get_by_test_id("stMain"), "learns 'Stadt' (2 classes) from 2 columns"
    expect(main).to_contain_text("435 rows")
    assert not [each for each in page.context.cookies() if each["name"].startswith("mbbc")]
    upload(page, SURVEY.encode())
    expect(main).to_contain_text("120 rows")
    choose(page, "Class", "Stadt")
    expect(main).to_contain_text("learns 'Stadt'")
    main.get_by_role("radio", name="Leave out").click()
    expect(main).to_contain_text(corrected)
    (cookie,) = [each for each in page.context.cookies() if each["name"].startswith("mbbc")]
    assert "?" not in page.url

    with page.expect_websocket():
        page.evaluate("socket.close()")
    page.wait_for_function("socket.readyState === WebSocket.OPEN")
    page.get_by_role("link", name="Data", exact=True).click()
    expect(main.get_by_role("radio", name="Use")).to_be_checked()  # a fresh session shows a column in use
    expect(main).to_contain_text(corrected)

    page.reload()
    expect(main).to_contain_text(corrected)
    page.get_by_role("button", name="Forget").click()
    expect(main).to_contain_text("435 rows")
    page.context.add_cookies([cookie])
    page.goto(f"{server}/data")
    expect(main).to_contain_text("435 rows")
