"""The data of the Draw page."""

from fractions import Fraction

import numpy as np

from ..algorithms.all_ties import outcomes
from ..datasets import drawing
from ..datasets.drawing import Drawing
from ..results import Solution
from ..study.study import Study
from . import phrases
from .payloads.teaching import EditorData
from .picture import draw

#: Above this many vertices, even an abandoned search over tie-breaks would slow down each edit.
MAX_VERTICES_FOR_TIES = 40


def editor_data(study: Study, identity: str) -> EditorData:
    """The editor keeps its history for as long as its `identity` is the same."""
    graph = study.digraph if study.rows_are_arcs else study.graph
    shown = study.dataset.drawing or Drawing.of_graph(
        graph, draw(graph, np.arange(graph.node_count)).positions
    )
    best = study.exact()
    pair = study.search().best if shown.directed else None
    sides = [graph.names[side].tolist() for side in pair.sides] if pair else [[], []]
    greedy, extra = _greedy_range(best, shown.directed)
    verdict = phrases.listed(
        f"Optimum: {phrases.density(best, extra)}",
        f"with direction: {phrases.density(pair)}" if pair else "",
    )
    return {
        "view": "editor",
        "id": identity,
        "drawing": {
            "names": list(shown.names),
            "edges": list(shown.edges),
            "directed": shown.directed,
            "weighted": shown.weighted,
            "places": list(shown.places),
        },
        "limits": {
            "vertices": drawing.MAX_VERTICES,
            "edges": drawing.MAX_EDGES,
            "name": drawing.MAX_NAME,
        },
        "densest": graph.names[best.vertices].tolist(),
        "hubs": sides[0],
        "authorities": sides[1],
        "verdict": f"{verdict}\n{greedy}" if graph.node_count else "",
    }


def _greedy_range(optimum: Solution, directed: bool) -> tuple[str, int]:
    """Describe greedy's best and worst density over all ways of breaking ties, if feasible.

    Also return the extra digits that tell those two densities and the optimum apart.
    """
    graph, found = optimum.graph, None
    greedy = "Greedy, without direction" if directed else "Greedy"
    if not graph.exact:
        return f"{greedy}: the weights have too many digits to detect ties exactly", 0
    if graph.node_count <= MAX_VERTICES_FOR_TIES:
        edges = zip(
            graph.tails.tolist(), graph.heads.tolist(), map(int, graph.edge_units), strict=True
        )
        best = Fraction(int(optimum.units), len(optimum.members) or 1)
        found = outcomes(graph.node_count, edges, best)
    if found is None:
        return f"{greedy}: too many ties to try them all", 0
    worst, best = (density / graph.scale for density in found)
    extra = phrases.extra_digits(float(worst), float(best), optimum.density)
    return f"{greedy}: {_fraction(best, extra)} at best, {_fraction(worst, extra)} at worst", extra


def _fraction(density: Fraction, extra: int) -> str:
    shown = phrases.equals(float(density), extra)
    return f"{density} {shown}" if 1 < density.denominator < 1000 else shown.removeprefix("= ")
