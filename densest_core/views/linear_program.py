"""The LP page's data: the threshold sweep, the three duals, and the rounds of Greedy++."""

from typing import NamedTuple

import numpy as np

from ..algorithms import exact, lp
from ..errors import count
from ..results import Certificate, Solution, Trace, densest_position
from ..weights import TOLERANCE, Flags, Floats
from . import wording
from .picture import Json, Picture, draw

MAX_LEVELS = 5


class Program(NamedTuple):
    title: str
    latex: str
    value: str
    size: str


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
            "**Primal:** spread one unit over the vertices; each edge earns its lower end.",
            primal,
            f"Value {wording.density(optimum)}, {wording.solver(optimum)}.",
            f"{count(n + m, 'variable')}, {count(2 * m + 1, 'constraint')}.",
        ),
        Program(
            "**Dual:** share each edge between its ends; keep the highest load low.",
            dual,
            f"Value γ {wording.equals(optimum.upper_bound)}, the same.",
            f"{count(2 * m + 1, 'variable')}, {count(n + m, 'constraint')}.",
        ),
    )


def draw_optimum(trace: Trace, optimum: Solution) -> Picture:
    """The picture with the optimum's members first, then the last to be peeled."""
    outside = ~np.isin(np.arange(trace.graph.node_count), optimum.members)
    return draw(trace.graph, np.lexsort((-trace.position, outside)), "the optimum first")


def optimal_y(optimum: Solution) -> Floats:
    """Lemma 1's y, 1 / |S| on the set. Where sets tie, HiGHS's own may cover only part of it."""
    y = np.zeros(optimum.graph.node_count)
    y[optimum.members] = 1 / len(optimum.members)
    return y


def stepped_y(trace: Trace, optimum: Solution) -> Floats:
    """A feasible y whose sets S(r) shrink from the whole graph to the optimum, and then past it.

    Its value is the sets' edges over their vertices, all told. Where it can, that is kept above the
    whole graph's density, so that the sweep starts out short and has something to find.
    """
    graph, n, best = trace.graph, trace.graph.node_count, len(optimum.members)
    inside = np.isin(np.arange(n), optimum.members)
    rank = np.argsort(np.lexsort((-trace.position, ~inside)))
    edge_rank = np.maximum(rank[graph.tails], rank[graph.heads])
    sizes = np.unique(np.geomspace(best, n, MAX_LEVELS - 1).round())
    further = np.unique(np.r_[sizes, max(round(best * 0.75), 1)])
    units = sum(graph.edge_units[edge_rank < size].sum() for size in further)
    if best == n or units / further.sum() > graph.edge_units.sum() / n:
        sizes = further
    heights = (rank[:, None] < sizes).sum(axis=1)
    return np.asarray(heights / heights.sum())


def threshold_data(trace: Trace, optimum: Solution, y: Floats, picture: Picture) -> Json:
    """A `ThresholdData` of player/figures/threshold.js."""
    choices = ("A feasible y", stepped_y(trace, optimum)), ("The optimal y", y)
    return {
        "view": "threshold",
        "picture": picture.data(),
        "optimum": optimum.density,
        "solutions": [{"label": label, **_sweep(picture, values)} for label, values in choices],
    }


def _sweep(picture: Picture, y: Floats) -> Json:
    graph = picture.graph
    sets = lp.level_sets(graph.tails, graph.heads, graph.edge_units, y)
    positive = sets.levels > 0
    levels, sizes, units = sets.levels[positive], sets.sizes[positive], sets.units[positive]
    value = float(graph.edge_units @ np.minimum(y[graph.tails], y[graph.heads])) / graph.scale
    densities = units / (sizes * graph.scale)
    # The value is an average of these densities. Rounding must not show it as beating them all.
    nearest = densities[np.abs(densities - value).argmin()]
    parts = round(1 / levels[0])
    return {
        "parts": parts if np.allclose(levels * parts, np.rint(levels * parts), 0, 1e-5) else None,
        "y": y[picture.vertices].tolist(),
        "value": float(nearest) if abs(nearest - value) <= TOLERANCE * value else value,
        "levels": levels.tolist(),
        "sizes": sizes.tolist(),
        "weights": (units / graph.scale).tolist(),
        "densities": densities.tolist(),
        "best": densest_position(graph, units, sizes),
    }


