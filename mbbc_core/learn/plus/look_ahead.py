"""MBBC+'s look-ahead over pairs, for columns that tell nothing about the class on their own."""

import math

import numpy as np

from mbbc_core.learn.decisions import LookAhead
from mbbc_core.learn.progress import watched
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import Stage

LOOK_AHEAD = Stage(
    "look-ahead",
    "Look-ahead",
    "took in {entered}, by trying columns in pairs",
    {
        "each": "For each unconnected column, try every partner:",
        "added": " if the best is strong enough: add both arcs",
        "stop": " else: leave it unconnected",
    },
)


def look_ahead(search: Search) -> None:
    """An unconnected column becomes a child if it depends on the class once some partner is known."""
    search.begin(LOOK_AHEAD)
    target, scorer = search.target, search.scorer
    unconnected = [
        node for node in search.attributes if not search.parents[node] and not search.children[node]
    ]
    # So many pairs are tried that a small gain would turn up by chance.
    threshold = math.log(max(2, len(unconnected) * (target - 1)))
    for node in watched(unconnected):
        partners = search.candidates(node, search.attributes)
        is_partner = bool(search.children[node])
        if is_partner or not len(partners) or not search.allows(target, node) or not search.has_room(node, 2):
            continue
        alone, together = search.score(node), scorer.extensions(node, (target,), partners)
        evidence = together - np.maximum(alone, scorer.extensions(node, (), partners))
        best = search.best(evidence)
        found = evidence[best] > threshold
        search.record(
            LookAhead(
                stage=search.stage,
                arcs=((target, node), (int(partners[best]), node)) if found else (),
                gain=float(together[best] - alone) if found else 0.0,
                node=node,
                partners=partners,
                evidence=evidence,
                threshold=threshold,
            )
        )
