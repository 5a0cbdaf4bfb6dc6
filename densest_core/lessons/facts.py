"""What a lesson can name: values for its text, moments of a run, and sets of vertices.

Lecturers' files use these names, so none may be removed. docs/lessons.md lists them.
"""

from collections.abc import Callable

import numpy as np

from ..algorithms import exactly_k
from ..graph.weights import Ints
from ..results import Solution
from ..views import phrases
from .subject import Quotient, Subject


def _density(solution: Solution) -> Quotient:
    return Quotient(phrases.density(solution))


Value = str | float
FACTS: dict[str, Callable[[Subject], Value]] = {
    "graph_size": lambda s: phrases.size_of_graph(s.study.graph),
    "graph_density": lambda s: s.density_after(0),
    "greedy": lambda s: _density(s.trace.best),
    "greedy_size": lambda s: phrases.size_of_answer(s.trace.best),
    "greedy_step": lambda s: s.trace.best_step,
    "greedy_share": lambda s: phrases.reached(s.trace.best, s.optimum),
    "twice_greedy": lambda s: 2 * s.trace.best.density,
    "optimum": lambda s: _density(s.optimum),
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
    "pair": lambda s: _density(s.study.search().best),
    "pair_size": lambda s: phrases.size_of_answer(s.study.search().best),
    "greedy_pair": lambda s: _density(s.study.sweep().best),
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
    "stream": lambda s: _density(s.streamed),
    "stream_share": lambda s: phrases.reached(s.streamed, s.optimum),
}

#: Facts about the undirected peel at a stop, given its number of removals.
STEP_FACTS: dict[str, Callable[[Subject, int], Value]] = {
    "density": Subject.density_after,
    "previous_density": lambda s, done: s.density_after(max(done - 1, 0)),
    "removed": lambda s, done: s.name_at(max(done - 1, 0)),
    "removed_degree": lambda s, done: s.degree_at(max(done - 1, 0)),
}

#: Numbers of removals in the undirected peel. Every run has "best" and "last" as well.
MOMENTS: dict[str, Callable[[Subject], int]] = {
    "before_heaviest": lambda s: s.heaviest,
    "heaviest": lambda s: s.heaviest + 1,
    "before_first_optimal": lambda s: s.first_optimal,
    "first_optimal": lambda s: s.first_optimal + 1,
}


def _before_first(subject: Subject, kind: str) -> int:
    kinds = [step.kind for step in subject.relief.steps]
    return kinds.index(kind) - 1 if kind in kinds else 0


def _before_heaviest_arc_charge(subject: Subject) -> int:
    trace = subject.directed_trace
    return int((trace.charged * np.where(trace.from_hubs, trace.c, 1)).argmax())


_DIRECTED = {"before_heaviest": _before_heaviest_arc_charge}
#: Likewise for each view that has named steps.
MOMENTS_OF: dict[str, dict[str, Callable[[Subject], int]]] = {
    "peel": MOMENTS,
    "directed": {**_DIRECTED},
    "two-columns": {**_DIRECTED},
    "stream": {"first_optimal": lambda s: int(s.passes.dropped_in[s.optimum.members].min()) + 1},
    "relief": {
        "before_move": lambda s: _before_first(s, "move"),
        "move": lambda s: _before_first(s, "move") + 1,
        "raise": lambda s: _before_first(s, "raise") + 1,
    },
}

#: Each with its entry in the legend.
SETS: dict[str, tuple[str, Callable[[Subject], Ints]]] = {
    "optimum": ("in the optimum", lambda s: s.optimum.members),
    "greedy": ("in greedy's set", lambda s: s.trace.best.members),
    "best_k": ("in the best k", lambda s: s.best_k.members),
    "pair": ("in the densest pair", lambda s: s.study.search().best.vertices),
}

VERTICES: dict[str, Callable[[Subject, int], np.integer]] = {
    "next": lambda s, done: s.trace.removed[min(done, len(s.trace.removed) - 1)],
    "heaviest": lambda s, _: s.trace.removed[s.heaviest],
    "first_optimal": lambda s, _: s.trace.removed[s.first_optimal],
}
