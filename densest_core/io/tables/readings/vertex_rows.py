"""Is this a table of vertices, with one row per vertex, rather than a table of edges?"""

from ....errors import OnlyVertices, quote
from ..evidence import Sample
from .column_names import (
    describes_a_vertex,
    is_key,
    named_pairs,
    same_kind,
    suggest_two_endpoints,
    suggests_endpoint,
    words,
)
from .endpoint_clues import Endpoints
from .scoring import Choice, Doubt

_DEFINITE_HEADERS = (["id", "label"], ["id", "name"], ["vertex", "member"], ["vertex", "hub"])
#: With this many rows, an endpoint column is unlikely to have no repeated value.
_MANY = 12
_ASK = "the table of edges instead, and supply this file as its table of vertices (--vertices)"


def check_for_vertices(
    headers: list[str],
    has_header: bool,
    sample: Sample,
    endpoints: Endpoints,
    line: int | None,
    doubts: list[Doubt],
) -> None:
    """Raise `OnlyVertices` if the table clearly lists vertices, and warn if it may.

    A table in which one column refers to another, as manager_id does to id, holds edges.
    """
    if named_pairs(headers) or len(headers) <= max(endpoints):
        return
    key, other = (headers[endpoint] for endpoint in sorted(endpoints))
    shares_names = sample.pair(*endpoints).containment > 0.5
    refers = shares_names and suggests_endpoint(other)
    if [header.lower() for header in headers[:2]] in _DEFINITE_HEADERS:
        sure = not (refers and endpoints[1] > 1)
    elif not has_header or refers or (listed := _listed_once(headers, sample)) is None:
        return
    else:
        rest, names = headers[listed + 1 :], sample[listed]
        is_endpoint, labelled = listed in endpoints, rest[0].lower() in ("name", "title", "label")
        # Numeric ids overlap with any column of small numbers, so that alone does not show edges.
        if shares_names and (not is_endpoint or names.is_text or "id" in words(other)):
            return
        alike = names.is_text == sample[max(endpoints)].is_text
        if suggest_two_endpoints(rest) or (is_endpoint and alike and same_kind(key, other)):
            return
        links = suggests_endpoint(other) or bool({*words(other)} & {"id", "of", "to", "by"})
        plain = is_endpoint and {*words(key)} <= {"id", "node", "vertex"} and not links
        described = (is_endpoint or is_key(headers[listed])) and any(map(describes_a_vertex, rest))
        sure = (
            plain
            or (labelled and is_key(headers[listed]))
            or (described and (len(rest) > 1 or not links))
        )
        # A list of people with one club each is also a valid graph, so only warn.
        if (
            not (sure or doubts)
            and is_endpoint
            and (described or is_key(key) or names.height >= _MANY)
        ):
            cause = (
                f"Each value of {quote(key)} appears in only one row. If the rows describe "
                f"vertices, open {_ASK}."
            )
            given = {"source": endpoints[0] + 1, "target": endpoints[1] + 1}
            doubts.append(Doubt(cause, (Choice("one edge per row", given),)))
    if sure:
        remedy = "If this file does hold edges, set source and target to its endpoint columns."
        raise OnlyVertices(line, f"this looks like a table of vertices. Open {_ASK}. {remedy}")


def _listed_once(headers: list[str], sample: Sample) -> int | None:
    """The first column, or the one after an unnamed index, if its values are all distinct."""
    at = int(not headers[0] and len(headers) > 2 and sample[0].is_integer)
    return at if sample[at].size == sample[at].height > 2 else None
