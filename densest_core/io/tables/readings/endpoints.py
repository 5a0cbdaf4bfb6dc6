"""Which two columns of a table hold the endpoints of its edges? See `endpoint_clues`."""

from collections.abc import Callable, Iterator

from ....errors import DensestError, quote
from ...options import Reading
from ..evidence import Sample
from .endpoint_clues import FIRST_TWO, UNFIT, Columns, Endpoints
from .endpoint_evidence import not_a_graph, objection
from .scoring import CLEAR_LEAD, Candidate, Choice, Clue, Doubt, ranked, weigh

_MOST_RIVALS = 7


def find_endpoints(
    sample: Callable[[bool], Sample],
    headers: list[str] | None,
    reading: Reading,
    doubts: list[Doubt],
    may_be_matrix: bool = True,
) -> Endpoints:
    """Choose the endpoint columns. `sample(large)` returns a small or a large sample of rows."""
    width = len(headers) if headers else sample(False).width
    tail, head = (
        given_column(endpoint, headers, width) for endpoint in (reading.source, reading.target)
    )
    if tail is not None and tail == head:
        raise DensestError(
            f"source and target are both column {tail + 1}. Choose two different columns."
        )
    if tail is not None and head is not None:
        return tail, head

    for large in (False, True):
        columns = Columns(sample(large), headers or [""] * max(width, 2), reading.two_sided)
        best, *rivals = _options(columns)
        # The first rows of a large or sorted table share few names, so they can mislead.
        far_ahead = all(rival.points < best.points - 2 * CLEAR_LEAD for rival in rivals)
        fault = None if reading.format else objection(columns, best.answer)
        if far_ahead and not fault and not columns.may_hide_a_rival(best.answer):
            break

    u, v = best.answer
    if tail is not None:
        return tail, u if v == tail else v
    if head is not None:
        return v if u == head else u, head
    if not fault:
        return weigh("It is not clear which columns hold the endpoints.", [best, *rivals], doubts)
    # With three columns, offer a pair that leaves out column v, in case that holds the weights.
    pairs = [rival.answer for rival in rivals] if columns.width != 3 else [(u, 3 - u - v)]
    choices = [_option(endpoints, []).choice for endpoints in [(u, v), *pairs[:1]]]
    if may_be_matrix and columns.numeric >= max(columns.width - 2, 4):
        choices.append(Choice("the table as a matrix", {"format": "matrix"}))
    doubts.append(Doubt(f"{not_a_graph(columns.headers)} {fault}", tuple(choices)))
    return u, v


def _options(columns: Columns) -> list[Candidate[Endpoints]]:
    """The plausible pairs, best first, without those that give the best one's graph again."""
    pairs = list(dict.fromkeys(_plausible(columns)))
    if len(pairs) == 1:
        return [_option(pairs[0], [])]
    found = ranked(_option(endpoints, list(columns.clues(endpoints))) for endpoints in pairs)
    best = _first_two_if_close(found, columns)
    rivals = [option for option in found if option.answer != best.answer][:_MOST_RIVALS]
    return [best, *(rival for rival in rivals if not columns.same_graph(best.answer, rival.answer))]


def _plausible(columns: Columns) -> Iterator[Endpoints]:
    """The candidate pairs, suggested by their column names, positions or shared values."""
    yield from columns.named
    if columns.width == 2:
        yield from [] if columns.named else [FIRST_TWO]
    elif columns.has_arrows:
        yield 0, 2
    elif not columns.has_definite_endpoints:
        others = [
            FIRST_TWO,
            columns.first_possible,
            *columns.with_common_values,
            *columns.named_as_vertices,
        ]
        others += [*columns.keys_and_references, *columns.around_a_relation]
        yield from (endpoints for endpoints in others if endpoints[::-1] not in columns.named)


def _first_two_if_close(
    found: list[Candidate[Endpoints]], columns: Columns
) -> Candidate[Endpoints]:
    """Prefer the first two columns in a close call, since most tables begin with the endpoints."""
    best, first = found[0], next((option for option in found if option.answer == FIRST_TWO), None)
    if first is None or first is best or first.points <= best.points - CLEAR_LEAD:
        return best
    pair = columns.sample.pair(*FIRST_TWO)
    # In a tree that lists each vertex with its parent, the first column looks like row numbers.
    is_tree = pair.tails.looks_like_row_numbers and pair.is_ordered and pair.overlap > 0.2
    unfit = any(clue.points <= UNFIT for clue in first.clues) and not is_tree
    if unfit or best.answer in columns.named:
        return best
    return _option(FIRST_TWO, [*first.clues, Clue(best.points - first.points + 0.01, "")])


def _option(endpoints: Endpoints, clues: list[Clue]) -> Candidate[Endpoints]:
    source, target = endpoints[0] + 1, endpoints[1] + 1
    title = f"columns {source} and {target} as the endpoints"
    return Candidate(endpoints, title, {"source": source, "target": target}, clues)


def given_column(endpoint: str | int | None, headers: list[str] | None, width: int) -> int | None:
    """The index of a column that the user gave by name, or by number counting from 1."""
    if endpoint is None:
        return None
    wanted, exact = str(endpoint).strip(), (headers or []) if isinstance(endpoint, str) else []
    for known in (exact, [header.casefold() for header in exact]):
        for spelling in (wanted, wanted.casefold()):
            if spelling in known:
                return known.index(spelling)
    if wanted in map(str, range(1, width + 1)):
        return int(wanted) - 1
    named = "".join(f"{quote(header)}, " for header in (headers or [])[:20])
    raise DensestError(
        f"There is no column {quote(wanted)}. Choose {named}{'or ' if named else ''}a column "
        f"number from 1 to {width}."
    )
