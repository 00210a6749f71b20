"""Friedman's tree: the maximum spanning tree of I(a; b | class), directed away from the first column."""

import numpy as np

from mbbc_core.learn.decisions import GrowTree
from mbbc_core.learn.progress import watched
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import Stage

CHOW_LIU = Stage(
    "chow-liu",
    "Chow-Liu tree",
    "joined the columns into the tree of most information, with {arcs}",
    {
        "each": "Start from the first column. While any is outside:",
        "added": " join the one with most I(it; a member | class)",
    },
)


def grow_tree(search: Search) -> None:
    """Prim's algorithm, which gives each arc its direction as it is added. The score is the likelihood."""
    search.begin(CHOW_LIU)
    newest, outside = 0, np.array(search.attributes[1:], dtype=int)
    gains, partners = np.full(len(outside), -np.inf), np.zeros(len(outside), dtype=int)
    given = (search.target,)
    for _ in watched(range(len(outside))):
        # Mutual information is symmetric, so one pass scores the newest member against all outside.
        offers = search.scorer.extensions(newest, given, outside) - search.scorer.score(newest, given)
        better = offers > gains + search.scorer.tolerance
        gains, partners = np.where(better, offers, gains), np.where(better, newest, partners)
        best = search.best(gains)
        parent, newest = int(partners[best]), int(outside[best])
        search.record(
            GrowTree(
                stage=search.stage,
                arcs=((parent, newest),),
                gain=float(gains[best]),
                candidates=outside,
                partners=partners,
                information=gains / search.table.total,
            )
        )
        outside, gains, partners = (np.delete(values, best) for values in (outside, gains, partners))
