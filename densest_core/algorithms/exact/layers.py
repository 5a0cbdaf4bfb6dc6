"""The density decomposition: Tatti and Gionis (2015), and Danisch, Chan and Sozio (2017).

It is Charikar's dual with the loads as even as they can be. Take a connected piece of the graph,
and try to give each vertex the mean load. If that fits, the piece lies in one layer. If not, the
stuck vertices are the layers at or above the mean. Their edges to the rest go to the rest, and
each side is a smaller problem. All the pieces of one round share a single flow.

Splitting the whole graph would take many large flows. So an estimate first gives most edges to
one end, which leaves small pieces. An edge that turns out to be at its fuller end is freed, and
the pieces at its ends are solved again. When there is no such edge, the loads are proved.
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
from .estimate import shift_loads
from .flow import rebalance

PASSES, PASSES_AT_ONCE = 40, 8
#: After so many repairs, or once they have covered the graph so often, every edge is freed.
REPAIRS, COVERINGS = 30, 4
#: Without exact arithmetic, loads that are this close count as equal.
MARGIN = TOLERANCE / 100


class _Sharing(NamedTuple):
    """All of it is kept for the whole graph, and filled in as pieces are settled."""

    tails: Ints
    heads: Ints
    units: Floats
    exact: bool
    at_tail: Floats  # each edge's units at its tail
    free: Flags  # the edges inside a piece. Each other edge is wholly at one end
    to_tail: Ints  # for a free edge, `at_tail` in whole parts of 1 / `below`
    piece: Ints  # for each vertex, the lowest of its piece
    above: Floats  # its load is above / below, in lowest terms if `exact`
    below: Ints


class _Part(NamedTuple):
    """The vertices that are still open, numbered from 0, and their free edges."""

    vertices: Ints
    base: Floats  # what each carries of the other edges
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
        shift_loads(tails, heads, units, np.ones(n), at_tail, np.zeros(n), PASSES_AT_ONCE)
    at_tail.clip(0, units, out=at_tail)
    free, to_tail = (at_tail > 0) & (at_tail < units), np.zeros(m, np.int64)
    piece, above, below = np.empty(n, np.int32), np.empty(n), np.empty(n, np.int64)
    sharing = _Sharing(
        tails, heads, units, graph.exact, at_tail, free, to_tail, piece, above, below
    )

    again, rounds, repairs, covered = np.ones(n, bool), 0, 0, 0
    while again.any():
        part = _part(sharing, again)
        while len(part.vertices):
            report(1 - 0.5 / (rounds := rounds + 1))
            part = _split(sharing, part)
        if repairs and again.all():
            break
        repairs, covered = repairs + 1, covered + int(again.sum())
        wrong = _at_the_fuller_end(sharing)
        again = np.full(n, len(wrong) > 0 and (repairs > REPAIRS or covered > COVERINGS * n))
        again[piece[tails[wrong]]] = again[piece[heads[wrong]]] = True
        again = again[piece]
        free[again[tails] & again[heads] & (units > 0)] = True
    return _in_layers(graph, sharing)


def _part(sharing: _Sharing, among: Flags) -> _Part:
    vertices, number = np.flatnonzero(among), np.cumsum(among, dtype=np.int32) - 1
    carriers = np.where(sharing.at_tail > 0, sharing.tails, sharing.heads)
    carried = among[carriers]
    fixed, edges = np.flatnonzero(carried & ~sharing.free), np.flatnonzero(carried & sharing.free)
    base = _sums(number[carriers[fixed]], sharing.units[fixed], len(vertices))
    return _Part(vertices, base, edges, number[sharing.tails[edges]], number[sharing.heads[edges]])


def _split(sharing: _Sharing, part: _Part) -> _Part:
    """Settle each piece that can be level, and cut each other in two. Returns those."""
    (vertices, base, edges, tails, heads), n = part, len(part.vertices)
    piece, units = lowest_connected(n, tails, heads), sharing.units[edges]
    sharing.piece[vertices] = vertices[piece]
    totals = _sums(piece, base + _sums(tails, units, n), n)[piece]
    stuck = _level(sharing, part, totals, np.bincount(piece, minlength=n)[piece])

    cut = np.flatnonzero(stuck[tails] != stuck[heads])
    to_head = stuck[tails[cut]]
    sharing.free[edges[cut]], sharing.at_tail[edges[cut]] = False, units[cut] * ~to_head
    base = base + _sums(np.where(to_head, heads[cut], tails[cut]), units[cut], n)
    splits = np.zeros(n, bool)
    splits[piece[tails[cut]]] = True
    splits = splits[piece]
    kept, number = splits[tails], np.cumsum(splits, dtype=np.int32) - 1
    kept[cut] = False
    ends = number[tails[kept]], number[heads[kept]]
    return _Part(vertices[splits], base[splits], edges[kept], *ends)


def _level(sharing: _Sharing, part: _Part, totals: Floats, sizes: Ints) -> Flags:
    """Try to give each vertex its piece's mean, `totals` / `sizes`. Returns the stuck vertices."""
    (vertices, base, edges, tails, heads), units = part, sharing.units[part.edges]
    if sharing.exact:
        common = np.gcd(totals.astype(np.int64), sizes)
        above, parts = totals.astype(np.int64) // common, sizes // common
        sharing.above[vertices], sharing.below[vertices] = above, parts
        room, parts = above - base.astype(np.int64) * parts, parts[tails]
        whole = units.astype(np.int64) * parts
    else:
        sharing.above[vertices], sharing.below[vertices] = totals, sizes
        # The finest parts that cannot overflow with a whole piece's edges on one vertex.
        parts = np.ldexp(1.0, 61 - np.frexp(totals)[1])
        room = ((totals / sizes * (1 + MARGIN) - base) * parts).astype(np.int64)
        parts = parts[tails]
        whole = np.ceil(units * parts).astype(np.int64)
    start = np.rint(sharing.at_tail[edges] * parts).astype(np.int64).clip(0, whole)
    flow = rebalance(tails, heads, whole, start, room)
    sharing.to_tail[edges], sharing.at_tail[edges] = flow.to_tail, flow.to_tail / parts
    return flow.stuck


