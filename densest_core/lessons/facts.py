"""The values that a lesson's text can name in braces, besides the terms of its proofs.

Lecturers' files use these names, so none may be removed. docs/lessons.md lists them.
"""

from collections.abc import Callable

from ..algorithms import exactly_k
from ..errors import count
from ..graph import Graph
from ..results import Solution
from ..views import phrases
from .subject import Quotient, Subject


def _density(solution: Solution, *others: Solution) -> Quotient:
    """A density, with enough digits to tell it from those that a lesson shows with it."""
    extra = phrases.extra_digits(*(one.density for one in (solution, *others)))
    return Quotient(phrases.density(solution, extra))


def _weight_of_graph(graph: Graph) -> str:
    """What the density's numerator counts: the edges, or their total weight."""
    if graph.units is None:
        return count(graph.edge_count, "edge")
    return f"edges of total weight {phrases.total(float(graph.units.sum()) / graph.scale)}"


Value = str | float
FACTS: dict[str, Callable[[Subject], Value]] = {
    "graph_size": lambda s: phrases.size_of_graph(s.study.graph),
    "graph_weight": lambda s: _weight_of_graph(s.study.graph),
    "graph_density": lambda s: s.density_after(0),
    "greedy": lambda s: _density(s.trace.best, s.optimum),
    "greedy_size": lambda s: phrases.size_of_answer(s.trace.best),
    "greedy_step": lambda s: s.trace.best_step,
    "greedy_share": lambda s: phrases.reached(s.trace.best, s.optimum),
    "twice_greedy": lambda s: 2 * s.trace.best.density,
    "optimum": lambda s: _density(s.optimum, s.trace.best),
    "optimum_size": lambda s: phrases.size_of_answer(s.optimum),
    "optimum_vertices": lambda s: len(s.optimum.members),
    "optimum_weight": lambda s: s.optimum.weight,
    "optimum_charged": lambda s: float(s.optimum_charges.sum()) / s.study.graph.scale,
    "optimum_cap": lambda s: (
        float(s.trace.charged.max()) * len(s.optimum.members) / s.study.graph.scale
    ),
    "half_optimum": lambda s: s.optimum.density / 2,
    "d_max": lambda s: s.degree_at(s.heaviest),
    "heaviest": lambda s: s.name_at(s.heaviest),
    "heaviest_density": lambda s: s.density_after(s.heaviest),
    "heaviest_average": lambda s: 2 * s.trace.densities[s.heaviest],
    "first_optimal": lambda s: s.name_at(s.first_optimal),
    "first_optimal_step": lambda s: s.first_optimal + 1,
    "first_optimal_density": lambda s: s.density_after(s.first_optimal),
    "first_optimal_degree": lambda s: s.degree_at(s.first_optimal),
    "first_optimal_half_degree": lambda s: s.degree_at(s.first_optimal) / 2,
    "first_optimal_inner_degree": lambda s: s.inner_degree,
    "first_optimal_half_inner_degree": lambda s: s.inner_degree / 2,
    "arcs_size": lambda s: phrases.size_of_graph(s.study.digraph),
    "pair": lambda s: _density(s.study.search().best, s.study.sweep().best),
    "pair_size": lambda s: phrases.size_of_answer(s.study.search().best),
    "greedy_pair": lambda s: _density(s.study.sweep().best, s.study.search().best),
    "greedy_pair_share": lambda s: phrases.reached(s.study.sweep().best, s.study.search().best),
    "c": lambda s: float(s.ratio),
    "ratios": lambda s: len(s.study.sweep().grid),
    "k": lambda s: s.k,
    "k_greedy": lambda s: exactly_k.greedy(s.trace, s.k).weight,
    "k_best": lambda s: s.best_k.weight,
    "factor": lambda s: 2 + s.epsilon,
    "passes": lambda s: len(s.passes.passes),
    "first_threshold": lambda s: float(s.passes.passes[0].threshold),
    "first_dropped": lambda s: int((s.passes.dropped_in == 0).sum()),
    "stream": lambda s: _density(s.streamed, s.optimum),
    "stream_share": lambda s: phrases.reached(s.streamed, s.optimum),
}

#: Values that depend on the current step of undirected peeling, given as a number of removals.
STEP_FACTS: dict[str, Callable[[Subject, int], Value]] = {
    "density": Subject.density_after,
    "previous_density": lambda s, done: s.density_after(max(done - 1, 0)),
    "removed": lambda s, done: s.name_at(max(done - 1, 0)),
    "removed_degree": lambda s, done: s.degree_at(max(done - 1, 0)),
}
