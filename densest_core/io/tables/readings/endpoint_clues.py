"""The clues for and against a pair of columns being the endpoints of a table's edges."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from ....graph.lazy import cached_property
from ..evidence import Sample
from . import column_names
from .scoring import Clue, clue

Endpoints = tuple[int, int]
FIRST_TWO = (0, 1)
ARROWS = {"->", "-->", "--", "-", "<->", "=>", "→", "↔"}
#: A column that scores this or less is assumed not to hold vertices.
UNFIT = -3
#: Small numbers overlap by chance, so with fewer rows than this an overlap is not evidence.
ENOUGH_ROWS = 6
_SHEET_DAYS = (20_000, 60_000)  # spreadsheet serial dates from 1954 to 2064


class Columns:
    """A table's columns. If the graph is known to be bipartite, shared values are not evidence."""

    def __init__(self, sample: Sample, names: list[str], bipartite: bool | None) -> None:
        self.sample = sample
        self.headers = names[: column_names.MAX_COLUMNS_SEARCHED]
        self.bipartite = bipartite
        self.width, self.rows = len(self.headers), sample.height
        written = [header for header in self.headers if header]
        # V1 and V2 alone suggest endpoints, but V1, V2, V3 are just default column names.
        numbered = len(written) > 2 and column_names.are_default(written)
        self.named = [] if numbered else column_names.named_pairs(self.headers)

    def clues(self, endpoints: Endpoints) -> Iterator[Clue]:
        pair = self.sample.pair(*endpoints)
        both = f"Columns {min(endpoints) + 1} and {max(endpoints) + 1}"
        # Clues from the columns' positions.
        if {*endpoints} == {*FIRST_TWO}:
            yield clue("pair.first_two", both)
        elif {*endpoints} == {*self.first_possible}:
            yield clue("pair.first_possible", both)

        # Clues from their names. The first named pair wins, unless another has many more vertices.
        if endpoints in self.named_endpoint_pairs:
            first = self.named_endpoint_pairs[0]
            finer = pair.names > 1.5 * self.sample.pair(*first).names
            yield clue("pair.named", both)
            yield clue("pair.best_named", both, endpoints == first or finer)
            if endpoints == first and column_names.are_definite_endpoints(
                *self._headers_of(endpoints)
            ):
                yield clue("pair.source_and_target", both)
        elif all(map(column_names.suggests_endpoint, self._headers_of(endpoints))):
            yield clue("pair.vertex_names", both)
            yield clue("pair.first_vertex_names", both, endpoints in self.named_as_vertices)
        if endpoints in self.keys_and_references and column_names.is_row_reference(
            self.headers[endpoints[1]]
        ):
            yield clue("pair.id_and_link", both)
        if self._measures.intersection(endpoints):
            yield clue("pair.time_span")

        # Clues from both columns' values. Most graphs have no self-loops or repeated edges, whereas
        # unrelated columns have them by chance.
        if shared := self._shared(endpoints):
            yield clue(
                "pair.shared_words" if pair.tails.is_text else "pair.shared_numbers", both, shared
            )
        if shared and self.rows >= ENOUGH_ROWS:
            if pair.loops:
                yield clue(
                    "pair.equal_often" if pair.loops > self.rows / 4 else "pair.equal_sometimes",
                    both,
                )
            else:
                is_half = pair.is_ordered and pair.overlap > 0.3
                yield clue("pair.never_equal", both, is_half or min(pair.chance_loops / 2, 1))
            if pair.edges == self.rows and self.rows**2 > 3 * pair.tails.size * pair.heads.size:
                yield clue("pair.no_repeats", both)
        if endpoints in self.around_a_relation:
            yield clue("pair.around_a_word", both)
        if pair.tails.is_text != pair.heads.is_text:
            yield clue("pair.word_and_number")
        if self.rows >= ENOUGH_ROWS and pair.edges < 0.8 * self.rows and pair.is_one_to_one:
            yield clue("pair.one_to_one", both)
        if endpoints == FIRST_TWO and self._begins_with_time:
            yield clue("pair.clock")

        # Clues from each column's own values.
        for at, partner in (endpoints, endpoints[::-1]):
            yield from self._column_clues(at, partner)

    def _shared(self, endpoints: Endpoints) -> float:
        """How strongly the two columns share their values, from 0 to 1."""
        pair = self.sample.pair(*endpoints)
        if self.bipartite or column_names.same_kind(*self._headers_of(endpoints)) is False:
            return 0
        if pair.tails.is_text and pair.heads.is_text:
            yes_and_no = pair.names <= 2 or (pair.names == 3 and self.rows >= 8)
            return 0 if yes_and_no else min(2 * pair.containment, 1)
        if not (pair.tails.is_numeric and pair.heads.is_numeric) or self.rows < ENOUGH_ROWS:
            return 0
        if pair.tails.looks_like_row_numbers and pair.heads.looks_like_row_numbers:
            return 0
        # Two columns of ratings share values too, but are equal as often as chance predicts.
        return pair.overlap / (2 if pair.loops_by_chance else 1)

    def _shares(self, endpoints: Endpoints, points: float) -> bool:
        """Whether the clue about the columns' shared values scores at least `points`."""
        name = "pair.shared_words" if self.sample[endpoints[0]].is_text else "pair.shared_numbers"
        return clue(name, strength=self._shared(endpoints)).points >= points

    def _column_clues(self, at: int, partner: int | None = None) -> Iterator[Clue]:
        """The clues against a column holding vertices, optionally as a pair with `partner`."""
        values, header, column = self.sample[at], self.headers[at], f"Column {at + 1}"
        pair = None if partner is None else self.sample.pair(at, partner)
        if len(values.filled) <= self.rows / 2:
            yield clue("column.empty", column)
        elif values.holds_dates:
            yield clue("column.dates", column)
        elif pair is None or pair.overlap <= 0.2:  # ids in both columns can look like anything
            if values.holds_fractions:
                yield clue("column.fractions", column)
            elif values.holds_timestamps:
                yield clue("column.timestamps", column)
                yield clue("column.rising_timestamps", column, values.is_nondecreasing)
            elif values.holds_years:
                yield clue("column.years", column)

        if column_names.is_attribute(header):
            yield clue("column.attribute_name", column)
        elif (at, partner) in self.keys_and_references:
            if column_names.is_row_reference(self.headers[partner or 0]):
                return  # a key that another column refers to may well be a row number
        elif any(self.headers) and column_names.is_index(header) and values.never_repeats:
            yield clue("column.index_name" if header else "column.unnamed_index", column)

        words_follow = self.sample[min(at + 1, self.width - 1)].is_text
        if values.looks_like_row_numbers and (self.rows >= ENOUGH_ROWS or words_follow):
            is_path = pair is not None and pair.heads.never_repeats and pair.overlap > 0.5
            if not is_path and partner != 0:  # a star's leaves look like row numbers too
                yield clue("column.counts_rows", column)
        elif pair and values.never_repeats and self.rows >= 10 and not pair.shared:
            yield clue("column.never_repeats", column)

        if pair and self._has_few_values(at, pair.heads.size):
            yield clue("column.few_values", column)
            if at > 0 and values.size == 1 and values.is_text and self.rows >= ENOUGH_ROWS:
                yield clue("column.one_word", column)

    def _has_few_values(self, at: int, partner_size: int) -> bool:
        values = self.sample[at]
        if at == 0 and values.size > np.count_nonzero(np.diff(values.codes)):
            return False  # a sorted edge list may begin with few sources, each in one run of rows
        few = values.size <= min(12, self.rows / 2) and partner_size >= 3 * values.size
        return few or self._is_category(at)

    def _is_category(self, at: int) -> bool:
        return self.sample[at].size <= min(3, max(self.rows / 3, min(self.rows - 1, 1)))

    @cached_property
    def _begins_with_time(self) -> bool:
        """Whether column 1 is like a time: it never decreases, and columns 2 and 3 pair better.

        The first column of a sorted edge list never decreases either, hence the second condition.
        """
        if self.bipartite or not self.sample[0].is_nondecreasing:
            return False
        first, second = self.sample.pair(0, 1), self.sample.pair(1, 2)
        simple = not second.loops and (second.chance_loops >= 5 or second.is_ordered)
        return self.rows >= 20 and simple and second.overlap > first.overlap + 0.3

    @cached_property
    def first_possible(self) -> Endpoints:
        """The first two columns that have no strong evidence against being endpoints."""
        faults = [sum(clue.points for clue in self._column_clues(at)) for at in range(self.width)]
        possible = [at for at, points in enumerate(faults) if points > UNFIT]
        possible = [at for at in possible if at or not self._begins_with_time]
        varied = [at for at in possible if not (self.sample[at].is_text and self._is_category(at))]
        if len(varied) > 1 and self.rows >= ENOUGH_ROWS:
            alike = self.sample[varied[0]].is_text == self.sample[varied[1]].is_text
            possible = varied if alike else possible
        return (possible[0], possible[1]) if len(possible) > 1 else FIRST_TWO

    @cached_property
    def with_common_values(self) -> list[Endpoints]:
        texts = [at for at in range(self.width) if self.sample[at].is_text]
        numbers = [at for at in range(self.width) if self.sample[at].is_integer]
        pairs = [*combinations(texts, 2), *combinations(numbers, 2)]
        return [endpoints for endpoints in pairs if self._shares(endpoints, 1)]

    @cached_property
    def around_a_relation(self) -> list[Endpoints]:
        """Columns 1 and 3 of rows such as "2, likes, 1", in a table too short for other clues."""
        if self.width != 3 or self.rows >= ENOUGH_ROWS or not self.sample[1].is_text:
            return []
        return [(0, 2)] if self.sample[0].is_integer and self.sample.pair(0, 2).shared else []

    @cached_property
    def keys_and_references(self) -> list[Endpoints]:
        """Pairs of a primary key and a column that refers to it, such as id and parent_id."""
        keys = [
            at for at, header in enumerate(self.headers) if header and column_names.is_index(header)
        ]
        if not keys or self.named or not self.sample[keys[0]].never_repeats:
            return []
        key, found = keys[0], []
        no_other_pair = not self.named_as_vertices and all(
            key in endpoints for endpoints in self.with_common_values
        )
        for at in range(key + 1, self.width):
            pair = self.sample.pair(key, at)
            if column_names.is_row_reference(self.headers[at]):
                found += [(key, at)] if pair.containment >= 0.5 or self.rows < ENOUGH_ROWS else []
            elif no_other_pair and pair.overlap > 0.2 and pair.is_ordered:
                found.append((key, at))
        return found

    @cached_property
    def named_as_vertices(self) -> list[Endpoints]:
        """The first two columns whose names suggest vertices, if there are two."""
        found = [
            at for at, header in enumerate(self.headers) if column_names.suggests_endpoint(header)
        ]
        found = [at for at in found if at not in self._measures]
        return [(found[0], found[1])] if len(found) > 1 else []

    @property
    def has_definite_endpoints(self) -> bool:
        """Whether columns named source and target, or from and to, are clearly the endpoints."""
        first = self.named[:1]
        sure = any(
            column_names.are_definite_endpoints(*self._headers_of(endpoints)) for endpoints in first
        )
        return sure and self.named_endpoint_pairs[:1] == first

    @cached_property
    def named_endpoint_pairs(self) -> list[Endpoints]:
        """The pairs named like endpoints, except those that hold measurements or periods."""
        return [
            endpoints
            for endpoints in self.named
            if not (self._is_a_measure(endpoints) or self._measures.intersection(endpoints))
        ]

    @cached_property
    def _measures(self) -> set[int]:
        """The from and to columns of each interval, if two other columns could be endpoints."""
        spans = (
            endpoints
            for endpoints in self.named
            if column_names.may_be_interval(*self._headers_of(endpoints))
        )
        return {
            at
            for endpoints in spans
            if self.width > 3 and self._is_a_measure(endpoints)
            for at in endpoints
        }

    def _is_a_measure(self, endpoints: Endpoints) -> bool:
        pair, header = self.sample.pair(*endpoints), self.headers[endpoints[0]]
        if column_names.is_attribute(header) or (pair.tails.holds_dates and pair.heads.holds_dates):
            return True
        if pair.tails.holds_fractions and pair.heads.holds_fractions and pair.overlap < 0.2:
            return True
        if not (
            column_names.may_be_interval(header, self.headers[endpoints[1]])
            and pair.tails.is_numeric
        ):
            return False
        if (pair.tails.numbers > pair.heads.numbers).any():
            return False
        others = [
            at
            for at, header in enumerate(self.headers)
            if at not in endpoints and not column_names.describes_an_endpoint(header)
        ]
        if len(others) < 2:
            return False
        if pair.tails.holds_years or pair.tails.holds_timestamps:
            return True
        has_endpoints = sum(column_names.suggests_endpoint(self.headers[at]) for at in others) > 1
        texts = combinations([at for at in others if self.sample[at].is_text], 2)
        return (has_endpoints and pair.tails.within(*_SHEET_DAYS)) or any(
            self._shares(other, 3) and not self.same_graph(endpoints, other) for other in texts
        )

    def may_hide_a_rival(self, endpoints: Endpoints) -> bool:
        """Whether a larger sample might favour another pair of columns.

        That is so if this pair shares few values, and another plausible column has a comparable
        number of distinct values.
        """
        if self.width == 2 or endpoints in self.named or self._shares(endpoints, 2):
            return False
        least = max(self.sample[at].size for at in endpoints) / 3
        others = (
            at for at in range(self.width) if at not in endpoints and self.sample[at].size > least
        )
        return any(sum(clue.points for clue in self._column_clues(at)) > UNFIT for at in others)

    def same_graph(self, endpoints: Endpoints, other: Endpoints) -> bool:
        """Whether two pairs of columns give the same graph, as ids and their names do."""
        if self.sample.pair(*endpoints).shared != self.sample.pair(*other).shared:
            return False
        twins = zip(endpoints, other, strict=True)
        return all(at == twin or self.sample.pair(at, twin).is_one_to_one for at, twin in twins)

    @property
    def numeric(self) -> int:
        return sum(self.sample[at].is_numeric for at in range(self.width))

    @property
    def has_arrows(self) -> bool:
        return not self.named and self.sample[1].mostly(ARROWS.__contains__)

    def _headers_of(self, endpoints: Endpoints) -> list[str]:
        return [self.headers[at] for at in endpoints]