def _sums(places: Ints, values: Floats, n: int) -> Floats:
    return np.bincount(places, values, n).astype(np.float64, copy=False)


def _at_the_fuller_end(sharing: _Sharing) -> Ints:
    """The edges between pieces that their lighter end should have had."""
    tails, heads, units, exact, at_tail, free, _, _, above, below = sharing
    loads = above / below
    gaps = loads[tails] - loads[heads]
    gaps[at_tail == 0] *= -1
    slack = 0 if exact else MARGIN * loads[tails]
    edges = np.flatnonzero((gaps >= slack) & ~free & (units > 0))
    if not exact:
        return edges
    # Two different fractions can round to one float.
    ends = np.where(at_tail[edges] > 0, [tails[edges], heads[edges]], [heads[edges], tails[edges]])
    wrong = gaps[edges] > 0
    differ = (above[ends[0]] != above[ends[1]]) | (below[ends[0]] != below[ends[1]])
    for at in np.flatnonzero(differ & ~wrong):
        wrong[at] = _load(sharing, ends[0, at]) > _load(sharing, ends[1, at])
    return edges[wrong]


def _load(sharing: _Sharing, vertex: int) -> Fraction:
    return Fraction(int(sharing.above[vertex]), int(sharing.below[vertex]))


def _in_layers(graph: Graph, sharing: _Sharing) -> Decomposition:
    """Pieces of equal load are one layer."""
    tails, heads, units, exact, at_tail, free, to_tail, piece, above, below = sharing
    pieces = np.flatnonzero(piece == np.arange(len(piece)))
    loads = above[pieces] / below[pieces]
    order = np.lexsort((above[pieces], below[pieces], -loads))
    pieces, loads = pieces[order], loads[order]
    if exact:
        falls = (np.diff(above[pieces]) != 0) | (np.diff(below[pieces]) != 0)
        if (falls & (np.diff(loads) == 0)).any():
            pieces = np.array(sorted(pieces.tolist(), key=lambda vertex: -_load(sharing, vertex)))
            falls = (np.diff(above[pieces]) != 0) | (np.diff(below[pieces]) != 0)
    else:
        falls = loads[1:] < loads[:-1] * (1 - 2 * MARGIN)
    layer_of = np.zeros(len(piece), np.int32)
    layer_of[pieces[1:]] = np.cumsum(falls)
    layer_of = layer_of[piece]
    added = _sums(np.maximum(layer_of[tails], layer_of[heads]), units, layer_of.max(initial=-1) + 1)
    if not exact:
        return Decomposition(graph, layer_of, added, np.minimum(at_tail, units))
    to_tail = np.where(free, to_tail, at_tail.astype(np.int64) * below[tails])
    return Decomposition(graph, layer_of, added, to_tail)
