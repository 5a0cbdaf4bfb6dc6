"""Is this a table of vertices, with one row per vertex, rather than a table of edges?"""

from ....errors import OnlyVertices, quote
from ..evidence import Sample
from .end_clues import Ends
from .scoring import Choice, Doubt
from .titles import (
    describes_a_vertex,
    is_an_end,
    is_key,
    name_two_ends,
    named_pairs,
    same_kind,
    words,
)

_SURE = (["id", "label"], ["id", "name"], ["vertex", "member"], ["vertex", "hub"])
#: With this many rows, an endpoint column is unlikely to have no repeated value.
_MANY = 12
_ASK = "the table of edges instead, and supply this file as its table of vertices (--vertices)"


def check_for_vertices(
    titles: list[str],
    titled: bool,
    sample: Sample,
    ends: Ends,
    line: int | None,
    doubts: list[Doubt],
) -> None:
    """Raise `OnlyVertices` if the table clearly lists vertices, and warn if it may.

    A table in which one column refers to another, as manager_id does to id, holds edges.
    """
    if named_pairs(titles) or len(titles) <= max(ends):
        return
    key, other = (titles[end] for end in sorted(ends))
    shares_names = sample.pair(*ends).containment > 0.5
    refers = shares_names and is_an_end(other)
    if [title.lower() for title in titles[:2]] in _SURE:
        sure = not (refers and ends[1] > 1)
    elif not titled or refers or (listed := _listed_once(titles, sample)) is None:
        return
    else:
        rest, names = titles[listed + 1 :], sample[listed]
        is_end, labelled = listed in ends, rest[0].lower() in ("name", "title", "label")
        # Numeric ids overlap with any column of small numbers, so that alone does not show edges.
        if shares_names and (not is_end or names.is_text or "id" in words(other)):
            return
        alike = names.is_text == sample[max(ends)].is_text
        if name_two_ends(rest) or (is_end and alike and same_kind(key, other)):
            return
        links = is_an_end(other) or bool({*words(other)} & {"id", "of", "to", "by"})
        plain = is_end and {*words(key)} <= {"id", "node", "vertex"} and not links
        described = (is_end or is_key(titles[listed])) and any(map(describes_a_vertex, rest))
        sure = (
            plain
            or (labelled and is_key(titles[listed]))
            or (described and (len(rest) > 1 or not links))
        )
        # A list of people with one club each is also a valid graph, so only warn.
        if not (sure or doubts) and is_end and (described or is_key(key) or names.height >= _MANY):
            cause = (
                f"Each value of {quote(key)} appears in only one row. If the rows describe "
                f"vertices, open {_ASK}."
            )
            given = {"source": ends[0] + 1, "target": ends[1] + 1}
            doubts.append(Doubt(cause, (Choice("one edge per row", given),)))
    if sure:
        mend = "If this file does hold edges, set source and target to its endpoint columns."
        raise OnlyVertices(line, f"this looks like a table of vertices. Open {_ASK}. {mend}")


def _listed_once(titles: list[str], sample: Sample) -> int | None:
    """The first column, or the one after an unnamed index, if its values are all distinct."""
    at = int(not titles[0] and len(titles) > 2 and sample[0].is_whole)
    return at if sample[at].size == sample[at].height > 2 else None
