"""Find the densest subgraph of a graph, exactly or approximately.

The density of a vertex set S is ``|E(S)| / |S|``, where E(S) is the set of edges with both
endpoints in S. In a directed graph, the density of hubs S and authorities T is
``|E(S, T)| / sqrt(|S| |T|)``, where E(S, T) is the set of arcs from S to T. In a weighted graph,
total weights replace the numbers of edges.

- `read_graph` reads a `Graph` from a file. `Graph` also converts edge lists, networkx graphs,
  DataFrames and matrices.
- `solve` finds the densest subgraph, and returns a `Solution`.
- `peel` runs greedy peeling, and returns every step as a `Trace`.
- `groups` finds several disjoint dense subgraphs, each a `Group`.
- `layers` computes the density decomposition, a list of `Layer` objects.
- `around` finds the densest subgraph around given vertices, an `Anchored`.
- `stream` approximates the densest subgraph of a file that is too large to load.
- `bad_cases` builds graphs on which greedy peeling does badly.
- `textbook` has short, slow versions of the algorithms, for study.

Invalid input raises `DensestError`, and ambiguous input issues a `DensestWarning`. These names and
their documented attributes are the public interface. Everything else is internal and may change.

Examples
--------
>>> import densest_core as dc
>>> best = dc.solve([("a", "b"), ("b", "c"), ("c", "a"), ("d", "e")])
>>> best.nodes, best.density, best.optimal
(['a', 'b', 'c'], 1.0, True)
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import bad_cases, textbook
    from .api import around, groups, layers, peel, solve, stream
    from .errors import DensestError, DensestWarning
    from .graph import Graph
    from .io.read import read_graph
    from .results import Anchored, Group, Layer, Solution, Trace

__version__ = "0.2.0"
__all__ = [
    "Anchored",
    "DensestError",
    "DensestWarning",
    "Graph",
    "Group",
    "Layer",
    "Solution",
    "Trace",
    "around",
    "bad_cases",
    "groups",
    "layers",
    "peel",
    "read_graph",
    "solve",
    "stream",
    "textbook",
]
_HOMES = {
    ".api": ("around", "groups", "layers", "peel", "solve", "stream"),
    ".errors": ("DensestError", "DensestWarning"),
    ".graph": ("Graph",),
    ".io.read": ("read_graph",),
    ".results": ("Anchored", "Group", "Layer", "Solution", "Trace"),
}

if not TYPE_CHECKING:

    def __getattr__(name):
        """Import each name when it is first used, so that a program loads only what it needs."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = next((home for home, names in _HOMES.items() if name in names), None)
        if home is None:
            return import_module(f".{name}", __name__)
        return globals().setdefault(name, getattr(import_module(home, __name__), name))

    def __dir__():
        return sorted({*globals(), *__all__})
