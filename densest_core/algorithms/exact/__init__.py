"""The exact solver: prune the graph, guess the optimum, and let a flow prove or raise the guess."""

from .sharings import best_orientation
from .undirected import solve

__all__ = ["best_orientation", "solve"]
