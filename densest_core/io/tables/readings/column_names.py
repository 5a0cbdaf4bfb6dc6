"""What the words in a column's name suggest about its contents."""

import re
from functools import lru_cache
from itertools import permutations

from ...numbers import is_number


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


MAX_COLUMNS_SEARCHED = 50  # the most columns that are searched for a pair of endpoints
_TAILS = _set("source from src origin tail start sender parent u")
_HEADS = _set("target to dst dest destination tgt head end v receiver recipient child")
_PAIR_SUFFIXES = (("1", "2"), ("a", "b"), ("i", "j"))
#: These pairs are always a header, even if a vertex has the same name, so that a user can resolve
#: any ambiguity by adding one.
_DEFINITE_HEADERS = ({"source", "target"}, {"from", "to"})

TIMES = _set("time date at year timestamp ts datetime t day month hour week when created epoch")
WEIGHTS = _set(
    "weight weights w wt value val count counts n freq frequency score strength rating amount "
    "total sum distance dist length cost price duration quantity qty capacity flow volume "
    "grade similarity correlation probability confidence data adjacency connected linked"
)
_OTHER_ATTRIBUTES = _set(
    "type kind relation relationship rel predicate interaction action verb "
    "status sign note notes comment remark description port lat lon lng latitude "
    "longitude age sex gender"
)
_IDS = _set("id ids no nr num number key idx index ix pk uid uuid code name label")
_ROWS = _set("row edge record line unnamed serial seq sr sl s")

_VERTICES = _set("node vertex entity interactor")
#: A column with one of these names holds the same kind of vertex as the other endpoint column.
_RELATIVES = _set(
    "neighbor neighbour neighbors neighbours other related similar next previous prev adjacent "
    "parent child ancestor descendant predecessor successor citing cited cite reference ref "
    "subject object dependency prerequisite home away ego alter who whom"
)
_PEERS = _set(
    "friend follower followee followed following follow contact partner peer colleague coauthor "
    "collaborator manager boss supervisor spouse caller callee sender receiver recipient lender "
    "borrower payer payee winner loser opponent rater ratee truster trustor trustee referrer"
)
#: A column with one of these names holds the id of another row in the same table.
_ROW_REFERENCES = _set(
    "parent manager boss supervisor superior mother father ancestor predecessor successor previous "
    "prev next referrer report reply prerequisite depend"
)
_PEOPLE = _set(
    "user person people customer client member author actor actress director student pupil "
    "teacher mentor employee worker reader listener viewer reviewer visitor voter player patient "
    "doctor buyer seller shopper subscriber developer editor investor rider driver guest account "
    "participant respondent inventor researcher"
)
_THINGS = _set(
    "movie film item product book isbn song track album artist playlist game app video show anime "
    "paper article document doc word term keyword topic tag genre course event group club team "
    "project repo repository task job skill order basket cart transaction invoice session store "
    "shop business restaurant hotel place venue location page post thread question ad recipe "
    "ingredient joke company board committee bill gene protein disease drug sku asin"
)
_TRAITS = _set(
    "age sex gender party department dept country nationality email category colour color "
    "community cluster modularity degree surname latitude longitude"
)
_NOUNS = _VERTICES | _RELATIVES | _PEERS | _PEOPLE | _THINGS
_KNOWN = _NOUNS | _TAILS | _HEADS | TIMES | WEIGHTS | _OTHER_ATTRIBUTES | _IDS | _ROWS
_PROSE = _set("matrix adjacency of the graph network by for with weighted weights list and")
_TOTAL = re.compile(
    r"(?i)((grand |sub-? ?|overall )?totals?|overall|sum|gesamt\w*|summe|somme|suma|totale|totaal"
    r"|итого|合计|总计|合計)( (général|general|result|count|weight|edges|rows|\(.*\)))?\W*"
)
_DEFAULT = re.compile(r"(?i)(?:v|x|c|f|var|col|column|field|_c?)?[ _.]?(\d{1,9})(?:\.0+)?")


@lru_cache(maxsize=1024)
def words(header: str) -> tuple[str, ...]:
    """Split a column name into lower-case words.

    >>> words("FromNodeId"), words("userid"), words("ENTITYA"), words("srcip")
    (('from', 'node', 'id'), ('user', 'id'), ('entity', 'a'), ('src', 'ip'))
    """
    found = re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+|[^\W_]+", header[:200])
    return tuple(part for word in found for part in _split_compound(word.lower()))


