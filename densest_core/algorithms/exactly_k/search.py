"""The densest k-subgraph that can be found in a given time, with the best bound that is proved."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import numpy as np

from ...graph import Graph
from ...graph.compiled import expect_runs
from ...graph.weights import Flags, Ints
from ...results import Solution, Trace, density_of
from ...work import checkpoint, clock
from ..exact import decompose
from ..greedy import peel
from ..groups import USUAL_GROUPS, each_group
from . import paper, program
from .neighbourhoods import Neighbourhoods
from .profile import Profile, profile_of

#: Local search starts from min(SEED_WORK, n) / k dense neighbourhoods, but from no fewer than
#: FEWEST_SEEDS and no more than MOST_SEEDS.
SEED_WORK, FEWEST_SEEDS, MOST_SEEDS = 4_000, 8, 200
#: A starting set is used only if its size differs from k by at most this much.
MOST_GROWN = 2_000
#: A local search ends after this many swaps in a row without an improvement.
PATIENCE = 150
#: A search costs about as much as this many peels. In plain Python it would find less in its time.
PEELS_A_SEARCH = 400


class _Finished(Exception):
    """The time is up, or the answer is proved."""


def solve(graph: Graph, k: int, time_limit: float) -> Solution:
    """The time limit covers the first peel too, but not compiling."""
    started = clock()
    expect_runs(PEELS_A_SEARCH, graph.edge_count)
    return exact(peel(graph), k, time_limit, None, started)


def exact(
    trace: Trace,
    k: int,
    time_limit: float,
    profile: Profile | None = None,
    started: float | None = None,
) -> Solution:
    """Improve greedy's result by local search and a clique search, and then solve a MILP."""
    deadline = (started or clock()) + time_limit
    expect_runs(PEELS_A_SEARCH, trace.graph.edge_count)
    search = _Search(replace(paper.greedy(trace, k), method="exact"), deadline)
    reason = f"The search reached its time limit of {time_limit:g} s."
    with suppress(_Finished):
        search.poll()
        if profile is None:
            layers = decompose(trace.graph, lambda _: search.poll())
            profile = profile_of(trace, layers, search.poll)
        search.search_locally(profile)
        search.look_for_a_clique(profile)
        reason = search.solve_milp(profile) or reason
    note = f"{reason} This is the best subgraph found, and it may not be optimal."
    return search.best if search.best.optimal else replace(search.best, notes=(note,))


class _Search:
    def __init__(self, best: Solution, deadline: float) -> None:
        self.best, self.graph, self.k = best, best.graph, len(best.members)
        self.deadline = deadline

    def poll(self, spare: float = 0) -> None:
        """End the search if it has a proof, or if fewer than `spare` seconds remain."""
        checkpoint()
        if self.best.proved or clock() + spare > self.deadline:
            raise _Finished

    def improve(
        self, members: Ints | None = None, units: float = 0, most: float = math.inf
    ) -> None:
        """Record a set that weighs `units`, or an upper bound `most`, if it is an improvement."""
        best = self.best
        if members is not None and units > best.units:
            best = replace(best, members=np.sort(members), known_units=units)
        bound = max(min(best.upper_bound, density_of(self.graph, most, self.k)), best.density)
        best = replace(best, upper_bound=bound).tightened()
        self.best = replace(best, proved=best.optimal)

    def search_locally(self, profile: Profile) -> None:
        k, swapper, taken = self.k, profile.swapper(), np.zeros(self.graph.node_count, bool)
        self.improve(most=float(profile.most[k]))
        for order in (order for order in profile.orders if len(order) >= k):
            self.improve(order[:k], float(swapper.units_so_far(order[:k])[-1]))
        for start in _starts(profile, k, taken, self.poll):
            self.poll()
            if len(found := swapper.search(start, k, min(PATIENCE, len(taken)))):
                self.improve(found, float(swapper.units_so_far(found)[-1]))
                taken[found] = True

    def look_for_a_clique(self, profile: Profile) -> None:
        """Look for a k-clique among the edges of maximum weight, for half of the remaining time."""
        graph, k, spare = self.graph, self.k, (self.deadline - clock()) / 2
        full = k * (k - 1) // 2 * float(graph.edge_units.max())
        self.poll()
        if self.best.upper_bound < density_of(graph, full, k) * (1 - 1e-12):
            return
        with suppress(_Finished):
            near = profile.neighbourhoods
            if graph.units is not None:
                heaviest = np.flatnonzero(graph.units == graph.units.max())
                plain = graph.part(np.arange(graph.node_count), heaviest).without_weights()
                near = Neighbourhoods(peel(plain), self.poll)
            members = near.clique(k, lambda: self.poll(spare))
            self.improve(members, full, full - (members is None and graph.exact))

    def solve_milp(self, profile: Profile) -> str | None:
        """Solve the MILP. If anything but the time limit prevents a proof, return the reason."""
        self.poll()
        vertices = program.candidate_vertices(profile, self.k, self.best.units)
        if len(vertices) < self.k:
            self.improve(most=self.best.units)
            return None
        vertices = np.union1d(vertices, self.best.members)
        part = self.graph.part(vertices)
        if part.edge_count > program.MAX_MILP_EDGES:
            limit = f"the MILP takes at most {program.MAX_MILP_EDGES:,}"
            return f"The bounds leave {part.edge_count:,} candidate edges, but {limit}."
        self.poll()
        start, seconds = np.isin(vertices, self.best.members), self.deadline - clock()
        members, most, finished = program.solve_program(part, start, seconds)
        if members is not None:
            units = profile.swapper().units_so_far(vertices[members])[-1]
            self.improve(vertices[members], float(units))
        self.improve(most=most)
        return "The MILP could not close the gap in floating point." if finished else None


def _starts(profile: Profile, k: int, taken: Flags, poll: Callable[[], None]) -> Iterator[Ints]:
    """Starting sets for local search, each of about k vertices, the most promising first."""
    layers, by_layers = profile.layers, profile.orders[1]
    yield from (order[:k] for order in profile.orders if len(order) >= k)
    if 0 < (whole := layers.starts[layers.starts < k][-1]) >= k - MOST_GROWN:
        yield by_layers[:whole]
    if k <= MOST_GROWN:
        seeds = min(max(min(SEED_WORK, len(taken)) // k, FEWEST_SEEDS), MOST_SEEDS)
        yield from islice(profile.neighbourhoods.most_promising(k, taken), seeds)
    earlier = by_layers[:0]
    for group in islice(each_group(layers.graph), USUAL_GROUPS):
        poll()
        earlier = np.concatenate([earlier, group.found.members])
        for members in (group.found.members, *group.found.parts[:USUAL_GROUPS], earlier):
            if abs(len(members) - k) <= MOST_GROWN:
                yield members
