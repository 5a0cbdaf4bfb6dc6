"""Which two columns of a table hold the ends of its edges?"""

from collections.abc import Callable, Iterator
from itertools import combinations

import numpy as np

from ....errors import DensestError, quote
from ...options import Reading
from ..evidence import Pair, Sample
from . import titles
from .scale import CLEAR, Clue, Doubt, Option, doubt_between, ranked, weigh

ARROWS = {"->", "-->", "--", "-", "<->", "=>", "→", "↔"}
#: Small numbers overlap by chance, so fewer rows of them than this show nothing.
_ENOUGH_ROWS = 6
_MANY_COLUMNS = 6
Ends = tuple[int, int]


def find_ends(
    sample: Callable[[bool], Sample],
    columns: list[str] | None,
    reading: Reading,
    doubts: list[Doubt],
) -> Ends:
    """`sample` gives the first rows, or if asked for a large one, many more."""
    width = len(columns) if columns else sample(False).width
    tail, head = (_given(end, columns, width) for end in (reading.source, reading.target))
    if tail is not None and tail == head:
        raise DensestError(f"source and target are both column {tail + 1}. Choose two columns.")
    if tail is not None and head is not None:
        return tail, head

    for large in (False, True):
        table = _Columns(sample(large), columns or [""] * max(width, 2))
        options = table.options(tail, head)
        best, *others = options
        # Sorted rows mislead, so any but the plainest answer is weighed again on more of them.
        plain = best.answer == (0, 1) or best.answer in table.named
        if plain and all(other.points < best.points - 2 * CLEAR for other in others):
            break

    question = "It is not clear which columns hold the two ends."
    if reading.format is None and (fault := table.fits_no_edge_list(best.answer)):
        matrix = Option(best.answer, "the table as a matrix", {"format": "matrix"})
        doubts.append(doubt_between(f"{question} {fault}", [best, *others[:1], matrix]))
        return best.answer
    return weigh(question, options, doubts)


def _given(end: str | int | None, columns: list[str] | None, width: int) -> int | None:
    """A column's position, from its title or else its number."""
    if end is None:
        return None
    wanted, exact = str(end).strip(), (columns or []) if isinstance(end, str) else []
    for known in (exact, [title.casefold() for title in exact]):
        for spelling in (wanted, wanted.casefold()):
            if spelling in known:
                return known.index(spelling)
    if wanted in map(str, range(1, width + 1)):
        return int(wanted) - 1
    named = "".join(f"{quote(title)}, " for title in (columns or [])[:20])
    raise DensestError(
        f"There is no column {quote(wanted)}. Choose {named}a number from 1 to {width}."
    )


