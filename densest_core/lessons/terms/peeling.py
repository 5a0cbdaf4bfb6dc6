"""Terms about undirected peeling, including peeling down to k vertices and the tight example."""

from collections.abc import Callable

import numpy as np

from ...graph.weights import Flags
from ..subject import Subject
from .term import Subgraph, Term, TermValue, flags, set_terms, subgraph, weight_of


def after(subject: Subject, removals: int) -> Subgraph:
    return subgraph(subject, subject.trace.removed[removals:])


def optimum(subject: Subject) -> Subgraph:
    return subgraph(subject, subject.optimum.members)


def _next_removed(subject: Subject, removals: int) -> int:
    return int(subject.trace.removed[min(removals, subject.graph.node_count - 1)])


def _degree(subject: Subject, removals: int) -> TermValue:
    return after(subject, removals).degree(_next_removed(subject, removals))


def _degrees(found: Subgraph) -> TermValue:
    return found.degree_sum(found.members)


def _charges(subject: Subject, found: Subgraph) -> TermValue:
    graph, trace = subject.graph, subject.trace
    charged_to = np.where(trace.charged_to_tail, graph.tails, graph.heads)
    is_charged = found.members[charged_to]
    return TermValue(weight_of(graph, graph.edge_units[is_charged]), found.members, is_charged)


def _pointer(subject: Subject) -> tuple[int, int]:
    """How many times the bucket queue's pointer rises and falls, in Charikar's implementation."""
    degrees = subject.trace.charged
    restarts = np.r_[0, np.maximum(degrees[:-1] - 1, 0)]
    return int((degrees - restarts).sum()), int(np.count_nonzero(degrees))


def _in_trap(subject: Subject, side: str) -> TermValue:
    whole, best = after(subject, 0), optimum(subject)
    lowest = whole.degrees == whole.degrees.min()
    found = {"a": best.members & ~lowest, "b": best.members & lowest, "N": ~best.members}[side]
    return TermValue(int(found.sum()), found)


def _cliques(subject: Subject) -> TermValue:
    cliques = Subgraph(subject.graph, ~optimum(subject).members)
    return TermValue(cliques.density, cliques.members, cliques.edges)


def two_densest(subject: Subject) -> tuple[Subgraph, Subgraph]:
    """Two densest subgraphs, which are equal if the first is already the largest.

    In an optimal fractional orientation, the vertices that a member of the optimum can reach in
    the residual graph form the smallest densest subgraph that contains it.
    """
    graph, certificate = subject.graph, subject.study.exact().certificate
    assert certificate is not None
    holds = np.concatenate([certificate.to_tail, certificate.to_head]) > 0
    tails, heads = np.r_[graph.tails, graph.heads][holds], np.r_[graph.heads, graph.tails][holds]

    def reached_from(among: Flags) -> Subgraph:
        found = flags(graph, int(np.where(among, subject.trace.position, len(among)).argmin()))
        while not found[next_ones := heads[found[tails]]].all():
            found[next_ones] = True
        return Subgraph(graph, found)

    first = reached_from(optimum(subject).members)
    others = optimum(subject).members & ~first.members
    return first, reached_from(others) if others.any() else first


def _combined(subject: Subject, combine: np.ufunc) -> Subgraph:
    return Subgraph(subject.graph, combine(*(one.members for one in two_densest(subject))))


_SETS: dict[str, tuple[str, Callable[[Subject], Subgraph]]] = {
    "V": ("V", lambda s: after(s, 0)),
    "S": ("S", lambda s: after(s, s.done)),
    "next": ("S - v", lambda s: after(s, s.done + 1)),
    "best": ("B", lambda s: after(s, s.trace.best_step)),
    "opt": ("S^*", optimum),
    "first": ("S_0", lambda s: after(s, s.first_optimal)),
    "rest": ("S^* - v_0", lambda s: optimum(s).without(_next_removed(s, s.first_optimal))),
    "one": ("S_1", lambda s: two_densest(s)[0]),
    "two": ("S_2", lambda s: two_densest(s)[1]),
    "both": (r"S_1 \cap S_2", lambda s: _combined(s, np.logical_and)),
    "either": (r"S_1 \cup S_2", lambda s: _combined(s, np.logical_or)),
    "kept": ("K", lambda s: after(s, s.graph.node_count - s.k)),
    "top": ("K^*", lambda s: subgraph(s, s.best_k.members)),
}
TERMS = {
    **{k: term for name, of in _SETS.items() for k, term in set_terms(name, *of).items()},
    "n_V": Term("n", lambda s: TermValue(s.graph.node_count, after(s, 0).members)),
    "e_V": Term("m", lambda s: TermValue(after(s, 0).weight, None, after(s, 0).edges)),
    "deg_v": Term(r"\deg_S(v)", lambda s: _degree(s, s.done)),
    "degrees_S": Term(r"\sum_{i \in S} \deg_S(i)", lambda s: _degrees(after(s, s.done))),
    "d_max": Term(r"d_{\max}", lambda s: _degree(s, s.heaviest)),
    "charges_V": Term(r"\sum_{i \in V} d(i)", lambda s: _charges(s, after(s, 0))),
    "charges_opt": Term(r"\sum_{i \in S^*} d(i)", lambda s: _charges(s, optimum(s))),
    "deg_first": Term(r"\deg_{S_0}(v_0)", lambda s: _degree(s, s.first_optimal)),
    "degrees_first": Term(
        r"\sum_{i \in S_0} \deg_{S_0}(i)", lambda s: _degrees(after(s, s.first_optimal))
    ),
    "deg_inner": Term(
        r"\deg_{S^*}(v_0)", lambda s: optimum(s).degree(_next_removed(s, s.first_optimal))
    ),
    "moves": Term(r"\text{moves}", lambda s: _charges(s, after(s, 0))),
    "rises": Term(r"\text{rises}", lambda s: TermValue(_pointer(s)[0])),
    "falls": Term(
        r"\text{falls}",
        lambda s: TermValue(_pointer(s)[1], flags(s.graph, s.trace.removed[s.trace.charged > 0])),
    ),
    "k": Term("k", lambda s: TermValue(s.k, after(s, s.graph.node_count - s.k).members)),
    "top_proved": Term(r"\text{proved}", lambda s: TermValue(int(s.best_k.optimal))),
    "trap_a": Term("a", lambda s: _in_trap(s, "a")),
    "trap_b": Term("b", lambda s: _in_trap(s, "b")),
    "trap_N": Term("N", lambda s: _in_trap(s, "N")),
    "trap_q": Term("q", _cliques),
}
