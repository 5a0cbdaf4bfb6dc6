"""What a lesson can name: values for its text, moments of a run, and sets of vertices.

Lecturers' files use these names, so none may be removed. docs/lessons.md lists them.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..algorithms import exactly_k, streaming
from ..graph.weights import Floats, Ints
from ..results import Solution, Trace
from ..study.study import Study
from ..study.ties import Ties
from ..views import phrases
from ..views.exactly_k import QUICK_SECONDS
from ..views.hubs import opening_ratio


class Quotient(str):
    """Such as "42/16 = 2.625", which is exact and so follows a plain "="."""


@dataclass(frozen=True)
class Subject:
    """The graph and the settings that a stop is about."""

    study: Study
    ties: Ties
    k: int
    epsilon: float

    @property
    def trace(self) -> Trace:
        return self.study.trace(self.ties)

    @property
    def optimum(self) -> Solution:
        return self.study.optimum()

    @property
    def heaviest(self) -> int:
        """The removals before the first one that is charged d_max."""
        return int(self.trace.charged.argmax())

    @property
    def first_optimal(self) -> int:
        """The removals before the first one that takes a member of the optimum."""
        return int(self.trace.position[self.optimum.members].min())

    @property
    def inner_degree(self) -> float:
        """That member's degree inside the optimum."""
        graph, inside = self.study.graph, self.optimum.edges_inside
        vertex = self.trace.removed[self.first_optimal]
        own = inside[(graph.tails[inside] == vertex) | (graph.heads[inside] == vertex)]
        return float(graph.edge_units[own].sum()) / graph.scale

    @property
    def optimum_charges(self) -> Floats:
        return self.trace.charged[self.trace.position[self.optimum.members]]

    @property
    def passes(self) -> streaming.Passes:
        return self.study.passes(self.epsilon)

    @property
    def streamed(self) -> Solution:
        return streaming.answer(self.study.graph, self.passes)

    @property
    def best_k(self) -> Solution:
        return self.study.best_k(self.k, self.ties, QUICK_SECONDS)

    def density_after(self, removals: int) -> Quotient:
        trace, graph = self.trace, self.study.graph
        weight = phrases.total(trace.units_left[removals] / graph.scale)
        size = max(graph.node_count - removals, 1)
        return Quotient(f"{weight}/{size:,} {phrases.equals(trace.densities[removals])}")

    def name_at(self, removals: int) -> str:
        """The vertex that goes after so many removals."""
        return str(self.study.graph.names[self.trace.removed[removals]])[:40]

    def degree_at(self, removals: int) -> float:
        return float(self.trace.degrees[removals])


def _density(solution: Solution) -> Quotient:
    return Quotient(phrases.density(solution))


Value = str | float
FACTS: dict[str, Callable[[Subject], Value]] = {
    "graph_size": lambda s: phrases.size_of_graph(s.study.graph),
    "graph_density": lambda s: s.density_after(0),
    "greedy": lambda s: _density(s.trace.best),
    "greedy_size": lambda s: phrases.size_of_answer(s.trace.best),
    "greedy_step": lambda s: s.trace.best_step,
    "greedy_share": lambda s: phrases.reached(s.trace.best, s.optimum),
    "twice_greedy": lambda s: 2 * s.trace.best.density,
    "optimum": lambda s: _density(s.optimum),
    "optimum_size": lambda s: phrases.size_of_answer(s.optimum),
    "optimum_vertices": lambda s: len(s.optimum.members),
    "optimum_weight": lambda s: s.optimum.weight,
    "optimum_charged": lambda s: float(s.optimum_charges.sum()) / s.study.graph.scale,
    "optimum_cap": lambda s: (
        float(s.trace.charged.max()) * len(s.optimum.members) / s.study.graph.scale
    ),
    "half_optimum": lambda s: s.optimum.density / 2,
    "d_max": lambda s: s.degree_at(s.heaviest),
    "heaviest": lambda s: s.name_at(s.heaviest),
    "heaviest_density": lambda s: s.density_after(s.heaviest),
    "heaviest_average": lambda s: 2 * s.trace.densities[s.heaviest],
    "first_optimal": lambda s: s.name_at(s.first_optimal),
    "first_optimal_step": lambda s: s.first_optimal + 1,
    "first_optimal_density": lambda s: s.density_after(s.first_optimal),
    "first_optimal_degree": lambda s: s.degree_at(s.first_optimal),
    "first_optimal_half_degree": lambda s: s.degree_at(s.first_optimal) / 2,
    "first_optimal_inner_degree": lambda s: s.inner_degree,
    "first_optimal_half_inner_degree": lambda s: s.inner_degree / 2,
    "arcs_size": lambda s: phrases.size_of_graph(s.study.digraph),
    "pair": lambda s: _density(s.study.search().best),
    "pair_size": lambda s: phrases.size_of_answer(s.study.search().best),
    "greedy_pair": lambda s: _density(s.study.sweep().best),
    "greedy_pair_share": lambda s: phrases.reached(s.study.sweep().best, s.study.search().best),
    "c": lambda s: float(opening_ratio(s.study)),
    "ratios": lambda s: len(s.study.sweep().grid),
    "k": lambda s: s.k,
    "k_greedy": lambda s: exactly_k.greedy(s.trace, s.k).weight,
    "k_best": lambda s: s.best_k.weight,
    "factor": lambda s: 2 + s.epsilon,
    "passes": lambda s: len(s.passes.passes),
    "first_threshold": lambda s: float(s.passes.passes[0].threshold),
    "first_dropped": lambda s: int((s.passes.dropped_in == 0).sum()),
    "stream": lambda s: _density(s.streamed),
    "stream_share": lambda s: phrases.reached(s.streamed, s.optimum),
}

#: Facts about the undirected peel at a stop, given its number of removals.
STEP_FACTS: dict[str, Callable[[Subject, int], Value]] = {
    "density": Subject.density_after,
    "previous_density": lambda s, done: s.density_after(max(done - 1, 0)),
    "removed": lambda s, done: s.name_at(max(done - 1, 0)),
    "removed_degree": lambda s, done: s.degree_at(max(done - 1, 0)),
}

#: Numbers of removals in the undirected peel. Every run has "best" and "last" as well.
MOMENTS: dict[str, Callable[[Subject], int]] = {
    "before_heaviest": lambda s: s.heaviest,
    "heaviest": lambda s: s.heaviest + 1,
    "before_first_optimal": lambda s: s.first_optimal,
    "first_optimal": lambda s: s.first_optimal + 1,
}

#: Each with its entry in the legend.
SETS: dict[str, tuple[str, Callable[[Subject], Ints]]] = {
    "optimum": ("in the optimum", lambda s: s.optimum.members),
    "greedy": ("in greedy's set", lambda s: s.trace.best.members),
    "pair": ("in the densest pair", lambda s: s.study.search().best.vertices),
}

VERTICES: dict[str, Callable[[Subject, int], np.integer]] = {
    "next": lambda s, done: s.trace.removed[min(done, len(s.trace.removed) - 1)],
    "heaviest": lambda s, _: s.trace.removed[s.heaviest],
    "first_optimal": lambda s, _: s.trace.removed[s.first_optimal],
}