class _Columns:
    """A table's columns, and the pairs of them that could be the ends."""

    def __init__(self, sample: Sample, columns: list[str]) -> None:
        self.sample, self.titles = sample, columns[: titles.MOST_TITLES]
        self.width, self.rows = len(self.titles), sample.height
        untitled = [title for title in self.titles if title]
        # V1, V2, V3 are no pair of ends, though V1 and V2 alone are.
        numbered = len(untitled) > 2 and titles.are_default(untitled)
        self.named = [] if numbered else titles.named_pairs(self.titles)
        if self.named and self.titles[self.named[0][0]].lower() == "tail":
            tail, head = self.named[0]  # a knowledge graph has: head, relation, tail
            self.named[0] = (head, tail) if tail - head == 2 else (tail, head)

    def options(self, tail: int | None, head: int | None) -> list[Option[Ends]]:
        """The plausible pairs, best first, with one end fixed if it is given."""
        if self.width == 2:
            pairs = self.named or [(0, 1)]
        elif not self.named and all(
            cell in ARROWS for cell in self.sample[1].cells[:200].to_pylist()
        ):
            pairs = [(0, 2)]
        else:
            pairs = list(dict.fromkeys(self._plausible()))
        found = ranked(self._option(ends, alone=len(pairs) == 1) for ends in pairs)
        if tail is not None or head is not None:
            u, v = found[0].answer
            if tail is not None:
                return [self._option((tail, u if v == tail else v), alone=True)]
            return [self._option((v if u == head else u, head or 0), alone=True)]
        best = found[0]
        return [best, *(o for o in found[1:8] if not self._same_graph(best.answer, o.answer))]

    def _plausible(self) -> Iterator[Ends]:
        """A pair needs a reason to be listed: its titles, its place, or names that it shares."""
        yield from self.named
        if self.named and self._is_sure(self.named[0]) and self._is_named(self.named[0]):
            return
        listed = {frozenset(ends) for ends in self.named}
        for ends in [(0, 1), self._first_possible(), *self._sharing(), *self._titled_as_ends()]:
            if frozenset(ends) not in listed:
                yield ends

    def _first_possible(self) -> Ends:
        """The first two columns of which nothing says that they are not ends."""
        possible = (at for at in range(self.width) if sum(c.points for c in self._faults(at)) > -3)
        first, second = next(possible, None), next(possible, None)
        return (0, 1) if first is None or second is None else (first, second)

    def _sharing(self) -> Iterator[Ends]:
        texts = [at for at in range(self.width) if self.sample[at].is_text]
        numbers = [at for at in range(self.width) if self.sample[at].is_whole]
        pairs = [*combinations(texts, 2), *combinations(numbers, 2)]
        return (ends for ends in pairs if self._shared(ends) >= 1)

    def _is_sure(self, ends: Ends) -> bool:
        return titles.are_sure(*self._titles_of(ends))

    def _titled_as_ends(self) -> list[Ends]:
        ends = [at for at, title in enumerate(self.titles) if titles.is_an_end(title)]
        return [(ends[0], ends[1])] if len(ends) > 1 else []

    def _option(self, ends: Ends, alone: bool) -> Option[Ends]:
        source, target = ends[0] + 1, ends[1] + 1
        return Option(
            ends,
            f"columns {source} and {target} as the ends",
            {"source": source, "target": target},
            () if alone else self._clues(ends),
        )

    def _clues(self, ends: Ends) -> Iterator[Clue]:
        pair, both = self.sample.pair(*ends), f"Columns {min(ends) + 1} and {max(ends) + 1}"
        if {*ends} == {0, 1}:
            yield Clue(4)
        if {*ends} == {*self._first_possible()} != {0, 1}:
            yield Clue(2)
        if self._is_named(ends):
            # Of two such pairs the first is taken, unless the other tells more vertices apart.
            first = next(other for other in self.named if self._is_named(other))
            sure = self._is_sure(ends)
            finer = pair.names > 1.5 * self.sample.pair(*first).names
            points = 30 if sure and ends == first else 14 if ends == first or finer else 4
            yield Clue(points, f"{both} are titled as the ends of an edge.")
        elif all(titles.is_an_end(self.titles[at]) for at in ends):
            yield Clue(
                5 if ends in self._titled_as_ends() else 3, f"{both} are titled as vertices."
            )

        shared = self._shared(ends)
        if shared:
            yield Clue(shared, f"{both} draw on the same names." if shared >= 2 else "")
        if shared and self.rows >= _ENOUGH_ROWS:
            yield from self._simple_graph_clues(pair, both)
        if pair.tails.is_text != pair.heads.is_text:
            yield Clue(-1)
        if self.rows >= _ENOUGH_ROWS and pair.edges < 0.8 * self.rows and pair.is_one_to_one:
            yield Clue(-4, f"{both} only rename each other.")
        for at, other in (ends, ends[::-1]):
            yield from self._faults(at, other)

    def _simple_graph_clues(self, pair: Pair, both: str) -> Iterator[Clue]:
        """Most graphs have no loops and no repeats. Unrelated columns have them by chance."""
        if pair.loops:
            yield Clue(-4 if pair.loops > self.rows / 4 else -1.5, f"{both} are equal in some rows.")
        else:
            points = 2 if pair.is_ordered else min(pair.chance_loops, 2)
            yield Clue(points, f"{both} are never equal, as the ends of an edge seldom are.")
        if pair.edges == self.rows and self.rows**2 > 3 * pair.tails.size * pair.heads.size:
            yield Clue(1)

    def _shared(self, ends: Ends) -> float:
        """Points for drawing on the same names: up to 6 for text, and 4 for numbers."""
        pair = self.sample.pair(*ends)
        if pair.tails.is_text and pair.heads.is_text:
            flags = pair.names <= 2 or (pair.names == 3 and self.rows >= 8)
            return 0 if flags else 6 * min(2 * pair.containment, 1)
        if pair.tails.is_numeric and pair.heads.is_numeric and self.rows >= _ENOUGH_ROWS:
            return 0 if pair.tails.counts_rows and pair.heads.counts_rows else 4 * pair.overlap
        return 0

    def _is_named(self, ends: Ends) -> bool:
        """Whether it is titled like a pair of ends, and is not a stretch of time or the like."""
        if ends not in self.named or titles.is_attribute(self.titles[ends[0]]):
            return False
        pair = self.sample.pair(*ends)
        if pair.tails.holds_dates and pair.heads.holds_dates:
            return False
        if pair.tails.holds_fractions and pair.heads.holds_fractions and pair.overlap < 0.2:
            return False
        if titles.may_be_a_span(self.titles[ends[0]]) and pair.tails.is_numeric:
            forward = not (pair.tails.numbers > pair.heads.numbers).any()
            times = pair.tails.holds_years or pair.tails.holds_timestamps
            return not (forward and (times or any(self._sharing_text())))
        return True

    def _sharing_text(self) -> Iterator[bool]:
        return (self._shared(ends) >= 3 for ends in self._sharing() if self.sample[ends[0]].is_text)

    def _faults(self, at: int, partner: int | None = None) -> Iterator[Clue]:
        """What speaks against a column's holding vertices, beside a partner if one is given."""
        values, title, column = self.sample[at], self.titles[at], f"Column {at + 1}"
        pair = None if partner is None else self.sample.pair(at, partner)
        shares = pair is not None and pair.overlap > 0.2
        if len(values.filled) <= self.rows / 2:
            yield Clue(-8, f"{column} is mostly empty.")
        elif values.holds_dates:
            yield Clue(-8, f"{column} holds dates or times.")
        elif values.holds_fractions and not shares:
            yield Clue(-5, f"{column} holds fractions.")
        elif values.holds_timestamps and not shares:
            yield Clue(-4 if values.only_rises else -3, f"{column} holds numbers like timestamps.")
        elif values.holds_years and not shares:
            yield Clue(-1.5, f"{column} holds numbers like years.")

        index = any(self.titles) and titles.is_index(title) and values.never_repeats
        words_follow = self.sample[min(at + 1, self.width - 1)].is_text
        if titles.is_attribute(title):
            yield Clue(-5, f"{column} is titled {quote(title)}.")
        elif index and self.width > 2 and (not title or self.rows > 1):
            yield Clue(-5 if title else -12, f"{column} is titled as the rows' own numbers.")
        if values.counts_rows and (self.rows >= _ENOUGH_ROWS or words_follow):
            path = pair is not None and pair.heads.never_repeats and pair.overlap > 0.5
            yield Clue(0 if path else -4 if at == 0 else -3, f"{column} counts the rows.")
        elif values.never_repeats and self.rows >= 10 and not (pair and pair.shared):
            yield Clue(-2, f"{column} has a different value in every row.")
        if self._has_few_values(at, partner):
            yield Clue(-3, f"{column} has only a few different values.")

    def _has_few_values(self, at: int, partner: int | None) -> bool:
        values = self.sample[at]
        if at == 0 and values.only_rises:  # sorted edges begin with a few vertices
            return False
        if values.size == 1:
            return self.rows > 1
        if self.rows < _ENOUGH_ROWS or values.size > self.rows / 2:
            return False
        if values.size <= 3 or partner is None:
            return values.size <= 3
        return values.size <= 12 and self.sample[partner].size >= 3 * values.size

    def _same_graph(self, ends: Ends, other: Ends) -> bool:
        """Whether two pairs differ only as ids do from names."""
        if self.sample.pair(*ends).shared != self.sample.pair(*other).shared:
            return False
        return all(
            at == twin or self.sample.pair(at, twin).is_one_to_one
            for at, twin in zip(ends, other, strict=True)
        )

    def fits_no_edge_list(self, ends: Ends) -> str | None:
        """Why even the best pair is a poor one, if it is."""
        if ends in self.named or all(titles.is_an_end(title) for title in self._titles_of(ends)):
            return None
        pair = self.sample.pair(*ends)
        if self.width >= _MANY_COLUMNS and not (pair.tails.is_text and pair.heads.is_text):
            numeric = sum(self.sample[at].is_numeric for at in range(self.width))
            if numeric >= _MANY_COLUMNS:
                return "The table has many columns of numbers."
        measures = pair.tails.holds_fractions and pair.heads.holds_fractions
        if measures and self.rows > 2 and not pair.shared and np.mean(pair.tails.uses) < 1.5:
            return "The likeliest two hold fractions, which seldom name vertices."
        return None

    def _titles_of(self, ends: Ends) -> list[str]:
        return [self.titles[at] if at < self.width else "" for at in ends]
