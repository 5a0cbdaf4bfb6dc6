"""The figures of the Linear program page, with the text that the page and its hand-out share."""

from collections.abc import Callable
from typing import NamedTuple

from ..algorithms import Progress
from ..study.study import Study
from ..study.ties import Ties
from .augmenting import augmenting_view
from .cuts import cut_view
from .greedy_plus_plus import rounds_view
from .linear_program import lp_views
from .payloads import Payload, Section


class Figure(NamedTuple):
    title: str
    words: str
    progress_label: str  # shown while the figure is computed
    make: Callable[[Study, Ties, Progress | None], Payload]


FIGURES = (
    Figure(
        "Rounding the LP",
        "For a threshold r, let S(r) be the set of vertices whose y is at least r. When y sums to "
        "1, the objective value is a weighted average of the densities of these level sets, so "
        "one of them is at least that dense (Charikar's Lemma 2). Each bar is one level set, and "
        "its width is its weight in the average.",
        "Rounding the LP",
        lambda study, ties, _: lp_views(study, ties).threshold,
    ),
    Figure(
        "Three solutions of the dual",
        "An orientation assigns each edge to one endpoint, and a fractional orientation may split "
        "it between the two. The edges inside a set are assigned only to its members, so no "
        "subgraph is denser than the maximum load.",
        "Orienting the edges",
        lambda study, ties, _: lp_views(study, ties).duals,
    ),
    Figure(
        "Minimum cuts",
        "For a guess g, the source s has an arc of capacity deg(v) to each vertex v, each vertex "
        "has an arc of capacity 2g to the sink t, and each edge has its weight, or 1, as its "
        "capacity in both directions. The minimum cut is below 2m, the total degree, exactly when "
        "some subgraph is denser than g. Move g, or play Goldberg's binary search.",
        "Finding the minimum cuts",
        lambda study, ties, _: cut_view(study, ties),
    ),
    Figure(
        "Augmenting paths",
        "Greedy's orientation defines a flow in the same network. Each augmenting path moves load "
        "from a vertex above g to one below it. When there is no such path, the vertices that can "
        "be reached are denser than g, and their density becomes the next guess.",
        "Finding augmenting paths",
        lambda study, ties, _: augmenting_view(study, ties),
    ),
    Figure(
        "Greedy++ converges to the optimum",
        "Greedy++ peels repeatedly, ordering the vertices by degree plus their charges in earlier "
        "iterations. The average of the iterations is a fractional orientation, and its maximum "
        "load converges to the optimum.",
        "Running Greedy++",
        lambda study, _, progress: rounds_view(study, progress=progress),
    ),
)


def sections(study: Study, ties: Ties) -> list[Section]:
    return [Section(one.title, one.words, one.make(study, ties, None)) for one in FIGURES]
