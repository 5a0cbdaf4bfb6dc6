"""One vertex: finding it by name, and what there is to say about it."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..algorithms import greedy
from ..arguments import DEFAULT_EPSILON
from ..graph import Graph
from ..results import Group, Solution, Trace
from ..weights import Ints
from . import wording
from .picture import Json, draw

MAX_MATCHES = 50
MAX_NEIGHBOURS_DRAWN = 120
MAX_TABLE_ROWS = 2_000


def search(graph: Graph, query: str) -> tuple[Ints, int]:
    """The best matches, and how many there are: that very name, then in any case, then in part."""
    names, wanted = pa.array(graph.names, pa.large_string()), query.strip()
    found = np.flatnonzero(pc.match_substring(pc.utf8_lower(names), pc.utf8_lower(wanted).as_py()))
    lengths = pc.utf8_length(names.take(found)).to_numpy()
    degrees = np.diff(graph.adjacency.start)[found]
    order = np.lexsort((-degrees, lengths != len(wanted), graph.names[found] != wanted))
    return found[order[:MAX_MATCHES]], len(found)


def core_numbers(graph: Graph) -> Ints:
    """A vertex's core number is the highest degree at removal up to its own, with no weights."""
    trace = greedy.peel(graph.without_weights())
    return np.maximum.accumulate(trace.charged)[trace.position].astype(np.int64)


def memberships(
    vertex: int,
    trace: Trace,
    optimum: Solution,
    groups: list[Group],
    streamed: Solution,
    pair: Solution | None,
) -> dict[str, str]:
    def among(members: Ints) -> str:
        return "yes" if vertex in members else "no"

    ranks = [at for at, group in enumerate(groups, 1) if vertex in group.found.members]
    least_k = trace.graph.node_count - trace.position[vertex]
    searched = f"The first {len(groups)} groups" if len(groups) > 1 else "The groups"
    answers = {
        "The optimum": among(optimum.members),
        "Greedy's set": among(trace.best.members),
        searched: f"group {ranks[0]}" if ranks else "no",
        "Greedy's k vertices": f"for k ≥ {least_k:,}",
        f"The stream's set, at ε = {DEFAULT_EPSILON}": among(streamed.members),
    }
    if pair:
        answers |= {"The hubs": among(pair.sides[0]), "The authorities": among(pair.sides[1])}
    return answers


def vertex_views(
    trace: Trace, optimum: Solution, cores: Ints, vertex: int, answers: Mapping[str, str]
) -> tuple[Json, dict[str, Any]]:
    """A `VertexData` of player/figures/vertex.js, and the table of neighbours."""
    graph, position = trace.graph, int(trace.position[vertex])
    edges = np.flatnonzero((graph.tails == vertex) | (graph.heads == vertex))
    neighbours = graph.tails[edges] + graph.heads[edges] - vertex
    order = np.argsort(-trace.position[neighbours])
    edges, neighbours = edges[order], neighbours[order]
    shown = np.r_[vertex, neighbours[:MAX_NEIGHBOURS_DRAWN]]
    which = "its neighbours" if len(shown) > len(neighbours) else "the neighbours that last longest"
    picture = draw(graph, shown, f"this one and {which}")

    facts = {"Degree": f"{len(edges):,}"}
    if graph.weights is not None:
        facts["Weighted degree"] = wording.number(graph.edge_units[edges].sum() / graph.scale)
    facts |= {
        "Core number": f"{cores[vertex]:,}",
        "Removal step": f"{position + 1:,} of {graph.node_count:,}",
        "Charged by greedy": wording.number(float(trace.degrees[position])),
    }
    if optimum.certificate:
        facts["Load in the proof"] = wording.equals(optimum.certificate.loads[vertex]).lstrip("= ")
    view = {
        "view": "vertex",
        "picture": picture.data(),
        "vertex": int(picture.index[vertex]),
        "inOptimum": picture.among(optimum.members),
        "facts": list(facts.items()),
        "answers": list(answers.items()),
    }
    rows, edges = neighbours[:MAX_TABLE_ROWS], edges[:MAX_TABLE_ROWS]
    return view, {
        "Neighbour": graph.names[rows].tolist(),
        **({} if graph.weights is None else {"Weight": graph.weights[edges]}),
        "Degree": np.diff(graph.adjacency.start)[rows],
        "Core number": cores[rows],
        "Removal step": trace.position[rows] + 1,
        "In the optimum": wording.ticks(np.isin(rows, optimum.members)),
    }
