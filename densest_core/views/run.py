"""A peeling run as the player's data: a `RunData` of player/state.js."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..results import DirectedTrace, Solution, Trace
from ..weights import TOLERANCE, Floats, Ints
from . import wording
from .picture import Json, Picture, draw

STRIDES = 60


class Term(NamedTuple):
    """One link in the chain of bounds, with the sign that comes before it."""

    sign: str
    kind: str
    title: str
    value: str
    reason: str


def peel_data(trace: Trace, optimum: Solution) -> Json:
    """The undirected run, with greedy <= optimum <= d_max <= 2 x greedy."""
    best, picture = trace.best, draw(trace.graph, trace.removed[::-1])
    reached = "is optimal" if best.is_as_dense_as(optimum) else None
    reached = reached or f"reaches {wording.percent(best.density, optimum.density)} of the optimum"
    chain = [
        Term("", "best", "greedy", f"= {wording.density(best)}", reached),
        Term("≤", "optimum", "optimum", f"= {wording.density(optimum)}", wording.solver(optimum)),
        Term(
            "≤", "bound", "d_max", wording.equals(best.upper_bound), "the most charged to a vertex"
        ),
        Term(
            "≤",
            "best",
            "2 × greedy",
            wording.equals(2 * best.density),
            "lowest degree ≤ average degree = 2 × density",
        ),
    ]
    return {"view": "peel", **_run(trace, picture, trace.position, trace.position, optimum, chain)}


def directed_data(trace: DirectedTrace, c: Fraction, optimum: Solution) -> Json:
    """The run for one c. Its dual value bounds only the pairs of that ratio."""
    graph, best = trace.graph, trace.best
    hub_gone, authority_gone = trace.positions(True), trace.positions(False)
    arc_gone = np.minimum(hub_gone[graph.tails], authority_gone[graph.heads])
    ends, busy_until = np.r_[graph.tails, graph.heads], np.full(graph.node_count, -1)
    np.maximum.at(busy_until, ends, np.tile(arc_gone, 2))
    picture = draw(graph, np.lexsort((-np.bincount(ends, minlength=graph.node_count), -busy_until)))

    (out, into), root = trace.most_charged, float(c) ** 0.5
    dual = f"√c × {wording.number(out)} + {wording.number(into)}/√c"
    chain = [
        Term(
            "",
            "best",
            "greedy at this c",
            f"= {wording.density(best)}",
            wording.size_of_answer(best),
        ),
        Term("≤", "optimum", "optimum", f"= {wording.density(optimum)}", wording.solver(optimum)),
        Term(
            "|",
            "bound",
            "dual value",
            f"= {dual} {wording.equals(root * out + into / root)}",
            "bounds the pairs of ratio c",
        ),
        Term(
            "≤",
            "best",
            "2 × greedy",
            wording.equals(2 * best.density),
            "each term is at most greedy",
        ),
    ]
    data = _run(trace, picture, hub_gone, authority_gone, optimum, chain)
    stops = np.array(data["stops"])
    return {
        "view": "directed",
        **data,
        "c": float(c),
        "ratio": wording.ratio(c),
        "hubsGone": np.r_[0, np.cumsum(trace.from_hubs)][stops].tolist(),
        "spared": np.r_[0, trace.spared / graph.scale][stops].tolist(),
        "outLoads": _most_per_step(trace.charged * trace.from_hubs / graph.scale, stops),
        "inLoads": _most_per_step(trace.charged * ~trace.from_hubs / graph.scale, stops),
    }


def _run(
    trace: Trace,
    picture: Picture,
    tail_gone: Ints,
    head_gone: Ints,
    optimum: Solution,
    chain: list[Term],
) -> Json:
    graph, removals = trace.graph, len(trace.removed)
    edge_gone = np.minimum(tail_gone[graph.tails], head_gone[graph.heads])
    # From here on every edge left is drawn, so the browser can work out degrees and ties itself.
    complete = int(np.delete(edge_gone, picture.edges()).max(initial=-1)) + 1
    singles = np.flatnonzero(picture.index[trace.removed] >= 0)
    singles = singles[singles >= complete]
    start = int(singles[0]) if len(singles) else removals
    stops = np.unique(np.r_[0, _strides(start), singles, singles + 1, trace.best_step, removals])

    # Squares, where there is a root, so that equal densities are equal floats.
    scores = (
        trace.units_left**2 / np.maximum(trace.sizes, 1)
        if isinstance(trace, DirectedTrace)
        else trace.densities
    )
    records = np.flatnonzero(np.r_[True, scores[1:] > np.maximum.accumulate(scores)[:-1]])
    records = np.r_[records[records < trace.best_step], trace.best_step]
    best_so_far = records[np.searchsorted(records, stops, side="right") - 1]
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
        "loads": _most_per_step(trace.charged / graph.scale, stops),
        "weights": (trace.units_left[stops] / graph.scale).tolist(),
        "densities": trace.densities[stops].tolist(),
        "bestSoFar": best_so_far.tolist(),
        "bestDensities": trace.densities[best_so_far].tolist(),
        "bestStep": int(np.searchsorted(stops, trace.best_step)),
        "optimum": optimum.density,
        "chain": [term._asdict() for term in chain],
    }


def _strides(end: int) -> Ints:
    """Stops from 0 to `end`, closer together towards the end, where the density changes fastest."""
    return np.asarray(np.rint(end * (1 - np.linspace(1, 0, STRIDES) ** 3)), np.int64)


def _most_per_step(loads: Floats, stops: Ints) -> list[float]:
    return [0, *np.maximum.reduceat(loads, stops[:-1]).tolist()]
