"""Everything that the pages work out about one graph. Each result is computed once, and kept."""

import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

import numpy as np

from .. import api
from ..algorithms import (
    Progress,
    directed_exact,
    directed_greedy,
    directed_lp,
    exactly_k,
    lp,
    spectral,
    streaming,
)
from ..algorithms.ratios import side_limits
from ..arguments import DEFAULT_EPSILON
from ..graph import Graph
from ..io.options import Reading
from ..results import Group, Solution, Trace
from ..views import hubs, linear_program, passes, run, vertex
from ..views.comparison import Comparison
from ..views.exactly_k import k_views
from ..views.groups import groups_data
from ..views.picture import Json
from ..weights import Ints
from .datasets import Dataset
from .memo import Memo
from .ties import Ties

#: Pages take the optimum from the LP up to this many edges, and from the exact solver above it.
LP_EDGES = 3_000
#: With no more pairs of sizes than this, the directed pages try every ratio.
EVERY_RATIO = 100
#: A sweep over c reads about this many arcs in all, unless that leaves it too few runs.
SWEEP_WORK, FEWEST_RATIOS = 30_000_000, 10
#: A vertex is looked for in this many groups.
USUAL_GROUPS = 8
#: The MILP's time when a page opens, and at the press of a button.
QUICK_SECONDS, LONG_SECONDS = 3, 60
#: Results kept for each method, so that many quick searches cannot push out a costly solve.
MAX_KEPT = 12
_PUBLIC = Memo(24)

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def kept(
    method: Callable[Concatenate["Study", Arguments], Result],
) -> Callable[Concatenate["Study", Arguments], Result]:
    """Remember a method's results by its positional arguments. Keywords only report progress."""

    @wraps(method)
    def remembering(study: "Study", /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        memo = study.results.setdefault(method.__name__, Memo(MAX_KEPT))
        return memo.get(args, lambda: method(study, *args, **kwargs))

    return remembering


class Study:
    """One dataset, read with one choice of weights and direction."""

    def __init__(self, dataset: Dataset, weight: str | None, rows_are_arcs: bool) -> None:
        self.key = f"{dataset.key}-{weight}-{rows_are_arcs}"
        self.rows_are_arcs = rows_are_arcs
        self.dataset, self.weight = dataset, weight
        self.graph = self._placed(dataset.rows.graph(False, weight))
        self.results: dict[str, Memo] = {}
        self.reading = dataset.upload.reading if dataset.upload else Reading()

    @cached_property
    def digraph(self) -> Graph:
        return self._placed(self.dataset.rows.graph(True, self.weight, self.rows_are_arcs))

    def _placed(self, graph: Graph) -> Graph:
        drawing = self.dataset.drawing
        return replace(graph, places=np.array(drawing.places)) if drawing else graph

    def has(self, method: str) -> bool:
        """Whether a result that takes no arguments is ready."""
        return method in self.results and self.results[method].has(())

    @property
    def usual_k(self) -> int:
        return self.dataset.k or min(-(-self.graph.node_count // 3), 50)

    @kept
    def without_weights(self) -> "Study":
        return Study(self.dataset, None, self.rows_are_arcs) if self.weight else self

    @kept
    def trace(self, ties: Ties) -> Trace:
        return api.peel(self.graph, ties.order(self.graph))

    @kept
    def exact(self) -> Solution:
        return api.solve(self.graph)

    @kept
    def optimum(self) -> Solution:
        """The largest densest set, on every page: from the LP where that is quick and gives it."""
        if self.graph.edge_count > LP_EDGES or not (by_lp := lp.solve(self.graph)).optimal:
            return self.exact()
        # The first test spares a new installation the compiling of the exact solver.
        is_largest = lp.cannot_grow(by_lp) or len(by_lp.members) == len(self.exact().members)
        return by_lp if is_largest else self.exact()

    def answers(self, ties: Ties) -> dict[str, Callable[[], Solution]]:
        """The undirected answers that can be saved, none of them computed yet."""
        return {"The optimum": self.exact, "Greedy's set": lambda: self.trace(ties).best}

    def pairs(self, sweep: directed_greedy.Sweep) -> dict[str, Callable[[], Solution]]:
        return {
            "The densest hubs and authorities": lambda: self.search()[0],
            "Greedy's hubs and authorities": lambda: sweep.best,
        }

    @kept
    def peel_view(self, ties: Ties, *stops: int) -> Json:
        """However long its strides, the run stops after each of these numbers of removals."""
        return run.peel_data(self.trace(ties), self.optimum(), stops)

    @kept
    def comparison(self, ties: Ties) -> tuple[Json, str, dict[str, Any]]:
        """The view, the sentence on what differs, and the table."""
        both = Comparison(self.trace(ties), self.optimum(), self.sweep().best, self.search()[0])
        return both.data(), both.difference(), both.table()

    @kept
    def lp_views(self, ties: Ties) -> tuple[Json, Json]:
        """The threshold sweep and the three duals."""
        trace, optimum = self.trace(ties), self.optimum()
        picture, y = linear_program.draw_optimum(trace, optimum), linear_program.optimal_y(optimum)
        return (
            linear_program.threshold_data(trace, optimum, y, picture),
            linear_program.duals_data(trace, self.exact(), y, picture),
        )

    @kept
    def rounds_view(self, *, progress: Progress | None = None) -> Json:
        rounds = 30 if self.graph.edge_count <= 100_000 else 10
        repeated = api.solve(self.graph, "greedy++", rounds=rounds, progress=progress)
        return linear_program.rounds_data(repeated, self.optimum())

    @kept
    def search(
        self, *, progress: Progress | None = None
    ) -> tuple[Solution, list[directed_exact.Probe]]:
        return directed_exact.search(self.digraph, progress)

    @cached_property
    def spacing(self) -> float:
        """The epsilon of the grid of ratios that can be afforded."""
        pairs = math.prod(side_limits(self.digraph))
        if pairs <= EVERY_RATIO:
            return 0
        runs = max(SWEEP_WORK / self.digraph.edge_count, FEWEST_RATIOS)
        return max(round(pairs ** (1 / runs) - 1, 1), DEFAULT_EPSILON)

    @kept
    def sweep(self, *, progress: Progress | None = None) -> directed_greedy.Sweep:
        return directed_greedy.sweep(self.digraph, self.spacing, progress)

    @kept
    def fine_sweep(self, *, progress: Progress | None = None) -> directed_greedy.Sweep:
        return directed_greedy.sweep(self.digraph, DEFAULT_EPSILON, progress)

    def opening_ratio(self) -> Fraction:
        return self.sweep().grid[hubs.opening_run(self.sweep(), self.search()[0])]

    @kept
    def directed_view(self, c: Fraction) -> Json:
        return run.directed_data(directed_greedy.peel(self.digraph, c), c, self.search()[0])

    @kept
    def programs(self, points: int, *, progress: Progress | None = None) -> dict[Fraction, float]:
        """LP(c) at so many ratios of the grid, evenly spread, and at the one that greedy likes."""
        sweep, values = self.sweep(), {}
        runs = {*np.linspace(0, len(sweep.grid) - 1, points).round().astype(int).tolist()}
        runs.add(hubs.opening_run(sweep, self.search()[0]))
        for c in (sweep.grid[index] for index in sorted(runs)):
            values[c] = directed_lp.solve_program(self.digraph, c).value
            if progress:
                progress(len(values) / len(runs))
        return values

    @kept
    def block_views(self) -> tuple[Json, list[dict[str, Any]], spectral.Spectrum | None]:
        """The matrix, the ranked tables, and the spectrum behind them."""
        optimum, spectrum = self.search()[0], spectral.hits(self.digraph)
        return hubs.matrix_data(optimum), hubs.ranked_tables(optimum, spectrum), spectrum

    @kept
    def k_views(self, k: int, ties: Ties, seconds: float) -> tuple[Json, Json, Solution]:
        """The player, the comparison, and the best set that the MILP finds in so many seconds."""
        trace = self.trace(ties)
        best = exactly_k.exact(trace, k, seconds)
        return *k_views(trace, exactly_k.greedy(trace, k), best), best

    @kept
    def stream_view(self, epsilon: float) -> Json:
        found = streaming.peel_graph(self.graph, epsilon)
        return passes.stream_data(self.trace(Ties()), found, epsilon, self.optimum())

    @kept
    def epsilons_view(self) -> Json:
        runs = (streaming.peel_graph(self.graph, epsilon) for epsilon in passes.EPSILONS)
        return passes.epsilons_data(runs, self.optimum())

    @kept
    def groups(self, count: int, *, progress: Progress | None = None) -> list[Group]:
        return api.groups(self.graph, count, progress=progress)

    @kept
    def groups_view(self, count: int, chosen: int) -> Json:
        return groups_data(self.trace(Ties()), self.groups(count), chosen)

    @kept
    def core_numbers(self) -> Ints:
        return vertex.core_numbers(self.graph)

    @kept
    def matches(self, query: str) -> tuple[Ints, int]:
        return vertex.search(self.graph, query)

    @kept
    def vertex_views(self, number: int, ties: Ties, pairs: bool) -> tuple[Json, dict[str, Any]]:
        """`pairs` says whether to look among the hubs and authorities too."""
        trace, groups = self.trace(ties), self.groups(USUAL_GROUPS)
        pair = self.search()[0] if pairs else None
        answers = vertex.memberships(number, trace, self.exact(), groups, self.streamed(), pair)
        return vertex.vertex_views(trace, self.exact(), self.core_numbers(), number, answers)

    @kept
    def streamed(self) -> Solution:
        return api.solve(self.graph.without_weights(), "stream")


def study_of(
    dataset: Dataset, weight: str | None, rows_are_arcs: bool, memo: Memo | None = None
) -> Study:
    """A study kept in one visitor's `memo`, or else where all of them share it."""
    key = dataset.key, weight, rows_are_arcs
    return (memo or _PUBLIC).get(key, lambda: Study(dataset, weight, rows_are_arcs))
