"""Terms about hubs and authorities: the densest pair, LP(c), and greedy's run for one c."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...algorithms.directed.ratios import ratio_grid, side_limits
from ...algorithms.feasible_y import pair_values
from ...graph import Graph
from ...graph.lazy import cached_property
from ...graph.weights import Flags, Floats
from ...results import Solution
from ..expressions import Number
from ..subject import Subject
from .term import Term, TermValue, flags, weight_of


@dataclass(frozen=True)
class Pair:
    graph: Graph
    hubs: Flags
    authorities: Flags

    @cached_property
    def arcs(self) -> Flags:
        return np.asarray(self.hubs[self.graph.tails] & self.authorities[self.graph.heads])

    @property
    def weight(self) -> Number:
        return weight_of(self.graph, self.graph.edge_units[self.arcs])

    @property
    def root(self) -> float:
        return math.sqrt(int(self.hubs.sum()) * int(self.authorities.sum()))

    @property
    def density(self) -> TermValue:
        return TermValue(self.weight / (self.root or 1), self.hubs, self.arcs, self.authorities)

    def lowest(self, hub: bool) -> TermValue:
        """The minimum out-degree of a hub, or the minimum in-degree of an authority."""
        graph = self.graph
        ends, side = (graph.tails, self.hubs) if hub else (graph.heads, self.authorities)
        degrees = np.bincount(ends, graph.edge_units * self.arcs, graph.node_count)
        vertex = int(np.where(side, degrees, np.inf).argmin())
        value, one = weight_of(graph, degrees[vertex]), flags(graph, vertex)
        return TermValue(value, one & hub, self.arcs & (ends == vertex), one & (not hub))


def _of(found: Solution) -> Pair:
    return Pair(found.graph, *(flags(found.graph, side) for side in found.sides))


def densest(subject: Subject) -> Pair:
    return _of(subject.pair)


def now(subject: Subject) -> Pair:
    trace = subject.directed_trace
    return Pair(trace.graph, *(trace.positions(hub) >= subject.done for hub in (True, False)))


def _values(subject: Subject) -> tuple[Floats, Floats]:
    return pair_values(subject.pair, flat=subject.solution == "optimal")


def _objective(subject: Subject) -> TermValue:
    graph, (s, t) = subject.study.digraph, _values(subject)
    x = np.minimum(s[graph.tails], t[graph.heads])
    return TermValue(float(graph.edge_units @ x) / graph.scale, None, x > 0)


def _levels(subject: Subject) -> list[tuple[float, Pair]]:
    s, t = _values(subject)
    tops = np.unique(np.r_[0, s, t]).tolist()
    return [
        (top - below, Pair(subject.study.digraph, s >= top, t >= top))
        for below, top in pairwise(tops)
    ]


def _over_levels(
    symbol: str, measure: Callable[[Pair], Number]
) -> tuple[str, Callable[[Subject], TermValue]]:
    def count(subject: Subject) -> TermValue:
        levels = _levels(subject)
        total, widest = sum(width * measure(pair) for width, pair in levels), levels[0][1]
        return widest.density._replace(value=total)

    return symbol, count


def _best_level(subject: Subject) -> TermValue:
    return max((pair.density for _, pair in _levels(subject)), key=lambda found: found.value)


def _most_charged(subject: Subject, hub: bool) -> TermValue:
    trace = subject.directed_trace
    graph, charged = trace.graph, trace.charged * (trace.from_hubs == hub)
    most_charged = flags(
        graph, trace.removed[(charged == charged.max()) & (trace.from_hubs == hub)]
    )
    charged_arcs = (trace.charged_to_tail == hub) & most_charged[
        graph.tails if hub else graph.heads
    ]
    return TermValue(
        weight_of(graph, charged.max()), most_charged & hub, charged_arcs, most_charged & (not hub)
    )


def _pair_terms(
    name: str, mark: str, find: Callable[[Subject], Pair]
) -> dict[str, tuple[str, Callable[[Subject], TermValue]]]:
    return {
        f"hubs_{name}": (f"|S{mark}|", lambda s: TermValue(int(find(s).hubs.sum()), find(s).hubs)),
        f"authorities_{name}": (
            f"|T{mark}|",
            lambda s: TermValue(int(find(s).authorities.sum()), heads=find(s).authorities),
        ),
        f"arcs_{name}": (
            f"|E(S{mark}, T{mark})|",
            lambda s: TermValue(find(s).weight, None, find(s).arcs),
        ),
        f"d_{name}": (f"d(S{mark}, T{mark})", lambda s: find(s).density),
    }


_COUNTS: dict[str, tuple[str, Callable[[Subject], TermValue]]] = {
    **_pair_terms("opt", "^*", densest),
    **_pair_terms("now", "", now),
    "c_opt": (
        "c^*",
        lambda s: TermValue(s.optimal_ratio, densest(s).hubs, None, densest(s).authorities),
    ),
    "sum_s": (r"\sum_i s_i", lambda s: TermValue(float(_values(s)[0].sum()), _values(s)[0] > 0)),
    "sum_t": (
        r"\sum_j t_j",
        lambda s: TermValue(float(_values(s)[1].sum()), heads=_values(s)[1] > 0),
    ),
    "arc_sum_x": (r"\sum_{ij} \w x_{ij}", _objective),
    "level_arcs": _over_levels(r"\sum_r \Delta_r |E(S(r), T(r))|", lambda pair: pair.weight),
    "level_roots": _over_levels(r"\sum_r \Delta_r \sqrt{|S(r)|\,|T(r)|}", lambda pair: pair.root),
    "level_hubs": _over_levels(r"\sum_r \Delta_r |S(r)|", lambda pair: float(pair.hubs.sum())),
    "level_authorities": _over_levels(
        r"\sum_r \Delta_r |T(r)|", lambda pair: float(pair.authorities.sum())
    ),
    "d_level": (r"d_{\text{level}}", _best_level),
    "lp_c": (r"\text{LP}(c^*)", lambda s: densest(s).density),
    "lp_max": (r"\max_c\, \text{LP}(c)", lambda s: densest(s).density),
    "c": ("c", lambda s: TermValue(s.ratio)),
    "low_hub": ("d_S", lambda s: now(s).lowest(True)),
    "low_authority": ("d_T", lambda s: now(s).lowest(False)),
    "out_max": (r"d_{\text{out}}", lambda s: _most_charged(s, True)),
    "in_max": (r"d_{\text{in}}", lambda s: _most_charged(s, False)),
    "d_run": (r"d_{\text{best}}", lambda s: _of(s.directed_trace.best).density),
    "runs": (
        r"\text{runs}",
        lambda s: TermValue(len(ratio_grid(*side_limits(s.study.digraph), s.epsilon))),
    ),
}
TERMS = {name: Term(symbol, count, directed=True) for name, (symbol, count) in _COUNTS.items()}
