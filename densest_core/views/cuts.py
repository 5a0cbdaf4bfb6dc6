"""The minimum cuts of Goldberg's network, for each guess on a slider and in the binary search."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..algorithms import cuts
from ..study.study import Study, kept
from ..study.ties import Ties
from .payloads.figures import Cut, CutData
from .picture import draw

#: The slider's step is 1, 2 or 5 times a power of ten, which gives it 40 to 100 positions.
MAX_POSITIONS = 100
#: A graph within these limits is drawn in full. For a larger one only FEW_VERTICES are drawn,
#: because every vertex adds an arc from the source and an arc to the sink.
MAX_VERTICES, MAX_EDGES, FEW_VERTICES = 200, 2_000, 60


class Guesses(NamedTuple):
    search: list[cuts.Iteration]
    slider: list[cuts.Cut]
    gap: Fraction

    @property
    def below_optimum(self) -> int:
        """The middle of the slider positions whose cut has the smallest non-empty source side."""
        fewest = min((cut.layers for cut in self.slider if cut.size), default=0)
        positions = [at for at, cut in enumerate(self.slider) if cut.layers == fewest]
        return positions[len(positions) // 2]


@kept
def guesses(study: Study, ties: Ties) -> Guesses:
    """The guesses range from 0 to d_max, which is an upper bound on the optimum."""
    layers = study.layers()
    d_max = Fraction(float(study.trace(ties).charged.max(initial=0))) / study.graph.scale
    least = (d_max or Fraction(1)) / MAX_POSITIONS
    power = Fraction(10) ** math.floor(math.log10(least))
    step = next(power * digit for digit in (1, 2, 5, 10) if power * digit >= least)
    positions = range(max(math.ceil(d_max / step), 1) + 1)
    slider = [cuts.minimum_cut(layers, step * position) for position in positions]
    return Guesses(cuts.binary_search(layers, d_max), slider, cuts.least_gap(study.graph, d_max))


@kept
def cut_view(study: Study, ties: Ties) -> CutData:
    graph, layer_of, found = study.graph, study.layers().layer_of, guesses(study, ties)
    ranking = np.lexsort((-study.trace(ties).position, layer_of))
    fits = graph.node_count <= MAX_VERTICES and graph.edge_count <= MAX_EDGES
    picture = draw(
        graph, ranking if fits else ranking[:FEW_VERTICES], "starting with the densest layer"
    )
    endpoints = np.concatenate([graph.tails, graph.heads])
    degrees = np.bincount(endpoints, np.tile(graph.edge_units, 2), graph.node_count) / graph.scale
    return {
        "view": "cut",
        "picture": picture.data(),
        "layers": layer_of[picture.vertices].tolist(),
        "degrees": degrees[picture.vertices].tolist(),
        "total": float(found.slider[-1].capacity),
        "optimum": study.optimum().density,
        "gap": f"{float(found.gap):.2g}" if not graph.exact else f"1/{found.gap.denominator:,}",
        "search": [
            {**_cut(cut), "low": float(low), "high": float(high)} for cut, low, high in found.search
        ],
        "slider": [*map(_cut, found.slider)],
        "first": found.below_optimum,
    }


def _cut(cut: cuts.Cut) -> Cut:
    return {
        "guess": float(cut.guess),
        "layers": cut.layers,
        "size": cut.size,
        "weight": float(cut.weight),
        "capacity": float(cut.capacity),
    }
