"""A class on one server, each student in a browser session: python -m benchmarks.classroom

The browsers share the machine with the server, so the times are an upper bound. They need about 300 MB each.
Exits non-zero if a check fails.
"""

import sys
import time
from operator import methodcaller
from statistics import median

import click
from playwright.sync_api import Error, sync_playwright

from benchmarks.room import Room, Student
from benchmarks.serving import launch_browser, serve
from benchmarks.visitor import PAGES
from mbbc_core.data.samples import FOLDER, catalogue
from mbbc_core.ui.cache import SHARED_ENTRIES

LONG_JOB = "/trust?data=dna&resamples=1000&copies=all"  # minutes of work
PROGRESS = "[data-testid=stProgress]"
MOST_STEP_SECONDS = 0.5
MOST_ANSWER_SECONDS = 5.0
MOST_IDLE_LOAD = 0.1
MOST_GROWTH_MB = 40


def arrive(room: Room) -> None:
    cost = room.together(Student.open, methodcaller("wait_for_page", "Build"))
    room.report(f"{len(room.students)} arrive at once: {cost}")
    for title in (*list(PAGES)[1:], "Build"):
        cost = room.together(methodcaller("go", title), methodcaller("wait_for_page", title))
        room.report(f"{title}: {cost}")


def step_beside_a_long_job(room: Room) -> None:
    worker, *others = room.students
    _step(room, others, "On a quiet server", "ArrowLeft")
    worker.open(LONG_JOB)
    worker.wait("shown(value)", PROGRESS, idle=False)
    _step(room, others, "Beside a long job", "ArrowRight")
    load = room.server_load()
    room.report(
        f"The job still shows progress, at {load:.0%} of a core",
        worker.shows(PROGRESS) and load > MOST_IDLE_LOAD,
    )

    start = time.monotonic()
    worker.page.get_by_text("Known network", exact=True).dispatch_event("click")
    worker.wait("shown('.st-key-trust_curve_nodes')")
    seconds, load = time.monotonic() - start, room.server_load()
    passed = seconds < MOST_ANSWER_SECONDS and load < MOST_IDLE_LOAD
    room.report(
        f"A changed setting abandons it: new view in {seconds:.1f} s, then {load:.0%} of a core", passed
    )

    worker.page.get_by_text("Resampled rows", exact=True).dispatch_event("click")
    worker.wait("shown(value)", PROGRESS, idle=False)
    worker.open()
    worker.wait_for_page("Build")
    load = room.server_load()
    room.report(f"So does leaving the site: {load:.0%} of a core", load < MOST_IDLE_LOAD)


def _step(room: Room, students: list[Student], when: str, key: str) -> None:
    """A step is drawn in the browser. Half a second later, the server is asked to put it in the link."""
    steps, answers = [], []
    for student in students:
        steps += [student.step(key) for _ in range(3)]
        start, step = time.monotonic(), student.page.evaluate("shown('.player').dataset.step")
        student.wait_for_link("step", None if step == "end" else step)
        answers.append(time.monotonic() - start)
    room.report(
        f"{when}: a step takes {1000 * median(steps):.0f} ms (worst {1000 * max(steps):.0f}), "
        f"and is in the link after {median(answers):.1f} s (worst {max(answers):.1f})",
        max(steps) < MOST_STEP_SECONDS and max(answers) < MOST_ANSWER_SECONDS,
    )


def fill_the_caches(room: Room) -> None:
    """Each new smoothing count adds a model and a replay, so one round fills the shared cache."""
    chess = catalogue()["chess"].title
    room.together(methodcaller("choose", "data_set", chess), methodcaller("wait_for_replay", chess))
    room.together(lambda each: each.page.get_by_text("Model options").click(), lambda each: None)
    turns = -(-SHARED_ENTRIES // (2 * len(room.students)))

    def change(turn: int) -> None:
        counts = {student: f"{turn + 2}.{student.seat}5" for student in room.students}
        room.together(
            lambda each: each.enter("option_smoothing", counts[each]),
            lambda each: each.wait_for_link("smoothing", counts[each]),
        )

    sizes = [room.server_megabytes()]
    for first in (0, turns):
        for turn in range(first, first + turns):
            change(turn)
        sizes.append(room.server_megabytes())
    text = f"Two rounds of {turns * len(room.students)} new models: server {sizes[0]:.0f}, {sizes[1]:.0f}"
    room.report(f"Caches are bounded. {text}, {sizes[2]:.0f} MB", sizes[2] - sizes[1] < MOST_GROWTH_MB)


def upload(room: Room) -> None:
    """The files agree in name and in all but their mark, so that a careless cache key would mix them up."""
    table, network = ((FOLDER / name).read_text("utf-8") for name in ("weather.csv", "asia.bif"))
    room.follow(
        lambda each: each.upload("data_upload", "mine.csv", each.mark + table),
        lambda each: each.wait_for_replay("mine.csv"),
    )
    for title in ("Compare", "Predict", "Data", "Trust"):
        room.follow(methodcaller("go", title), methodcaller("wait_for_page", title))
    room.together(lambda each: each.page.get_by_text("Known network", exact=True).click(), lambda each: None)
    room.follow(
        lambda each: each.upload("trust_upload", "mine.bif", network.replace("dyspnoea", each.mark)),
        lambda each: each.wait("document.body.innerText.includes('mine.bif, 8 variables')"),
    )
    own = sum(student.marks_seen == {student.seat} for student in room.students)
    text = f"{own} of {len(room.students)} were sent their own table and network, and no other"
    room.report(text, own == len(room.students))
    latecomer = room.admit()
    latecomer.open("/trust?view=truth")
    latecomer.wait_for_page("Trust")
    room.report(f"A latecomer is sent {len(latecomer.marks_seen)} of them", not latecomer.marks_seen)


@click.command(help=__doc__)
@click.option("--sessions", type=click.IntRange(2, 100), default=30, show_default=True)
@click.option("--minutes", type=click.FloatRange(0), default=60, show_default=True, help="When to give up.")
def main(sessions: int, minutes: float) -> None:
    with sync_playwright() as playwright, serve() as address:
        room = Room(launch_browser(playwright), address, 60 * minutes)
        try:
            for _ in range(sessions):
                room.admit()
            for activity in (arrive, step_beside_a_long_job, fill_the_caches, upload):
                activity(room)
        except Error as error:
            room.report(f"The lesson did not finish: {error}", False)
        faults = [fault for student in room.students for fault in student.faults]
        room.report("\n".join([f"{len(faults)} errors were shown", *dict.fromkeys(faults)]), not faults)
        room.report(f"The server ends with {room.server_megabytes():.0f} MB")
    sys.exit(int(room.failures > 0))


if __name__ == "__main__":
    main()
