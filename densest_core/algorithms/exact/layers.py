"""The density decomposition: Tatti and Gionis (2015), and Danisch, Chan and Sozio (2017).

The layers come from the fractional orientation whose loads are as equal as possible, in which each
vertex's load is the density of its layer. It is found by divide and conquer. For a connected
component, a maximum flow tries to give every vertex the component's mean load. If it succeeds, the
component lies within one layer. Otherwise, the source side of the minimum cut consists of the
layers whose density is at least the mean. Each cut edge is then fixed, which means assigned
entirely to one endpoint, here the one on the sink side. The edges that are not fixed are called
free, and their components are the next subproblems. One flow handles all components at once.

Starting from the whole graph would take many large flows, so a warm start first fixes most edges,
which leaves small components. If a fixed edge turns out to be assigned to the endpoint with the
higher load, it is freed, and the components of its endpoints are solved again. When no such edge
remains, the orientation is optimal.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...graph import Graph
from ...graph.compiled import PEELS_A_SOLVE, expect_runs
from ...graph.components import lowest_connected
from ...graph.weights import TOLERANCE, Flags, Floats, Ints
from ...results import Decomposition
from .. import Progress
from .flow import maximum_flow
from .warm_start import balance_loads

PASSES, PASSES_AT_ONCE = 40, 8
#: Every edge is freed after this many rounds of repairs, or once the rounds have together solved
#: this many times n vertices.
MAX_REPAIRS, MAX_REPAIR_WORK = 30, 4
#: Without exact arithmetic, loads that are this close count as equal.
MARGIN = TOLERANCE / 100


class _State(NamedTuple):
    """The orientation and the loads of the whole graph, updated as components are solved."""

    tails: Ints
    heads: Ints
    units: Floats
    exact: bool
    at_tail: Floats  # for each edge, the units assigned to its tail
    free: Flags  # for each edge, whether it may be split between its endpoints
    to_tail: Ints  # for a free edge, `at_tail` as an integer multiple of 1 / `denominator`
    component: Ints  # for each vertex, the lowest vertex of its component of free edges
    numerator: Floats  # a vertex's load is numerator / denominator, in lowest terms if `exact`
    denominator: Ints


class _Subproblem(NamedTuple):
    """The unsolved vertices, renumbered from 0, and the free edges among them."""

    vertices: Ints
    fixed_load: Floats  # each vertex's load from fixed edges
    edges: Ints
    tails: Ints
    heads: Ints


def decompose(graph: Graph, progress: Progress | None = None) -> Decomposition:
    n, m, report = graph.node_count, graph.edge_count, progress or (lambda _: None)
    expect_runs(8 * PEELS_A_SOLVE, m)
    # Writable copies, as the compiled kernels expect.
    tails, heads, units = graph.tails.copy(), graph.heads.copy(), graph.edge_units.copy()
    at_tail = units / 2
    for done in range(0, PASSES, PASSES_AT_ONCE):
        report(0.5 * done / PASSES)
        balance_loads(tails, heads, units, np.ones(n), at_tail, np.zeros(n), PASSES_AT_ONCE)
    at_tail.clip(0, units, out=at_tail)
    free, to_tail = (at_tail > 0) & (at_tail < units), np.zeros(m, np.int64)
    component, numerator, denominator = np.empty(n, np.int32), np.empty(n), np.empty(n, np.int64)
    state = _State(
        tails, heads, units, graph.exact, at_tail, free, to_tail, component, numerator, denominator
    )

    unsolved, rounds, repairs, repair_work = np.ones(n, bool), 0, 0, 0
    while unsolved.any():
        subproblem = _subproblem(state, unsolved)
        while len(subproblem.vertices):
            report(1 - 0.5 / (rounds := rounds + 1))
            subproblem = _split(state, subproblem)
        if repairs and unsolved.all():
            break
        repairs, repair_work = repairs + 1, repair_work + int(unsolved.sum())
        wrong = _misassigned_edges(state)
        over_budget = repairs > MAX_REPAIRS or repair_work > MAX_REPAIR_WORK * n
        unsolved = np.full(n, len(wrong) > 0 and over_budget)
        unsolved[component[tails[wrong]]] = unsolved[component[heads[wrong]]] = True
        unsolved = unsolved[component]
        free[unsolved[tails] & unsolved[heads] & (units > 0)] = True
    return _decomposition(graph, state)


def _subproblem(state: _State, among: Flags) -> _Subproblem:
    vertices, number = np.flatnonzero(among), np.cumsum(among, dtype=np.int32) - 1
    owners = np.where(state.at_tail > 0, state.tails, state.heads)
    owned = among[owners]
    fixed, edges = np.flatnonzero(owned & ~state.free), np.flatnonzero(owned & state.free)
    fixed_load = _sums(number[owners[fixed]], state.units[fixed], len(vertices))
    return _Subproblem(
        vertices, fixed_load, edges, number[state.tails[edges]], number[state.heads[edges]]
    )


def _split(state: _State, subproblem: _Subproblem) -> _Subproblem:
    """Solve each component whose loads can be equal, and split the others at a minimum cut.

    Returns the subproblem that consists of the components that were split.
    """
    (vertices, fixed_load, edges, tails, heads), n = subproblem, len(subproblem.vertices)
    component, units = lowest_connected(n, tails, heads), state.units[edges]
    state.component[vertices] = vertices[component]
    totals = _sums(component, fixed_load + _sums(tails, units, n), n)[component]
    sizes = np.bincount(component, minlength=n)[component]
    source_side = _try_mean_load(state, subproblem, totals, sizes)

    cut = np.flatnonzero(source_side[tails] != source_side[heads])
    to_head = source_side[tails[cut]]
    state.free[edges[cut]], state.at_tail[edges[cut]] = False, units[cut] * ~to_head
    fixed_load = fixed_load + _sums(np.where(to_head, heads[cut], tails[cut]), units[cut], n)
    splits = np.zeros(n, bool)
    splits[component[tails[cut]]] = True
    splits = splits[component]
    kept, number = splits[tails], np.cumsum(splits, dtype=np.int32) - 1
    kept[cut] = False
    ends = number[tails[kept]], number[heads[kept]]
    return _Subproblem(vertices[splits], fixed_load[splits], edges[kept], *ends)


def _try_mean_load(state: _State, subproblem: _Subproblem, totals: Floats, sizes: Ints) -> Flags:
    """Run a flow with the capacities `totals` / `sizes`, and return the cut's source side."""
    (vertices, fixed_load, edges, tails, heads), units = subproblem, state.units[subproblem.edges]
    if state.exact:
        common = np.gcd(totals.astype(np.int64), sizes)
        numerator, parts = totals.astype(np.int64) // common, sizes // common
        state.numerator[vertices], state.denominator[vertices] = numerator, parts
        capacity, parts = numerator - fixed_load.astype(np.int64) * parts, parts[tails]
        weights = units.astype(np.int64) * parts
    else:
        state.numerator[vertices], state.denominator[vertices] = totals, sizes
        # Scale by the largest power of two at which a component's total weight cannot overflow.
        parts = np.ldexp(1.0, 61 - np.frexp(totals)[1])
        capacity = ((totals / sizes * (1 + MARGIN) - fixed_load) * parts).astype(np.int64)
        parts = parts[tails]
        weights = np.ceil(units * parts).astype(np.int64)
    start = np.rint(state.at_tail[edges] * parts).astype(np.int64).clip(0, weights)
    flow = maximum_flow(tails, heads, weights, start, capacity)
    state.to_tail[edges], state.at_tail[edges] = flow.to_tail, flow.to_tail / parts
    return flow.source_side


