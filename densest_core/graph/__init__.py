"""The graph as read-only arrays, and the means to compile loops over them."""

from .graph import Graph, Names, Sides, build_graph, name_array

__all__ = ["Graph", "Names", "Sides", "build_graph", "name_array"]
