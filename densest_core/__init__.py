"""Densest subgraphs: read a graph, peel it, solve it.

The names below, with the attributes listed in docs/library.md, are the public interface. The
submodules are internal.
"""

from .api import peel, solve
from .errors import DensestError
from .graph import Graph
from .io.read import read_graph
from .results import Solution, Trace

__all__ = ["DensestError", "Graph", "Solution", "Trace", "peel", "read_graph", "solve"]
