"""Vertex attributes grouped into a few categories, to colour a picture or summarise a set."""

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

#: At most MAX_CATEGORIES categories get a colour. A numeric attribute with more distinct values
#: than that is divided into RANGES ranges instead.
MAX_CATEGORIES, RANGES = 8, 5
#: The most attributes that a page offers, and the most characters of a value that it shows.
MAX_ATTRIBUTES, MAX_TEXT = 30, 80
_NO_VALUE = "no value"
#: In a column with a name like these, numbers are labels, so ranges of them would be meaningless.
_CATEGORICAL_NAME = re.compile(
    r"(?i)class|cluster|communit|group|partition|dep(artmen)?t|type|categ"
)


class Categories(NamedTuple):
    title: str
    labels: list[str]
    coloured: int  # how many labels have a colour; "other" and "no value" may follow them
    ordered: bool  # whether the categories are numeric ranges
    of: Ints  # the category of each vertex
    counted: Flags  # the vertices to count: all, or the bipartite side that has this attribute

    @property
    def forms_groups(self) -> bool:
        """Whether many vertices share each value, unlike an attribute such as a full name."""
        named = int((self.of < self.coloured).sum())
        known = int((self.of < len(self.labels) - (self.labels[-1] == _NO_VALUE)).sum())
        return self.coloured > 1 and named >= max(1.5 * self.coloured, 0.1 * known)

    def tally(self, members: Ints | slice) -> list[int]:
        kinds = self.of[members][self.counted[members]]
        return list(np.bincount(kinds, minlength=len(self.labels)).tolist())


_CATEGORIES = WeakKeyDictionary[Graph, list[Categories]]()


def categories_of(graph: Graph) -> list[Categories]:
    """The categories of each attribute. Attributes that form a few groups come first."""
    if graph not in _CATEGORIES:
        found = [
            _categorise(graph, *column)
            for column in list(graph.attributes.items())[:MAX_ATTRIBUTES]
        ]
        _CATEGORIES[graph] = sorted(
            found, key=lambda categories: (not categories.forms_groups, categories.ordered)
        )
    return _CATEGORIES[graph]


def drawn(graph: Graph, vertices: Ints) -> list[Attribute]:
    return [
        {
            "title": categories.title,
            "labels": categories.labels,
            "coloured": categories.coloured,
            "ordered": categories.ordered,
            "kinds": categories.of[vertices].tolist(),
            "texts": [*map(as_text, graph.attributes[categories.title][vertices])],
        }
        for categories in categories_of(graph)
    ]


def composition(graph: Graph, sets: dict[str, Ints]) -> MakeUp:
    """Count the vertices of each category in each of these sets, and then in the whole graph."""
    everyone: list[Ints | slice] = [*sets.values(), slice(None)]
    tallies: list[Tally] = [
        {
            "title": categories.title,
            "labels": categories.labels,
            "coloured": categories.coloured,
            "ordered": categories.ordered,
            "counts": [*map(categories.tally, everyone)],
        }
        for categories in categories_of(graph)
        if categories.forms_groups
    ]
    return {"sets": [*sets, "Whole graph"], "tallies": tallies}


def describe_composition(graph: Graph, members: Ints) -> dict[str, str]:
    """A set's commonest values of each attribute, such as "red: 22 (91.7%; 41% of the graph)"."""
    found = {}
    for tally in composition(graph, {"": members})["tallies"]:
        own, whole = tally["counts"]
        commonest = sorted(np.flatnonzero(own[: tally["coloured"]]), key=lambda at: -own[at])[:3]
        found[tally["title"]] = ", ".join(
            f"{tally['labels'][kind]}: {own[kind]:,} ({phrases.percent(own[kind], sum(own))}; "
            f"{phrases.percent(whole[kind], sum(whole))} of the graph)"
            for kind in commonest
        )
    return {title: words for title, words in found.items() if words}


def columns(graph: Graph, vertices: Ints, taken: list[str]) -> dict[str, Names]:
    """The attributes of some vertices, under column names that are not already `taken`."""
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
    return "" if value is None else str(value)[:MAX_TEXT]


def _categorise(graph: Graph, title: str, values: Names) -> Categories:
    texts = [None if value is None else str(value) for value in values.tolist()]
    uses = Counter(texts)
    gaps = [_NO_VALUE] if uses.pop(None, 0) else []
    has_value = np.array([text is not None for text in texts], bool)
    known, counted = values[has_value], np.ones(len(values), bool)
    if graph.sides is not None and has_value.any():
        counted = np.isin(graph.sides, graph.sides[has_value])
    is_number = all(issubclass(kind, Real) for kind in set(map(type, known)))
    if is_number and len(uses) > MAX_CATEGORIES and not _CATEGORICAL_NAME.search(title):
        numbers = values.astype(np.float64).clip(-1e308, 1e308)
        starts = np.unique(np.nanquantile(numbers, np.arange(RANGES) / RANGES, method="lower"))
        of = np.where(np.isnan(numbers), len(starts), np.searchsorted(starts, numbers, "right") - 1)
        spans = (numbers[of == kind] for kind in range(len(starts)))
        labels = [" to ".join(dict.fromkeys([f"{s.min():.7g}", f"{s.max():.7g}"])) for s in spans]
        return Categories(title, [*labels, *gaps], len(labels), True, of, counted)
    named = [text or "" for text, _ in uses.most_common(MAX_CATEGORIES)]
    others = ["other"] if len(uses) > len(named) else []
    number: dict[str | None, int] = {text: kind for kind, text in enumerate(named)}
    number[None] = len(named) + len(others)
    of = np.array([number.get(text, len(named)) for text in texts])
    return Categories(
        title,
        [*(text[:MAX_TEXT] for text in named), *others, *gaps],
        len(named),
        False,
        of,
        counted,
    )
