"""Terms about the layers. A stop's step is its layer, counted from 0."""

from fractions import Fraction

import numpy as np

from ...graph.weights import Flags
from ..expressions import Number
from ..subject import Subject
from .peeling import after
from .term import Subgraph, Term, TermValue, set_terms, weight_of


def _up_to(subject: Subject, layer: int) -> Subgraph:
    return Subgraph(subject.graph, subject.study.layers().layer_of <= layer)


def _layer(subject: Subject, layer: int) -> TermValue:
    """The weight of the edges that a layer adds to the layers before it."""
    now, before = _up_to(subject, layer), _up_to(subject, layer - 1)
    edges = now.edges & ~before.edges
    weight = weight_of(subject.graph, subject.graph.edge_units[edges])
    return TermValue(weight, now.members & ~before.members, edges)


def _size(subject: Subject, layer: int) -> TermValue:
    members = subject.study.layers().layer_of == layer
    return TermValue(int(members.sum()), members)


def _density(subject: Subject, layer: int) -> TermValue:
    added = _layer(subject, layer)
    return added._replace(value=added.value / _size(subject, layer).value)


def _loads(subject: Subject, members: Flags) -> TermValue:
    layers, graph = subject.study.layers(), subject.graph
    found, counts = np.unique(layers.layer_of[members], return_counts=True)
    products: tuple[tuple[Number, Number], ...] = tuple(
        (Fraction(count), weight_of(graph, layers.units[at]) / int(layers.sizes[at]))
        for at, count in zip(found.tolist(), counts.tolist(), strict=True)
    )
    return TermValue(sum(count * load for count, load in products), members, products=products)


def _kept(subject: Subject) -> Flags:
    return after(subject, subject.graph.node_count - subject.k).members


def _highest(subject: Subject) -> Flags:
    members = np.zeros(subject.graph.node_count, bool)
    members[subject.study.layers().order[: subject.k]] = True
    return members


TERMS = {
    **set_terms("earlier", "A", lambda s: _up_to(s, s.done - 1)),
    **set_terms("so_far", r"A \cup L", lambda s: _up_to(s, s.done)),
    "layers": Term(r"\text{layers}", lambda s: TermValue(len(s.study.layers().units))),
    "layer_size": Term("|L|", lambda s: _size(s, s.done)),
    "added": Term("e(L, A)", lambda s: _layer(s, s.done)._replace(tails=None)),
    "layer_density": Term(r"\lambda", lambda s: _density(s, s.done)),
    "earlier_density": Term(r"\lambda'", lambda s: _density(s, max(s.done - 1, 0))),
    "densities_V": Term(
        r"\sum_i \lambda_i", lambda s: _loads(s, _up_to(s, s.graph.node_count).members)
    ),
    "densities_kept": Term(r"\sum_{i \in K} \lambda_i", lambda s: _loads(s, _kept(s))),
    "densities_highest": Term(r"\Lambda_k", lambda s: _loads(s, _highest(s))),
}
