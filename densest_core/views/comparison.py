"""Greedy, the optimum, and the hubs and authorities, on one layout and in one table."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..results import Solution, Trace
from ..weights import Ints
from . import wording
from .picture import Json, draw

MAX_TABLE_ROWS = 5_000


@dataclass(frozen=True)
class Comparison:
    trace: Trace
    optimum: Solution
    greedy_pair: Solution
    exact_pair: Solution

    def data(self) -> Json:
        """A `ComparisonData` of player/figures/comparison.js."""
        greedy, optimum = self.trace.best, self.optimum
        picture = draw(
            self.trace.graph, self._ranking(), "members of the answers first", -self.trace.position
        )
        lp = optimum.method == "lp"
        return {
            "view": "comparison",
            "picture": picture.data(),
            "arcs": picture.data(self.exact_pair.graph),
            "greedy": _card("Greedy", greedy, self._greedy_verdict()),
            "optimum": _card("LP optimum" if lp else "Optimum", optimum, self._optimum_verdict()),
            "inGreedy": picture.among(greedy.members),
            "inOptimum": picture.among(optimum.members),
            "pairs": [
                {
                    **_card("Hubs and authorities", pair, self._pair_verdict(pair)),
                    "label": label,
                    "hubs": picture.among(pair.members),
                    "authorities": picture.among(pair.sides[1]),
                }
                for label, pair in (("Exact", self.exact_pair), ("Greedy", self.greedy_pair))
            ],
        }

    def difference(self) -> str:
        """A sentence on how greedy's set and the optimum's differ."""
        greedy, optimum = self.trace.best, self.optimum
        extra = len(np.setdiff1d(greedy.members, optimum.members))
        missed = len(np.setdiff1d(optimum.members, greedy.members))
        if not extra and not missed:
            return "Greedy found the same set as the optimum."
        change = (
            f"keeps {wording.vertices(extra)} that the optimum leaves out" * bool(extra),
            f"misses {wording.vertices(missed)} of the optimum" * bool(missed),
        )
        sentence = f"Greedy {' and '.join(filter(None, change))}"
        if greedy.is_as_dense_as(optimum):
            return (
                f"{sentence}. Its set is a different one of the same density, so it is optimal too."
            )
        return f"{sentence}."

    def table(self) -> dict[str, Any]:
        """Columns of membership, with the members of the answers first."""
        graph, rows = self.trace.graph, self._ranking()[:MAX_TABLE_ROWS]
        sets = {
            "Greedy": self.trace.best.members,
            "Optimum": self.optimum.members,
            "Differs": np.setxor1d(self.trace.best.members, self.optimum.members),
            "Hub": self.exact_pair.members,
            "Authority": self.exact_pair.sides[1],
            "Greedy hub": self.greedy_pair.members,
            "Greedy authority": self.greedy_pair.sides[1],
        }
        return {
            "Vertex": graph.names[rows].tolist(),
            **{title: wording.ticks(np.isin(rows, members)) for title, members in sets.items()},
            "Degree": np.diff(graph.adjacency.start)[rows],
            "Removal": self.trace.position[rows] + 1,
            "Charged": self.trace.degrees[self.trace.position[rows]],
        }

    def _ranking(self) -> Ints:
        """Members first. The answers take turns, so a huge one cannot crowd out the rest."""
        position = self.trace.position
        turn = np.full(len(position), len(position))
        pairs = self.exact_pair, self.greedy_pair
        answers = [answer.members for answer in (self.optimum, self.trace.best, *pairs)]
        answers.append(np.setxor1d(answers[0], answers[1]))
        for members in (*answers, *(pair.sides[1] for pair in pairs)):
            latest_first = members[np.argsort(-position[members])]
            turn[latest_first] = np.minimum(turn[latest_first], np.arange(len(members)))
        return np.lexsort((-position, turn))

    def _greedy_verdict(self) -> str:
        greedy = self.trace.best
        bound = wording.equals(greedy.upper_bound)
        return f"{wording.reached(greedy, self.optimum)} · bound d_max {bound}"

    def _optimum_verdict(self) -> str:
        bound = wording.equals(self.optimum.upper_bound)
        return f"{wording.solver(self.optimum)} · dual bound {bound}"

    def _pair_verdict(self, pair: Solution) -> str:
        if pair is self.exact_pair:
            greedy = self.greedy_pair
            found = f"{wording.number(greedy.density)} ({wording.reached(greedy, pair)})"
            return f"proved optimal · greedy finds {found}"
        return (
            f"{wording.reached(pair, self.exact_pair)} · bound {wording.equals(pair.upper_bound)}"
        )


def _card(title: str, solution: Solution, verdict: str) -> Json:
    return {
        "title": title,
        "value": wording.density(solution),
        "lines": [wording.size_of_answer(solution), verdict],
    }
