"""Every clue is needed: each has a file that is read worse when its points are set to 0."""

import re
import tomllib
from pathlib import Path

import pytest

import densest_core as dc
from densest_core.io.tables import readings
from densest_core.io.tables.readings.scoring import SCORES

from ..support import attempt

EXAMPLES = tomllib.loads(Path(__file__).with_name("clue_examples.toml").read_text("utf-8"))
BEST_FIRST = ["right", "right, with a doubt", "doubted or refused", "wrong in silence"]


def outcome(example):
    try:
        graph = attempt(example["file"])
    except dc.DensestError:
        return "doubted or refused"
    if [graph.node_count, graph.edge_count] == example["size"]:
        return "right, with a doubt" if graph.doubts else "right"
    return "doubted or refused" if graph.doubts else "wrong in silence"


@pytest.mark.parametrize("name", SCORES)
def test_a_file_is_read_worse_without_the_clue(name, monkeypatch):
    example = EXAMPLES[name]
    assert outcome(example) == example["outcome"]
    monkeypatch.setitem(SCORES, name, (0, ""))
    assert BEST_FIRST.index(outcome(example)) > BEST_FIRST.index(example["outcome"])


def test_the_code_has_no_scores_of_its_own():
    modules = Path(readings.__file__).parent.glob("*.py")
    source = "".join(module.read_text("utf-8") for module in modules)
    assert not re.findall(r"Clue\(-?\d", source)
    assert (
        {*re.findall(r'"((?:\w+)\.[a-z_]+)"', source)} - {"scores.toml"} == {*SCORES} == {*EXAMPLES}
    )
