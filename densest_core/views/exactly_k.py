"""The data of the page for exactly k vertices."""

import numpy as np

from ..errors import count
from ..results import Solution, Trace
from . import wording
from .picture import Json, draw
from .run import run_data, term


def asymptotic_ratio(share: float) -> float:
    """Theorem 1's worst case of optimum / greedy at k / n = `share`, less its error terms.

    >>> asymptotic_ratio(1 / 2), asymptotic_ratio(1 / 5)
    (2.25, 8.0)
    """
    return (1 / 2 + 1 / (2 * share)) ** 2 if share >= 1 / 3 else 2 * (1 / share - 1)


def k_views(trace: Trace, greedy: Solution, best: Solution) -> tuple[Json, Json]:
    """The player's `DownToKData` (runs/down_to_k.js) and `BestKData` (figures/best_k.js)."""
    graph, k = trace.graph, len(greedy.members)
    outside = ~np.isin(np.arange(graph.node_count), best.members)
    # The last to be peeled, as far back as the picture has room, after any small optimum.
    ranking = np.lexsort((-trace.position, outside & (k <= 200)))
    picture, share = draw(graph, ranking, "the two sets first"), k / graph.node_count
    title = "optimum" if best.optimal else "best found"
    low, high = (
        weight / greedy.weight if greedy.weight else 1 for weight in (best.weight, _most(best))
    )
    ratio = (
        wording.equals(low)
        if best.optimal
        else f"from {wording.number(low)} to {wording.number(high)}"
    )
    proof = (
        "proved optimal" if best.optimal else f"not proved; at most {wording.number(_most(best))}"
    )
    worst = f"asymptotic worst case at this k/n: {wording.number(asymptotic_ratio(share))}"
    chain = [
        term("", "best", "greedy keeps", _inside(greedy), f"density {wording.density(greedy)}"),
        term("≤", "optimum", title, _inside(best), proof),
        term("≤", "bound", "bound", wording.equals(_most(greedy)), "proved by greedy alone"),
        term("|", "best", "optimum / greedy", ratio, worst),
    ]
    player = {
        "view": "downToK",
        **run_data(trace, picture, graph.node_count - k),
        "k": k,
        "optimum": best.weight,
        "optimumTitle": title,
        "inOptimum": picture.among(best.members),
        "chain": chain,
    }
    shares = np.unique(np.r_[np.geomspace(min(share / 1.5, 0.1), 1, 80), 1 / 3])
    return player, {
        "view": "bestK",
        "picture": player["picture"],
        "greedy": _card(
            "Greedy", greedy, f"{wording.reached(greedy, best)}" if best.optimal else ""
        ),
        "optimum": _card(title.capitalize(), best, proof),
        "theorem": {
            "title": "Theorem 1",
            "value": f"optimum / greedy {ratio}",
            "lines": [worst, "error terms are left out, so it is no bound"],
        },
        "inGreedy": picture.among(greedy.members),
        "inOptimum": player["inOptimum"],
        "curve": {"x": shares.tolist(), "y": [asymptotic_ratio(x) for x in shares.tolist()]},
        "measured": {"share": share, "low": low, "high": high},
    }


def _most(solution: Solution) -> float:
    """The bound as a weight, without the noise of dividing by k and multiplying again."""
    return float(f"{solution.upper_bound * len(solution.members):.14g}")


def _inside(solution: Solution) -> str:
    if solution.graph.units is None:
        return count(int(solution.weight), "edge")
    return f"weight {wording.number(solution.weight)}"


def _card(title: str, solution: Solution, verdict: str) -> Json:
    size = f"{wording.vertices(len(solution.members))}, density {wording.density(solution)}"
    return {
        "title": title,
        "value": _inside(solution),
        "lines": [size, verdict or "no optimum is proved to compare with"],
    }
