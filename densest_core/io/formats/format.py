"""What the registry needs to know about a format."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import IO, TYPE_CHECKING, NamedTuple

from ..options import Reading
from ..rows import EdgeRows

if TYPE_CHECKING:
    from ..typed_data.table import TypedTable

XML_PROLOG = rb"(?:<\?(?s:.*?)\?>\s*+|<!--(?s:.*?)-->\s*+|<!DOCTYPE[^>\[]*+>\s*+)*+"


class Start(NamedTuple):
    """The first lines of a file, from which its format is detected."""

    text: bytes
    whole: bool  # whether they are the whole file
    suffix: str  # the file's extension, in lower case


class AsText(NamedTuple):
    rows: bytes  # with tabs between the cells
    note: str
    vertices: tuple[bytes, str] | None = None  # a sheet of vertices as such text, and its name


@dataclass(frozen=True)
class Format:
    title: str
    read: Callable[[bytes, Reading], EdgeRows] | None = None  # a table has no reader of its own
    takes: tuple[str, ...] = ()  # the table-only reading options that this format also accepts
    as_text: Callable[[IO[bytes], Reading], AsText] | None = None  # for a workbook
    open_table: "Callable[[IO[bytes]], TypedTable] | None" = None  # for a table with types
    load: Callable[[IO[bytes], Reading], EdgeRows] | None = None  # for other binary formats
    #: The format's signature: a pattern that matches the start of a file in no other format.
    signature: bytes | None = None
    #: File extensions that are trusted, so that a damaged file gets this format's error message.
    suffixes: tuple[str, ...] = ()
    #: A heuristic test of the first lines, for files that have no signature.
    resembles: Callable[[Start], bool] | None = None

    @property
    def is_binary(self) -> bool:
        return bool(self.as_text or self.open_table or self.load)

    def has_signature(self, start: bytes) -> bool:
        return self.signature is not None and re.match(self.signature, start) is not None
