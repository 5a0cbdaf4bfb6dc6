"""The densest pair of hubs and authorities on its graph, and the solutions and values of LP(c)."""

from fractions import Fraction
from typing import Literal

import numpy as np

from ..algorithms.directed.lp import solve_program
from ..algorithms.feasible_y import pair_values
from ..study.study import Study, kept
from . import phrases
from .payloads.figures import PairData, PairLevel, ProgramsData
from .picture import draw

#: LP(c) is solved at these multiples of the optimal ratio, on a graph of at most MAX_ARCS arcs.
MULTIPLES = tuple(Fraction(3, 2) ** power for power in range(-5, 6))
MAX_ARCS = 1_000


@kept
def pair_view(study: Study, values: Literal["none", "flat", "stepped"], levels: bool) -> PairData:
    """With `levels`, the figure shows the level sets of the solution in place of the pair."""
    graph, pair = study.digraph, study.search().best
    degrees = np.bincount(np.r_[graph.tails, graph.heads], minlength=graph.node_count)
    outside = ~np.isin(np.arange(graph.node_count), pair.vertices)
    picture = draw(graph, np.lexsort((-degrees, outside)), "starting with the densest pair")
    s, t = pair_values(pair, values == "flat")

    def level(r: float) -> PairLevel:
        inside = (s[graph.tails] >= r) & (t[graph.heads] >= r)
        return {
            "threshold": r,
            "hubs": int((s >= r).sum()),
            "authorities": int((t >= r).sum()),
            "weight": float(graph.edge_units[inside].sum()) / graph.scale,
        }

    drawn = np.concatenate([s[picture.vertices], t[picture.vertices]])
    return {
        "view": "pair",
        "picture": picture.data(),
        "hubs": picture.among(pair.sides[0]),
        "authorities": picture.among(pair.sides[1]),
        "values": [] if values == "none" else drawn.tolist(),
        "levels": [level(r) for r in np.union1d(s, t).tolist() if r and levels],
    }


@kept
def programs_view(study: Study) -> ProgramsData:
    """The value of LP(c) against c. At the densest pair's own ratio it is that pair's density."""
    graph, pair = study.digraph, study.search().best
    best = Fraction(*map(len, pair.sides))
    ratios = [best * multiple for multiple in MULTIPLES] if graph.edge_count <= MAX_ARCS else [best]
    values = [pair.density if c == best else solve_program(graph, c).value for c in ratios]
    return {
        "view": "programs",
        "curve": {"x": [*map(float, ratios)], "y": values},
        "ratio": float(best),
        "label": f"c* {phrases.ratio(best)}",
        "optimum": pair.density,
    }
