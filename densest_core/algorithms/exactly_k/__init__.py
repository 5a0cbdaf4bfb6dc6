"""The densest k-subgraph problem: greedy peeling, and a time-limited exact search."""

from .paper import asymptotic_ratio, greedy
from .profile import Profile, profile_of
from .search import exact, solve

__all__ = ["Profile", "asymptotic_ratio", "exact", "greedy", "profile_of", "solve"]
