"""The positions of the vertices and their names on a slide, in centimetres."""

from typing import NamedTuple

import numpy as np

from ..graph.weights import Floats
from ..views.payloads.common import Picture
from .tex import plain

WIDTH, HEIGHT = 9.9, 5.75
#: The approximate width and height of one character of a name.
_LETTER = np.array([0.115, 0.22])
_MAX_STRETCH = 1.5
_SIDES = (0, -1), (0, 1), (1, 0), (-1, 0), (0.7, -0.8), (-0.7, -0.8), (0.7, 0.8), (-0.7, 0.8)


class Layout(NamedTuple):
    places: Floats
    size: float  # the diameter of a vertex
    inside: bool  # whether the names fit in the vertices
    labels: list[tuple[str, float, float]]  # if not, each name and the position of its centre


def short_name(name: str, limit: int) -> str:
    """Shorten a name but keep its ending, which is often what distinguishes it from others.

    >>> short_name("a very long name, no. 17", 12)
    'a very …. 17'
    """
    name = plain(name)
    return name if len(name) <= limit else f"{name[: limit - 5]}…{name[-4:]}"


def lay_out(picture: Picture) -> Layout:
    names = [short_name(name, 20) for name in picture["names"]]
    inside = not picture["directed"] and max(map(len, names)) <= 2
    points = np.column_stack([picture["x"], np.negative(picture["y"])])
    area = np.array([WIDTH, HEIGHT]) - ((0.7, 0.6) if inside else (1.5, 0.9))
    fills = area / np.maximum(np.ptp(points, axis=0), 1.5)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    places = (points - middle) * np.minimum(fills, fills.min() * _MAX_STRETCH) + (
        WIDTH / 2,
        HEIGHT / 2,
    )
    gaps = np.linalg.norm(places[:, None] - places, axis=2) + np.eye(len(places)) * WIDTH
    gap = float(np.median(gaps.min(axis=1)))
    size = float(np.clip(gap * 0.5, 0.3, 0.55) if inside else np.clip(gap * 0.3, 0.16, 0.32))
    return Layout(places, size, inside, [] if inside else _labels(names, places, size))


def _labels(names: list[str], places: Floats, size: float) -> list[tuple[str, float, float]]:
    """Put each name on the side of its vertex where it least overlaps other names and vertices."""
    middles, halves, labels = [*places], [np.full(2, size * 0.7)] * len(places), []
    area = np.array([WIDTH, HEIGHT])
    for name, place in zip(names, places, strict=True):
        half = _LETTER * (len(name), 1) / 2
        spots = np.clip(place + np.array(_SIDES) * (half + size * 0.8), half, area - half)
        overlaps = half + np.array(halves) - np.abs(spots[:, None] - np.array(middles))
        x, y = spot = spots[np.maximum(overlaps, 0).prod(axis=2).sum(axis=1).argmin()]
        middles.append(spot)
        halves.append(half)
        labels.append((name, x, y))
    return labels
