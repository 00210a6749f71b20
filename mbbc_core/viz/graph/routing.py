"""Curves that keep arcs off the nodes. An arc is a cubic Bézier curve."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from mbbc_core.learn.decisions import Arc
from mbbc_core.viz.graph.layout import Ring

_BENDS = [sign * bend for bend in (10, 20, 32, 45, 60, 78, 100, 125, 150, 180, 220) for sign in (1, -1)]
_CURVES = np.array([(0.5, 0), *((middle, bend) for middle in (0.5, 0.33, 0.67) for bend in _BENDS)])
_GRID_COLUMNS = 240
_CLEARANCE = 13
_IN_THE_OPEN = 7
_USUAL_GRAZING = 36  # an arc has to leave one node and reach another
_SHORTEST = 18


def route_arcs(ring: Ring, sizes: NDArray, arcs: Sequence[Arc], together: bool = True) -> NDArray:
    """For each arc its two control points: how far each is along the straight line, and both to its right.

    Opposite arcs are kept apart if they may show ``together``.
    """
    field = _Field(ring, sizes)
    chosen: dict[Arc, NDArray] = {}
    for parent, child in arcs:
        start, end = (complex(*ring.centres[node]) for node in (parent, child))
        # Between close neighbours the points stand wide apart, for a round loop and not a hairpin.
        spread = np.interp(abs(end - start), [40, 180], [0.6, 1 / 6])
        controls = np.column_stack([_CURVES[:, 0] - spread, _CURVES[:, 0] + spread, _CURVES[:, 1]])
        costs = _costs(field, (parent, child), _trace(start, end, controls))
        if together and (child, parent) in chosen:
            costs += 1e5 * (np.abs(controls[:, 2] + chosen[child, parent][2]) < 30)
        chosen[parent, child] = controls[costs.argmin()].round(2)
    return np.array([chosen[arc] for arc in arcs]).reshape(-1, 3)


def curve_points(start: complex, end: complex, controls: Sequence[float]) -> NDArray:
    """Return points close together along one of the curves of ``route_arcs``, as complex numbers."""
    return _trace(start, end, np.array([controls]), 200)[:, 0]


class _Field:
    """On a grid over the ring: the nearest node, and the distance to its box (negative inside)."""

    def __init__(self, ring: Ring, sizes: NDArray) -> None:
        self.extent = np.array([ring.width, ring.height])
        self._cell = self.extent.max() / _GRID_COLUMNS
        across, down = (
            np.abs(np.arange(0, length, self._cell)[:, None] + self._cell / 2 - middles) - spans / 2
            for length, middles, spans in zip(self.extent, ring.centres.T, sizes.T, strict=True)
        )
        distances = np.maximum(across.astype(np.float32)[:, None], down.astype(np.float32))
        self._nearest = distances.argmin(axis=2)
        self._distance = np.take_along_axis(distances, self._nearest[..., None], axis=2)[..., 0]

    def at(self, x: NDArray, y: NDArray) -> tuple[NDArray, NDArray]:
        cells = np.ravel_multi_index(
            ((x / self._cell).astype(int), (y / self._cell).astype(int)), self._nearest.shape, mode="clip"
        )
        return self._nearest.take(cells), self._distance.take(cells)


def _trace(start: complex, end: complex, controls: NDArray, n_points: int = 48) -> NDArray:
    """``points[along the curve, candidate]``, as complex numbers."""
    inner = controls[:, :2].T + 1j * controls[:, 2] / abs(end - start)
    weights = _bernstein(n_points)
    return start + (end - start) * (weights[:, 1:3] @ inner + weights[:, 3:])


@cache
def _bernstein(n_points: int) -> NDArray:
    t = np.linspace(0, 1, n_points)
    return np.column_stack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])


def _costs(field: _Field, arc: Arc, points: NDArray) -> NDArray:
    """Of each curve: for nearing another node, leaving the frame, being too short, grazing, and bending."""
    nearest, distance = field.at(points.real, points.imag)
    own = (nearest == arc[0]) | (nearest == arc[1])
    crowding = np.where(own, 0, np.maximum(_CLEARANCE - distance, 0) ** 2 + 500 * (distance < 3))
    width, height = field.extent
    astray = (np.abs(points.real - width / 2) > width / 2) | (np.abs(points.imag - height / 2) > height / 2)
    lengths = np.abs(np.diff(points, axis=0))
    visible = (lengths * (distance[1:] > _IN_THE_OPEN)).sum(axis=0)
    grazing = (lengths * (distance[1:] > 0)).sum(axis=0) - visible
    return (
        (crowding + 1000 * astray).sum(axis=0)
        + 14 * np.maximum(_SHORTEST - visible, 0)
        + 3 * np.maximum(grazing - _USUAL_GRAZING, 0)
        + 1.5 * np.abs(_CURVES[:, 1])
        + 150 * np.abs(_CURVES[:, 0] - 0.5)
    )
