"""The data of the streaming page."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..algorithms import streaming
from ..algorithms.methods import DEFAULT_EPSILON
from ..results import Pass
from ..study.study import Study, kept
from ..study.ties import Ties
from . import phrases
from .payloads import runs
from .payloads.figures import EpsilonsData
from .payloads.runs import StreamData
from .picture import draw
from .run import found_and_optimum, term

EPSILONS = tuple(round(0.05 * step, 2) for step in range(1, 41))
#: The range of epsilon that a page or a lesson may use.
MIN_EPSILON, MAX_EPSILON = 0.01, 100.0
BARS = 40
CURVE_POINTS = 400


@kept
def stream_view(study: Study, epsilon: float) -> StreamData:
    """The passes of the streaming algorithm, with greedy's density curve for comparison."""
    trace, run, optimum = study.trace(Ties()), study.passes(epsilon), study.optimum()
    graph, found = trace.graph, streaming.answer(trace.graph, run)
    picture = draw(graph, np.lexsort((-trace.position, -run.dropped_in)))
    factor, n = phrases.number(2 + epsilon), graph.node_count
    spaced = range(1, n + 1) if n <= CURVE_POINTS else np.geomspace(1, n, CURVE_POINTS).round()
    sizes = np.unique(np.r_[spaced, n - trace.best_step]).astype(int)
    bounds = run.bound, float(run.passes[run.best].threshold)
    extra = phrases.extra_digits(found.density, optimum.density, *bounds)
    bound, limit = (phrases.equals(value, extra) for value in bounds)
    return {
        "view": "stream",
        "picture": picture.data(),
        "factor": factor,
        "droppedIn": run.dropped_in[picture.vertices].tolist(),
        "passes": [_pass(one) for one in run.passes],
        "best": run.best,
        "curve": {"sizes": sizes.tolist(), "densities": trace.densities[n - sizes].tolist()},
        "optimum": optimum.density,
        "chain": [
            *found_and_optimum("stream", found, optimum, extra),
            term("≤", "bound", "upper bound", bound, "the highest degree removed"),
            term("≤", "best", f"{factor} × stream", limit, "the highest threshold"),
        ],
    }


def _pass(one: Pass) -> runs.Pass:
    """One pass, with a histogram of its degrees.

    The bars have equal widths, and one boundary is at the threshold. The last bar collects all the
    higher degrees, because a long tail would otherwise leave little space for the other bars.
    """
    degrees, counts = one.histogram
    cut = min(int(one.threshold), int(degrees[-1])) + 1
    width = -(-min(int(degrees[-1]) + 1, 3 * cut + 10) // BARS)
    start = cut - -(-cut // width) * width
    bar = np.minimum((degrees - start) // width, BARS)
    return {
        "vertices": one.vertices,
        "edges": one.edges,
        "density": float(one.density),
        "threshold": float(one.threshold),
        "dropped": int(counts[degrees < cut].sum()),
        "bars": {
            "start": start,
            "width": width,
            "cut": cut,
            "counts": np.bincount(bar, counts).tolist(),
            "open": bool(bar[-1] == BARS),
        },
    }


@kept
def epsilons_view(study: Study, chosen: float) -> EpsilonsData:
    return {**_every_epsilon(study), "chosen": chosen}


@kept
def _every_epsilon(study: Study) -> EpsilonsData:
    runs = (streaming.peel_graph(study.graph, epsilon) for epsilon in EPSILONS)
    results = [(float(run.passes[run.best].density), len(run.passes)) for run in runs]
    return {
        "view": "epsilons",
        "epsilons": list(EPSILONS),
        "densities": [density for density, _ in results],
        "passes": [passes for _, passes in results],
        "chosen": DEFAULT_EPSILON,
        "optimum": study.optimum().density,
    }


def explain_rises(densities: Sequence[float]) -> str:
    """A sentence on where a larger epsilon happens to do better."""
    steps = list(pairwise(zip(EPSILONS, densities, strict=True)))
    (before, low), (after, high) = max(steps, key=lambda step: step[1][1] - step[0][1])
    if high <= low:
        return (
            "A larger ε weakens the guarantee, but does not always give a lower density. On this "
            "graph the density never rises with ε, but on Les Misérables it does."
        )
    lower, higher = (phrases.number(v, phrases.extra_digits(low, high)) for v in (low, high))
    return (
        "A larger ε weakens the guarantee, but does not always give a lower density. Here the "
        f"density rises from {lower} at ε = {before:g} to {higher} at ε = {after:g}, because one "
        "pass happens to leave a denser subgraph."
    )
