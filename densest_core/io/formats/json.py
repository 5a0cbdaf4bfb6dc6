"""JSON and JSON Lines. The module `objects` finds the graph in the parsed value."""

import json
import re
from contextlib import suppress
from typing import Any

from ...errors import DensestError, LineError
from ..limits import MAX_DEPTH
from ..options import Reading
from ..rows import EdgeRows
from . import python
from .format import Format
from .objects import graph_in

# Numbers stay as they were written, so that no id is rounded.
_DECODER = json.JSONDecoder(
    parse_int=str,
    parse_float=str,
    parse_constant=lambda word: None if word == "NaN" else word,
    strict=False,
)
_SPACE = re.compile(r"\s*")


def read(data: bytes, reading: Reading) -> EdgeRows:
    text, title = data.decode().rstrip(), FORMAT.title
    try:
        try:
            value = parse(text)
        except LineError as fault:
            # A dictionary in Python can begin just as JSON does.
            with suppress(LineError):
                value, title = python.parse(text), python.FORMAT.title
            if title == FORMAT.title:
                raise fault from None
        return graph_in(value, title, "json", reading)
    except RecursionError:
        raise DensestError(
            f"The JSON is nested far more than {MAX_DEPTH} levels deep. Save the graph as an edge "
            "list."
        ) from None


def parse(text: str) -> Any:
    """One value, or a list of those that follow one another, as in JSON Lines."""
    values, at = [], len(text) - len(text.lstrip())
    try:
        while at < len(text):
            value, at = _DECODER.raw_decode(text, at)
            values.append(value)
            at = space.end() if (space := _SPACE.match(text, at)) else at
    except json.JSONDecodeError as error:
        cut_off = "\n" not in text[error.pos :].rstrip() and not text.rstrip().endswith(("}", "]"))
        remedy = "Is the file cut off?" if cut_off else "Correct it, or export the file again."
        if text.startswith(("//", "/*", "```"), error.pos):
            remedy = "JSON does not allow comments or Markdown code fences. Delete them."
        fault = f"the JSON is invalid at column {error.colno} ({error.msg}). {remedy}"
        raise LineError(error.lineno, fault) from None
    return values[0] if len(values) == 1 else values


FORMAT = Format(
    "JSON",
    read,
    takes=("source", "target"),
    # Also match JSON below a comment or a code fence, so that this reader can explain the error.
    signature=rb'(?:(?://|```).*+\s*+|/\*(?s:.*?)\*/\s*+)++[\[\s]*+\{\s*"[^"\n]*+"\s*:|'
    rb'\{\s*("|\})|\[\s*[\[{]|\[\s*("[^"\n]*"|\d+)\s*,.*\]\s*(\n|$)',
    suffixes=("cyjs",),
)
