"""What several views are made of."""

from typing import Any, TypedDict

#: Columns by their titles, for a table that Streamlit draws.
Table = dict[str, Any]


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
