"""The flags that override how a file is read, and the doubts that reading it may raise."""

import inspect
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Annotated, Any

import typer

from ..errors import DensestError, DensestWarning, quote
from ..io.options import Reading

_YES_OR_NO = {"yes": True, "no": False}
_WORDS: dict[str, dict[str, Any]] = {
    "header": {**_YES_OR_NO, "counts": "counts"},
    "two_sided": _YES_OR_NO,
    "missing": _YES_OR_NO,
}
_FLAGS = {
    "format": ("NAME", "One of: {formats}."),
    "header": ("yes|no|counts", "Whether the first row is a header, an edge, or 'n m'."),
    "skip": ("N", "Ignore the first N lines, such as notes above the header."),
    "source": ("COLUMN", "The column of each edge's first end, by name or number."),
    "target": ("COLUMN", "The column of its second end."),
    "two_sided": ("yes|no", "Whether the two ends are different kinds, as users and films are."),
    "missing": ("yes|no", "Whether an end such as NA is a missing value, and its row skipped."),
    "separator": ("CHARACTER", "What is between the columns; tab and space can be spelled out."),
    "encoding": ("NAME", "Such as cp1251 or shift_jis."),
    "sheet": ("NAME", "The sheet of a workbook."),
}
Strict = Annotated[
    bool, typer.Option("--strict", help="Stop, with status 2, if the file's reading is in doubt.")
]


def with_reading_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Offer the flags in place of a command's first parameter, which gets them as a `Reading`."""

    @wraps(command)
    def run(strict: bool, **arguments: Any) -> None:
        given = {name: _value(name, arguments.pop(name)) for name in _FLAGS}
        with reporting_warnings(strict):
            command(Reading(**given), **arguments)

    own = list(inspect.signature(command).parameters.values())[1:]
    panel, keyword = (
        "Reading the file (each is worked out unless given)",
        inspect.Parameter.KEYWORD_ONLY,
    )
    flags = [
        inspect.Parameter(
            name,
            keyword,
            default=None,
            annotation=Annotated[
                str | None,
                typer.Option(_flag(name), metavar=value, help=text, rich_help_panel=panel),
            ],
        )
        for name, (value, text) in _FLAGS.items()
    ]
    flags.append(inspect.Parameter("strict", keyword, default=False, annotation=Strict))
    run.__signature__ = inspect.Signature([*own, *flags])  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in [*own, *flags]}
    return run


@contextmanager
def reporting_warnings(strict: bool) -> Iterator[None]:
    """Print the doubts last, below the answer, or if `strict` stop at the first."""
    doubts, show_other = list[str](), warnings.showwarning

    def show(message: Warning | str, *more: Any, **named: Any) -> None:
        if isinstance(message, DensestWarning):
            doubts.append(str(message))
        else:
            show_other(message, *more, **named)

    try:
        with warnings.catch_warnings(
            action="error" if strict else "always", category=DensestWarning
        ):
            warnings.showwarning = show
            yield
    except DensestWarning as doubt:
        raise DensestError(f"The reading is in doubt, and --strict allows none. {doubt}") from None
    finally:
        sys.stdout.flush()
        for doubt_text in doubts:
            print(f"Doubt: {doubt_text}", file=sys.stderr)


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _value(name: str, word: str | None) -> Any:
    if name == "skip" and word is not None:
        if not (word.isdecimal() and len(word) < 19):
            raise DensestError(f"--skip takes a number of lines, not {quote(word)}.")
        return int(word)
    if word is None or name not in _WORDS:
        return word
    if word not in _WORDS[name]:
        *others, last = _WORDS[name]
        raise DensestError(f"{_flag(name)} takes {', '.join(others)} or {last}, not {quote(word)}.")
    return _WORDS[name][word]
