"""Is a table an edge list, an adjacency matrix or an adjacency list?

The clues for the last two are in `matrices` and `neighbours`.
"""

from collections.abc import Iterator

from ...options import Reading
from ..grid import Grid
from ..lists import Lists
from ..matrix import Matrix
from . import titles
from .endpoint_evidence import not_a_graph
from .header import Header
from .matrices import NEVER_CLEAR, Layouts
from .neighbours import as_lists
from .scoring import CLEAR, Clue, Doubt, Option, clue, ranked, weigh

Shape = Matrix | Lists | None


def find_shape(
    grid: Grid, header: Header, reading: Reading, notes: list[str], doubts: list[Doubt]
) -> Shape:
    """The layout of a matrix or an adjacency list, or None if each row is one edge."""
    if reading.format == "adjlist":
        reading.refuse("an adjacency list", "source", "target")
        return as_lists(grid, header, reading)[0]
    if reading.format == "matrix":
        reading.refuse("an adjacency matrix", "source", "target")
        return _best_layout(ranked(Layouts(grid, reading).options()), doubts)
    if reading.format or reading.source or reading.target or reading.header == "counts":
        return None

    layouts = ranked(Layouts(grid, reading).options())
    lists, list_clues = as_lists(grid, header, reading)
    edges = Option[Shape](None, "one edge per row", {"format": "edges"}, _edge_clues(header))
    options = [
        edges,
        Option[Shape](lists, "the table as an adjacency list", {"format": "adjlist"}, list_clues),
    ]
    for best in layouts[:1]:
        options.append(
            Option(best.answer, "the table as a matrix", {"format": "matrix"}, best.clues)
        )
    question = "The table can be read in more than one way."
    if layouts and any(found.why == NEVER_CLEAR for found in layouts[0].clues):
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


def _best_layout(layouts: list[Option[Matrix]], doubts: list[Doubt]) -> Matrix:
    """Choose a matrix layout, with a warning if the first row could be labels or entries."""
    best, *others = layouts
    rivals = [
        other
        for other in others
        if other.answer.first_row != best.answer.first_row
        and other.points >= clue("edges.usual").points + CLEAR
    ]
    question = "The first row may hold column labels or matrix entries."
    return weigh(question, [best, *rivals[:1]], doubts)


def _edge_clues(header: Header) -> Iterator[Clue]:
    yield clue("edges.usual")
    columns = [title for title in (header.columns or [])[: titles.MOST_TITLES] if title]
    if titles.are_default(columns):
        return
    pairs = titles.named_pairs(columns)
    if pairs and not titles.begin_a_series(columns, *pairs[0]):
        yield clue("edges.endpoint_names")
    elif sum(map(titles.is_an_end, columns)) == 2:
        yield clue("edges.vertex_names")
