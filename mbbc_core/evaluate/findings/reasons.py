"""Why each column outside the blanket is out, or that it should not be."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray
from scipy.stats import false_discovery_control

from mbbc_core.evaluate.findings.copies import Overlap
from mbbc_core.evaluate.findings.dependence import Dependence
from mbbc_core.evaluate.findings.pairs import joint_effects
from mbbc_core.evaluate.findings.regression import Evidence
from mbbc_core.evaluate.findings.uncertainty import Z_95
from mbbc_core.learn.progress import watched

Kind = Literal["tells more", "near-copy", "explained", "unclear", "unrelated", "untested"]
KINDS: tuple[Kind, ...] = get_args(Kind)
LEVEL = 0.05  # for all the columns together
HINT = 0.01  # for one column
_PAIR_LEVEL = 0.001
MOST_GIVEN = 25
_MOST_NAMED, _SHORTLIST = 3, 5
# Evidence this strong is not lost by chance when other columns are added.
_FIRM_Z = 5.0


class Reason(NamedTuple):
    """``others`` are the columns that explain it, that it copies, or with which it tells more."""

    node: int
    kind: Kind
    others: tuple[int, ...]
    p_alone: float
    p_given: float


def reasons(
    dependence: Dependence,
    overlap: Overlap,
    blanket: Sequence[int],
    odds: NDArray,
    copies: Mapping[int, Mapping[int, float]],
) -> list[Reason]:
    """``blanket`` has the strongest first, and ``odds`` are the model's. In the order of ``KINDS``."""
    outside = sorted(set(range(len(dependence.columns))) - set(blanket))
    if not outside:
        return []
    given = blanket[:MOST_GIVEN]
    fits = dependence.given(given, odds)
    tests = {node: (dependence.alone(node), dependence.test(node, fits)) for node in watched(outside)}
    is_related = false_discovery_control([alone.p for alone, _ in tests.values()]) < LEVEL
    outside.sort(key=lambda node: tests[node][1].p)
    partners: dict[int, tuple[int, float]] = {}
    for first, second, p in joint_effects(dependence, [*given, *outside], given, _PAIR_LEVEL, odds, outside)[
        ::-1
    ]:
        partners |= {first: (second, p), second: (first, p)}

    def reason(node: int, related: bool) -> Reason:
        alone, added = tests[node]
        originals = sorted((b for b in copies if node in copies[b]), key=lambda b: -copies[b][node])
        kind: Kind
        others: tuple[int, ...] = ()
        if added.p * len(outside) < LEVEL:
            kind = "tells more"
        elif node in partners:
            return Reason(node, "tells more", partners[node][:1], alone.p, partners[node][1])
        elif not alone.is_tested or (not originals and dependence.is_too_varied(node)):
            kind = "untested"
        elif added.p < HINT:
            kind = "unclear"
        elif originals:
            kind, others = "near-copy", (originals[0],)
        elif related:
            kind, others = _explanation(dependence, overlap, node, blanket, added)
        else:
            kind = "unclear" if alone.p < HINT or max(alone.p, added.p) < LEVEL else "unrelated"
        return Reason(node, kind, others, alone.p, added.p)

    found = [reason(*each) for each in watched(list(zip(tests, is_related, strict=True)))]
    return sorted(found, key=lambda each: (KINDS.index(each.kind), each.p_alone))


def _explanation(
    dependence: Dependence, overlap: Overlap, node: int, blanket: Sequence[int], added: Evidence
) -> tuple[Kind, tuple[int, ...]]:
    """The fewest columns that take a link away, by forward selection among those that it overlaps most.

    The evidence must at least halve: a weak link slips over the line whatever is added.
    """
    alone, given = dependence.alone(node).z, blanket[:MOST_GIVEN]
    pull = np.array([overlap.explained(node, other) * dependence.alone(other).z ** 2 for other in given])
    shortlist = [blanket[at] for at in np.argsort(-pull, kind="stable")[:_SHORTLIST] if pull[at] > 0]
    named: list[int] = []
    while shortlist and len(named) < _MOST_NAMED:
        left = [dependence.test(node, dependence.given([*named, other])).z for other in shortlist]
        named.append(shortlist.pop(int(np.argmin(left))))
        # If the whole blanket leaves a chance excess, no part of it is asked to do better.
        if min(left) <= min(max(Z_95, added.z + 0.1), alone / 2):
            return "explained", tuple(named)
    if added.z <= alone / 2 or alone >= _FIRM_Z:
        return "explained", tuple(dict.fromkeys([*named, *blanket]))
    return "unclear", ()
