"""The heaviest set of exactly k vertices: the paper's greedy, and a search for the best."""

from .paper import asymptotic_ratio, greedy
from .profile import Profile, profile_of
from .search import exact, solve

__all__ = ["Profile", "asymptotic_ratio", "exact", "greedy", "profile_of", "solve"]
