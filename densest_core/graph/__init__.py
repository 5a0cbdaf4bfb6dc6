"""The graph as read-only arrays, and the means to compile loops over them."""

from .graph import Attributes, Graph, Names, Sides, build_graph, name_array

__all__ = ["Attributes", "Graph", "Names", "Sides", "build_graph", "name_array"]
