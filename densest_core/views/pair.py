"""The densest pair of hubs and authorities on its graph, with any values of LP(c)."""

from typing import Literal

import numpy as np

from ..algorithms.feasible_y import pair_values
from ..study.study import Study, kept
from . import phrases
from .payloads.figures import PairData
from .picture import draw


@kept
def pair_view(study: Study, values: Literal["none", "flat", "stepped"]) -> PairData:
    graph, pair = study.digraph, study.search().best
    degrees = np.bincount(np.r_[graph.tails, graph.heads], minlength=graph.node_count)
    outside = ~np.isin(np.arange(graph.node_count), pair.vertices)
    picture = draw(graph, np.lexsort((-degrees, outside)), "the densest pair first")
    sides = () if values == "none" else pair_values(pair, values == "flat")
    s, t = (
        [phrases.number(v) if v else "" for v in side[picture.vertices]]
        for side in sides or (np.zeros(graph.node_count),) * 2
    )
    return {
        "view": "pair",
        "picture": picture.data(),
        "hubs": picture.among(pair.sides[0]),
        "authorities": picture.among(pair.sides[1]),
        "tags": [*s, *t] if sides else [],
    }
