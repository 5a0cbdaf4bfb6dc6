"""The exact answer one move at a time, for the player. `exact/` finds the same far sooner.

Start from greedy's charges, and aim to bring every load down to a level: the best density known.
Move load along a path from a vertex above the level to one below it. If there is no such path, the
vertices that can be reached are a denser set, and the level rises to their density.
"""

from collections import deque
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from ..graph.weights import Floats, Ints
from ..results import Solution, Trace
from ..work import checkpoint
from .exact.sharings import greedy_orientation

MAX_MOVES = 200
_NOBODY = np.empty(0, np.int64)


class Step(NamedTuple):
    kind: Literal["start", "move", "raise", "skip", "end"]
    level: Fraction | float
    loads: list[Fraction] | list[float]  # after the step
    path: tuple[int, ...] = ()  # from the vertex that gives to the one that takes
    edges: tuple[int, ...] = ()  # along it
    amount: Fraction = Fraction(0)
    shares: tuple[float, ...] = ()  # of each of those edges, that its tail then carries
    stuck: Ints = _NOBODY  # vertices that cannot be relieved


class Relief(NamedTuple):
    steps: list[Step]
    last_shares: Floats  # of each edge, that its tail carries in the certificate


def relieve(trace: Trace, proved: Solution, most_moves: int = MAX_MOVES) -> Relief:
    """`proved` is the exact solver's answer. Its sharing ends a run that has too many moves."""
    graph, level = trace.graph, trace.best.in_units / trace.graph.scale
    steps = [Step("start", float(level), greedy_orientation(trace).loads.tolist())]
    if most_moves:
        sharing = _Sharing(trace)
        steps = [Step("start", level, [*sharing.loads])]
        while max(sharing.loads) > steps[-1].level and len(steps) <= most_moves:
            checkpoint()
            steps.append(sharing.step(steps[-1].level))
        if max(sharing.loads) <= (level := Fraction(steps[-1].level)):
            steps.append(Step("end", level, sharing.loads, stuck=sharing.beyond_help(level)))
            return Relief(steps, np.array([sharing.share(e) for e in range(graph.edge_count)]))

    assert proved.certificate is not None
    loads, whole = proved.certificate.loads.tolist(), graph.edge_units * proved.certificate.parts
    steps.append(Step("skip", proved.density, loads))
    steps.append(Step("end", proved.density, loads, stuck=proved.members))
    return Relief(steps, proved.certificate.to_tail / np.where(whole, whole, 1))


class _Sharing:
    """How much of each edge each end carries, as exact fractions."""

    def __init__(self, trace: Trace) -> None:
        graph = trace.graph
        self.ends = list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
        self.held: dict[tuple[int, int], Fraction] = {}
        self.neighbours: list[dict[int, int]] = [{} for _ in range(graph.node_count)]
        self.loads = [Fraction(0)] * graph.node_count
        for edge, (u, v) in enumerate(self.ends):
            payer, other = (u, v) if trace.charged_to_tail[edge] else (v, u)
            weight = Fraction(1 if graph.units is None else graph.units[edge]) / graph.scale
            self.held[payer, other], self.held[other, payer] = weight, Fraction(0)
            self.neighbours[u][v] = self.neighbours[v][u] = edge
            self.loads[payer] += weight

    def share(self, edge: int) -> float:
        u, v = self.ends[edge]
        return float(self.held[u, v] / (self.held[u, v] + self.held[v, u] or 1))

    def step(self, level: Fraction | float) -> Step:
        """Relieve the fullest vertex, by a shortest path to the emptiest that is so near."""
        giver = self.loads.index(max(self.loads))
        before, ring = {giver: giver}, [giver]
        while ring and min(self.loads[v] for v in ring) >= level:
            beyond = {v: u for u in ring for v in self.neighbours[u] if self.held[u, v]}
            ring = [v for v in beyond if v not in before]
            before |= {v: beyond[v] for v in ring}
        if not ring:
            density = sum(self.loads[v] for v in before) / Fraction(len(before))
            return Step("raise", density, [*self.loads], stuck=np.sort([*before]))

        path = [taker := min(ring, key=self.loads.__getitem__)]
        while path[0] != giver:
            path.insert(0, before[path[0]])
        pairs = list(pairwise(path))
        room = self.loads[giver] - level, level - self.loads[taker]
        amount = Fraction(min(*room, *(self.held[pair] for pair in pairs)))
        for u, v in pairs:
            self.held[u, v] -= amount
            self.held[v, u] += amount
        self.loads[giver] -= amount
        self.loads[taker] += amount
        edges = tuple(self.neighbours[u][v] for u, v in pairs)
        shares = tuple(map(self.share, edges))
        return Step("move", level, [*self.loads], tuple(path), edges, amount, shares)

    def beyond_help(self, level: Fraction) -> Ints:
        """The vertices with no path to one that is below the level."""
        helped = [load < level for load in self.loads]
        waiting = deque(v for v, has_room in enumerate(helped) if has_room)
        while waiting:
            v = waiting.popleft()
            for u in self.neighbours[v]:
                if self.held[u, v] and not helped[u]:
                    helped[u] = True
                    waiting.append(u)
        return np.flatnonzero(~np.array(helped))
