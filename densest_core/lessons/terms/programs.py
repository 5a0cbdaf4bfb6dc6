"""Terms about the LP, its dual, and the run that relieves vertices of their load."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

import numpy as np

from ...algorithms.relief import Step
from ...graph.weights import Floats, Ints
from ..expressions import Number
from ..subject import Subject
from .peeling import optimum
from .term import Counted, Part, Term, flags, set_terms, weight_of

# Every y here is whole heights over their total, which keeps the sums exact.


def _share(subject: Subject, heights: Ints, units: Floats) -> Number:
    return weight_of(subject.graph, units) / int(heights.sum())


def _earned(subject: Subject) -> Counted:
    graph, heights = subject.graph, subject.heights
    x = np.minimum(heights[graph.tails], heights[graph.heads])
    return Counted(_share(subject, heights, graph.edge_units * x), None, x > 0)


def _spent(subject: Subject) -> Counted:
    values, counts = np.unique(subject.heights[subject.heights > 0], return_counts=True)
    pairs = zip(counts.tolist(), values.tolist(), strict=True)
    products = tuple((Fraction(n), Fraction(h, int(subject.heights.sum()))) for n, h in pairs)
    return Counted(sum(n * y for n, y in products), subject.heights > 0, products=products)


def levels(subject: Subject) -> list[tuple[Fraction, Part]]:
    """Each level's thickness, and its set."""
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
    """The sum of α times one height and β times another."""
    sharing = subject.sharing
    total = sharing.to_tail @ at_tail.astype(float) + sharing.to_head @ at_head.astype(float)
    value = float(total) / sharing.denominator / int(subject.heights.sum())
    return Counted(value, None, (sharing.to_tail * at_tail + sharing.to_head * at_head) > 0)


def _shared_x(subject: Subject) -> Counted:
    x = np.minimum(subject.heights[subject.graph.tails], subject.heights[subject.graph.heads])
    return _dual_sum(subject, x, x)


def _loaded_y(subject: Subject) -> Counted:
    value = float(subject.sharing.loads @ subject.heights) / int(subject.heights.sum())
    return Counted(value, subject.heights > 0)


def _gamma(subject: Subject) -> Counted:
    loads = subject.sharing.loads
    return Counted(float(loads.max()), loads >= loads.max() * (1 - 1e-9))


def _step(subject: Subject, ahead: int = 0) -> Step:
    steps = subject.relief.steps
    return steps[min(subject.done + ahead, len(steps) - 1)]


def _excess(step: Step, level: Number) -> Counted:
    over = [max(load - level, 0) for load in step.loads]
    return Counted(sum(over), np.array(over) > 0)


def _end_of_move(subject: Subject, end: int) -> Counted:
    """The load of the first or last vertex on the next move's path."""
    vertex = _step(subject, 1).path[end]
    return Counted(_step(subject).loads[vertex], flags(subject.graph, vertex))


def _moved(subject: Subject) -> Counted:
    move = _step(subject, 1)
    edges = np.isin(np.arange(subject.graph.edge_count), move.edges)
    return Counted(move.amount, flags(subject.graph, np.array(move.path, int)), edges)


def _stuck(subject: Subject) -> Part:
    return Part(subject.graph, flags(subject.graph, _step(subject).stuck))


def _stuck_loads(subject: Subject) -> Counted:
    found = _stuck(subject)
    loads = np.asarray(_step(subject).loads)[found.members]
    return Counted(sum(loads.tolist()), found.members, found.edges)


def _level_before(subject: Subject) -> Counted:
    return Counted(subject.relief.steps[max(subject.done - 1, 0)].level)


def _highest(subject: Subject) -> Counted:
    loads = np.asarray(_step(subject).loads)
    return Counted(max(loads.tolist()), np.asarray(loads == loads.max(), bool))


def _how_many(subject: Subject, kind: str) -> Counted:
    return Counted(sum(step.kind == kind for step in subject.relief.steps))


TERMS = {
    "sum_x": Term(r"\sum_{ij} \w x_{ij}", _earned),
    "sum_y": Term(r"\sum_i y_i", _spent),
    "lp": Term(r"\text{LP}", lambda s: Counted(optimum(s).density, optimum(s).members)),
    "levels": Term(r"\text{levels}", lambda s: Counted(len(levels(s)))),
    "level_sizes": _over_levels(
        r"\sum_t \Delta_t |S_t|", lambda d, p: (d, Fraction(p.size)), False
    ),
    "level_edges": _over_levels(r"\sum_t \Delta_t |E(S_t)|", lambda d, p: (d, p.weight), True),
    "level_average": _over_levels(
        r"\sum_t p_t\, f(S_t)", lambda d, p: (d * p.size, p.density), True
    ),
    **set_terms("level", r"S_{\text{top}}", best_level),
    "shared_x": Term(r"\sum_{ij} (\alpha_{ij} + \beta_{ij})\, x_{ij}", _shared_x),
    "shared_y": Term(
        r"\sum_{ij} (\alpha_{ij}\, y_i + \beta_{ij}\, y_j)",
        lambda s: _dual_sum(s, s.heights[s.graph.tails], s.heights[s.graph.heads]),
    ),
    "loaded_y": Term(r"\sum_i \ell_i\, y_i", _loaded_y),
    "gamma": Term(r"\gamma", _gamma),
    "level": Term("L", lambda s: Counted(_step(s).level)),
    "level_before": Term("L", _level_before),
    "highest": Term(r"\max_i \ell_i", _highest),
    "giver": Term(r"\ell_u", lambda s: _end_of_move(s, 0)),
    "taker": Term(r"\ell_v", lambda s: _end_of_move(s, -1)),
    "amount": Term(r"\delta", _moved),
    "excess": Term("X", lambda s: _excess(_step(s), _step(s).level)),
    "excess_next": Term("X'", lambda s: _excess(_step(s, 1), _step(s).level)),
    **set_terms("R", "R", _stuck),
    "loads_R": Term(r"\sum_{i \in R} \ell_i", _stuck_loads),
    "moves_made": Term(r"\text{moves}", lambda s: _how_many(s, "move")),
    "raises": Term(r"\text{raises}", lambda s: _how_many(s, "raise")),
    "skipped": Term(r"\text{skipped}", lambda s: _how_many(s, "skip")),
}
