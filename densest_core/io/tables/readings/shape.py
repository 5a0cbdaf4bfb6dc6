"""Is a table an edge list, an adjacency matrix or an adjacency list?

The clues for the last two are in `matrices` and `neighbours`.
"""

from collections.abc import Iterator

from ...options import Reading
from ..adjacency_list import AdjacencyList
from ..grid import Grid
from ..matrix import Matrix
from . import column_names
from .endpoint_evidence import not_a_graph
from .header import Header
from .matrices import MAY_BE_MEASUREMENTS, Layouts
from .neighbours import as_adjacency_list
from .scoring import CLEAR_LEAD, Candidate, Clue, Doubt, clue, ranked, weigh

Shape = Matrix | AdjacencyList | None


def find_shape(
    grid: Grid, header: Header, reading: Reading, notes: list[str], doubts: list[Doubt]
) -> Shape:
    """The layout of a matrix or an adjacency list, or None if each row is one edge."""
    if reading.format == "adjlist":
        reading.refuse("an adjacency list", "source", "target")
        return as_adjacency_list(grid, header, reading)[0]
    if reading.format == "matrix":
        reading.refuse("an adjacency matrix", "source", "target")
        return _best_layout(ranked(Layouts(grid, reading).options()), doubts)
    if reading.format or reading.source or reading.target or reading.header == "counts":
        return None

    layouts = ranked(Layouts(grid, reading).options())
    lists, list_clues = as_adjacency_list(grid, header, reading)
    edges = Candidate[Shape](None, "one edge per row", {"format": "edges"}, _edge_clues(header))
    options = [
        edges,
        Candidate[Shape](
            lists, "the table as an adjacency list", {"format": "adjlist"}, list_clues
        ),
    ]
    for best in layouts[:1]:
        options.append(
            Candidate(best.answer, "the table as a matrix", {"format": "matrix"}, best.clues)
        )
    question = "The table can be read in more than one way."
    if layouts and any(found.why == MAY_BE_MEASUREMENTS for found in layouts[0].clues):
        question = not_a_graph(header.columns or [""] * len(grid.first.head[0]))
    shape = weigh(question, options, doubts)
    if isinstance(shape, Matrix):
        return _best_layout(layouts, doubts)
    if shape is None and layouts and layouts[0].points > 0 and len(edges.clues) == 1:
        if layouts[0].answer.labelled:
            notes.append(
                "These rows of numbers were read as edges. If they are a matrix, set format to "
                "matrix."
            )
        elif all(len(row) == len(grid.first) for row in grid.first.head):
            notes.append(
                "This square table of numbers was read as edges. If it is a matrix, set format "
                "to matrix."
            )
    return shape


def _best_layout(layouts: list[Candidate[Matrix]], doubts: list[Doubt]) -> Matrix:
    """Choose a matrix layout, with a warning if the first row could be labels or entries."""
    best, *others = layouts
    rivals = [
        other
        for other in others
        if other.answer.first_row != best.answer.first_row
        and other.points >= clue("edges.usual").points + CLEAR_LEAD
    ]
    question = "The first row may hold column labels or matrix entries."
    return weigh(question, [best, *rivals[:1]], doubts)


def _edge_clues(header: Header) -> Iterator[Clue]:
    yield clue("edges.usual")
    columns = [
        column_name
        for column_name in (header.columns or [])[: column_names.MAX_COLUMNS_SEARCHED]
        if column_name
    ]
    if column_names.are_default(columns):
        return
    pairs = column_names.named_pairs(columns)
    if pairs and not column_names.begin_a_series(columns, *pairs[0]):
        yield clue("edges.endpoint_names")
    elif sum(map(column_names.suggests_endpoint, columns)) == 2:
        yield clue("edges.vertex_names")
