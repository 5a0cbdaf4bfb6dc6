"""The errors that invalid input raises, and the warning about ambiguous input."""

import warnings
from collections.abc import Iterable, Sequence


class DensestError(ValueError):
    """The error raised for invalid input, a subclass of ``ValueError``.

    The message gives the cause and, where possible, how to correct it.

    Examples
    --------
    >>> import densest_core as dc
    >>> try:
    ...     dc.around([("a", "b")], "z")
    ... except dc.DensestError as error:
    ...     print(error)
    The graph has no vertex 'z'.
    """


class LineError(DensestError):
    """An error at a numbered line of a file, or at another numbered place such as a row.

    If `line` is None, as for a binary file or a DataFrame, the message has no location.
    """

    def __init__(self, line: int | None, fault: str, place: str = "Line") -> None:
        super().__init__(line, fault, place)

    def __str__(self) -> str:
        line, fault, place = self.args
        return f"{fault[0].upper()}{fault[1:]}" if line is None else f"{place} {line}: {fault}"


class OnlyVertices(LineError):
    """A table with a row for each vertex was given in place of the edges."""


class DensestWarning(UserWarning):
    """The warning issued for input that can be read in several ways, a ``UserWarning``.

    The message says which reading was chosen, and which reading option selects each alternative.
    The same messages are in the ``doubts`` attribute of the graph. To treat ambiguous input as an
    error, call ``warnings.simplefilter("error", DensestWarning)``.
    """


def warn_of(doubts: Iterable[str]) -> None:
    """Issue each warning. Call this from a public function, so that they point at its caller."""
    for doubt in doubts:
        warnings.warn(doubt, DensestWarning, stacklevel=3)


def quote(text: object, limit: int = 60) -> str:
    """Format a user's text for a message: quoted, shortened, and with no control characters."""
    if not isinstance(text, str):
        return repr(text)[:limit]
    return repr(text if len(text) <= limit else text[: limit - 1] + "…")


def some_of(items: Sequence[str], most: int) -> str:
    """Join the first `most` items, and add an ellipsis if there are more.

    >>> some_of(["a", "b"], 2), some_of(["a", "b", "c"], 2)
    ('a, b', 'a, b, …')
    """
    return ", ".join([*items[:most], "…"] if len(items) > most else items)


def count(number: int, noun: str, plural: str | None = None) -> str:
    """A number with its noun.

    >>> count(1, "edge"), count(1200, "vertex", "vertices")
    ('1 edge', '1,200 vertices')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
