"""Terms about the k-cores, which ignore weights, and about Greedy++."""

import math

import numpy as np

from ...results import Solution
from ...views.greedy_plus_plus import Iteration, iterations
from ..subject import Subject
from .peeling import after, optimum
from .term import Subgraph, Term, TermValue, set_terms, subgraph


def _core(subject: Subject, k: int) -> Subgraph:
    return Subgraph(subject.graph, subject.study.core_numbers() >= k)


def _degeneracy(subject: Subject) -> int:
    return int(subject.study.core_numbers().max())


def maximum_core(subject: Subject) -> Subgraph:
    return _core(subject, _degeneracy(subject))


def _core_at(subject: Subject, solution: Solution) -> Subgraph:
    """The k-core, where k is the solution's unweighted density, rounded up."""
    return _core(subject, math.ceil(len(solution.edges_inside) / max(len(solution.members), 1)))


def optimum_core(subject: Subject) -> Subgraph:
    return _core_at(subject, subject.optimum)


def greedy_core(subject: Subject) -> Subgraph:
    return _core_at(subject, subject.trace.best)


def before_core(subject: Subject) -> int:
    """The number of removals before the first member of the maximum core is removed."""
    return int(subject.trace.position[maximum_core(subject).members].min())


def first_in_core(subject: Subject) -> int:
    return int(subject.trace.removed[before_core(subject)])


def _least_degree(found: Subgraph) -> TermValue:
    return found.degree(int(np.where(found.members, found.degrees, np.inf).argmin()))


def _iteration(subject: Subject) -> Iteration:
    made, _ = iterations(subject.study)
    return made[min(subject.done, len(made) - 1)]


def best_of_iterations(subject: Subject) -> Subgraph:
    return subgraph(subject, _iteration(subject).best.members)


TERMS = {
    **set_terms("core", "C", maximum_core),
    **set_terms("opt_core", r"C_{\lceil f(S^*) \rceil}", optimum_core),
    **set_terms("best_core", r"C_{\lceil f(B) \rceil}", greedy_core),
    **set_terms("plus", r"B_\tau", best_of_iterations),
    "degeneracy": Term("k^*", lambda s: TermValue(_degeneracy(s), maximum_core(s).members)),
    "degrees_core": Term(
        r"\sum_{i \in C} \deg_C(i)", lambda s: maximum_core(s).degree_sum(maximum_core(s).members)
    ),
    "deg_core": Term(r"\deg_C(v)", lambda s: maximum_core(s).degree(first_in_core(s))),
    "charge_core": Term("d(v)", lambda s: after(s, before_core(s)).degree(first_in_core(s))),
    "least_degree_opt": Term(
        r"\min_{i \in S^*} \deg_{S^*}(i)", lambda s: _least_degree(optimum(s))
    ),
    "highest_plus": Term(r"\max_i \ell_i", lambda s: TermValue(_iteration(s).highest)),
}
