"""Are rows of weight 0 edges? A matrix that was melted into rows has one for each pair."""

from collections.abc import Mapping

from ....errors import quote
from . import titles
from .scale import Choice, Doubt


def doubt_about_zeros(shares: Mapping[str, float], rows: int, format: str) -> Doubt | None:
    """For a graph read without weights, given the share of zeros in each column of numbers."""
    weights = [title for title in shares if titles.is_weight(title)]
    if not weights:
        weights = [
            title
            for title in shares
            if not titles.is_attribute(title) and not titles.is_index(title)
        ]
        weights = (
            weights if len(weights) == 1 else [title for title in weights if title == "column 3"]
        )
    for title in weights:
        if 0.15 <= shares[title] < 1 and shares[title] * rows >= 2.5:
            return Doubt(
                f"In about {shares[title]:.0%} of the rows, {quote(title)} is 0, which may mean "
                "that there is no edge.",
                (
                    Choice("every row as an edge", {"format": format}),
                    Choice("that column as weights", {"weight": title}),
                ),
            )
    return None
