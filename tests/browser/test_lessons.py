import re

import pytest
from playwright.sync_api import expect

from mbbc_core.lessons.content import lesson_content
from mbbc_core.lessons.files import bundled_lessons
from mbbc_core.viz import bundle
from tests.browser.accessibility import violations
from tests.browser.player_driver import press

MARKUP = "<img src=x onerror=alert(1)> **bold**"


def words(text):
    return "".join(part if isinstance(part, str) else next(iter(part.values())) for part in text)


def expect_feedback(page, verdict, text):
    feedback = page.locator(".feedback")
    expect(feedback).to_contain_text(words(text))
    facts = feedback.evaluate("""(feedback) => {
      const words = feedback.closest(".words");
      return [feedback.dataset.verdict, words.scrollHeight - words.clientHeight];
    }""")
    assert facts == [verdict, 0]


def move(page, picture, start, goal):
    """Take the picture from one of its states to another, as a student would."""
    before, after, show = picture["states"][start], picture["states"][goal], picture["show"]
    if show == "threshold":
        plot = page.locator(".heaps").bounding_box()
        x, y = (plot["x"] + plot["width"] * stop / (len(picture["states"]) - 1) for stop in (start, goal))
        page.mouse.move(x, plot["y"] + 40)
        page.mouse.down()
        page.mouse.move(y, plot["y"] + 40, steps=2)
        page.mouse.up()
    elif show == "replay":
        for _ in range(abs(goal - start)):
            page.get_by_role("button", name="Next decision" if goal > start else "Previous decision").press(
                "Enter"
            )
    elif show == "learners":
        press(page, picture["titles"][goal])
    else:
        for place, (old, new) in enumerate(zip(before, after, strict=True)):
            if old != new:
                control(page, picture, place, old if new < 0 else new).first.click()


def control(page, picture, place, code):
    if picture["show"] == "parents":
        return page.locator(".candidates button").nth(place)
    column = picture["columns"][node := picture["clickable"][place]]
    within = {
        "rows": f"td:nth-child({node + 1})",
        "bayes": f"tr:has(.name:text-is('{column['name']}'))",
        "beliefs": f".card[aria-label='{column['name']}']",
    }[picture["show"]]
    return page.locator(within).get_by_role("button", name=column["labels"][code], exact=True)


def answer(page, question):
    for place, one in sorted(enumerate(question["answers"]), key=lambda pair: pair[1]["right"]):
        page.locator(".choice").nth(place).click()
        expect_feedback(page, "right" if one["right"] else "wrong", one["feedback"])


def do_task(page, task, picture):
    """By way of the nearest state that earns a hint, if there is one."""
    state, said = picture["start"], [at is not None and task["feedback"][at] for at in task["outcomes"]]
    hinted = [at for at, one in enumerate(said) if one and not one["right"] and at != state]
    if hinted:
        state = min(hinted, key=lambda at: abs(at - picture["start"]))
        move(page, picture, picture["start"], state)
        expect_feedback(page, "hint", said[state]["text"])
    move(page, picture, state, task["solution"])
    expect_feedback(page, "right", said[task["solution"]]["text"])


@pytest.mark.parametrize("name", bundled_lessons())
def test_a_lesson_is_finished_from_a_file(name, page, tmp_path):
    content, path = lesson_content(bundled_lessons()[name]), tmp_path / "lesson.html"
    path.write_text(bundle.page(content["title"], "mountLesson", content, "lessons/web/lesson.js"), "utf-8")
    page.emulate_media(reduced_motion="reduce")
    page.goto(path.as_uri())
    steps, audited = content["steps"], set()
    for number, step in enumerate(steps, 1):
        expect(page.locator("h2")).to_have_text(step["title"])
        if step["question"]:
            answer(page, step["question"])
        else:
            do_task(page, step["task"], step["picture"])
        if step["picture"]["show"] not in audited:
            audited.add(step["picture"]["show"])
            assert violations(page) == []
        page.locator(".forward").click()
        expect(page.locator(".marks .finished")).to_have_count(number)
    unaided = sum(bool(step["task"]) for step in steps)
    expect(page.locator(".tally")).to_contain_text(
        f"{len(steps)} of the {len(steps)} exercises, {unaided} with"
    )
    expect(page.locator(".recap li")).to_have_count(len(content["recap"]))


def test_links_and_a_lecturers_own_lesson(page, server):
    page.goto(f"{server}/learn?lesson=stages&step=5")
    lesson, heading = page.locator(".lesson"), page.locator(".lesson h2")
    expect(lesson).to_have_attribute("data-step", "5")
    expect(lesson).to_be_in_viewport(ratio=1)
    press(page, "Show me")
    expect(page.locator(".told")).to_contain_text("is refused")
    press(page, "Next")
    expect(page).to_have_url(re.compile("lesson=stages&step=6"))
    press(page, "Finish")
    press(page, "Next lesson")
    expect(page).to_have_url(re.compile("lesson=roc&step=1"))

    page.get_by_role("button", name="Write your own").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download “Reading a ROC curve”").click()
    source = download.value.path().read_text("utf-8").replace("From a probability to a decision", MARKUP)

    def load(text):
        file = {"name": "mine.toml", "mimeType": "text/plain", "buffer": text.encode()}
        page.locator(".st-key-lesson_upload input").set_input_files(file)

    load(source.replace("{caught}", "{caugth}"))
    expect(page.get_by_test_id("stAlert")).to_contain_text(
        "There is no figure 'caugth'. Did you mean 'caught'?"
    )
    load(source)
    expect(heading).to_have_text(MARKUP)
    expect(page).not_to_have_url(re.compile("lesson="))


def test_the_line_for_newcomers_is_whole_and_leads_to_the_first_lesson(page, server):
    page.goto(server)
    link = page.get_by_role("link", name="New to this?")
    expect(link).to_be_visible()
    page.evaluate("document.fonts.ready")
    expect(link.get_by_text("lesson.")).to_be_in_viewport(ratio=0.99)
    link.click()
    expect(page).to_have_url(re.compile("lesson=counts&step=1"))
