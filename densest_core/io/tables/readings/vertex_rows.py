"""Is it a table of vertices, with a row for each, and no table of edges at all?"""

from ....errors import OnlyVertices, quote
from ..evidence import Sample, Values
from .end_clues import Ends
from .scale import Choice, Doubt
from .titles import is_an_end, is_key, name_two_ends, named_pairs, same_kind, words

_SURE = (["id", "label"], ["id", "name"], ["vertex", "member"], ["vertex", "hub"])
_ASK = "the table of edges, and give this one with it as vertices (--vertices)"


def check_for_vertices(
    titles: list[str], titled: bool, sample: Sample, ends: Ends, line: int, doubts: list[Doubt]
) -> None:
    """It is not, if two of its columns draw on the same names, as id and manager_id do."""
    if named_pairs(titles) or len(titles) <= max(ends):
        return
    key, other = (titles[end] for end in sorted(ends))
    shares_names = sample.pair(*ends).containment > 0.5
    refers = shares_names and is_an_end(other)
    if [title.lower() for title in titles[:2]] in _SURE:
        sure = not (refers and ends[1] > 1)
    elif not titled or refers:
        return
    elif _lists_each_once(titles[0], sample[0]) and titles[1].lower() in ("name", "title", "label"):
        sure = not name_two_ends(titles[1:]) and not shares_names
    elif _lists_each_once(key, names := sample[min(ends)]) and not same_kind(key, other):
        # Numbered vertices share their names with any small numbers.
        if shares_names and (names.is_text or "id" in words(other)):
            return
        # A list of people and their one club each is a graph too, if a dull one.
        plain = {*words(key)} <= {"id", "node", "vertex"}
        if not (sure := not is_an_end(other) and (plain or len(titles) > 2)):
            cause = f"Each {quote(key)} has one row. If the rows are vertices, open {_ASK}."
            given = {"source": ends[0] + 1, "target": ends[1] + 1}
            doubts.append(Doubt(cause, (Choice("a row for each edge", given),)))
    else:
        return
    if sure:
        raise OnlyVertices(
            f"Line {line}: this looks like a table of vertices. Open {_ASK}. "
            "If it does hold edges, set source and target to the two ends."
        )


def _lists_each_once(title: str, column: Values) -> bool:
    return is_key(title, ()) and column.size == column.height > 2
