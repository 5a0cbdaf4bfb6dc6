"""The data of the Exactly k page, which shows the densest k-subgraph problem."""

from typing import NamedTuple

import numpy as np

from ..algorithms import exactly_k
from ..errors import count
from ..graph.weights import TOLERANCE
from ..results import Solution
from ..study.study import Study, kept
from ..study.ties import Ties
from . import phrases
from .payloads.common import Card
from .payloads.figures import BestKData, SizesData
from .payloads.runs import DownToKData
from .picture import draw
from .run import run_data, term

MAX_SIZES = 1_000
#: The search's time limit when the page opens, and when the visitor asks for a longer search.
QUICK_SECONDS, LONG_SECONDS = 3, 60


class KViews(NamedTuple):
    player: DownToKData
    comparison: BestKData


@kept
def k_views(study: Study, k: int, ties: Ties, seconds: float) -> KViews:
    graph, trace = study.graph, study.trace(ties)
    greedy, best = exactly_k.greedy(trace, k), study.best_k(k, ties, seconds)
    outside = ~np.isin(np.arange(graph.node_count), best.members)
    # Draw the best set first if it is small, and then the vertices that greedy removes last.
    ranking = np.lexsort((-trace.position, outside & (k <= 200)))
    picture, share = draw(graph, ranking, "starting with the two results"), k / graph.node_count
    title = "optimum" if best.optimal else "best found"
    low, high = (
        weight / greedy.weight if greedy.weight else 1
        for weight in (best.weight, _weight_bound(best))
    )
    lowest, highest = (phrases.number(r, phrases.extra_digits(low, high)) for r in (low, high))
    ratio = phrases.equals(low) if best.optimal else f"from {lowest} to {highest}"
    proof = (
        "proved optimal"
        if best.optimal
        else f"not proved; at most {phrases.number(_weight_bound(best))}"
    )
    worst = (
        f"asymptotic worst case at this k/n: {phrases.number(exactly_k.asymptotic_ratio(share))}"
    )
    extra = phrases.extra_digits(greedy.density, best.density)
    chain = [
        term(
            "",
            "best",
            "greedy keeps",
            phrases.inside(greedy),
            f"density {phrases.density(greedy, extra)}",
        ),
        term("≤", "optimum", title, phrases.inside(best), proof),
        term(
            "≤", "bound", "upper bound", phrases.equals(_weight_bound(greedy)), "from greedy's run"
        ),
        term("|", "best", "optimum / greedy", ratio, worst),
    ]
    player: DownToKData = {
        "view": "downToK",
        **run_data(trace, picture, graph.node_count - k),
        "k": k,
        "optimum": best.weight,
        "optimumTitle": title,
        "inOptimum": picture.among(best.members),
        "chain": chain,
    }
    shares = np.unique(np.r_[np.geomspace(min(share / 1.5, 0.1), 1, 80), 1 / 3])
    comparison: BestKData = {
        "view": "bestK",
        "picture": player["picture"],
        "greedy": _card(
            "Greedy", greedy, f"{phrases.reached(greedy, best)}" if best.optimal else "", extra
        ),
        "optimum": _card(title.capitalize(), best, proof, extra),
        "theorem": {
            "title": "The worst case (Asahiro et al.)",
            "value": f"optimum / greedy {ratio}",
            "lines": [worst, "the curve omits error terms, so it is not a bound"],
        },
        "inGreedy": picture.among(greedy.members),
        "inOptimum": player["inOptimum"],
        "curve": {
            "x": shares.tolist(),
            "y": [exactly_k.asymptotic_ratio(x) for x in shares.tolist()],
        },
        "measured": {"share": share, "low": low, "high": high},
    }
    return KViews(player, comparison)


@kept
def sizes_view(study: Study, k: int, ties: Ties, seconds: float) -> SizesData:
    """The chart over k. On a large graph it has every small k and a sample of the rest."""
    profile, trace, best = study.k_profile(ties), study.trace(ties), study.best_k(k, ties, seconds)
    n, scale = trace.graph.node_count, trace.graph.scale
    found, most = profile.found / scale, profile.most / scale
    found[k], most[k] = best.weight, best.weight if best.optimal else _weight_bound(best)
    slack = 0 if trace.graph.exact else TOLERANCE
    proved = int((found[1:] >= most[1:] * (1 - slack)).sum())
    spread = np.geomspace(1, n, MAX_SIZES).round().astype(np.int64)
    sizes = np.unique([*range(1, min(n, MAX_SIZES) + 1), *spread, k])
    return {
        "view": "sizes",
        "sizes": sizes.tolist(),
        "greedy": (trace.units_left[n - sizes] / scale).tolist(),
        "found": found[sizes].tolist(),
        "most": most[sizes].tolist(),
        "k": k,
        "verdict": f"proved optimal for {proved:,} of {count(n, 'size')}",
    }


def _weight_bound(solution: Solution) -> float:
    """The upper bound as a total weight, rounded to remove the error of dividing by k and back."""
    return float(f"{solution.upper_bound * len(solution.members):.14g}")


def _card(title: str, solution: Solution, verdict: str, extra: int) -> Card:
    size = f"{solution.size}, density {phrases.density(solution, extra)}"
    return {
        "title": title,
        "value": phrases.inside(solution),
        "lines": [
            size,
            phrases.listed(verdict or "the optimum is not known", phrases.linked(solution)),
        ],
    }
