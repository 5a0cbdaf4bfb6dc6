"""What a stop can show in its picture: a step of a run, a set, a vertex, or labels.

Lecturers' files use these names, so none may be removed. docs/lessons.md lists them.
"""

from collections.abc import Callable

import numpy as np

from ..graph.weights import Ints
from ..views.cuts import guesses
from .subject import Subject
from .terms import cores, peeling, streaming

#: The named steps of undirected peeling, as numbers of removals. All runs have "best" and "last".
PEEL_STEPS: dict[str, Callable[[Subject], int]] = {
    "before_heaviest": lambda s: s.heaviest,
    "heaviest": lambda s: s.heaviest + 1,
    "before_first_optimal": lambda s: s.first_optimal,
    "first_optimal": lambda s: s.first_optimal + 1,
    "before_core": cores.before_core,
}


def _before_first(subject: Subject, kind: str, least_edges: int = 0) -> int:
    steps = subject.augmentation.steps
    found = (at for at, step in enumerate(steps) if step.kind == kind)
    return next((at - 1 for at in found if len(steps[at].edges) >= least_edges), 0)


def _before_heaviest_arc_charge(subject: Subject) -> int:
    trace = subject.directed_trace
    return int((trace.charged * np.where(trace.from_hubs, trace.c, 1)).argmax())


def _below_optimum(subject: Subject) -> int:
    found = guesses(subject.study, subject.ties)
    return len(found.search) + found.below_optimum


_DIRECTED = {"before_heaviest": _before_heaviest_arc_charge}
#: The named steps of each view that has some.
NAMED_STEPS: dict[str, dict[str, Callable[[Subject], int]]] = {
    "peel": PEEL_STEPS,
    "directed": {**_DIRECTED},
    "two-columns": {**_DIRECTED},
    "stream": {"first_optimal": lambda s: int(s.passes.dropped_in[s.optimum.members].min()) + 1},
    "cut": {"below": _below_optimum},
    "relief": {
        "before_move": lambda s: _before_first(s, "augment"),
        "move": lambda s: _before_first(s, "augment") + 1,
        "before_long_move": lambda s: _before_first(s, "augment", 2),
        "long_move": lambda s: _before_first(s, "augment", 2) + 1,
        "raise": lambda s: _before_first(s, "raise") + 1,
    },
}

#: For each set, its legend entry and a function that returns its members. A directed pair gives two
#: arrays, the hubs and the authorities, and any other set gives one.
SETS: dict[str, tuple[str, Callable[[Subject], tuple[Ints, ...]]]] = {
    "optimum": ("in the densest subgraph", lambda s: (s.optimum.members,)),
    "greedy": ("in greedy's set", lambda s: (s.trace.best.members,)),
    "best_k": ("in the best set of k vertices", lambda s: (s.best_k.members,)),
    "greedy_k": ("in K", lambda s: (s.trace.removed[-s.k :],)),
    "pair": ("in the densest pair", lambda s: s.pair.sides),
    "core": ("in the maximum core", lambda s: np.nonzero(cores.maximum_core(s).members)),
    "best_core": ("in the ⌈f(B)⌉-core", lambda s: np.nonzero(cores.greedy_core(s).members)),
    "opt_core": ("in the ⌈f(S*)⌉-core", lambda s: np.nonzero(cores.optimum_core(s).members)),
}

#: For each vertex, its symbol in the proofs and a function that finds it, given the number of
#: removals so far.
VERTICES: dict[str, tuple[str, Callable[[Subject, int], int | np.integer]]] = {
    "next": ("v", lambda s, done: s.trace.removed[min(done, len(s.trace.removed) - 1)]),
    "heaviest": ("v", lambda s, _: s.trace.removed[s.heaviest]),
    "first_optimal": ("v_0", lambda s, _: s.trace.removed[s.first_optimal]),
    "first_dropped": ("v_0", lambda s, _: streaming.dropped_member(s)),
    "first_in_core": ("v", lambda s, _: cores.first_in_core(s)),
}


def _in_two_densest(subject: Subject, drawn: list[int]) -> list[str]:
    first, second = (one.members[drawn] for one in peeling.two_densest(subject))
    return [("", "S₁", "S₂", "both")[kind] for kind in first + 2 * second]


#: A label for each of the drawn vertices.
LABELS: dict[str, Callable[[Subject, list[int]], list[str]]] = {
    "core_numbers": lambda s, drawn: [*map(str, s.study.core_numbers()[drawn])],
    "two_densest": _in_two_densest,
}
