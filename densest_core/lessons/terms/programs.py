"""Terms about the LP and its dual."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

import numpy as np

from ...graph.weights import Floats, Ints
from ..expressions import Number
from ..subject import Subject
from .peeling import optimum
from .term import Subgraph, Term, TermValue, set_terms, weight_of

# Here y is represented by integers that are divided by their total, which keeps the sums exact.


def _scaled(subject: Subject, y_units: Ints, units: Floats) -> Number:
    return weight_of(subject.graph, units) / int(y_units.sum())


def _objective(subject: Subject) -> TermValue:
    graph, y_units = subject.graph, subject.y_units
    x = np.minimum(y_units[graph.tails], y_units[graph.heads])
    return TermValue(_scaled(subject, y_units, graph.edge_units * x), None, x > 0)


def _sum_of_y(subject: Subject) -> TermValue:
    values, counts = np.unique(subject.y_units[subject.y_units > 0], return_counts=True)
    pairs = zip(counts.tolist(), values.tolist(), strict=True)
    products = tuple((Fraction(n), Fraction(h, int(subject.y_units.sum()))) for n, h in pairs)
    return TermValue(sum(n * y for n, y in products), subject.y_units > 0, products=products)


def levels(subject: Subject) -> list[tuple[Fraction, Subgraph]]:
    """For each level set, the gap between its threshold and the next lower one, and the set."""
    y_units = subject.y_units
    tops = np.unique(y_units[y_units > 0]).tolist()
    return [
        (Fraction(top - below, int(y_units.sum())), Subgraph(subject.graph, y_units >= top))
        for below, top in pairwise([0, *tops])
    ]


def best_level(subject: Subject) -> Subgraph:
    return max((found for _, found in levels(subject)), key=lambda found: found.density)


def _over_levels(
    symbol: str, pair: Callable[[Fraction, Subgraph], tuple[Number, Number]], edges: bool
) -> Term:
    def count(subject: Subject) -> TermValue:
        found = levels(subject)
        products, widest = tuple(pair(*level) for level in found), found[0][1]
        members, inside = (None, widest.edges) if edges else (widest.members, None)
        return TermValue(sum(a * b for a, b in products), members, inside, products=products)

    return Term(symbol, count)


def _dual_sum(subject: Subject, at_tail: Ints, at_head: Ints) -> TermValue:
    """The sum over the edges of α * at_tail + β * at_head, which are in the same units as y."""
    dual = subject.orientation
    total = dual.to_tail @ at_tail.astype(float) + dual.to_head @ at_head.astype(float)
    value = float(total) / dual.denominator / int(subject.y_units.sum())
    return TermValue(value, None, (dual.to_tail * at_tail + dual.to_head * at_head) > 0)


def _shared_x(subject: Subject) -> TermValue:
    x = np.minimum(subject.y_units[subject.graph.tails], subject.y_units[subject.graph.heads])
    return _dual_sum(subject, x, x)


def _loaded_y(subject: Subject) -> TermValue:
    value = float(subject.orientation.loads @ subject.y_units) / int(subject.y_units.sum())
    return TermValue(value, subject.y_units > 0)


def _gamma(subject: Subject) -> TermValue:
    loads = subject.orientation.loads
    return TermValue(float(loads.max()), loads >= loads.max() * (1 - 1e-9))


TERMS = {
    "sum_x": Term(r"\sum_{ij} \w x_{ij}", _objective),
    "sum_y": Term(r"\sum_i y_i", _sum_of_y),
    "lp": Term(r"\text{LP}", lambda s: TermValue(optimum(s).density, optimum(s).members)),
    "levels": Term(r"\text{levels}", lambda s: TermValue(len(levels(s)))),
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
        lambda s: _dual_sum(s, s.y_units[s.graph.tails], s.y_units[s.graph.heads]),
    ),
    "loaded_y": Term(r"\sum_i \ell_i\, y_i", _loaded_y),
    "gamma": Term(r"\gamma", _gamma),
}
