"""LeanMBBC's fourth stage: learn a whole network over MBBC's blanket, and keep the class's blanket in it."""

import math
from graphlib import TopologicalSorter

import numpy as np

from mbbc_core.data.refinement import split_uncut
from mbbc_core.data.table import CodedTable
from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.lean.decisions import Leave, Rewire
from mbbc_core.learn.lean.drawing import arcs_of, blanket
from mbbc_core.learn.lean.families import Families
from mbbc_core.learn.lean.orders import search_orders
from mbbc_core.learn.lean.redundancy import Explainer
from mbbc_core.learn.lean.rows import distinct_rows
from mbbc_core.learn.progress import watched
from mbbc_core.learn.score.criteria import BDeu
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import Stage

PRUNE = Stage(
    "prune",
    "Prune",
    "pruned the blanket to {blanket}: {left} left it",
    {
        "order": "Find the node order whose network scores best.",
        "leave": " a column outside its blanket leaves",
        "rewire": " the others take its arcs",
    },
    idle="found nothing to prune",
)
Found = dict[int, tuple[int, ...]]  # each node's parents
_SAMPLE_SIZE = 4.0
_ROWS_A_STATE = 5  # with fewer, as in an identifier, a column decides the class by chance
MOST_COLUMNS, _MOST_SPOUSES = 64, 8


def strict_scorer(table: CodedTable) -> Scorer:
    """BDeu, which unlike Eq. 3 scores equivalent networks alike, so that arcs turn only on evidence.

    A number with no cut against the class is cut at its median, as it may still be a spouse.
    """
    rows = distinct_rows(split_uncut(table))
    return Scorer(rows, BDeu(rows, _SAMPLE_SIZE))


def prune(search: Search) -> None:
    search.begin(PRUNE)
    inside = blanket(search.parents)
    if not inside:
        return
    scorer = strict_scorer(search.table)
    arc_cost = math.log(search.target)  # the more columns there are, the more arcs would gain by chance
    pool = _pool(search, scorer, inside, arc_cost)
    families = Families(scorer, pool, arc_cost, search.constraints)
    found = _by_one_column(search, scorer, pool, families) or search_orders(families, pool)
    search.scorer.charge(scorer.calls)
    parents = [found.get(node, ()) for node in range(search.target + 1)]
    _send_away(search, Explainer(scorer.table), inside, blanket(parents), pool)
    _rewire(search, parents)


def _identifiers(table: CodedTable) -> set[int]:
    """Columns with under two rows a value. As a parent, one would seem to explain any other column."""
    many = np.flatnonzero(2 * table.arities[:-1] > table.total).tolist()
    return {node for node in many if 2 * len(np.unique(table.codes[node])) > table.total}


def _pool(search: Search, scorer: Scorer, inside: set[int], arc_cost: float) -> list[int]:
    """The nodes to put in order, parents first: the class, its blanket, and any spouses that MBBC missed.

    Of too large a blanket, only the columns that tell most alone.
    """
    target, identifiers, pool = search.target, _identifiers(search.table), []
    if len(nodes := np.array(sorted(inside - identifiers))):
        pool = nodes[search.ranking(scorer.extensions(target, (), nodes))[:MOST_COLUMNS]].tolist()
    if pool and len(outside := np.setdiff1d(search.attributes, [*inside, *identifiers])):
        gains = [scorer.extensions(node, (target,), outside) - scorer.score(node, (target,)) for node in pool]
        best = np.max(gains, axis=0)
        pool += outside[search.ranking(best)[: min(_MOST_SPOUSES, (best > arc_cost).sum())]].tolist()
    chosen = {target, *pool, *(node for arc in search.constraints.required for node in arc)}
    order = TopologicalSorter(dict(enumerate(search.parents))).static_order()
    return [node for node in order if node in chosen]


def _by_one_column(search: Search, scorer: Scorer, pool: list[int], families: Families) -> Found | None:
    """The network of one arc, if a column decides the class: then no other can tell anything more.

    The order search would not see this, since it may give the class's links to either of the two.
    """
    table, target = scorer.table, search.target
    if search.constraints.required:
        return None
    n_classes, deciding = table.arities[target], {}
    for node in set(pool) - {target}:
        cells = np.unique(table.codes[node].astype(int) * n_classes + table.codes[target])
        score, parents = families.best(target, 1 << node)
        if parents and len(cells) == len(np.unique(cells // n_classes)) <= table.total / _ROWS_A_STATE:
            deciding[node] = round(score, 6)
    return {target: (max(sorted(deciding), key=deciding.__getitem__),)} if deciding else None


def _send_away(
    search: Search, explainer: Explainer, inside: set[int], kept: set[int], pool: list[int]
) -> None:
    """Spouses go first, or their children's leaving would take them out unannounced."""
    target, identifiers = search.target, _identifiers(search.table)
    reasons = {node: explainer.explain(node, kept) for node in watched(sorted(inside - kept))}
    linked = {*search.parents[target], *search.children[target]}
    for node in sorted(reasons, key=lambda node: (node in linked, -reasons[node].bits[0])):
        removed = arcs_of(search, node)
        # A spouse that stays must not seem to leave with its only child.
        stranded = [
            spouse
            for spouse in search.parents[node]
            if spouse in kept - linked
            and search.children[spouse] == (node,)
            and search.allows(target, spouse)
        ]
        arcs = tuple((target, spouse) for spouse in stranded)
        linked.update(stranded)
        gain = search.gain_of(arcs, removed)
        search.record(
            Leave(
                stage=search.stage,
                arcs=arcs,
                removed=removed,
                gain=gain,
                node=node,
                barred=None if node in pool else "identifier" if node in identifiers else "no room",
                **reasons[node]._asdict(),
            )
        )


def _rewire(search: Search, parents: list[tuple[int, ...]]) -> None:
    """Like MBBC, draw only the families that hold the class."""
    target = search.target
    wanted: set[Arc] = {
        (parent, node) for node, own in enumerate(parents) if target in (node, *own) for parent in own
    }
    wanted.update(search.constraints.required)
    standing = {(parent, node) for node, own in enumerate(search.parents) for parent in own}
    if wanted != standing:
        arcs, removed = tuple(sorted(wanted - standing)), tuple(sorted(standing - wanted))
        gain = search.gain_of(arcs, removed)
        entering = tuple(sorted(blanket(parents) - blanket(search.parents)))
        search.record(Rewire(stage=search.stage, arcs=arcs, removed=removed, gain=gain, entering=entering))
