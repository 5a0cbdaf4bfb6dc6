"""The exact solver: prune the graph, guess the optimum, and let a flow prove or raise the guess."""

from .anchored import around
from .layers import decompose
from .orientations import best_orientation
from .undirected import solve

__all__ = ["around", "best_orientation", "decompose", "solve"]