def _split_compound(word: str) -> tuple[str, ...]:
    """Split a word that is two known words run together, such as "userid"."""
    if word not in _KNOWN:
        for cut in range(2, len(word)):
            first, second = word[:cut], word[cut:]
            if first in _KNOWN and second in (*_NOUNS, "id", "ip", "name", "a", "b"):
                return first, second
    return (word,)


def named_pairs(headers: list[str]) -> list[tuple[int, int]]:
    """Pairs such as source and target, from_id and to_id, or gene1 and gene2; the best first."""
    split = [words(header) for header in headers[:MAX_COLUMNS_SEARCHED]]
    found = []
    for tail, head in permutations(range(len(split)), 2):
        u, v = split[tail], split[head]
        differences = [pair for pair in zip(u, v, strict=False) if pair[0] != pair[1]]
        if len(u) == len(v) and len(differences) == 1:
            first, second = differences[0]
            twins = len(u) > 1 and (first, second) in _PAIR_SUFFIXES and u[-1] == first
            roles = (first in _TAILS and second in _HEADS) or differences == [("subject", "object")]
            if twins or roles:
                unlikely = u == ("start",) or is_attribute(headers[tail])
                is_triple = u == ("tail",) and tail - head == 2  # head, relation, tail
                endpoints = (head, tail) if is_triple else (tail, head)
                found.append((u != ("source",), unlikely, endpoints))
    return [endpoints for _, _, endpoints in sorted(found)]


def are_definite_endpoints(tail: str, head: str) -> bool:
    return {*words(tail), *words(head)} in _DEFINITE_HEADERS


def are_numbered_pair(tail: str, head: str) -> bool:
    return (words(tail)[-1], words(head)[-1]) in _PAIR_SUFFIXES


def begin_a_series(headers: list[str], tail: int, head: int) -> bool:
    """Whether names such as q1 and q2 continue with q3, and so are not a pair of endpoints."""
    thirds = {f"{headers[tail][:-1]}{third}" for third in "3cC"}
    return (
        bool(thirds & {*headers})
        and (tail, head) in named_pairs(headers)
        and are_numbered_pair(headers[tail], headers[head])
    )


def may_be_interval(tail: str, head: str) -> bool:
    """Whether two names, such as from and to, could describe a period as well as an edge."""
    return words(tail) in (("from",), ("start",)) and words(head) in (("to",), ("end",))


def named_endpoints(row: list[str], below: list[list[str]]) -> tuple[int, int] | None:
    """The best pair of endpoint column names in a row, unless they seem to be vertex names."""
    pairs = named_pairs(row)
    names = {cell for other in below if other != row for cell in other} if pairs else set()
    for tail, head in pairs:
        # Vertices can have such names too, but then the same or similar names occur in the rows
        # below.
        recurs = row[tail] in names or row[head] in names or not names
        recurs |= len(row[tail]) == 1 and any(map(is_number, row))  # an edge such as: u v 2.5
        if are_numbered_pair(row[tail], row[head]):
            alike = re.escape(row[tail][:-1])
            alike += r"|[A-Za-z]\d+$" if len(row[tail]) == 2 else ""
            recurs |= any(re.match(alike, name) for name in names)
        if are_definite_endpoints(row[tail], row[head]) or not recurs:
            return tail, head
    return None


def are_default(headers: list[str]) -> bool:
    """Whether these are default column names, such as 0, 1, 2 or V1, V2, V3."""
    found = [_DEFAULT.fullmatch(header) for header in headers]
    numbers = [int(match[1]) if match else -1 for match in found]
    return any(numbers == list(range(first, first + len(headers))) for first in (0, 1))


def is_weight(header: str) -> bool:
    return bool(words(header)) and words(header)[-1] in WEIGHTS


def is_time(header: str) -> bool:
    return bool(words(header)) and words(header)[-1] in TIMES


def is_surely_weight(header: str) -> bool:
    return is_weight(header) and words(header)[-1] not in ("value", "val", "data", "n", "w")


def is_known(header: str) -> bool:
    """Whether it consists of words that are common in column names and rare in vertex names."""
    found = [word for word in words(header) if not word.isdecimal()]
    if len(found) < len(words(header)) and len(words(header)) > 1:
        return False  # user_17
    return len(header) > 1 and bool(found) and all(_singular(word) in _KNOWN for word in found)


