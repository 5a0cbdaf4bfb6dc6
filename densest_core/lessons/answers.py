"""The right answers and the feedback for questions in which the student picks vertices."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..graph.weights import Flags, Floats
from ..views import phrases
from .subject import Subject
from .terms import peeling, streaming
from .terms.term import Subgraph

_CLOSE = 1e-9


class VertexAnswer(NamedTuple):
    right: Flags
    about: Callable[[int], str]  # the rest of a sentence that begins with the vertex's name
    density: float | None = None  # if the answer is a set, any set of this density is accepted


def _degrees(found: Subgraph) -> Floats:
    return found.degrees / found.graph.scale


def _lowest_in(found: Subgraph, where: str, elsewhere: str) -> VertexAnswer:
    degrees = _degrees(found)
    right = found.members & (degrees <= degrees[found.members].min() * (1 + _CLOSE))

    def about(vertex: int) -> str:
        if not found.members[vertex]:
            return elsewhere
        lowest = "which is the minimum" if right[vertex] else "which is not the minimum"
        return f"has degree {phrases.total(degrees[vertex])} {where}, {lowest}."

    return VertexAnswer(right, about)


def _highest(values: Floats, verb: str) -> VertexAnswer:
    right = values >= values.max() * (1 - _CLOSE)
    verdicts = "which is not the maximum", "which is the maximum"
    return VertexAnswer(
        right, lambda v: f"{verb} {phrases.total(values[v])}, {verdicts[int(right[v])]}."
    )


def _survivors(subject: Subject) -> VertexAnswer:
    counted, left = streaming.set_in_pass(subject), streaming.set_in_pass(subject, 1)
    degrees = _degrees(counted)

    def about(vertex: int) -> str:
        side = "above the threshold" if left.members[vertex] else "not above the threshold"
        if not counted.members[vertex]:
            return "was removed in an earlier pass."
        return f"has degree {phrases.total(degrees[vertex])}, which is {side}."

    return VertexAnswer(left.members, about)


def _top_of_y(subject: Subject) -> VertexAnswer:
    y_units, total = subject.y_units, subject.y_units.sum()
    return VertexAnswer(y_units == y_units.max(), lambda v: f"has y = {y_units[v]:,}/{total:,}.")


ANSWERS: dict[str, Callable[[Subject], VertexAnswer]] = {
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
    "densest": lambda s: VertexAnswer(peeling.optimum(s).members, lambda _: "", s.optimum.density),
}
