"""Check a stored result by counting. Nothing here is shared with the solvers."""

import math
from collections import Counter
from typing import Any

from .errors import quote
from .graph import Graph
from .io.result_file import fingerprint
from .weights import TOLERANCE


class Refuted(Exception):
    """The result does not hold for this graph."""


def verify(graph: Graph, result: dict[str, Any]) -> bool:
    """Raise `Refuted` unless the result holds. Returns whether its optimality was proved too."""
    _require(result.get("graph") in (None, fingerprint(graph)), "it was made from another graph")
    # With exact weights everything below is in Python's integers, with no tolerance at all.
    slack = 0 if graph.exact else TOLERANCE
    units = graph.edge_units.astype(int if graph.exact else float).tolist()
    edges = dict(zip(graph.edges, units, strict=True))

    sides = [result[key] for key in (("hubs", "authorities") if graph.directed else ("nodes",) * 2)]
    tails, heads = map(set, sides)
    _require([len(tails), len(heads)] == list(map(len, sides)), "it names a vertex twice")
    _require(tails | heads <= set(graph.nodes), "it names a vertex that the graph lacks")
    _require(result.get("k") in (None, len(tails)), "it does not have k vertices")
    inside = sum(weight for (u, v), weight in edges.items() if u in tails and v in heads)
    weight = inside / graph.scale
    density = weight / math.sqrt(max(len(tails) * len(heads), 1))
    for key, recounted in (("weight", weight), ("density", density)):
        holds = math.isclose(result[key], recounted, rel_tol=slack or 1e-15 * (key == "density"))
        _require(holds, f"its {key} is {result[key]}, but its vertices give {recounted}")
    _require(result["upper_bound"] >= result["density"], "its upper bound is below its density")
    tight = result["upper_bound"] <= result["density"] * (1 + TOLERANCE)
    _require(tight or not result["optimal"], "it is called optimal, but its upper bound is higher")
    if result["certificate"] is None:
        return False

    _require(result["optimal"] and not graph.directed, "its certificate does not fit its claims")
    denominator, loads = result["certificate"]["denominator"], Counter[str]()
    for u, v, to_u, to_v in result["certificate"]["shares"]:
        whole = edges.pop((u, v) if (u, v) in edges else (v, u), None)
        if whole is None:
            raise Refuted(f"{quote(u)} to {quote(v)} is shared twice, or is no edge")
        gap = abs((to_u + to_v) * graph.scale - whole * denominator)
        in_whole_parts = slack or type(to_u) is type(to_v) is int
        if min(to_u, to_v) < 0 or gap > slack / 4 * whole * denominator or not in_whole_parts:
            raise Refuted(f"the parts of {quote(u)} to {quote(v)} do not make up that edge")
        loads[u] += to_u
        loads[v] += to_v
    _require(not edges, "its certificate leaves out an edge")
    excess = (
        max(loads.values(), default=0) * graph.scale * max(len(tails), 1) - inside * denominator
    )
    _require(excess <= slack * inside * denominator, "a vertex carries more than its density")
    return True


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise Refuted(fault)
