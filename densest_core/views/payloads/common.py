"""The types that several views share."""

from typing import Any, TypedDict

#: Columns by name, for a table that Streamlit draws.
Table = dict[str, Any]


class Kinds(TypedDict):
    title: str
    labels: list[str]
    coloured: int
    ordered: bool


class Attribute(Kinds):
    kinds: list[int]
    texts: list[str]


class Tally(Kinds):
    counts: list[list[int]]


class MakeUp(TypedDict):
    sets: list[str]
    tallies: list[Tally]


class Sides(TypedDict):
    titles: tuple[str, str]
    of: list[int]


class Picture(TypedDict):
    names: list[str]
    vertices: list[int]
    importance: list[int]
    rows: list[int]
    x: list[float]
    y: list[float]
    tails: list[int]
    heads: list[int]
    units: list[float] | None
    scale: int
    directed: bool
    omitted: str
    attributes: list[Attribute]
    sides: Sides | None


class Term(TypedDict):
    sign: str
    kind: str
    title: str
    value: str
    reason: str


class Card(TypedDict):
    title: str
    value: str
    lines: list[str]
