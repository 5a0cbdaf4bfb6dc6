"""The vertices' attributes in a few kinds each, for colouring a picture and counting a set."""

import re
from collections import Counter
from numbers import Real
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ..graph import Graph, Names
from ..graph.weights import Flags, Ints
from ..io.attributes import unique_column_name
from . import phrases
from .payloads.common import Attribute, MakeUp, Table, Tally

#: So many kinds have a colour each. Numbers with more values than that go into so many ranges.
MOST_KINDS, RANGES = 8, 5
#: A page offers so many attributes, and shows so much of a value.
MOST_SHOWN, LONGEST = 30, 80
_NO_VALUE = "no value"
#: Under such a title, a number only names a group, and a range of them means nothing.
_NUMBERS_GROUPS = re.compile(r"(?i)class|cluster|communit|group|partition|dep(artmen)?t|type|categ")


class Kinds(NamedTuple):
    title: str
    labels: list[str]
    coloured: int  # the first so many have a colour. "other" and "no value" may follow
    ordered: bool  # whether they are ranges of a number
    of: Ints  # for each vertex, its kind
    counted: Flags  # every vertex, or the one side that has this attribute

    @property
    def divides(self) -> bool:
        """Whether it sorts the vertices into groups, as names do not."""
        named = int((self.of < self.coloured).sum())
        known = int((self.of < len(self.labels) - (self.labels[-1] == _NO_VALUE)).sum())
        return self.coloured > 1 and named >= max(1.5 * self.coloured, 0.1 * known)

    def tally(self, members: Ints | slice) -> list[int]:
        kinds = self.of[members][self.counted[members]]
        return list(np.bincount(kinds, minlength=len(self.labels)).tolist())


_KINDS = WeakKeyDictionary[Graph, list[Kinds]]()


def kinds_of(graph: Graph) -> list[Kinds]:
    """Those that divide the vertices into a few groups come first."""
    if graph not in _KINDS:
        found = [_kinds(graph, *column) for column in list(graph.attributes.items())[:MOST_SHOWN]]
        _KINDS[graph] = sorted(found, key=lambda kinds: (not kinds.divides, kinds.ordered))
    return _KINDS[graph]


def drawn(graph: Graph, vertices: Ints) -> list[Attribute]:
    return [
        {
            "title": kinds.title,
            "labels": kinds.labels,
            "coloured": kinds.coloured,
            "ordered": kinds.ordered,
            "kinds": kinds.of[vertices].tolist(),
            "texts": [*map(as_text, graph.attributes[kinds.title][vertices])],
        }
        for kinds in kinds_of(graph)
    ]


def make_up(graph: Graph, sets: dict[str, Ints]) -> MakeUp:
    """How many of each kind are in each of these sets, and last in the whole graph."""
    everyone: list[Ints | slice] = [*sets.values(), slice(None)]
    tallies: list[Tally] = [
        {
            "title": kinds.title,
            "labels": kinds.labels,
            "coloured": kinds.coloured,
            "ordered": kinds.ordered,
            "counts": [*map(kinds.tally, everyone)],
        }
        for kinds in kinds_of(graph)
        if kinds.divides
    ]
    return {"sets": [*sets, "Whole graph"], "tallies": tallies}


def in_words(graph: Graph, members: Ints) -> dict[str, str]:
    """For each attribute, a set's commonest kinds, such as "l 22 (91.7%; 41% of the graph)"."""
    found = {}
    for tally in make_up(graph, {"": members})["tallies"]:
        own, whole = tally["counts"]
        commonest = sorted(np.flatnonzero(own[: tally["coloured"]]), key=lambda at: -own[at])[:3]
        found[tally["title"]] = ", ".join(
            f"{tally['labels'][kind]}: {own[kind]:,} ({phrases.percent(own[kind], sum(own))}; "
            f"{phrases.percent(whole[kind], sum(whole))} of the graph)"
            for kind in commonest
        )
    return {title: words for title, words in found.items() if words}


def columns(graph: Graph, vertices: Ints, taken: list[str]) -> dict[str, Names]:
    """The attributes of some vertices, for a table that has the `taken` titles already."""
    found: dict[str, Names] = {}
    for title, values in graph.attributes.items():
        found[unique_column_name(title, [*taken, *found])] = values[vertices]
    return found


def with_columns(table: Table, graph: Graph, vertices: Ints) -> Table:
    """A table for a page, with the attributes after its own columns."""
    own = columns(graph, vertices, [*table])
    return table | {title: values.tolist() for title, values in own.items()}


def as_text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.7g}"
    return "" if value is None else str(value)[:LONGEST]


def _kinds(graph: Graph, title: str, values: Names) -> Kinds:
    texts = [None if value is None else str(value) for value in values.tolist()]
    uses = Counter(texts)
    gaps = [_NO_VALUE] if uses.pop(None, 0) else []
    has_value = np.array([text is not None for text in texts], bool)
    known, counted = values[has_value], np.ones(len(values), bool)
    if graph.sides is not None and has_value.any():
        counted = np.isin(graph.sides, graph.sides[has_value])
    is_number = all(issubclass(kind, Real) for kind in set(map(type, known)))
    if is_number and len(uses) > MOST_KINDS and not _NUMBERS_GROUPS.search(title):
        numbers = values.astype(np.float64).clip(-1e308, 1e308)
        starts = np.unique(np.nanquantile(numbers, np.arange(RANGES) / RANGES, method="lower"))
        of = np.where(np.isnan(numbers), len(starts), np.searchsorted(starts, numbers, "right") - 1)
        spans = (numbers[of == kind] for kind in range(len(starts)))
        labels = [" to ".join(dict.fromkeys([f"{s.min():.7g}", f"{s.max():.7g}"])) for s in spans]
        return Kinds(title, [*labels, *gaps], len(labels), True, of, counted)
    named = [text or "" for text, _ in uses.most_common(MOST_KINDS)]
    others = ["other"] if len(uses) > len(named) else []
    number: dict[str | None, int] = {text: kind for kind, text in enumerate(named)}
    number[None] = len(named) + len(others)
    of = np.array([number.get(text, len(named)) for text in texts])
    return Kinds(
        title, [*(text[:LONGEST] for text in named), *others, *gaps], len(named), False, of, counted
    )
