"""Terms about the LP and its dual."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

import numpy as np

from ...graph.weights import Floats, Ints
from ..expressions import Number
from ..subject import Subject
from .peeling import optimum
from .term import Counted, Part, Term, set_terms, weight_of

# Here y is represented by integers that are divided by their total, which keeps the sums exact.


def _scaled(subject: Subject, heights: Ints, units: Floats) -> Number:
    return weight_of(subject.graph, units) / int(heights.sum())


def _objective(subject: Subject) -> Counted:
    graph, heights = subject.graph, subject.heights
    x = np.minimum(heights[graph.tails], heights[graph.heads])
    return Counted(_scaled(subject, heights, graph.edge_units * x), None, x > 0)


def _sum_of_y(subject: Subject) -> Counted:
    values, counts = np.unique(subject.heights[subject.heights > 0], return_counts=True)
    pairs = zip(counts.tolist(), values.tolist(), strict=True)
    products = tuple((Fraction(n), Fraction(h, int(subject.heights.sum()))) for n, h in pairs)
    return Counted(sum(n * y for n, y in products), subject.heights > 0, products=products)


def levels(subject: Subject) -> list[tuple[Fraction, Part]]:
    """For each level set, the gap between its threshold and the next lower one, and the set."""
    heights = subject.heights
    tops = np.unique(heights[heights > 0]).tolist()
    return [
        (Fraction(top - below, int(heights.sum())), Part(subject.graph, heights >= top))
        for below, top in pairwise([0, *tops])
    ]


def best_level(subject: Subject) -> Part:
    return max((found for _, found in levels(subject)), key=lambda found: found.density)


def _over_levels(
    symbol: str, pair: Callable[[Fraction, Part], tuple[Number, Number]], edges: bool
) -> Term:
    def count(subject: Subject) -> Counted:
        found = levels(subject)
        products, widest = tuple(pair(*level) for level in found), found[0][1]
        members, inside = (None, widest.edges) if edges else (widest.members, None)
        return Counted(sum(a * b for a, b in products), members, inside, products=products)

    return Term(symbol, count)


def _dual_sum(subject: Subject, at_tail: Ints, at_head: Ints) -> Counted:
    """The sum over the edges of α * at_tail + β * at_head, which are in the same units as y."""
    dual = subject.orientation
    total = dual.to_tail @ at_tail.astype(float) + dual.to_head @ at_head.astype(float)
    value = float(total) / dual.denominator / int(subject.heights.sum())
    return Counted(value, None, (dual.to_tail * at_tail + dual.to_head * at_head) > 0)


def _shared_x(subject: Subject) -> Counted:
    x = np.minimum(subject.heights[subject.graph.tails], subject.heights[subject.graph.heads])
    return _dual_sum(subject, x, x)


def _loaded_y(subject: Subject) -> Counted:
    value = float(subject.orientation.loads @ subject.heights) / int(subject.heights.sum())
    return Counted(value, subject.heights > 0)


def _gamma(subject: Subject) -> Counted:
    loads = subject.orientation.loads
    return Counted(float(loads.max()), loads >= loads.max() * (1 - 1e-9))


TERMS = {
    "sum_x": Term(r"\sum_{ij} \w x_{ij}", _objective),
    "sum_y": Term(r"\sum_i y_i", _sum_of_y),
    "lp": Term(r"\text{LP}", lambda s: Counted(optimum(s).density, optimum(s).members)),
    "levels": Term(r"\text{levels}", lambda s: Counted(len(levels(s)))),
    "level_sizes": _over_levels(
        r"\sum_r \Delta_r |S(r)|", lambda d, p: (d, Fraction(p.size)), False
    ),
    "level_edges": _over_levels(r"\sum_r \Delta_r |E(S(r))|", lambda d, p: (d, p.weight), True),
    "level_average": _over_levels(
        r"\sum_r p_r\, f(S(r))", lambda d, p: (d * p.size, p.density), True
    ),
    **set_terms("level", r"S(r^*)", best_level),
    "shared_x": Term(r"\sum_{ij} (\alpha_{ij} + \beta_{ij})\, x_{ij}", _shared_x),
    "shared_y": Term(
        r"\sum_{ij} (\alpha_{ij}\, y_i + \beta_{ij}\, y_j)",
        lambda s: _dual_sum(s, s.heights[s.graph.tails], s.heights[s.graph.heads]),
    ),
    "loaded_y": Term(r"\sum_i \ell_i\, y_i", _loaded_y),
    "gamma": Term(r"\gamma", _gamma),
}
