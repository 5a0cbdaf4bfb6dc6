"""The graph: vertex names, and read-only arrays that the algorithms work on."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..errors import count, quote, some_of, warn_of
from .adjacency import Adjacency, adjacency_of, distinct_ends, edge_keys, sort_keys
from .lazy import cached_property
from .weights import Floats, Ints, to_units

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

Names = NDArray[Any]
Sides = NDArray[np.int8]
#: Columns by their titles, each with a value for every vertex, or None where it has none.
Attributes = Mapping[str, Names]


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A graph with no repeated edges, which never changes.

    Make one with `read_graph` or one of the `from_` methods. Inside the package a vertex is
    its position in `names`, and edge e runs from `tails[e]` to `heads[e]`. Edges are sorted, and
    an undirected one has its lower vertex as the tail.

    >>> g = Graph.from_edges([("a", "b"), ("b", "a"), ("b", "c"), ("c", "c")])
    >>> g.nodes, g.edges
    (['a', 'b', 'c'], [('a', 'b'), ('b', 'c')])
    >>> g.notes
    ('Dropped 1 self-loop.', 'Merged 1 repeated edge (either way round).')
    """

    names: Names
    tails: Ints
    heads: Ints
    directed: bool
    units: Floats | None  # an edge weighs units / scale; None where weights are not in use
    scale: int
    exact: bool  # whether densities can be compared in whole numbers
    self_loops: int  # distinct ones in the input, whether kept or dropped
    notes: tuple[str, ...]
    doubted: tuple[str, ...] = ()
    sides: Sides | None = None  # of a two-sided graph: 0 for each source or row, and 1 for the rest
    places: Floats | None = None  # where someone drew each vertex
    side_titles: tuple[str, str] = ("left", "right")
    attributes: Attributes = field(default_factory=dict)
    result_notes: tuple[str, ...] = ()  # those of its notes that each result repeats
    adjacency: Adjacency = field(init=False)  # directed: from each tail to its heads

    def __post_init__(self) -> None:
        lists = adjacency_of(self.node_count, self.tails, self.heads, self.units, not self.directed)
        object.__setattr__(self, "adjacency", lists)
        for array in (
            self.names,
            self.tails,
            self.heads,
            self.units,
            self.sides,
            *self.attributes.values(),
        ):
            if array is not None:
                array.flags.writeable = False

    @staticmethod
    def from_edges(
        pairs: Iterable[Sequence[Any]] | NDArray[Any],
        weights: Iterable[float] | None = None,
        directed: bool = False,
    ) -> Graph:
        """Build a graph from (u, v) pairs or (u, v, weight) triples, in a list or an array."""
        from .conversion import from_edges

        graph = from_edges(pairs, weights, directed)
        warn_of(graph.doubts)
        return graph

    @staticmethod
    def from_networkx(G: nx.Graph, weight: str | None = None) -> Graph:
        """Copy a networkx graph. As there, an edge without the `weight` attribute weighs 1."""
        from .conversion import from_networkx

        return from_networkx(G, weight)

    @staticmethod
    def from_pandas(
        frame: pd.DataFrame,
        source: Hashable = None,
        target: Hashable = None,
        weight: Hashable = None,
        directed: bool = False,
        two_sided: bool | None = None,
        *,
        vertices: object = None,
        format: str | None = None,
        missing: bool | None = None,
    ) -> Graph:
        """Build a graph from a DataFrame, or from any table with Arrow's C stream interface.

        Values are taken as they are, and those that Python finds equal are one vertex. Only what
        is left open is guessed: the endpoint columns, whether the graph is bipartite
        (`two_sided`), and whether the table is a list of edges or a matrix (`format`). Rows with a
        missing endpoint are skipped. With `missing=True`, so are those with a string such as "NA".
        """
        from ..io.typed_data.frames import from_pandas

        options = {"format": format, "two_sided": two_sided, "missing": missing}
        graph = from_pandas(frame, (source, target), weight, directed, options, vertices)
        warn_of(graph.doubts)
        return graph

    @staticmethod
    def from_scipy(matrix: Any, weight: bool | None = None, directed: bool = False) -> Graph:
        """Entry (i, j) is an edge from i to j. A matrix that is not square is a bipartite graph."""
        from ..io.typed_data.arrays import from_scipy

        graph = from_scipy(matrix, weight, directed)
        warn_of(graph.doubts)
        return graph

    def reminding_of(self, unused: Iterable[Hashable]) -> Graph:
        """The same graph, whose results say that these could have been its weights."""
        if not (titles := [quote(title) for title in unused]):
            return self
        reminder = (
            f"Not used: {some_of(titles, 8)}; weights count only when asked for, with weight=."
        )
        notes = (*(note for note in self.notes if not note.startswith("Not used: ")), reminder)
        return self._with(notes=notes, result_notes=(reminder,))

    def reporting_notes(self) -> Graph:
        """The same graph, whose results repeat all its notes, for a caller who never sees it."""
        return self._with(result_notes=tuple(dict.fromkeys((*self.result_notes, *self.notes))))

    def _with(self, **fields: Any) -> Graph:
        twin = copy(self)  # which, unlike `replace`, does not build the adjacency lists again
        vars(twin).update(fields)
        return twin

    def to_networkx(self) -> nx.Graph:
        """A new networkx Graph or DiGraph, with any weights in the attribute "weight"."""
        from .conversion import to_networkx

        return to_networkx(self, np.arange(self.node_count), np.arange(self.edge_count))

    @property
    def node_count(self) -> int:
        return len(self.names)

    @property
    def edge_count(self) -> int:
        return len(self.tails)

    @property
    def nodes(self) -> list[Any]:
        """The vertex names, in the order of their first appearance."""
        return list(self.names.tolist())

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        """The edges, as pairs of names."""
        ends = self.names[self.tails].tolist(), self.names[self.heads].tolist()
        return list(zip(*ends, strict=True))

    @property
    def weights(self) -> Floats | None:
        """The weight of each of `edges`, or None."""
        return None if self.units is None else self.units / self.scale

    @property
    def doubts(self) -> list[str]:
        """Each way in which its file may have been misread, with the override that settles it."""
        return list(self.doubted)

    @property
    def edge_units(self) -> Floats:
        """`units`, with 1 for each edge of an unweighted graph."""
        return np.ones(self.edge_count) if self.units is None else self.units

    @cached_property
    def keeps_to_sides(self) -> bool:
        """Whether it has two sides, and every edge joins them."""
        sides = self.sides
        return sides is not None and bool((sides[self.tails] != sides[self.heads]).all())

    @cached_property
    def reverse_adjacency(self) -> Adjacency:
        """From each head to its tails."""
        return adjacency_of(self.node_count, self.heads, self.tails, self.units, both_ways=False)

    def part(self, vertices: Ints, edges: Ints | None = None) -> Graph:
        """The subgraph on these rising vertex numbers: with all their edges, or with only some.

        It is for solving or drawing, and has no attributes.
        """
        number = np.full(self.node_count, -1, np.int32)
        number[vertices] = np.arange(len(vertices))
        if edges is None:
            edges = np.flatnonzero((number[self.tails] >= 0) & (number[self.heads] >= 0))
        tails, heads = number[self.tails[edges]], number[self.heads[edges]]
        units = None if self.units is None else self.units[edges]
        names, places = self.names[vertices], None if self.places is None else self.places[vertices]
        sides = None if self.sides is None else self.sides[vertices]
        return replace(
            self,
            names=names,
            tails=tails,
            heads=heads,
            units=units,
            sides=sides,
            places=places,
            attributes={},
        )

    def without_weights(self) -> Graph:
        return self if self.units is None else replace(self, units=None, scale=1, exact=True)

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        kind += "" if self.units is None else ", weighted"
        vertices = count(self.node_count, "vertex", "vertices")
        kind += "" if self.sides is None else ", two-sided"
        kind += f"; with {some_of([*self.attributes], 6)}" if self.attributes else ""
        return f"<Graph: {vertices}, {count(self.edge_count, 'edge')}, {kind}>"


