"""The exact algorithm, one augmenting path at a time, for the player. `exact/` is much faster.

A fractional orientation defines a flow in Goldberg's network for a guess g (see `cuts.py`). Its
residual graph has an arc from the source to each vertex whose load is above g, an arc to the sink
from each vertex whose load is below g, and an arc from u to v if u holds part of the edge uv.

The run starts from greedy's orientation, with the density of greedy's answer as the guess. It
augments along a shortest path from a vertex of maximum load. If that vertex cannot reach the sink,
the vertices that it can reach are denser than g, and their density becomes the next guess.
"""

from collections import deque
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from ..graph.weights import Floats, Ints
from ..results import Solution, Trace
from ..work import checkpoint
from .exact.orientations import greedy_orientation

MAX_STEPS = 200
_NO_VERTICES = np.empty(0, np.int64)


class Step(NamedTuple):
    kind: Literal["start", "augment", "raise", "skip", "end"]
    guess: Fraction | float  # after the step
    loads: list[Fraction] | list[float]  # after the step
    path: tuple[int, ...] = ()  # without the source and the sink
    edges: tuple[int, ...] = ()  # along the path
    amount: Fraction = Fraction(0)  # of load, which is half of the flow that is sent
    splits: tuple[float, ...] = ()  # the fraction of each of those edges that its tail then holds
    cut_off: Ints = _NO_VERTICES  # vertices that cannot reach the sink


class Augmentation(NamedTuple):
    steps: list[Step]
    last_splits: Floats  # the fraction of each edge that its tail holds in the certificate


def augment(trace: Trace, proved: Solution, most_steps: int = MAX_STEPS) -> Augmentation:
    """`proved` is the exact solver's answer, whose certificate ends a run that is too long."""
    graph, guess = trace.graph, trace.best.in_units / trace.graph.scale
    steps = [Step("start", float(guess), greedy_orientation(trace).loads.tolist())]
    if most_steps:
        flow = _Orientation(trace)
        steps = [Step("start", guess, [*flow.loads])]
        while max(flow.loads) > steps[-1].guess and len(steps) <= most_steps:
            checkpoint()
            steps.append(flow.step(steps[-1].guess))
        if max(flow.loads) <= (guess := Fraction(steps[-1].guess)):
            steps.append(Step("end", guess, flow.loads, cut_off=flow.cut_off(guess)))
            return Augmentation(steps, np.array([*map(flow.split, range(graph.edge_count))]))

    assert proved.certificate is not None
    loads, whole = proved.certificate.loads.tolist(), graph.edge_units * proved.certificate.parts
    steps.append(Step("skip", proved.density, loads))
    steps.append(Step("end", proved.density, loads, cut_off=proved.members))
    return Augmentation(steps, proved.certificate.to_tail / np.where(whole, whole, 1))


class _Orientation:
    """A fractional orientation in exact arithmetic. `held[u, v]` is u's part of the edge uv."""

    def __init__(self, trace: Trace) -> None:
        graph = trace.graph
        self.endpoints = list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
        self.held: dict[tuple[int, int], Fraction] = {}
        self.neighbours: list[dict[int, int]] = [{} for _ in range(graph.node_count)]
        self.loads = [Fraction(0)] * graph.node_count
        for edge, (u, v) in enumerate(self.endpoints):
            charged, other = (u, v) if trace.charged_to_tail[edge] else (v, u)
            weight = Fraction(1 if graph.units is None else graph.units[edge]) / graph.scale
            self.held[charged, other], self.held[other, charged] = weight, Fraction(0)
            self.neighbours[u][v] = self.neighbours[v][u] = edge
            self.loads[charged] += weight

    def split(self, edge: int) -> float:
        u, v = self.endpoints[edge]
        return float(self.held[u, v] / (self.held[u, v] + self.held[v, u] or 1))

    def step(self, guess: Fraction | float) -> Step:
        """Search breadth first from a vertex of maximum load, for a load below the guess."""
        first = self.loads.index(max(self.loads))
        parent, frontier = {first: first}, [first]
        while frontier and min(self.loads[v] for v in frontier) >= guess:
            reached = {v: u for u in frontier for v in self.neighbours[u] if self.held[u, v]}
            frontier = [v for v in reached if v not in parent]
            parent |= {v: reached[v] for v in frontier}
        if not frontier:
            density = sum(self.loads[v] for v in parent) / Fraction(len(parent))
            return Step("raise", density, [*self.loads], cut_off=np.sort([*parent]))

        path = [last := min(frontier, key=self.loads.__getitem__)]
        while path[0] != first:
            path.insert(0, parent[path[0]])
        arcs = list(pairwise(path))
        slacks = self.loads[first] - guess, guess - self.loads[last]
        amount = Fraction(min(*slacks, *(self.held[arc] for arc in arcs)))
        for u, v in arcs:
            self.held[u, v] -= amount
            self.held[v, u] += amount
        self.loads[first] -= amount
        self.loads[last] += amount
        edges = tuple(self.neighbours[u][v] for u, v in arcs)
        splits = tuple(map(self.split, edges))
        return Step("augment", guess, [*self.loads], tuple(path), edges, amount, splits)

    def cut_off(self, guess: Fraction) -> Ints:
        """The vertices that have no path to the sink in the residual graph."""
        reaches_sink = [load < guess for load in self.loads]
        waiting = deque(v for v, reaches in enumerate(reaches_sink) if reaches)
        while waiting:
            v = waiting.popleft()
            for u in self.neighbours[v]:
                if self.held[u, v] and not reaches_sink[u]:
                    reaches_sink[u] = True
                    waiting.append(u)
        return np.flatnonzero(~np.array(reaches_sink))
