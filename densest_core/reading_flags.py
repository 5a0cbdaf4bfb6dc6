"""The flags that override how a file is read, which every command that reads one shares."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from .errors import DensestError, quote
from .io.options import FORMATS, Reading

_HEADERS = {None: None, "yes": True, "no": False, "counts": "counts"}
_FLAGS = {
    "format": ("NAME", f"One of: {', '.join(FORMATS)}."),
    "header": ("yes|no|counts", "Whether the first row is a header, an edge, or 'n m'."),
    "source": ("COLUMN", "The column of each edge's first end, by name or number."),
    "target": ("COLUMN", "The column of its second end."),
    "separator": ("CHARACTER", "What is between the columns; tab and space can be spelled out."),
    "encoding": ("NAME", "Such as cp1251 or shift_jis."),
    "sheet": ("NAME", "The sheet of a workbook."),
}


def with_reading_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Offer the flags in place of a command's first parameter, which gets them as a `Reading`."""

    @wraps(command)
    def run(**arguments: Any) -> None:
        given = {name: arguments.pop(name) for name in _FLAGS}
        if given["header"] not in _HEADERS:
            raise DensestError(f"--header takes yes, no or counts, not {quote(given['header'])}.")
        given["header"] = _HEADERS[given["header"]]
        command(Reading(**given), **arguments)

    own = list(inspect.signature(command).parameters.values())[1:]
    panel = "Reading the file (each is worked out unless given)"
    flags = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=None,
            annotation=Annotated[
                str | None,
                typer.Option(f"--{name}", metavar=value, help=text, rich_help_panel=panel),
            ],
        )
        for name, (value, text) in _FLAGS.items()
    ]
    run.__signature__ = inspect.Signature([*own, *flags])  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in [*own, *flags]}
    return run
