"""The densest pair of hubs and authorities, by a search over their ratio.

For c = b / a, let a hub cost a and an authority cost b, and find the pair (S, T) with the most arcs
for its cost. With g = 2 sqrt(ab) |E(S, T)| / (a |S| + b |T|), every pair of ratio r has density at
most g (sqrt(r / c) + sqrt(c / r)) / 2. So each c rules out an interval of ratios around itself,
and the search goes on in the gaps until no possible ratio is left.
"""

import math
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...graph import Graph
from ...graph.compiled import PEELS_A_SOLVE, expect_runs
from ...graph.weights import TOLERANCE
from ...results import Solution
from .. import Progress
from ..exact.dinkelbach import maximise_density
from ..exact.pruning import prune_split
from . import greedy
from .ratios import side_limits, simplest_between

#: Without exact arithmetic, a ratio is ruled out if its bound is within this factor of the best
#: density.
SLACK = 1 + Fraction(TOLERANCE) * 3 / 4
#: About how many values of c a search tries.
USUAL_PROBES = 10


class Probe(NamedTuple):
    """The result of solving the problem for one value of c."""

    c: Fraction
    g_squared: Fraction  # in units
    ratio: Fraction  # of the pair that it found
    exact: bool

    def rules_out(self, best_squared: Fraction) -> tuple[Fraction, Fraction]:
        """The closed interval of ratios at which no pair is denser than the best one."""
        target = best_squared if self.exact else best_squared * SLACK**2
        # The bound at r = c x is g^2 (x + 1)^2 / 4x. It meets the target where x is about this:
        k = float(target / self.g_squared - 1)
        estimate = 1 + Fraction(2 * (k + math.sqrt(k * (k + 1))) * (1 - 1e-9))
        # Each candidate x is checked in exact arithmetic. The found pair's ratio is a candidate
        # because the bound there equals that pair's density, which the estimate would just miss.
        reach = max(
            x
            for x in (Fraction(1), estimate, self.ratio / self.c, self.c / self.ratio)
            if self.g_squared * (x + 1) ** 2 <= target * 4 * x
        )
        return self.c / reach, self.c * reach


class Search(NamedTuple):
    best: Solution
    probes: list[Probe]  # the values of c that were needed to prove it optimal


def search(graph: Graph, progress: Progress | None = None) -> Search:
    if not graph.edge_units.any():
        return Search(replace(greedy.peel(graph, Fraction(1)).best, method="exact"), [])
    limits = side_limits(graph)
    expect_runs(USUAL_PROBES * PEELS_A_SOLVE, graph.edge_count)
    best, first = _probe(graph, Fraction(1))
    probes = [first]
    ruled_out = [first.rules_out(best.squared_units)]
    while gaps := _gaps(ruled_out, *limits):
        expect_runs(len(probes) * PEELS_A_SOLVE, graph.edge_count)
        if progress:
            left = sum(math.log(high / low) for low, high in gaps)
            progress(max(1 - left / math.log(2 * limits[0] * limits[1]), 0))
        pair, probe = _probe(graph, _choose(*max(gaps, key=lambda gap: gap[1] / gap[0]), *limits))
        probes.append(probe)
        if pair.squared_units > best.squared_units:
            best, ruled_out = pair, []  # against a denser pair, every probe rules out more
        ruled_out += (probe.rules_out(best.squared_units) for probe in probes[len(ruled_out) :])

    if all(probe.exact for probe in probes):
        return Search(replace(best, upper_bound=best.density, proved=True), probes)
    note = f"The weights are too large to compare exactly here; the tolerance is {TOLERANCE:g}."
    bound, notes = best.density * float(SLACK), (note,) if graph.exact else ()
    return Search(replace(best, upper_bound=bound, proved=True, notes=notes), probes)


def _probe(graph: Graph, c: Fraction) -> tuple[Solution, Probe]:
    found = maximise_density(*prune_split(greedy.peel(graph, c), c), graph.exact)
    copies, n = np.sort(found.core.vertices[found.members]), graph.node_count
    hubs, authorities = copies[copies < n], copies[copies >= n] - n
    inside = found.core.inside(found.members)
    pair = Solution(graph, "exact", hubs, math.inf, targets=authorities, known_units=inside)
    g_squared = 4 * c.numerator * c.denominator * found.bound**2
    return pair, Probe(c, g_squared, Fraction(len(hubs), len(authorities)), found.exact)


def _gaps(
    ruled_out: list[tuple[Fraction, Fraction]], most_hubs: int, most_authorities: int
) -> list[tuple[Fraction, Fraction]]:
    """The open intervals that no probe rules out and that contain a possible ratio |S| / |T|."""
    gaps, covered, end = [], Fraction(1, most_authorities + 1), Fraction(most_hubs + 1)
    for low, high in [*sorted(ruled_out), (end, end)]:
        if covered < low and _fits(simplest_between(covered, low), most_hubs, most_authorities):
            gaps.append((covered, low))
        covered = max(covered, high)
    return gaps


def _choose(low: Fraction, high: Fraction, most_hubs: int, most_authorities: int) -> Fraction:
    """A simple fraction near the middle of a gap: small costs keep the flow's numbers small."""
    inner = [Fraction(low * (high / low) ** share) for share in (0.45, 0.55)]
    if low <= inner[0] < inner[1] <= high:
        c = simplest_between(*inner)
        if _fits(c, most_hubs, most_authorities):
            return c
    return simplest_between(low, high)


def _fits(c: Fraction, most_hubs: int, most_authorities: int) -> bool:
    return c.numerator <= most_hubs and c.denominator <= most_authorities