def build_graph(
    names: Names,
    tails: Ints,
    heads: Ints,
    weights: Floats | None,
    directed: bool,
    notes: Sequence[str] = (),
    doubts: Iterable[str] = (),
    **of_vertices: Any,
) -> Graph:
    """Turn rows into a graph: drop self-loops if undirected, merge repeats, and say so.

    `of_vertices` are further fields of the graph, such as its `sides`.
    """
    n, notes = len(names), list(notes)
    is_loop = tails == heads
    self_loops = len(np.unique(tails[is_loop]))
    if self_loops and not directed:
        notes.append(f"Dropped {count(self_loops, 'self-loop')}.")
        tails, heads = tails[~is_loop], heads[~is_loop]
        weights = None if weights is None else weights[~is_loop]

    keys = edge_keys(tails, heads, bool(directed))
    units, scale, exact = None, 1, True
    if weights is None:
        sort_keys(keys, n)
    else:
        units, scale, exact = to_units(weights)
        # The exact solver multiplies a vertex's total by a set's size, in 64 bits.
        totals = np.bincount(tails, units, n) + np.bincount(heads, units, n)
        exact = exact and bool(totals.max(initial=0) * n < 2.0**62)
        keys, edge_of_row = np.unique(keys, return_inverse=True)
        units = np.bincount(edge_of_row, units, len(keys)).astype(np.float64)
    rows, (tails, heads) = len(tails), distinct_ends(keys)
    if repeats := rows - len(tails):
        notes.append(_merged_note(repeats, directed, weights is not None))

    report = self_loops, tuple(notes), tuple(doubts)
    return Graph(names, tails, heads, bool(directed), units, scale, exact, *report, **of_vertices)


def _merged_note(repeats: int, directed: bool, weighted: bool) -> str:
    merged = (
        count(repeats, "repeated arc")
        if directed
        else f"{count(repeats, 'repeated edge')} (either way round)"
    )
    return f"Merged {merged}, adding up the weights." if weighted else f"Merged {merged}."


def name_array(names: Iterable[Hashable]) -> Names:
    """Names as an array that holds each one as it is, tuples included."""
    return np.fromiter(names, dtype=object)
