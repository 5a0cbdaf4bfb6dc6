"""Terms about Goldberg's network: its cuts, the binary search, and the run of augmenting paths."""

import numpy as np

from ...algorithms.augmenting import Step
from ...algorithms.cuts import Cut, Iteration
from ...views.cuts import Guesses, guesses
from ..expressions import Number
from ..subject import Subject
from .peeling import after
from .term import Subgraph, Term, TermValue, flags, set_terms, weight_of


def _guesses(subject: Subject) -> Guesses:
    return guesses(subject.study, subject.ties)


def _cut(subject: Subject) -> Cut:
    """The steps of the view are those of the binary search, and then the slider's positions."""
    search, slider, _ = _guesses(subject)
    cuts = [*(iteration.cut for iteration in search), *slider]
    return cuts[min(subject.done, len(cuts) - 1)]


def _iteration(subject: Subject) -> Iteration:
    search = _guesses(subject).search
    return search[min(subject.done, len(search) - 1)]


def source_side(subject: Subject) -> Subgraph:
    return Subgraph(subject.graph, subject.study.layers().layer_of < _cut(subject).layers)


def _degrees(subject: Subject, on_source_side: bool) -> TermValue:
    found = after(subject, 0).degree_sum(source_side(subject).members == on_source_side)
    return found._replace(edges=None)


def _crossing(subject: Subject) -> TermValue:
    graph, members = subject.graph, source_side(subject).members
    crosses = members[graph.tails] != members[graph.heads]
    return TermValue(weight_of(graph, graph.edge_units[crosses]), None, crosses)


def _capacity(subject: Subject) -> TermValue:
    capacity = _cut(subject).capacity
    return TermValue(capacity if subject.graph.exact else float(capacity))


def _step(subject: Subject, ahead: int = 0) -> Step:
    steps = subject.augmentation.steps
    return steps[min(subject.done + ahead, len(steps) - 1)]


def _excess(step: Step, guess: Number) -> TermValue:
    over = [max(load - guess, 0) for load in step.loads]
    return TermValue(sum(over), np.array(over) > 0)


def _flow(subject: Subject) -> TermValue:
    """The total on the arcs into the sink."""
    step = _step(subject)
    return TermValue(sum(2 * min(load, step.guess) for load in step.loads))


def _end_of_path(subject: Subject, end: int) -> TermValue:
    """The load of the first or last vertex on the next augmenting path."""
    vertex = _step(subject, 1).path[end]
    return TermValue(_step(subject).loads[vertex], flags(subject.graph, vertex))


def _amount(subject: Subject) -> TermValue:
    step = _step(subject, 1)
    edges = np.isin(np.arange(subject.graph.edge_count), step.edges)
    return TermValue(step.amount, flags(subject.graph, np.array(step.path, int)), edges)


def cut_off(subject: Subject) -> Subgraph:
    return Subgraph(subject.graph, flags(subject.graph, _step(subject).cut_off))


def _cut_off_loads(subject: Subject) -> TermValue:
    found = cut_off(subject)
    loads = np.asarray(_step(subject).loads)[found.members]
    return TermValue(sum(loads.tolist()), found.members, found.edges)


def _guess_before(subject: Subject) -> TermValue:
    steps = subject.augmentation.steps
    return TermValue(steps[min(max(subject.done - 1, 0), len(steps) - 1)].guess)


def _highest(subject: Subject) -> TermValue:
    loads = np.asarray(_step(subject).loads)
    return TermValue(max(loads.tolist()), np.asarray(loads == loads.max(), bool))


def _how_many(subject: Subject, kind: str) -> TermValue:
    return TermValue(sum(step.kind == kind for step in subject.augmentation.steps))


TERMS = {
    **set_terms("cut", "S", source_side),
    "g": Term("g", lambda s: TermValue(_cut(s).guess)),
    "capacity": Term(r"\operatorname{cap}(S)", _capacity),
    "degrees_cut": Term(r"\sum_{i \in S} \deg(i)", lambda s: _degrees(s, True)),
    "degrees_outside": Term(r"\sum_{i \notin S} \deg(i)", lambda s: _degrees(s, False)),
    "crossing": Term(r"|E(S, V \setminus S)|", _crossing),
    "low": Term(r"g_{\text{low}}", lambda s: TermValue(_iteration(s).low)),
    "high": Term(r"g_{\text{high}}", lambda s: TermValue(_iteration(s).high)),
    "least_gap": Term(r"\text{gap}", lambda s: TermValue(_guesses(s).gap)),
    "exact_weights": Term(r"\text{exact}", lambda s: TermValue(int(s.graph.exact))),
    "level": Term("g", lambda s: TermValue(_step(s).guess)),
    "level_before": Term("g", _guess_before),
    "highest": Term(r"\max_i \ell_i", _highest),
    "flow": Term(r"\text{flow}", _flow),
    "giver": Term(r"\ell_u", lambda s: _end_of_path(s, 0)),
    "taker": Term(r"\ell_v", lambda s: _end_of_path(s, -1)),
    "amount": Term(r"\delta", _amount),
    "path_edges": Term(r"\text{length}", lambda s: TermValue(len(_step(s, 1).edges))),
    "excess": Term("X", lambda s: _excess(_step(s), _step(s).guess)),
    "excess_next": Term("X'", lambda s: _excess(_step(s, 1), _step(s).guess)),
    **set_terms("R", "R", cut_off),
    "loads_R": Term(r"\sum_{i \in R} \ell_i", _cut_off_loads),
    "moves_made": Term(r"\text{augmentations}", lambda s: _how_many(s, "augment")),
    "raises": Term(r"\text{raises}", lambda s: _how_many(s, "raise")),
    "skipped": Term(r"\text{skipped}", lambda s: _how_many(s, "skip")),
}
