"""Densest subgraphs: read a graph, peel it, solve it.

The names below, with the attributes listed in docs/library.md, are the public interface. The
other submodules are internal.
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
