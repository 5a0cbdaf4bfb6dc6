"""The subject of a stop: the graph, settings and step from which its values are computed."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ..algorithms import streaming
from ..algorithms.augmenting import Augmentation
from ..algorithms.directed import greedy as directed_greedy
from ..algorithms.exact import orientations
from ..algorithms.feasible_y import optimal_y, stepped_y
from ..graph import Graph
from ..graph.lazy import cached_property
from ..graph.weights import Floats, Ints
from ..results import Certificate, DirectedTrace, Solution, Trace
from ..study.study import Study
from ..study.ties import Ties
from ..views import phrases
from ..views.augmenting import augmenting_run
from ..views.exactly_k import QUICK_SECONDS
from ..views.hubs import opening_ratio


class Quotient(str):
    """Text such as "42/16 = 2.625". It starts with an exact fraction, so "=" may precede it."""


@dataclass(frozen=True)
class Subject:
    study: Study
    ties: Ties
    k: int
    epsilon: float
    solution: str = ""  # "optimal" for optimal primal and dual solutions, not just feasible ones
    ratio_choice: str = ""  # "optimal" or "grid", for the ratio of the directed run
    done: int = 0  # the removals, passes, augmentations or guesses so far

    @property
    def graph(self) -> Graph:
        return self.study.graph

    @property
    def trace(self) -> Trace:
        return self.study.trace(self.ties)

    @property
    def optimum(self) -> Solution:
        return self.study.optimum()

    @property
    def heaviest(self) -> int:
        """The number of removals before the first vertex with charge d_max."""
        return int(self.trace.charged.argmax())

    @property
    def first_optimal(self) -> int:
        """The number of removals before the first member of the densest subgraph is removed."""
        return int(self.trace.position[self.optimum.members].min())

    @property
    def inner_degree(self) -> float:
        """The degree inside the densest subgraph of its first member to be removed."""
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

    @cached_property
    def y_units(self) -> Ints:
        """The LP's variables y as integers, in units of their smallest positive value."""
        optimal = self.solution == "optimal"
        y = optimal_y(self.optimum) if optimal else stepped_y(self.trace, self.optimum)
        return np.asarray(np.rint(y / y[y > 0].min()), np.int64)

    @cached_property
    def orientation(self) -> Certificate:
        proved = self.study.exact()
        if self.solution != "optimal" or proved.certificate is None:
            return orientations.greedy_orientation(self.trace)
        return orientations.with_tight_vertex_outside(proved.certificate, proved)

    @property
    def augmentation(self) -> Augmentation:
        return augmenting_run(self.study, self.ties)[0]

    @property
    def pair(self) -> Solution:
        return self.study.search().best

    @property
    def optimal_ratio(self) -> Fraction:
        return Fraction(*(len(side) for side in self.pair.sides))

    @cached_property
    def ratio(self) -> Fraction:
        """The size ratio c that directed greedy uses."""
        if self.ratio_choice == "grid":
            power = round(math.log(self.optimal_ratio) / math.log1p(self.epsilon))
            return Fraction((1 + self.epsilon) ** power)
        return self.optimal_ratio if self.ratio_choice else opening_ratio(self.study)

    @cached_property
    def directed_trace(self) -> DirectedTrace:
        return directed_greedy.peel(self.study.digraph, self.ratio)

    def density_after(self, removals: int) -> Quotient:
        trace, graph = self.trace, self.study.graph
        weight = phrases.total(trace.units_left[removals] / graph.scale)
        size = max(graph.node_count - removals, 1)
        return Quotient(f"{weight}/{size:,} {phrases.equals(trace.densities[removals])}")

    def name_at(self, removals: int) -> str:
        """The name of the vertex that is removed next, after this many removals."""
        return str(self.study.graph.names[self.trace.removed[removals]])[:40]

    def degree_at(self, removals: int) -> float:
        return float(self.trace.degrees[removals])
