"""The class in the middle and the other nodes on a ring: parents on top, then spouses, children below.

On a ring, an arc between two nodes has nothing but the class in its way. Nodes are positions in ``roles``.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mbbc_core.learn.decisions import Arc

WIDE = (740, 440)
TALL = (380, 500)
LOW = (700, 340)  # a quarter of a screen
_ROOMY_GAP = 46
_LEAST_GAP = 9
_CLASS_GAP = 44  # for the arcs that pass the class
SQUARENESS = 2.7
_STARTS = 8


@dataclass(frozen=True, eq=False)
class Ring:
    """``centres[node]`` is (x, y) from the top left corner."""

    width: float
    height: float
    centres: NDArray


def ring_order(roles: Sequence[str], arcs: Sequence[Arc]) -> list[int]:
    """All nodes but the class, clockwise from the first child, so that linked nodes are close."""

    def having(role: str) -> list[int]:
        return [node for node, own in enumerate(roles) if own == role]

    spouses, outside = having("spouse"), having("outside")
    order = having("child") + spouses[::2] + outside[::2] + having("parent") + outside[1::2] + spouses[1::2]
    if len(order) < 3:
        return order
    links = np.zeros((len(roles), len(roles)))
    for parent, child in arcs:
        links[parent, child] = links[child, parent] = 1
    links, kinds = links[np.ix_(order, order)], np.array(roles)[order]
    random = np.random.default_rng(0)
    starts = [np.arange(len(order))]
    for _ in range(_STARTS - 1):
        starts.append(starts[0].copy())
        for kind in np.unique(kinds):
            starts[-1][kinds == kind] = random.permutation(starts[0][kinds == kind])
    _, seats = min((_untangle(links, kinds, start) for start in starts), key=lambda found: found[0])
    return [order[member] for member in np.argsort(seats)]


def _untangle(links: NDArray, kinds: NDArray, seats: NDArray) -> tuple[float, NDArray]:
    """Swap the seats of nodes of one role while that shortens the arcs."""
    apart = np.abs(np.subtract.outer(*[np.arange(len(seats))] * 2))
    distance = np.minimum(apart, len(seats) - apart) ** 0.8
    alike = kinds[:, None] == kinds
    while True:
        between = distance[seats][:, seats]
        costs = links @ between
        moved = costs - costs.diagonal()[:, None]
        change = (moved + moved.T + 2 * links * between) * alike
        first, second = np.unravel_index(change.round(6).argmin(), change.shape)
        if change[first, second] > -1e-6:
            return round(float(costs.trace()), 6), seats
        seats[[first, second]] = seats[[second, first]]


def place_ring(
    roles: Sequence[str],
    order: list[int],
    sizes: NDArray,
    frame: tuple[int, int] = WIDE,
    least_scale: float = 0.76,
    squareness: float = SQUARENESS,
) -> Ring:
    """Boxes of ``sizes[node]`` on the smallest ring, shaped like ``frame``, on which none overlap.

    The ring is a superellipse with the exponent ``squareness``, and at least ``least_scale`` of the frame.
    """
    kinds = np.array(roles)[order]
    scale = least_scale
    while True:
        extent = np.array(frame) * scale
        centres = np.zeros((len(roles), 2))
        if order:
            centres[order] = _spread(sizes[order], extent, kinds, squareness)
        gaps = _gaps(centres, sizes)
        roomy = gaps.min() >= (_ROOMY_GAP if scale < 0.99 else _LEAST_GAP)
        if roomy and np.delete(gaps, order, axis=0).min() >= _CLASS_GAP and (sizes <= extent).all():
            return Ring(float(extent[0]), float(extent[1]), centres + extent / 2)
        scale = min(scale + 0.06, 1) if scale < 0.99 else scale * 1.04


def _spread(sizes: NDArray, extent: NDArray, kinds: NDArray, squareness: float) -> NDArray:
    """Centres around the origin, with equal gaps between neighbours."""
    turns = np.full(len(sizes), 2 * np.pi / len(sizes))
    reach = np.maximum(extent - sizes, 1) / 2
    touching = (sizes + np.roll(sizes, -1, axis=0)) / 2
    anchor, bearing = (kinds == "parent", 0.0) if "parent" in kinds else (kinds == "child", np.pi)
    for _ in range(24):
        angles = np.cumsum(turns) - turns
        angles += bearing - (angles[anchor].mean() if anchor.any() else 0)
        rays = np.column_stack([np.sin(angles), -np.cos(angles)])
        centres = reach * rays / np.linalg.norm(rays, squareness, axis=1, keepdims=True)
        if len(sizes) < 5:
            # So few can all stand clear of the frame's sides, and are stretched out to them.
            return centres / np.maximum(np.abs(centres / reach).max(axis=0), 0.5)
        steps = np.abs(np.roll(centres, -1, axis=0) - centres) + 1e-6
        lengths = np.hypot(*steps.T)
        gaps = (steps - touching).max(axis=1)
        turns *= np.exp(np.clip((gaps.mean() - gaps) / lengths, -0.5, 0.5) / 2)
        turns *= 2 * np.pi / turns.sum()
    return centres


def _gaps(centres: NDArray, sizes: NDArray) -> NDArray:
    gaps = (np.abs(centres[:, None] - centres) - (sizes[:, None] + sizes) / 2).max(axis=2)
    np.fill_diagonal(gaps, np.inf)
    return gaps