def duals_data(trace: Trace, proved: Solution, y: Floats, picture: Picture) -> Json:
    """A `DualsData` of player/figures/duals.js. `proved` is the exact solver's answer."""
    graph, fractional = trace.graph, proved.certificate
    assert fractional is not None
    fractional = _fill_an_outsider(fractional, proved)
    by_greedy = Certificate(graph, trace.charged_to_tail * graph.edge_units, 1)
    whole = None if graph.units is not None else exact.best_orientation(proved)
    full = fractional.loads >= proved.density * (1 - (0 if graph.exact else 100 * TOLERANCE))
    return {
        "view": "duals",
        "picture": picture.data(),
        "optimum": proved.density,
        "duals": [
            _dual(
                "Greedy's orientation",
                by_greedy,
                "d_max: each edge goes to the end peeled first",
                picture,
            ),
            whole
            and _dual(
                "The best orientation",
                whole,
                "the optimum rounded up: whole edges can do no better",
                picture,
            ),
            _dual(
                "The fractional sharing",
                fractional,
                "the optimum itself: edges may be split",
                picture,
            ),
        ],
        "positive": (y[picture.vertices] > 0).tolist(),
        "full": full[picture.vertices].tolist(),
        "slackness": _slackness(y > 0, full),
    }


def _fill_an_outsider(sharing: Certificate, proved: Solution) -> Certificate:
    """An equally good sharing in which, if possible, a vertex outside the set is full as well.

    The solver seldom fills one, and a student would conclude that full means inside. Taking load
    from neighbours is safe: no member carries any part of an edge that leaves the set.
    """
    graph, to_tail = sharing.graph, sharing.to_tail.copy()
    ends = np.r_[graph.tails, graph.heads]
    degrees = np.bincount(ends, np.tile(graph.edge_units, 2), graph.node_count)
    able = degrees * len(proved.members) >= proved.units
    able[proved.members] = False
    if not graph.exact or not able.any():
        return sharing
    vertex = np.where(able, sharing.loads, -1).argmax()
    as_tail, as_head = np.flatnonzero(graph.tails == vertex), np.flatnonzero(graph.heads == vertex)
    to_head = sharing.to_head
    room = int(proved.in_units * sharing.parts) - to_tail[as_tail].sum() - to_head[as_head].sum()
    taken = np.diff(np.r_[0, to_head[as_tail], to_tail[as_head]].cumsum().clip(max=room))
    to_tail[as_tail] += taken[: len(as_tail)]
    to_tail[as_head] -= taken[len(as_tail) :]
    return Certificate(graph, to_tail, sharing.parts)


def _dual(title: str, sharing: Certificate, reason: str, picture: Picture) -> Json:
    edges, loads = picture.edges(), sharing.loads
    whole = sharing.graph.edge_units[edges] * sharing.parts
    to_tail = np.divide(
        sharing.to_tail[edges], whole, out=np.full(len(edges), 0.5), where=whole > 0
    )
    highest = float(loads.max(initial=0))
    return {
        "title": title,
        "value": f"highest load {wording.equals(highest)}",
        "lines": [reason],
        "highest": highest,
        "toTail": to_tail.round(4).tolist(),
        "loads": loads[picture.vertices].tolist(),
    }


def _slackness(positive: Flags, full: Flags) -> str:
    if others := int((full & ~positive).sum()):
        verb = "is" if others == 1 else "are"
        converse = f": here {wording.vertices(others)} with y = 0 {verb} full too"
    else:
        converse = ", though here every full vertex is"
    return (
        "Complementary slackness: every vertex with y > 0 is fully loaded "
        f"(here {(full & positive).sum():,} of {positive.sum():,}). "
        f"A fully loaded vertex need not be in the set{converse}."
    )


def rounds_data(repeated: Solution, optimum: Solution) -> Json:
    """A `RoundsData` of player/figures/rounds.js."""
    lower, upper = zip(*repeated.bounds, strict=True)
    return {"view": "rounds", "lower": lower, "upper": upper, "optimum": optimum.density}
