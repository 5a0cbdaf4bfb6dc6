"""The LP page's data: the two programs, threshold rounding, and three solutions of the dual."""

from typing import NamedTuple

import numpy as np

from ..algorithms import lp
from ..algorithms.exact import orientations
from ..algorithms.feasible_y import optimal_y, stepped_y, value_of
from ..errors import count
from ..graph.weights import TOLERANCE, Flags, Floats
from ..results import Certificate, Solution, Trace, densest_position
from ..study.study import Study, kept
from ..study.ties import Ties
from . import phrases
from .payloads.figures import Dual, DualsData, Sweep, ThresholdData
from .picture import Picture, draw


class Program(NamedTuple):
    title: str
    latex: str
    value: str
    size: str


class LpViews(NamedTuple):
    threshold: ThresholdData
    duals: DualsData


@kept
def lp_views(study: Study, ties: Ties) -> LpViews:
    trace, optimum = study.trace(ties), study.optimum()
    picture, y = draw_optimum(trace, optimum), optimal_y(optimum)
    return LpViews(
        threshold_data(trace, optimum, y, picture), duals_data(trace, study.exact(), y, picture)
    )


def programs(optimum: Solution) -> tuple[Program, Program]:
    """The primal and the dual, with their sizes and values for this graph."""
    n, m = optimum.graph.node_count, optimum.graph.edge_count
    weight, whole = ("", "1") if optimum.graph.units is None else ("w_{ij}", "w_{ij}")
    primal = rf"""\begin{{aligned}}
        \max\quad & \textstyle\sum_{{ij \in E}} {weight} x_{{ij}} \\
        \text{{s.t.}}\quad & x_{{ij}} \le y_i, \quad x_{{ij}} \le y_j
            && \text{{for each edge }} ij \\
        & \textstyle\sum_i y_i \le 1 \\
        & x, y \ge 0
    \end{{aligned}}"""
    dual = rf"""\begin{{aligned}}
        \min\quad & \gamma \\
        \text{{s.t.}}\quad & \alpha_{{ij}} + \beta_{{ij}} \ge {whole}
            && \text{{for each edge }} ij \\
        & \textstyle\sum_j \alpha_{{ij}} + \sum_j \beta_{{ji}} \le \gamma
            && \text{{for each vertex }} i \\
        & \alpha, \beta, \gamma \ge 0
    \end{{aligned}}"""
    return (
        Program(
            "**Primal:** a relaxation, in which y is 1/|S| on a set S and 0 elsewhere.",
            primal,
            f"Value {phrases.density(optimum)}, {phrases.solver(optimum)}.",
            f"{count(n + m, 'variable')}, {count(2 * m + 1, 'constraint')}.",
        ),
        Program(
            "**Dual:** a fractional orientation that minimises the maximum load.",
            dual,
            f"Value γ {phrases.equals(optimum.upper_bound)}, equal to the primal value.",
            f"{count(2 * m + 1, 'variable')}, {count(n + m, 'constraint')}.",
        ),
    )


def draw_optimum(trace: Trace, optimum: Solution) -> Picture:
    """The picture with the optimum's members first, then the last to be peeled."""
    outside = ~np.isin(np.arange(trace.graph.node_count), optimum.members)
    return draw(trace.graph, np.lexsort((-trace.position, outside)), "starting with the optimum")


def threshold_data(trace: Trace, optimum: Solution, y: Floats, picture: Picture) -> ThresholdData:
    choices = ("A feasible y", stepped_y(trace, optimum)), ("The optimal y", y)
    return {
        "view": "threshold",
        "picture": picture.data(),
        "optimum": optimum.density,
        "solutions": [sweep_of(label, picture, values) for label, values in choices],
    }


def sweep_of(label: str, picture: Picture, y: Floats) -> Sweep:
    graph = picture.graph
    sets = lp.level_sets(graph.tails, graph.heads, graph.edge_units, y)
    positive = sets.levels > 0
    levels, sizes, units = sets.levels[positive], sets.sizes[positive], sets.units[positive]
    value = value_of(graph, y)
    densities = units / (sizes * graph.scale)
    # The value is an average of these densities, so rounding error must not put it above them all.
    nearest = densities[np.abs(densities - value).argmin()]
    parts = round(1 / levels[0])
    return {
        "label": label,
        "parts": parts if np.allclose(levels * parts, np.rint(levels * parts), 0, 1e-5) else None,
        "y": y[picture.vertices].tolist(),
        "value": float(nearest) if abs(nearest - value) <= TOLERANCE * value else value,
        "levels": levels.tolist(),
        "sizes": sizes.tolist(),
        "weights": (units / graph.scale).tolist(),
        "densities": densities.tolist(),
        "best": densest_position(graph, units, sizes),
    }


def duals_data(trace: Trace, proved: Solution, y: Floats, picture: Picture) -> DualsData:
    """`proved` is the exact solver's answer."""
    assert proved.certificate is not None
    fractional = orientations.with_tight_vertex_outside(proved.certificate, proved)
    full, whole = orientations.fully_loaded(fractional, proved), None
    greedy = orientations.greedy_orientation(trace)
    extra = phrases.extra_digits(greedy.loads.max(initial=0), proved.density)
    if trace.graph.units is None:
        why = "the optimum rounded up: no orientation can do better"
        best = orientations.best_orientation(proved)
        whole = _dual("The best orientation", best, why, picture, extra)
    why = "d_max: each edge goes to the endpoint removed first"
    by_greedy = _dual("Greedy's orientation", greedy, why, picture, extra)
    why = "the optimum itself: edges may be split"
    return {
        "view": "duals",
        "picture": picture.data(),
        "optimum": proved.density,
        "duals": (
            by_greedy,
            whole,
            _dual("The best fractional orientation", fractional, why, picture, extra),
        ),
        "positive": (y[picture.vertices] > 0).tolist(),
        "full": full[picture.vertices].tolist(),
        "slackness": _slackness(y > 0, full),
    }


def _dual(title: str, orientation: Certificate, reason: str, picture: Picture, extra: int) -> Dual:
    edges, loads = picture.edges(), orientation.loads
    whole = orientation.graph.edge_units[edges] * orientation.parts
    to_tail = np.divide(
        orientation.to_tail[edges], whole, out=np.full(len(edges), 0.5), where=whole > 0
    )
    highest = float(loads.max(initial=0))
    return {
        "title": title,
        "value": f"maximum load {phrases.equals(highest, extra)}",
        "lines": [reason],
        "highest": highest,
        "toTail": to_tail.round(4).tolist(),
        "loads": loads[picture.vertices].tolist(),
    }


def _slackness(positive: Flags, full: Flags) -> str:
    rule = (
        "Complementary slackness: every vertex with y > 0 has the maximum load "
        f"(here {(full & positive).sum():,} of {positive.sum():,})."
    )
    others = int((full & ~positive).sum())
    if not others:
        return f"{rule} A vertex with y = 0 can have it too, though here none does."
    also = "1 vertex does" if others == 1 else f"{others:,} vertices do"
    return f"{rule} A vertex with y = 0 can have it too, and here {also}."
