"""Terms about peeling in passes. A stop's step is its pass."""

from fractions import Fraction

from ..subject import Subject
from .peeling import optimum
from .term import Subgraph, Term, TermValue, set_terms


def set_in_pass(subject: Subject, ahead: int = 0) -> Subgraph:
    """The set at the start of this stop's pass, or of the pass that is `ahead` passes later."""
    return Subgraph(subject.graph, subject.passes.dropped_in >= max(subject.done - 1, 0) + ahead)


def dropped_member(subject: Subject) -> int:
    members = subject.optimum.members
    return int(members[subject.passes.dropped_in[members].argmin()])


TERMS = {
    **set_terms("pass", "S", set_in_pass),
    **set_terms("left", "S'", lambda s: set_in_pass(s, 1)),
    **set_terms("stream", "B", lambda s: Subgraph(s.graph, s.passes.dropped_in >= s.passes.best)),
    "eps": Term(r"\varepsilon", lambda s: TermValue(Fraction(str(s.epsilon)))),
    "passes": Term(r"\text{passes}", lambda s: TermValue(len(s.passes.passes))),
    "deg_dropped": Term(r"\deg_S(v_0)", lambda s: set_in_pass(s).degree(dropped_member(s))),
    "deg_dropped_inner": Term(r"\deg_{S^*}(v_0)", lambda s: optimum(s).degree(dropped_member(s))),
    "degrees_left": Term(
        r"\sum_{i \in S'} \deg_S(i)", lambda s: set_in_pass(s).degree_sum(set_in_pass(s, 1).members)
    ),
}
