"""The exact solvers, which reduce density problems to minimum cuts.

`undirected` peels the graph for a lower bound, `pruning` discards the vertices that this bound
rules out, and `dinkelbach` raises the bound to the optimum with one maximum flow per iteration.
`flow` computes those flows, and is the place to start reading about them. `layers`, `anchored` and
`orientations` solve related problems with the same flow.
"""

from .anchored import around
from .layers import decompose
from .orientations import best_orientation
from .undirected import solve

__all__ = ["around", "best_orientation", "decompose", "solve"]
