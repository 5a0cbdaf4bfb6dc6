"""Statistics on the values in a table's columns, from which its layout is inferred."""

import re
from collections.abc import Callable, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...graph.lazy import cached_property
from ...graph.weights import Flags, Floats, Ints
from ..arrow import from_numpy, mask, pick, string, strings, to_numpy
from ..numbers import NUMBER, NUMBER_LIKE

#: Markers of a missing value, in lower case. Those in the first set are never vertex names.
DEFINITE_MISSING_MARKERS = {
    "\\n",
    "<na>",
    "(null)",
    "<null>",
    "#n/a",
    "#ref!",
    "#value!",
    "#name?",
    "#div/0!",
}
MISSING_MARKERS = {
    *DEFINITE_MISSING_MARKERS,
    "na",
    "n/a",
    "nan",
    "nat",
    "null",
    "none",
    "?",
    "-",
    ".",
}
_MISSING_MARKERS = strings(MISSING_MARKERS)
_SHORT_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_MONTH = rf"{_SHORT_MONTH}[a-z]*\.?"
_YEAR = r"(?:19|20)\d\d"
_CLOCK = r"\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?"
_DATE = re.compile(
    rf"""(?:[a-z]{{3,9}},?\ )?
    (?: \d{{4}}([-/.])\d\d?\1\d\d? | \d\d?([-/])\d\d?\2(?:\d\d){{1,2}} | \d\d?\.\d\d?\.\d{{4}}
      | \d\d?[-\ /]?{_MONTH}[-\ /,]*\d{{2,4}} | {_MONTH}\ +\d\d?,?\ (?:{_CLOCK}\ )?\d{{4}}
      | {_YEAR}[-/](?:0[1-9]|1[0-2]) | \d\d?/{_YEAR} | {_MONTH}[-\ /]{_YEAR}
      | {_SHORT_MONTH}-\d\d | {_YEAR}[-\ ]?(?:[QH][1-4]|W\d\d) | [QH][1-4][-\ /]{_YEAR}
      | \d{{8}}(?=T) )
    (?:[T\ ,_]+\d[\d:.,]*.{{0,12}})? | {_CLOCK}(?:\ ?[ap]m)?""",
    re.VERBOSE | re.IGNORECASE,
)


def is_missing_marker(cell: str) -> bool:
    return cell.lower() in MISSING_MARKERS


def find_missing_markers(cells: pa.Array) -> Flags:
    return mask(pc.is_in(pc.ascii_lower(cells), _MISSING_MARKERS.cast(cells.type)))


def is_date(cell: str) -> bool:
    return len(cell) < 60 and bool(_DATE.fullmatch(cell))


def pattern_of(name: str) -> str:
    """The format of a name, which names of one kind share. All ordinary words have one format.

    >>> [pattern_of(name) for name in ("Ann Lee", "bo", "user_17", "NA", "a@b.org")]
    ['word', 'word', 'user_#', 'AA', '@']
    """
    if "@" in name:
        return "@"
    if any(map(str.isdigit, name)):
        return re.sub(r"\d+", "#", name)
    return "A" * len(name) if len(name) == 1 or (name.isupper() and len(name) < 4) else "word"


