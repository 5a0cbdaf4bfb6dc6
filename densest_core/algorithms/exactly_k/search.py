"""The best k vertices that can be found in a given time, and the best bound that can be proved."""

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

#: The searches from neighbourhoods are about this many over k, within the limits below. A smaller
#: graph counts its vertices instead, since that many searches can already cover it.
SEED_WORK, FEWEST_SEEDS, MOST_SEEDS = 4_000, 8, 200
#: A larger set is not grown from a small one.
MOST_GROWN = 2_000
PATIENCE = 150
#: A search costs about as much as this many peels. In plain Python it would find less in its time.
PEELS_A_SEARCH = 400


class _Over(Exception):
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
    """Improve on greedy by swaps, look for a clique, and give the MILP what is still open."""
    deadline = (started or clock()) + time_limit
    expect_runs(PEELS_A_SEARCH, trace.graph.edge_count)
    search = _Search(replace(paper.greedy(trace, k), method="exact"), deadline)
    reason = f"The search ran out of its {time_limit:g} s."
    with suppress(_Over):
        search.pause()
        if profile is None:
            layers = decompose(trace.graph, lambda _: search.pause())
            profile = profile_of(trace, layers, search.pause)
        search.swap(profile)
        search.look_for_a_clique(profile)
        reason = search.solve_the_rest(profile) or reason
    note = f"{reason} This is the best set found, and the bound proved."
    return search.best if search.best.optimal else replace(search.best, notes=(note,))


class _Search:
    def __init__(self, best: Solution, deadline: float) -> None:
        self.best, self.graph, self.k = best, best.graph, len(best.members)
        self.deadline = deadline

    def pause(self, spare: float = 0) -> None:
        checkpoint()
        if self.best.proved or clock() + spare > self.deadline:
            raise _Over

    def improve(
        self, members: Ints | None = None, units: float = 0, most: float = math.inf
    ) -> None:
        """Take a set if it is heavier, and a bound in units if it is lower."""
        best = self.best
        if members is not None and units > best.units:
            best = replace(best, members=np.sort(members), known_units=units)
        bound = max(min(best.upper_bound, density_of(self.graph, most, self.k)), best.density)
        best = replace(best, upper_bound=bound).tightened()
        self.best = replace(best, proved=best.optimal)

    def swap(self, profile: Profile) -> None:
        k, swapper, taken = self.k, profile.swapper(), np.zeros(self.graph.node_count, bool)
        self.improve(most=float(profile.most[k]))
        for order in (order for order in profile.orders if len(order) >= k):
            self.improve(order[:k], float(swapper.units_so_far(order[:k])[-1]))
        for start in _starts(profile, k, taken, self.pause):
            self.pause()
            if len(found := swapper.search(start, k, min(PATIENCE, len(taken)))):
                self.improve(found, float(swapper.units_so_far(found)[-1]))
                taken[found] = True

    def look_for_a_clique(self, profile: Profile) -> None:
        """Of the heaviest edges. It may take half of the time that is left."""
        graph, k, spare = self.graph, self.k, (self.deadline - clock()) / 2
        full = k * (k - 1) // 2 * float(graph.edge_units.max())
        self.pause()
        if self.best.upper_bound < density_of(graph, full, k) * (1 - 1e-12):
            return
        with suppress(_Over):
            near = profile.neighbourhoods
            if graph.units is not None:
                heaviest = np.flatnonzero(graph.units == graph.units.max())
                plain = graph.part(np.arange(graph.node_count), heaviest).without_weights()
                near = Neighbourhoods(peel(plain), self.pause)
            members = near.clique(k, lambda: self.pause(spare))
            self.improve(members, full, full - (members is None and graph.exact))

    def solve_the_rest(self, profile: Profile) -> str | None:
        """Returns why the answer is not proved, unless that is for want of time."""
        self.pause()
        vertices = program.candidate_vertices(profile, self.k, self.best.units)
        if len(vertices) < self.k:
            self.improve(most=self.best.units)
            return None
        vertices = np.union1d(vertices, self.best.members)
        part = self.graph.part(vertices)
        if part.edge_count > program.MAX_MILP_EDGES:
            limit = f"the MILP takes at most {program.MAX_MILP_EDGES:,}"
            return f"The bounds leave {part.edge_count:,} edges open, and {limit}."
        self.pause()
        start, seconds = np.isin(vertices, self.best.members), self.deadline - clock()
        members, most, finished = program.solve_program(part, start, seconds)
        if members is not None:
            units = profile.swapper().units_so_far(vertices[members])[-1]
            self.improve(vertices[members], float(units))
        self.improve(most=most)
        return "The MILP could not close the gap in floating point." if finished else None


def _starts(profile: Profile, k: int, taken: Flags, pause: Callable[[], None]) -> Iterator[Ints]:
    """Sets of about k vertices, the likeliest first."""
    layers, by_layers = profile.layers, profile.orders[1]
    yield from (order[:k] for order in profile.orders if len(order) >= k)
    if 0 < (whole := layers.starts[layers.starts < k][-1]) >= k - MOST_GROWN:
        yield by_layers[:whole]
    if k <= MOST_GROWN:
        seeds = min(max(min(SEED_WORK, len(taken)) // k, FEWEST_SEEDS), MOST_SEEDS)
        yield from islice(profile.neighbourhoods.most_promising(k, taken), seeds)
    earlier = by_layers[:0]
    for group in islice(each_group(layers.graph), USUAL_GROUPS):
        pause()
        earlier = np.concatenate([earlier, group.found.members])
        for members in (group.found.members, *group.found.parts[:USUAL_GROUPS], earlier):
            if abs(len(members) - k) <= MOST_GROWN:
                yield members
