"""A peeling run as the player's data."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ..algorithms import greedy
from ..algorithms.directed import greedy as directed_greedy
from ..algorithms.directed.ratios import dual_value
from ..graph.weights import TOLERANCE, Floats, Ints
from ..results import DirectedTrace, Solution, Trace
from ..study.study import Study, kept
from ..study.ties import Ties
from . import phrases
from .payloads.common import Term
from .payloads.runs import DirectedData, RunData, Steps
from .picture import Picture, draw

COARSE_STOPS = 60


@kept
def peel_view(study: Study, ties: Ties, *stops: int) -> RunData:
    """`stops` are numbers of removals at which the player must stop, even on a large graph."""
    return peel_data(study.trace(ties), study.optimum(), stops)


@kept
def directed_view(study: Study, c: Fraction, *stops: int) -> DirectedData:
    return directed_data(directed_greedy.peel(study.digraph, c), c, study.search().best, stops)


def term(sign: str, kind: str, title: str, value: str, reason: str) -> Term:
    """One term in a chain of bounds, with the sign that comes before it."""
    return {"sign": sign, "kind": kind, "title": title, "value": value, "reason": reason}


def found_and_optimum(title: str, found: Solution, optimum: Solution, extra: int) -> list[Term]:
    """The first two terms of most chains of bounds, with `extra` digits in their densities."""
    reached = f"reaches {phrases.reached(found, optimum)}"
    verdict = "is optimal" if found.is_as_dense_as(optimum) else reached
    source = phrases.listed(phrases.solver(optimum), phrases.linked(optimum))
    return [
        term(
            "",
            "best",
            title,
            f"= {phrases.density(found, extra)}",
            phrases.listed(verdict, phrases.linked(found)),
        ),
        term("≤", "optimum", "optimum", f"= {phrases.density(optimum, extra)}", source),
    ]


def peel_data(trace: Trace, optimum: Solution, stops: Sequence[int] = ()) -> RunData:
    """The undirected run, with greedy <= optimum <= d_max <= 2 x greedy."""
    bounds = trace.best.upper_bound, 2 * trace.best.density
    extra = phrases.extra_digits(trace.best.density, optimum.density, *bounds)
    d_max, twice = (phrases.equals(bound, extra) for bound in bounds)
    chain = [
        *found_and_optimum("greedy", trace.best, optimum, extra),
        term("≤", "bound", "d_max", d_max, "the largest charge on a vertex"),
        term("≤", "best", "2 × greedy", twice, "no charge exceeds twice the best density"),
    ]
    data = run_data(trace, draw(trace.graph, trace.removed[::-1]), trace.best_step, *stops)
    return {"view": "peel", **data, "optimum": optimum.density, "chain": chain}


def directed_data(
    trace: DirectedTrace, c: Fraction, optimum: Solution, also: Sequence[int] = ()
) -> DirectedData:
    """The run for one c. Its dual value bounds only the pairs of that ratio."""
    graph, best = trace.graph, trace.best
    hub_gone, authority_gone = trace.positions(True), trace.positions(False)
    arc_gone = np.minimum(hub_gone[graph.tails], authority_gone[graph.heads])
    endpoints, last_arc_gone = np.r_[graph.tails, graph.heads], np.full(graph.node_count, -1)
    np.maximum.at(last_arc_gone, endpoints, np.tile(arc_gone, 2))
    picture = draw(
        graph, np.lexsort((-np.bincount(endpoints, minlength=graph.node_count), -last_arc_gone))
    )

    out, into = map(phrases.number, trace.most_charged)
    value = float(dual_value(float(c), np.array(trace.most_charged)))
    extra = phrases.extra_digits(best.density, optimum.density, value, 2 * best.density)
    dual = f"= √c × {out} + {into}/√c {phrases.equals(value, extra)}"
    twice = phrases.equals(2 * best.density, extra)
    chain = [
        *found_and_optimum("greedy in this run", best, optimum, extra),
        term("|", "bound", "dual value", dual, "an upper bound only for pairs of ratio c"),
        term("≤", "best", "2 × greedy", twice, "each term is at most greedy"),
    ]
    data = run_data(trace, picture, trace.best_step, *also)
    stops = np.array(data["stops"])
    return {
        "view": "directed",
        **data,
        "optimum": optimum.density,
        "chain": chain,
        "c": float(c),
        "ratio": phrases.ratio(c),
        "hubsGone": np.r_[0, np.cumsum(trace.from_hubs)][stops].tolist(),
        "spared": np.r_[0, trace.spared / graph.scale][stops].tolist(),
        "outLoads": _max_per_step(trace.charged * trace.from_hubs / graph.scale, stops),
        "inLoads": _max_per_step(trace.charged * ~trace.from_hubs / graph.scale, stops),
    }


def run_data(trace: Trace, picture: Picture, answer_at: int, *also: int) -> Steps:
    """The data that all peeling runs share.

    On a large graph, one step of the player may cover many removals. A step always ends after
    `answer_at` removals, and after each number of removals in `also`.
    """
    graph, removals = trace.graph, len(trace.removed)
    if isinstance(trace, DirectedTrace):
        tail_gone, head_gone = trace.positions(True), trace.positions(False)
    else:
        tail_gone = head_gone = trace.position
    edge_gone = np.minimum(tail_gone[graph.tails], head_gone[graph.heads])
    # After this many removals all remaining edges are drawn, so the browser can compute degrees.
    complete = int(np.delete(edge_gone, picture.edges()).max(initial=-1)) + 1
    singles = np.flatnonzero(picture.index[trace.removed] >= 0)
    singles = singles[singles >= complete]
    start = int(singles[0]) if len(singles) else removals
    stops = np.unique(
        np.r_[0, _coarse_stops(start), singles, singles + 1, answer_at, *also, removals]
    )

    best_so_far = greedy.best_so_far(trace, stops)
    is_single = np.isin(stops - 1, singles)
    return {
        "picture": picture.data(),
        "vertexCount": graph.node_count,
        "tolerance": 0 if graph.exact else TOLERANCE,
        "tailGone": tail_gone[picture.vertices].tolist(),
        "headGone": head_gone[picture.vertices].tolist(),
        "complete": complete,
        "stops": stops.tolist(),
        "removed": np.where(is_single, picture.index[trace.removed[stops - 1]], -1).tolist(),
        "loads": _max_per_step(trace.charged / graph.scale, stops),
        "weights": (trace.units_left[stops] / graph.scale).tolist(),
        "densities": trace.densities[stops].tolist(),
        "bestSoFar": best_so_far.tolist(),
        "bestDensities": trace.densities[best_so_far].tolist(),
        "bestStep": int(np.searchsorted(stops, answer_at)),
    }


def _coarse_stops(end: int) -> Ints:
    """Stops from 0 to `end`, closer together towards the end, where the density changes fastest."""
    return np.asarray(np.rint(end * (1 - np.linspace(1, 0, COARSE_STOPS) ** 3)), np.int64)


def _max_per_step(loads: Floats, stops: Ints) -> list[float]:
    return [0, *np.maximum.reduceat(loads, stops[:-1]).tolist()]
