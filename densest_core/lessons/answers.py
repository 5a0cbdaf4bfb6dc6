"""The right answers and the feedback for questions in which the student picks vertices."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..graph.weights import Flags, Floats
from ..views import phrases
from .subject import Subject
from .terms import peeling, streaming
from .terms.term import Part

_CLOSE = 1e-9


class Answer(NamedTuple):
    right: Flags
    about: Callable[[int], str]  # the rest of a sentence that begins with the vertex's name
    density: float | None = None  # if the answer is a set, any set of this density is accepted


def _degrees(found: Part) -> Floats:
    return found.degrees / found.graph.scale


def _lowest_in(found: Part, where: str, elsewhere: str) -> Answer:
    degrees = _degrees(found)
    right = found.members & (degrees <= degrees[found.members].min() * (1 + _CLOSE))

    def about(vertex: int) -> str:
        if not found.members[vertex]:
            return elsewhere
        lowest = "which is the minimum" if right[vertex] else "which is not the minimum"
        return f"has degree {phrases.total(degrees[vertex])} {where}, {lowest}."

    return Answer(right, about)


def _highest(values: Floats, verb: str) -> Answer:
    right = values >= values.max() * (1 - _CLOSE)
    verdicts = "which is not the maximum", "which is the maximum"
    return Answer(right, lambda v: f"{verb} {phrases.total(values[v])}, {verdicts[int(right[v])]}.")


def _survivors(subject: Subject) -> Answer:
    counted, left = streaming.counted_in(subject), streaming.counted_in(subject, 1)
    degrees = _degrees(counted)

    def about(vertex: int) -> str:
        side = "above the threshold" if left.members[vertex] else "not above the threshold"
        if not counted.members[vertex]:
            return "was removed in an earlier pass."
        return f"has degree {phrases.total(degrees[vertex])}, which is {side}."

    return Answer(left.members, about)


def _top_of_y(subject: Subject) -> Answer:
    heights, total = subject.heights, subject.heights.sum()
    return Answer(heights == heights.max(), lambda v: f"has y = {heights[v]:,}/{total:,}.")


ANSWERS: dict[str, Callable[[Subject], Answer]] = {
    "lowest": lambda s: _lowest_in(
        peeling.after(s, s.done), "in the remaining graph", "has already been removed."
    ),
    "weakest_member": lambda s: _lowest_in(
        peeling.optimum(s), "inside the set", "is not in the set."
    ),
    "heaviest": lambda s: _highest(s.trace.degrees[s.trace.position].astype(float), "has charge"),
    "fullest": lambda s: _highest(np.array(s.augmentation.steps[s.done].loads, float), "has load"),
    "survivors": _survivors,
    "top_of_y": _top_of_y,
    "densest": lambda s: Answer(peeling.optimum(s).members, lambda _: "", s.optimum.density),
}
