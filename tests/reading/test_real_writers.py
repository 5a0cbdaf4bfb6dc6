"""Random graphs through pandas, NumPy, SciPy and networkx. None may be misread in silence."""

import re
from collections import Counter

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
    return "doubted" if graph.doubts else "right" if is_right(graph, exported) else "wrong"


def test_each_file_is_right_or_doubted_or_refused_and_most_are_right():
    outcomes = {seed: outcome(export(seed)) for seed in SEEDS}
    assert [export(seed).how for seed in SEEDS if outcomes[seed] == "wrong"] == []
    assert Counter(outcomes.values())["right"] > 0.94 * len(SEEDS)


def test_each_choice_of_a_doubt_settles_it_and_the_first_keeps_the_graph():
    tried = 0
    for seed in SEEDS:
        content = export(seed).content
        rows = read_rows(content)
        for doubt in rows.doubts[:1]:
            taken, tried = doubt.choices[0], tried + 1
            assert re.search(r"set \w+=.* \(--\w", str(doubt))
            again = read_rows(content, "", Reading(**taken.overrides))
            assert again.graph(False).edges == rows.graph(False).edges
            assert doubt.cause not in [other.cause for other in again.doubts]
    assert tried > 10