class Values:
    """The cells of one column, in the rows that were sampled."""

    def __init__(self, cells: pa.Array) -> None:
        self.cells, self.height = cells, len(cells)
        self.present = ~find_missing_markers(cells) & (to_numpy(pc.binary_length(cells)) > 0)
        self.filled = pick(cells, self.present)

    @cached_property
    def examples(self) -> list[str]:
        rows = np.arange(0, len(self.filled), len(self.filled) // 100 + 1)
        return list(pick(self.filled, rows).to_pylist())

    def mostly(self, holds: Callable[[str], object]) -> bool:
        return sum(bool(holds(cell)) for cell in self.examples) > 0.85 * len(self.examples)

    @cached_property
    def is_numeric(self) -> bool:
        return self.mostly(re.compile(NUMBER_LIKE).fullmatch)

    @cached_property
    def holds_dates(self) -> bool:
        return self.mostly(is_date)

    @property
    def is_text(self) -> bool:
        return bool(self.examples) and not self.is_numeric and not self.holds_dates

    @cached_property
    def numbers(self) -> Floats:
        """Each row's value as a number, or NaN."""
        if not self.is_numeric:
            return np.full(self.height, np.nan)
        cells, valid = self.cells, pc.ascii_is_decimal(self.cells)
        if not pc.all(valid).as_py():
            cells = pc.replace_substring(cells, ",", ".")
            valid = pc.match_substring_regex(cells, NUMBER)
        return to_numpy(pc.if_else(valid, cells, string("nan")).cast(pa.float64()))

    @cached_property
    def _known(self) -> Floats:
        return self.numbers[np.isfinite(self.numbers)]

    @cached_property
    def is_integer(self) -> bool:
        return len(self._known) > 0 and bool((self._known % 1 == 0).all())

    @property
    def holds_fractions(self) -> bool:
        return len(self._known) > 0 and not self.is_integer

    @cached_property
    def keys(self) -> pa.Array:
        """Each row's value as a name, with 7.0 normalised to 7, or null if it is missing."""
        cells = self.cells
        plain = not self.is_integer or all(map(str.isdecimal, self.examples))
        if not plain and np.abs(self._known).max() < 2**53:
            cells = from_numpy(np.nan_to_num(self.numbers, posinf=0, neginf=0).astype(np.int64))
        return cells.cast(pa.string()).take(from_numpy(np.arange(self.height), ~self.present))

    @cached_property
    def _encoded(self) -> pa.DictionaryArray:
        return self.keys.dictionary_encode()

    @property
    def distinct(self) -> pa.Array:
        return self._encoded.dictionary

    @cached_property
    def codes(self) -> Ints:
        """Each row's index into `distinct`, or `size` if its value is missing."""
        return to_numpy(self._encoded.indices, missing=self.size).astype(np.int64)

    @cached_property
    def uses(self) -> Ints:
        return np.bincount(self.codes, minlength=self.size)[: self.size]

    @property
    def size(self) -> int:
        return len(self.distinct)

    @property
    def never_repeats(self) -> bool:
        return self.size == len(self.filled)

    @cached_property
    def is_nondecreasing(self) -> bool:
        return len(self._known) > 1 and bool((np.diff(self._known) >= 0).all())

    @cached_property
    def looks_like_row_numbers(self) -> bool:
        """Whether it looks like row numbers, allowing for filtered rows and concatenated files."""
        steps = np.diff(self._known)
        if not self.is_integer or len(steps) < 2:
            return False
        filtered = (steps > 0).all() and len(steps) > 8
        return bool(steps.all() and np.mean(steps == 1) > (0.5 if filtered else 0.9))

    def within(self, low: float, high: float) -> bool:
        return len(self._known) > 0 and low <= self._known.min() and self._known.max() <= high

    @cached_property
    def holds_timestamps(self) -> bool:
        """Whether it could be Unix times, in seconds to nanoseconds, or dates such as 20240131."""
        since_1970 = any(self.within(3e8 * unit, 2.3e9 * unit) for unit in (1, 1e3, 1e6, 1e9))
        day = r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?"
        return since_1970 or self.mostly(re.compile(day).fullmatch)

    @property
    def holds_years(self) -> bool:
        return self.is_integer and self.within(1500, 2100)

    def fills_range(self) -> bool:
        """Whether its numbers start at 0 or 1, and leave few gaps."""
        return (
            self.is_integer and 0 <= self._known.min() <= 1 and self.size > 0.7 * self._known.max()
        )


class Pair:
    """Statistics on two columns, taken as the sources (tails) and targets (heads) of edges."""

    def __init__(self, tails: Values, heads: Values) -> None:
        self.tails, self.heads = tails, heads

    @cached_property
    def _in_heads(self) -> Ints:
        """For each distinct source, its index among the distinct targets, or -1."""
        return to_numpy(pc.index_in(self.tails.distinct, self.heads.distinct), missing=-1)

    @property
    def shared(self) -> int:
        """The number of distinct names that are in both columns."""
        return int(np.count_nonzero(self._in_heads >= 0))

    @property
    def names(self) -> int:
        return self.tails.size + self.heads.size - self.shared

    @property
    def overlap(self) -> float:
        """The Jaccard index of the two columns' sets of names."""
        return self.shared / max(self.names, 1)

    @property
    def containment(self) -> float:
        """The fraction of the smaller set of names that is also in the other column."""
        return self.shared / max(min(self.tails.size, self.heads.size), 1)

    @cached_property
    def loops(self) -> int:
        return int(pc.sum(pc.equal(self.tails.keys, self.heads.keys)).as_py() or 0)

    @cached_property
    def chance_loops(self) -> float:
        """The expected number of self-loops if the columns were independent."""
        both = self._in_heads >= 0
        products = self.tails.uses[both] @ self.heads.uses[self._in_heads[both]]
        return float(products / max(self.tails.height, 1))

    @property
    def loops_by_chance(self) -> bool:
        return self.loops >= max(self.chance_loops / 2, 1)

    @cached_property
    def edges(self) -> int:
        """The number of distinct (source, target) pairs."""
        both = self.tails.present & self.heads.present
        keys = self.tails.codes[both] * (self.heads.size + 1) + self.heads.codes[both]
        return len(pc.unique(from_numpy(keys)))

    @property
    def is_one_to_one(self) -> bool:
        """Whether the columns correspond one to one, as an id and a name do."""
        return self.tails.size == self.heads.size == self.edges

    @property
    def is_ordered(self) -> bool:
        """Whether the same column has the smaller number in every row, as when u < v always."""
        differences = self.heads.numbers - self.tails.numbers
        differences = differences[np.isfinite(differences)]
        return len(differences) > 0 and bool((differences > 0).all() or (differences < 0).all())


class Sample:
    """The first data rows of a table, as columns. Statistics are computed on demand and cached."""

    def __init__(self, column: Callable[[int], pa.Array], width: int, height: int) -> None:
        self._column, self.width, self.height = column, width, height
        self._values: dict[int, Values] = {}
        self._pairs: dict[tuple[int, int], Pair] = {}

    @staticmethod
    def of_columns(columns: Sequence[Sequence[str]]) -> "Sample":
        return Sample(lambda at: strings(columns[at]), len(columns), len(columns[0]))

    def __getitem__(self, at: int) -> Values:
        if at not in self._values:
            self._values[at] = Values(self._column(at))
        return self._values[at]

    def pair(self, tail: int, head: int) -> Pair:
        if (tail, head) not in self._pairs:
            self._pairs[tail, head] = Pair(self[tail], self[head])
        return self._pairs[tail, head]