def _sums(places: Ints, values: Floats, n: int) -> Floats:
    return np.bincount(places, values, n).astype(np.float64, copy=False)


def _misassigned_edges(state: _State) -> Ints:
    """The fixed edges that are assigned to the endpoint with the higher load."""
    tails, heads, units, exact, at_tail, free, _, _, numerator, denominator = state
    loads = numerator / denominator
    gaps = loads[tails] - loads[heads]
    gaps[at_tail == 0] *= -1
    slack = 0 if exact else MARGIN * loads[tails]
    edges = np.flatnonzero((gaps >= slack) & ~free & (units > 0))
    if not exact:
        return edges
    # Two different fractions can round to one float.
    ends = np.where(at_tail[edges] > 0, [tails[edges], heads[edges]], [heads[edges], tails[edges]])
    wrong = gaps[edges] > 0
    differ = numerator[ends[0]] != numerator[ends[1]]
    differ |= denominator[ends[0]] != denominator[ends[1]]
    for at in np.flatnonzero(differ & ~wrong):
        wrong[at] = _load(state, ends[0, at]) > _load(state, ends[1, at])
    return edges[wrong]


def _load(state: _State, vertex: int) -> Fraction:
    return Fraction(int(state.numerator[vertex]), int(state.denominator[vertex]))


def _load_changes(state: _State, vertices: Ints) -> Flags:
    """For each vertex after the first, whether its exact load differs from the previous one's."""
    numerators, denominators = state.numerator[vertices], state.denominator[vertices]
    return np.asarray((np.diff(numerators) != 0) | (np.diff(denominators) != 0))


def _decomposition(graph: Graph, state: _State) -> Decomposition:
    """Sort the components by load, and merge those of equal load into layers."""
    tails, heads, units, exact, at_tail, free, to_tail, component, numerator, denominator = state
    components = np.flatnonzero(component == np.arange(len(component)))
    loads = numerator[components] / denominator[components]
    order = np.lexsort((numerator[components], denominator[components], -loads))
    components, loads = components[order], loads[order]
    if exact:
        starts_layer = _load_changes(state, components)
        if (starts_layer & (np.diff(loads) == 0)).any():  # two loads round to the same float
            components = np.array(sorted(components.tolist(), key=lambda v: -_load(state, v)))
            starts_layer = _load_changes(state, components)
    else:
        starts_layer = loads[1:] < loads[:-1] * (1 - 2 * MARGIN)
    layer_of = np.zeros(len(component), np.int32)
    layer_of[components[1:]] = np.cumsum(starts_layer)
    layer_of = layer_of[component]
    added = _sums(np.maximum(layer_of[tails], layer_of[heads]), units, layer_of.max(initial=-1) + 1)
    if not exact:
        return Decomposition(graph, layer_of, added, np.minimum(at_tail, units))
    to_tail = np.where(free, to_tail, at_tail.astype(np.int64) * denominator[tails])
    return Decomposition(graph, layer_of, added, to_tail)
