"""Greedy++: its bounds after each iteration, as a chart or as a run for the player."""

from typing import NamedTuple

import numpy as np

from .. import api
from ..algorithms import Progress
from ..algorithms.greedy_plus_plus import iterate
from ..graph.weights import Floats, Ints
from ..results import Solution
from ..study.study import Study, kept
from ..study.ties import Ties
from .linear_program import draw_optimum
from .payloads.figures import RoundsData
from .payloads.runs import IterationsData
from .picture import Picture


class Iteration(NamedTuple):
    best: Solution
    highest: float  # the maximum average load, over all vertices
    loads: Floats  # of the drawn vertices
    positions: Ints  # of the drawn vertices, in this iteration's order of removal


def _iteration_count(study: Study) -> int:
    return 30 if study.graph.edge_count <= 100_000 else 10


@kept
def rounds_view(study: Study, *, progress: Progress | None = None) -> RoundsData:
    bounds = api.solve(
        study.graph, "greedy++", rounds=_iteration_count(study), progress=progress
    ).bounds
    return {
        "view": "rounds",
        "lower": [lower for lower, _ in bounds],
        "upper": [upper for _, upper in bounds],
        "optimum": study.optimum().density,
    }


@kept
def iterations(study: Study) -> tuple[list[Iteration], Picture]:
    picture = draw_optimum(study.trace(Ties()), study.optimum())
    drawn = picture.vertices
    return [
        Iteration(best, float(loads.max(initial=0)), loads[drawn], trace.position[drawn])
        for trace, loads, best in iterate(study.graph, _iteration_count(study))
    ], picture


@kept
def iterations_view(study: Study) -> IterationsData:
    made, picture = iterations(study)
    return {
        "view": "iterations",
        "picture": picture.data(),
        "chain": [],
        "optimum": study.optimum().density,
        "lower": [one.best.density for one in made],
        "upper": [one.highest for one in made],
        "loads": [one.loads.tolist() for one in made],
        "positions": [one.positions.tolist() for one in made],
        "best": [np.flatnonzero(picture.among(one.best.members)).tolist() for one in made],
    }
