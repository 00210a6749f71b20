"""From an edit to its painted figures, in the app: python -m benchmarks.editor [SAMPLE ...]

The edits are seeded, and start from MBBC's network. "Python" is the processor time of the same edits with no
server. Exits non-zero if the 95th percentile on vote misses the target.
"""

import sys
import time

import numpy as np
from playwright.sync_api import Page

from benchmarks.painting import timed_page
from mbbc_core.data.samples import catalogue, load_sample
from mbbc_core.estimators.learners import MBBC
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.judging import Judge
from mbbc_core.learn.moves import Move, arcs_of
from mbbc_core.viz.editor.draft import Draft, Version
from mbbc_core.viz.editor.workbench import Workbench

TARGET_MS = 300
N_EDITS = 30

_TIME_NEXT_CLICK = """(editor) => {
  window.painted = new Promise((resolve) => {
    const onClick = (click) => new MutationObserver((_, observer) => {
      if (editor.ariaBusy === "true") return;
      observer.disconnect();
      requestAnimationFrame(() => resolve(untilPainted(click)));
    }).observe(editor, { attributeFilter: ["aria-busy"] });
    document.addEventListener("click", onClick, { once: true, capture: true });
  });
}"""


def main(samples: list[str]) -> int:
    missed = False
    with timed_page() as (page, address):
        print(f"{'ms':14}{'Python':>8}{'median':>8}{'95%':>8}{'worst':>8}")
        for sample in samples:
            moves, computing = _edits(sample)
            page.goto(f"{address}/?data={sample}&view=edit")
            median, usual, worst = np.percentile(_edit_times(page, moves), [50, 95, 100])
            print(f"{sample:14}{computing:8.0f}{median:8.0f}{usual:8.0f}{worst:8.0f}")
            missed |= sample == "vote" and usual > TARGET_MS
    print(f"The target of {TARGET_MS} ms on vote is {'missed' if missed else 'met'}.")
    return int(missed)


def _edits(sample: str) -> tuple[list[Move], float]:
    """Moves of each kind in turn, none of them refused, and the mean milliseconds that one takes."""
    bench = Workbench(Judge(EvaluationTable.of(load_sample(sample), catalogue()[sample].target), MBBC()))
    draft, random = Draft(Version(bench.judge.rival.parents, "")), np.random.default_rng(0)
    bench.view(draft)
    moves: list[Move] = []
    seconds = 0.0
    while len(moves) < N_EDITS:
        arcs, ends = arcs_of(draft.parents), random.choice(len(bench.names), 2, replace=False).tolist()
        arc = arcs[random.integers(len(arcs))]
        move = [Move("add", *ends), Move("reverse", *arc), Move("delete", *arc)][len(moves) % 3]
        if move.applies_to(draft.parents) and not move.cycle(draft.parents):
            start = time.process_time()
            bench.act(draft, move._asdict())
            seconds += time.process_time() - start
            moves.append(move)
    return moves, 1000 * seconds / N_EDITS


def _edit_times(page: Page, moves: list[Move]) -> list[float]:
    page.get_by_label("Start again from").select_option("rival", timeout=120_000)
    editor, times = page.locator(".editor[aria-busy=false]"), []
    for kind, parent, child in moves:
        editor.get_by_label("From", exact=True).select_option(value=str(parent))
        editor.get_by_label("To", exact=True).select_option(value=str(child))
        editor.evaluate(_TIME_NEXT_CLICK)
        editor.get_by_role("button", name=kind.title(), exact=True).click()
        times.append(page.evaluate("painted"))
    return times


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ["vote", "chess", "dna"]))
