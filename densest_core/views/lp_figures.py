"""The figures of the Linear program page, with the words that the page and its hand-out share."""

from collections.abc import Callable
from typing import NamedTuple

from ..algorithms import Progress
from ..study.study import Study
from ..study.ties import Ties
from .linear_program import lp_views, rounds_view
from .payloads import Payload, Section
from .relief import relief_view


class Figure(NamedTuple):
    title: str
    words: str
    doing: str  # while it is worked out
    make: Callable[[Study, Ties, Progress | None], Payload]


FIGURES = (
    Figure(
        "From y to a set",
        "Keep the vertices whose y is at least r, and call them S(r). Where y sums to 1, the LP's "
        "value is a weighted average of the densities of these sets, so one of them is at least "
        "as dense (Charikar's Lemma 2). Each bar is one set, as wide as its weight.",
        "Rounding y",
        lambda study, ties, _: lp_views(study, ties).threshold,
    ),
    Figure(
        "Three solutions of the dual",
        "Share each edge between its ends. The edges inside any set are all carried by its "
        "members, so no set is denser than the highest load. Freer sharing brings it lower.",
        "Sharing the edges",
        lambda study, ties, _: lp_views(study, ties).duals,
    ),
    Figure(
        "The exact answer, by moving load",
        "Start from greedy's charges, and move load along paths from fuller vertices to emptier "
        "ones. The run ends with a set that cannot be relieved, and the sharing that proves it.",
        "Moving load along paths",
        lambda study, ties, _: relief_view(study, ties),
    ),
    Figure(
        "Greedy++ closes the gap",
        "Peel again and again, ordering vertices by degree plus the load carried from earlier "
        "rounds. The average of the rounds is a fractional sharing, and it tends to the best one.",
        "Running Greedy++",
        lambda study, _, progress: rounds_view(study, progress=progress),
    ),
)


def sections(study: Study, ties: Ties) -> list[Section]:
    return [Section(one.title, one.words, one.make(study, ties, None)) for one in FIGURES]
