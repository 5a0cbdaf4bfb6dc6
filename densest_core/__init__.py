"""Densest subgraphs: read a graph, peel it, solve it.

The names below, with the attributes listed in docs/library.md, are the public interface. The
other submodules are internal.
"""

from . import bad_cases, textbook
from .api import groups, peel, solve, stream
from .errors import DensestError, DensestWarning
from .graph import Graph
from .io.read import read_graph
from .results import Group, Solution, Trace

__all__ = [
    "DensestError",
    "DensestWarning",
    "Graph",
    "Group",
    "Solution",
    "Trace",
    "bad_cases",
    "groups",
    "peel",
    "read_graph",
    "solve",
    "stream",
    "textbook",
]
