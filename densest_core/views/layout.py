"""Graph layout. It is deterministic, so the same graph always gets the same picture.

The drawn graph is small enough for dense NumPy matrices. SciPy is avoided, because importing it
would delay the first picture.
"""

import numpy as np

from ..graph.components import components
from ..graph.weights import Flags, Floats, Ints

ASPECT = 1.65  # width / height of the panel in which most pictures are shown
STRESS_PASSES = 60
SPREAD_PASSES = 80
MAX_EDGES_TO_AVOID = 160


def layout(n: int, tails: Ints, heads: Ints) -> Floats:
    """An (n, 2) array of positions, in which neighbouring vertices are about 1 apart."""
    adjacent = np.zeros((n, n), bool)
    adjacent[tails, heads] = adjacent[heads, tails] = True
    groups = components(n, tails, heads)
    parts = [_lay_out_component(adjacent[np.ix_(group, group)]) for group in groups]
    positions = np.zeros((n, 2))
    for group, part, corner in zip(groups, parts, _pack(parts), strict=True):
        positions[group] = part + corner
    return positions


def _breadth_first(adjacent: Flags, start: int) -> Ints:
    levels, seen = [np.array([start])], np.arange(len(adjacent)) == start
    while len(level := np.flatnonzero(adjacent[levels[-1]].any(axis=0) & ~seen)):
        seen[level] = True
        levels.append(level)
    return np.concatenate(levels)


def _shortest_paths(lengths: Floats) -> Floats:
    """All-pairs shortest paths, by the Floyd–Warshall algorithm."""
    paths = lengths.astype(np.float32)  # for speed
    np.fill_diagonal(paths, 0)
    for via in paths:
        np.minimum(paths, via[:, None] + via, out=paths)
    return paths.astype(np.float64)


def _lay_out_component(adjacent: Flags) -> Floats:
    n, degree, (tails, heads) = len(adjacent), adjacent.sum(axis=1), adjacent.nonzero()
    if len(tails) == 2 * (n - 1) and degree.max() <= 2:
        points = _fold_path(_breadth_first(adjacent, int(degree.argmin())))
    elif n <= 30 and len(tails) == n * (n - 1):
        angles = (np.arange(n) + 0.5) * 2 * np.pi / n
        points = np.column_stack([np.sin(angles), np.cos(angles)]) / (2 * np.sin(np.pi / n))
    else:
        # Edges between high-degree vertices are longer, so that the dense part is legible.
        lengths = np.where(adjacent, np.minimum.outer(degree, degree) ** 0.3, np.inf)
        points = _spread(_align_horizontally(_stress(_shortest_paths(lengths))))
        # A denser graph has no free space to move a vertex into.
        if len(tails) <= 2 * min(MAX_EDGES_TO_AVOID, 3 * n):
            points = _move_off_edges(points, tails[tails < heads], heads[tails < heads])
    return np.asarray(points - points.min(axis=0))


def _fold_path(order: Ints) -> Floats:
    """Lay out a path in rows of alternating direction, because a straight one would be too wide."""
    width = max(6, round((len(order) * ASPECT) ** 0.5))
    row, column = np.divmod(np.argsort(order), width)
    return np.asarray(np.column_stack([np.where(row % 2, width - 1 - column, column), row]) * 1.3)


def _stress(target: Floats) -> Floats:
    """Stress majorisation (Gansner, Koren and North 2004), started from classical scaling."""
    n, squared = len(target), target**2
    centred = squared - squared.mean(axis=0) - squared.mean(axis=1)[:, None] + squared.mean()
    jitter = np.random.default_rng(0).normal(size=(n, 2))
    axes = jitter
    for _ in range(30):
        axes = np.linalg.qr(-centred @ axes)[0]
    points = axes * np.sqrt(np.abs(np.diag(axes.T @ centred @ axes)) / 2) + jitter * 0.05
    weights = np.divide(1, squared, out=np.zeros((n, n)), where=squared > 0)
    solver, pull = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / n), weights * target
    for _ in range(STRESS_PASSES * (4 if n < 150 else 1)):
        force = pull / _distances(points)
        points = solver @ (force.sum(axis=1)[:, None] * points - force @ points)
    return np.asarray(points)


