"""The rows of a file as they were read, from which either kind of graph can be built."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..errors import DensestError, count, quote, some_of
from ..graph import Attributes, Graph, Names, Sides, build_graph
from ..graph.weights import Flags, Floats, Ints
from .tables.readings.scale import Doubt


@dataclass(frozen=True)
class Column:
    """A column beside the two ends. It is parsed, and can fail, only if it is used as weights."""

    number: int | None  # counting from 1, where the format has columns
    looks_numeric: bool
    as_weights: Callable[[], Floats]
    may_be_weight: bool = False  # whether it answers to "weight": the third, with no header row


@dataclass(frozen=True)
class EdgeRows:
    names: Names
    tails: Ints
    heads: Ints
    columns: Mapping[str, Column]
    undirected: Flags | None  # for each row, where the file declares a direction
    notes: tuple[str, ...]
    sides: Sides | None = None
    doubts: tuple[Doubt, ...] = ()
    zeros: Doubt | None = None  # a doubt that weights settle
    end_titles: tuple[str, str] | None = None  # where the vertices are still to be settled
    side_titles: tuple[str, str] = ("left", "right")
    attributes: Attributes = field(default_factory=dict)
    ids: Sequence[str] | None = None  # where the file knows its vertices by other than their names

    def first_edges(self, weight: str | None, most: int) -> tuple[list[tuple[str, str]], int]:
        """The first rows that are no self-loop and weigh something, and the count of them all."""
        shown = self.tails != self.heads
        if weight is not None:
            shown &= self.columns[weight].as_weights() > 0
        rows = np.flatnonzero(shown)[:most]
        ends = self.names[self.tails[rows]], self.names[self.heads[rows]]
        return list(zip(*ends, strict=True)), int(shown.sum())

    def split_at(self, first_side: int, titles: tuple[str, str] = ("row", "column")) -> "EdgeRows":
        """The same rows, as a two-sided graph whose first side is the first so many vertices."""
        sides = (np.arange(len(self.names)) >= first_side).astype(np.int8)
        return replace(self, sides=sides, side_titles=titles)

    @property
    def declares_undirected(self) -> bool:
        return self.undirected is not None and bool(self.undirected.all())

    @property
    def weight_columns(self) -> list[str]:
        return [name for name, column in self.columns.items() if column.looks_numeric]

    def doubts_with(self, weight: str | int | None) -> list[Doubt]:
        """The doubts that a choice of weights leaves. Their column is no end."""
        if weight is None:
            return [*self.doubts, *filter(None, [self.zeros])]
        number, found = self.columns[self.find_column(weight)].number, []
        for doubt in self.doubts:
            choices = [choice for choice in doubt.choices if not choice.has_end(number)]
            if choices == [*doubt.choices] or len(choices) > 1:
                found.append(Doubt(doubt.cause, tuple(choices)))
        return found

    def graph(
        self, directed: bool, weight: str | int | None = None, rows_are_arcs: bool | None = None
    ) -> Graph:
        """Build the graph. `rows_are_arcs` overrides what the file declares about direction."""
        notes = list(self.notes)
        chosen = None if weight is None else self.find_column(weight)
        weights = None if chosen is None else self.columns[chosen].as_weights()
        if self.attributes:
            notes.append(f"The vertices have {some_of([*map(quote, self.attributes)], 8)}.")
        if chosen is not None:
            notes.append(f"Weights come from {quote(chosen)}.")
        if unused := [quote(name) for name in self.columns if name != chosen]:
            if chosen is None and self.weight_columns:
                notes.append(f"Not used: {some_of(unused, 8)}; weights count only when asked for.")
            else:
                notes.append(f"Not used: {some_of(unused, 8)}.")

        two_way = np.full(len(self.tails), not directed or rows_are_arcs is False)
        if self.undirected is not None and not (rows_are_arcs and self.declares_undirected):
            two_way |= self.undirected
        if not directed and self.undirected is not None and not self.declares_undirected:
            notes.append("The file declares arcs; their direction is ignored.")

        tails, heads = self.tails, self.heads
        if two_way.all() and _lists_both_ways(tails, heads, weights, len(self.names)):
            notes.append("Every edge is listed once each way; each pair counts as one edge.")
            once = tails <= heads
            tails, heads, two_way = tails[once], heads[once], two_way[once]
            weights = None if weights is None else weights[once]
        if directed and (back := two_way & (tails != heads)).any():
            notes.append(f"Read {count(int(back.sum()), 'undirected edge')} as two arcs each.")
            tails, heads = np.r_[tails, heads[back]], np.r_[heads, tails[back]]
            weights = None if weights is None else np.r_[weights, weights[back]]
        doubts = map(str, self.doubts_with(weight))
        about = {
            "sides": self.sides,
            "side_titles": self.side_titles,
            "attributes": self.attributes,
        }
        return build_graph(self.names, tails, heads, weights, directed, notes, doubts, **about)

    def find_column(self, weight: str | int) -> str:
        wanted = str(weight).strip()
        for matches in (
            lambda name: name == wanted,
            lambda name: name.casefold() == wanted.casefold(),
            lambda name: str(self.columns[name].number) == wanted.removeprefix("column "),
            lambda name: self.columns[name].may_be_weight and wanted.casefold() == "weight",
        ):
            if found := [name for name in self.columns if matches(name)]:
                return found[0]
        offered = ", ".join(map(quote, self.columns))
        mend = f"Choose from: {offered}." if offered else "The file has only the two ends."
        raise DensestError(f"There is no weight column {quote(wanted)}. {mend}")


def _lists_both_ways(tails: Ints, heads: Ints, weights: Floats | None, n: int) -> bool:
    """Whether each edge has exactly two rows, one each way, of equal weight."""
    up, down = tails < heads, tails > heads
    if not up.any() or np.count_nonzero(up) != np.count_nonzero(down):
        return False
    up_keys = tails[up].astype(np.int64) * n + heads[up]
    down_keys = heads[down].astype(np.int64) * n + tails[down]
    up_order, down_order = np.argsort(up_keys), np.argsort(down_keys)
    keys = up_keys[up_order]
    if not np.array_equal(keys, down_keys[down_order]) or not np.diff(keys).all():
        return False
    return weights is None or np.array_equal(weights[up][up_order], weights[down][down_order])