def is_attribute(header: str) -> bool:
    """Whether it names a time, a weight or a remark."""
    found = [word for word in words(header) if word not in _IDS]
    if len(found) > 1 and found[-1] in ("1", "2", "a", "b", "i", "j"):
        found.pop()
    found = [word for word in found if word not in _TAILS | _HEADS]
    if len(found) > 1:  # n1 and t_a could be anything
        found = [word for word in found if len(word) > 1]
    elif len(words(header)) > 1 and len("".join(found)) < 2:
        return False
    return bool(found) and found[-1] in TIMES | WEIGHTS | _OTHER_ATTRIBUTES


def is_index(header: str) -> bool:
    """Whether it could be the name of a column of row numbers."""
    found = {word for word in words(header) if not word.isdecimal()}
    return found <= (_IDS | _ROWS) - {"name", "label", "code"} and not header.isdecimal()


def is_key(header: str) -> bool:
    """Whether it could be the name of the key column in a table of vertices.

    >>> [is_key(name) for name in ("Id", "node_name", "movieId", "age", "manager_id", "")]
    [True, True, True, False, False, False]
    """
    found = {*words(header)}
    plain = found <= {"id", "name", "label", "key", *_VERTICES}
    return bool(found) and (plain or ("id" in found and not is_row_reference(header)))


def describes_a_vertex(header: str) -> bool:
    """Whether it names a typical vertex attribute.

    >>> [describes_a_vertex(name) for name in ("Party", "last_name", "advisor", "year")]
    [True, True, False, False]
    """
    return bool({*words(header)} & _TRAITS) or words(header) in (
        ("first", "name"),
        ("last", "name"),
    )


def is_row_reference(header: str) -> bool:
    """Whether it names a reference to another row of the same table.

    >>> [is_row_reference(name) for name in ("parent_id", "reports_to", "ManagerID", "user_id")]
    [True, True, True, False]
    """
    found = {word.removesuffix("s") for word in words(header)} | {*words(header)}
    return bool(found & _ROW_REFERENCES) and not is_attribute(header)


def describes_an_endpoint(header: str) -> bool:
    """Whether it names an attribute of an endpoint, such as from_name or source_dept."""
    return len(words(header)) > 1 and any({*words(header)} & sure for sure in _DEFINITE_HEADERS)


def is_prose(row: list[str]) -> bool:
    """Whether a comment's words look like a sentence rather than column names."""
    return bool(_PROSE & {*map(str.lower, row)})


def are_uninformative(tail: str, head: str) -> bool:
    """Whether two column names are missing or uninformative, such as i and j or V1 and V2."""
    letters = [_noun(tail), _noun(head)] in (["i", "j"], ["a", "b"], ["s", "t"])
    return letters or not (tail and head) or all(map(_DEFAULT.fullmatch, (tail, head)))


def is_total(cell: str) -> bool:
    return bool(_TOTAL.fullmatch(cell))


def is_margin(label: str) -> bool:
    """Whether it may label a matrix's row or column of totals."""
    return is_total(label) or label.lower() in ("all", "mean", "average", "avg", "median")


def suggests_endpoint(header: str) -> bool:
    """Whether it names a kind of vertex, such as user, or a role in an edge, such as sender."""
    return not is_attribute(header) and bool(
        {*map(_singular, words(header))} & (_NOUNS | _TAILS | _HEADS)
    )


def suggest_two_endpoints(headers: list[str]) -> bool:
    return bool(named_pairs(headers)) or sum(map(suggests_endpoint, headers)) == 2


def same_kind(tail: str, head: str) -> bool | None:
    """Whether two columns hold one kind of vertex, or None if their names do not say.

    >>> same_kind("user_id", "friend_id"), same_kind("userId", "movieId"), same_kind("bee", "rose")
    (True, False, None)
    """
    u, v = _noun(tail), _noun(head)
    if u == v or named_pairs([tail, head]):
        return True
    nouns = {u, v}
    if nouns <= _THINGS or (nouns & _THINGS and nouns & (_PEOPLE | _PEERS)):
        return False
    roles = _TAILS | _HEADS
    if nouns & (_RELATIVES | _PEERS) or nouns <= roles | _VERTICES | {""}:
        return True
    return True if nouns & roles and nouns & _PEOPLE else None


def _noun(header: str) -> str:
    """The word that says what a column holds: the last that is a known noun, or else the last."""
    found = [_singular(word) for word in words(header) if word not in _IDS and not word.isdecimal()]
    return ([word for word in found if word in _NOUNS] or found or [""])[-1]


def _singular(word: str) -> str:
    return word[:-1] if word.endswith("s") and word[:-1] in _KNOWN else word
