"""Random graphs written by pandas, NumPy, SciPy and networkx. None may be silently misread."""

import re
from collections import Counter

import pytest

import densest_core as dc
from densest_core.io.options import Reading
from densest_core.io.read import read_rows

from ..support import attempt
from .exports import export, is_right

SEEDS = range(1000)


def outcome(exported):
    try:
        graph = attempt(exported.content)
    except dc.DensestError:
        return "refused"
    if graph.doubts:
        return "settled" if first_choice_settles_it(exported.content) else "doubted"
    return "right" if is_right(graph, exported) else "wrong"


def first_choice_settles_it(content):
    """Confirming the reading that a warning names gives the same graph without that warning."""
    rows = read_rows(content)
    for doubt in rows.doubts[:1]:
        assert re.search(r"set \w+=.* \(--\w", str(doubt))
        again = read_rows(content, "", Reading(**doubt.choices[0].options))
        assert again.graph(False).edges == rows.graph(False).edges
        assert doubt.cause not in [other.cause for other in again.doubts]
    return bool(rows.doubts)


@pytest.mark.slow
def test_each_file_is_right_or_warned_about_or_refused_and_most_are_right():
    outcomes = {seed: outcome(export(seed)) for seed in SEEDS}
    assert [export(seed).how for seed in SEEDS if outcomes[seed] == "wrong"] == []
    counts = Counter(outcomes.values())
    assert counts["right"] > 0.94 * len(SEEDS)
    assert counts["settled"] > 10
