"""Changes to the graph that keep it true to the weights: each term lies within one family of the class."""

from collections.abc import Collection, Sequence

from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.plus.groupings import attribute_families
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.search import Search

Parents = Sequence[tuple[int, ...]]


def blanket(parents: Parents) -> set[int]:
    return {node for family in attribute_families(parents) for node in family}


def is_joined(parents: Parents, nodes: Collection[int]) -> bool:
    """Whether one family holds the class and all of ``nodes``."""
    return any(set(family).issuperset(nodes) for family in attribute_families(parents))


def joining_arcs(search: Search, scorer: Scorer, nodes: tuple[int, ...]) -> tuple[Arc, ...] | None:
    """The fewest arcs that put ``nodes`` in a family with the class; of equally few, the best scoring.

    ``None`` if the constraints allow none.
    """
    target, options = search.target, []
    for head in dict.fromkeys([*nodes, target, *search.children[target]]):
        own = search.parents[head]
        more = tuple(node for node in (target, *nodes) if node != head and node not in own)
        if not more:
            return ()
        if search.has_room(head, len(more)) and all(search.allows(node, head) for node in more):
            gain = round(scorer.peek(head, own + more) - scorer.peek(head, own), 6)
            # Another's child may head the family only if it depends on them, or the picture would mislead.
            if gain > 0 or head in (*nodes, target):
                options.append((len(more), -gain, head, more))
    if not options:
        return None
    *_, head, more = min(options)
    return tuple((node, head) for node in more)


def arcs_of(search: Search, node: int) -> tuple[Arc, ...]:
    """The arcs into and out of ``node`` that may be removed."""
    arcs = [*((parent, node) for parent in search.parents[node]), *((node, c) for c in search.children[node])]
    return tuple(arc for arc in arcs if arc not in search.constraints.required)


def without(parents: Parents, arcs: Collection[Arc]) -> Parents:
    fewer = list(parents)
    for parent, child in arcs:
        fewer[child] = tuple(other for other in fewer[child] if other != parent)
    return fewer