def _align_horizontally(points: Floats) -> Floats:
    """Rotate the principal axis to the horizontal, and stretch it a little for a wide screen."""
    points = points - points.mean(axis=0)
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T
    width, height = np.ptp(points, axis=0) + 1e-9
    return np.asarray(points * [np.clip(ASPECT * height / width, 1, 1.5), 1])


def _spread(points: Floats) -> Floats:
    """Push apart vertices that are too close, then rescale so that their spacing is about 1."""
    width, height = np.ptp(points, axis=0)
    spacing = (0.68 if len(points) < 100 else 0.8) * np.sqrt(
        width * max(height, width / len(points)) / len(points)
    )
    for _ in range(SPREAD_PASSES):
        points = _push_apart(points, spacing)
    return np.asarray(points / spacing)


def _move_off_edges(points: Floats, tails: Ints, heads: Ints) -> Floats:
    """Move vertices away from edges that pass close by, which would appear to end at them."""
    own = (np.arange(len(points))[:, None] == tails) | (np.arange(len(points))[:, None] == heads)
    for step_size in np.linspace(0.7, 0.1, 80):
        along, offsets = points[heads] - points[tails], points[:, None] - points[tails]
        share = ((offsets * along).sum(axis=2) / (along**2).sum(axis=1)).clip(0, 1)
        away = offsets - share[..., None] * along + 1e-6
        distance = np.linalg.norm(away, axis=2)
        push = away * np.where(own, 0, np.maximum(0.5 / distance - 1, 0))[..., None]
        move = push.sum(axis=1)
        np.subtract.at(move, tails, (push * (1 - share)[..., None]).sum(axis=0))
        np.subtract.at(move, heads, (push * share[..., None]).sum(axis=0))
        points = points + (move * step_size).clip(-0.1, 0.1) * 0.6
        points = _push_apart(points, 1)
    return points


def _push_apart(points: Floats, spacing: float) -> Floats:
    push = np.maximum(spacing / _distances(points) - 1, 0) * 0.3
    return np.asarray(points + push.sum(axis=1)[:, None] * points - push @ points)


def _distances(points: Floats) -> Floats:
    squares, ones = (points**2).sum(axis=1, keepdims=True), np.ones((len(points), 1))
    # |p - q|^2 = |p|^2 + |q|^2 - 2 p.q, for every pair in one product.
    left, right = (squares, ones, -2 * points), (ones, squares, points)
    distances = np.concatenate(left, axis=1) @ np.concatenate(right, axis=1).T
    np.sqrt(np.maximum(distances, 1e-12, out=distances), out=distances)
    np.fill_diagonal(distances, np.inf)
    return np.asarray(distances)


def _pack(parts: list[Floats]) -> list[Floats]:
    """The offset of each component, from whichever of several widths fills the panel best."""
    sizes = [part.max(axis=0) + 1.25 for part in parts]
    if len(sizes) < 2:
        return [np.zeros(2)] * len(sizes)
    side, widest = np.sqrt(sum(w * h for w, h in sizes) * ASPECT), max(w for w, _ in sizes)
    attempts = [_stack(sizes, max(side * factor, widest)) for factor in np.linspace(0.8, 1.4, 13)]
    return min(attempts, key=lambda at: ((np.array(at) + sizes).max(axis=0) / [ASPECT, 1]).max())


def _stack(sizes: list[Floats], width: float) -> list[Floats]:
    """Skyline packing: put each box in the lowest free position within the given width."""
    cell = 0.25
    skyline, corners = np.zeros(int(width / cell) + 2), []
    for box_width, box_height in sizes:
        span = int(np.ceil(box_width / cell))
        floors = np.lib.stride_tricks.sliding_window_view(skyline, span).max(axis=1)
        left = int(floors.argmin())
        corners.append(np.array([left * cell, floors[left]]))
        skyline[left : left + span] = floors[left] + box_height
    return corners
