"""Results as JSON."""

from typing import Any

from ..results import Solution

FORMAT_VERSION = 1


def summary(solution: Solution) -> dict[str, Any]:
    """What `densest solve --json` prints."""
    sets = {"nodes": solution.nodes, "hubs": solution.hubs, "authorities": solution.authorities}
    return {
        "format_version": FORMAT_VERSION,
        "method": solution.method,
        "density": solution.density,
        "upper_bound": solution.upper_bound,
        "optimal": solution.optimal,
        "weight": solution.weight,
        **{key: names for key, names in sets.items() if names is not None},
    }
