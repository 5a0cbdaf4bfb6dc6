"""The clues for and against a pair of columns being the endpoints of a table's edges."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from ....graph.lazy import cached_property
from ..evidence import Sample
from . import titles
from .scoring import Clue, clue

Ends = tuple[int, int]
FIRST_TWO = (0, 1)
ARROWS = {"->", "-->", "--", "-", "<->", "=>", "→", "↔"}
#: A column that scores this or less is assumed not to hold vertices.
UNFIT = -3
#: Small numbers overlap by chance, so with fewer rows than this an overlap is not evidence.
ENOUGH_ROWS = 6
_SHEET_DAYS = (20_000, 60_000)  # spreadsheet serial dates from 1954 to 2064


class Columns:
    """A table's columns. If the graph is known to be bipartite, shared values are not evidence."""

    def __init__(self, sample: Sample, names: list[str], two_sided: bool | None) -> None:
        self.sample, self.titles, self.two_sided = sample, names[: titles.MOST_TITLES], two_sided
        self.width, self.rows = len(self.titles), sample.height
        written = [title for title in self.titles if title]
        # V1 and V2 alone suggest endpoints, but V1, V2, V3 are just default column names.
        numbered = len(written) > 2 and titles.are_default(written)
        self.named = [] if numbered else titles.named_pairs(self.titles)

    def clues(self, ends: Ends) -> Iterator[Clue]:
        pair, both = self.sample.pair(*ends), f"Columns {min(ends) + 1} and {max(ends) + 1}"
        # Clues from the columns' positions.
        if {*ends} == {*FIRST_TWO}:
            yield clue("pair.first_two", both)
        elif {*ends} == {*self.first_possible}:
            yield clue("pair.first_possible", both)

        # Clues from their names. The first named pair wins, unless another has many more vertices.
        if ends in self.truly_named:
            first = self.truly_named[0]
            finer = pair.names > 1.5 * self.sample.pair(*first).names
            yield clue("pair.named", both)
            yield clue("pair.best_named", both, ends == first or finer)
            if ends == first and titles.are_sure(*self._titles_of(ends)):
                yield clue("pair.source_and_target", both)
        elif all(map(titles.is_an_end, self._titles_of(ends))):
            yield clue("pair.vertex_names", both)
            yield clue("pair.first_vertex_names", both, ends in self.titled_as_vertices)
        if ends in self.keys_and_links and titles.links_back(self.titles[ends[1]]):
            yield clue("pair.id_and_link", both)
        if self._measures.intersection(ends):
            yield clue("pair.time_span")

        # Clues from both columns' values. Most graphs have no self-loops or repeated edges, whereas
        # unrelated columns have them by chance.
        if shared := self._shared(ends):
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
        if ends in self.round_a_word:
            yield clue("pair.around_a_word", both)
        if pair.tails.is_text != pair.heads.is_text:
            yield clue("pair.word_and_number")
        if self.rows >= ENOUGH_ROWS and pair.edges < 0.8 * self.rows and pair.is_one_to_one:
            yield clue("pair.one_to_one", both)
        if ends == FIRST_TWO and self._begins_with_a_clock:
            yield clue("pair.clock")

        # Clues from each column's own values.
        for at, partner in (ends, ends[::-1]):
            yield from self._faults(at, partner)

    def _shared(self, ends: Ends) -> float:
        """How strongly the two columns share their values, from 0 to 1."""
        pair = self.sample.pair(*ends)
        if self.two_sided or titles.same_kind(*self._titles_of(ends)) is False:
            return 0
        if pair.tails.is_text and pair.heads.is_text:
            yes_and_no = pair.names <= 2 or (pair.names == 3 and self.rows >= 8)
            return 0 if yes_and_no else min(2 * pair.containment, 1)
        if not (pair.tails.is_numeric and pair.heads.is_numeric) or self.rows < ENOUGH_ROWS:
            return 0
        if pair.tails.counts_rows and pair.heads.counts_rows:
            return 0
        # Two columns of ratings share values too, but are equal as often as chance predicts.
        return pair.overlap / (2 if pair.loops_by_chance else 1)

    def _shares(self, ends: Ends, points: float) -> bool:
        """Whether the clue about the columns' shared values scores at least `points`."""
        name = "pair.shared_words" if self.sample[ends[0]].is_text else "pair.shared_numbers"
        return clue(name, strength=self._shared(ends)).points >= points

    def _faults(self, at: int, partner: int | None = None) -> Iterator[Clue]:
        """The clues against a column holding vertices, optionally as a pair with `partner`."""
        values, title, column = self.sample[at], self.titles[at], f"Column {at + 1}"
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
                yield clue("column.rising_timestamps", column, values.only_rises)
            elif values.holds_years:
                yield clue("column.years", column)

        if titles.is_attribute(title):
            yield clue("column.attribute_name", column)
        elif (at, partner) in self.keys_and_links:
            if titles.links_back(self.titles[partner or 0]):
                return  # a key that another column refers to may well be a row number
        elif any(self.titles) and titles.is_index(title) and values.never_repeats:
            yield clue("column.index_name" if title else "column.unnamed_index", column)

        words_follow = self.sample[min(at + 1, self.width - 1)].is_text
        if values.counts_rows and (self.rows >= ENOUGH_ROWS or words_follow):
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
    def _begins_with_a_clock(self) -> bool:
        """Whether column 1 is like a time: it never decreases, and columns 2 and 3 pair better.

        The first column of a sorted edge list never decreases either, hence the second condition.
        """
        if self.two_sided or not self.sample[0].only_rises:
            return False
        first, second = self.sample.pair(0, 1), self.sample.pair(1, 2)
        simple = not second.loops and (second.chance_loops >= 5 or second.is_ordered)
        return self.rows >= 20 and simple and second.overlap > first.overlap + 0.3

    @cached_property
    def first_possible(self) -> Ends:
        """The first two columns that have no strong evidence against being endpoints."""
        faults = [sum(clue.points for clue in self._faults(at)) for at in range(self.width)]
        possible = [at for at, points in enumerate(faults) if points > UNFIT]
        possible = [at for at in possible if at or not self._begins_with_a_clock]
        varied = [at for at in possible if not (self.sample[at].is_text and self._is_category(at))]
        if len(varied) > 1 and self.rows >= ENOUGH_ROWS:
            alike = self.sample[varied[0]].is_text == self.sample[varied[1]].is_text
            possible = varied if alike else possible
        return (possible[0], possible[1]) if len(possible) > 1 else FIRST_TWO

    @cached_property
    def sharing(self) -> list[Ends]:
        texts = [at for at in range(self.width) if self.sample[at].is_text]
        numbers = [at for at in range(self.width) if self.sample[at].is_whole]
        pairs = [*combinations(texts, 2), *combinations(numbers, 2)]
        return [ends for ends in pairs if self._shares(ends, 1)]

    @cached_property
    def round_a_word(self) -> list[Ends]:
        """Columns 1 and 3 of rows such as "2, likes, 1", in a table too short for other clues."""
        if self.width != 3 or self.rows >= ENOUGH_ROWS or not self.sample[1].is_text:
            return []
        return [(0, 2)] if self.sample[0].is_whole and self.sample.pair(0, 2).shared else []

    @cached_property
    def keys_and_links(self) -> list[Ends]:
        """Pairs of a primary key and a column that refers to it, such as id and parent_id."""
        keys = [at for at, title in enumerate(self.titles) if title and titles.is_index(title)]
        if not keys or self.named or not self.sample[keys[0]].never_repeats:
            return []
        key, found = keys[0], []
        no_other_pair = not self.titled_as_vertices and all(key in ends for ends in self.sharing)
        for at in range(key + 1, self.width):
            pair = self.sample.pair(key, at)
            if titles.links_back(self.titles[at]):
                found += [(key, at)] if pair.containment >= 0.5 or self.rows < ENOUGH_ROWS else []
            elif no_other_pair and pair.overlap > 0.2 and pair.is_ordered:
                found.append((key, at))
        return found

    @cached_property
    def titled_as_vertices(self) -> list[Ends]:
        """The first two columns whose names suggest vertices, if there are two."""
        found = [at for at, title in enumerate(self.titles) if titles.is_an_end(title)]
        found = [at for at in found if at not in self._measures]
        return [(found[0], found[1])] if len(found) > 1 else []

    @property
    def has_sure_ends(self) -> bool:
        """Whether columns named source and target, or from and to, are clearly the endpoints."""
        first = self.named[:1]
        sure = any(titles.are_sure(*self._titles_of(ends)) for ends in first)
        return sure and self.truly_named[:1] == first

    @cached_property
    def truly_named(self) -> list[Ends]:
        """The pairs named like endpoints, except those that hold measurements or periods."""
        return [
            ends
            for ends in self.named
            if not (self._is_a_measure(ends) or self._measures.intersection(ends))
        ]

    @cached_property
    def _measures(self) -> set[int]:
        """The from and to columns of each interval, if two other columns could be endpoints."""
        spans = (ends for ends in self.named if titles.are_a_span(*self._titles_of(ends)))
        return {at for ends in spans if self.width > 3 and self._is_a_measure(ends) for at in ends}

    def _is_a_measure(self, ends: Ends) -> bool:
        pair, title = self.sample.pair(*ends), self.titles[ends[0]]
        if titles.is_attribute(title) or (pair.tails.holds_dates and pair.heads.holds_dates):
            return True
        if pair.tails.holds_fractions and pair.heads.holds_fractions and pair.overlap < 0.2:
            return True
        if not (titles.are_a_span(title, self.titles[ends[1]]) and pair.tails.is_numeric):
            return False
        if (pair.tails.numbers > pair.heads.numbers).any():
            return False
        others = [
            at
            for at, title in enumerate(self.titles)
            if at not in ends and not titles.describes_an_end(title)
        ]
        if len(others) < 2:
            return False
        if pair.tails.holds_years or pair.tails.holds_timestamps:
            return True
        has_ends = sum(titles.is_an_end(self.titles[at]) for at in others) > 1
        texts = combinations([at for at in others if self.sample[at].is_text], 2)
        return (has_ends and pair.tails.within(*_SHEET_DAYS)) or any(
            self._shares(other, 3) and not self.same_graph(ends, other) for other in texts
        )

    def may_hide_a_rival(self, ends: Ends) -> bool:
        """Whether a larger sample might favour another pair of columns.

        That is so if this pair shares few values, and another plausible column has a comparable
        number of distinct values.
        """
        if self.width == 2 or ends in self.named or self._shares(ends, 2):
            return False
        least = max(self.sample[at].size for at in ends) / 3
        others = (at for at in range(self.width) if at not in ends and self.sample[at].size > least)
        return any(sum(clue.points for clue in self._faults(at)) > UNFIT for at in others)

    def same_graph(self, ends: Ends, other: Ends) -> bool:
        """Whether two pairs of columns give the same graph, as ids and their names do."""
        if self.sample.pair(*ends).shared != self.sample.pair(*other).shared:
            return False
        twins = zip(ends, other, strict=True)
        return all(at == twin or self.sample.pair(at, twin).is_one_to_one for at, twin in twins)

    @property
    def numeric(self) -> int:
        return sum(self.sample[at].is_numeric for at in range(self.width))

    @property
    def has_arrows(self) -> bool:
        return not self.named and self.sample[1].mostly(ARROWS.__contains__)

    def _titles_of(self, ends: Ends) -> list[str]:
        return [self.titles[at] for at in ends]
