"""The graph as read-only arrays, and support for compiling loops over them."""

from .graph import Attributes, Graph, Names, Sides, build_graph, name_array

__all__ = ["Attributes", "Graph", "Names", "Sides", "build_graph", "name_array"]
