"""The rows that a visitor can choose among: the samples, and one graph of their own."""

import hashlib
import os
from dataclasses import dataclass, field
from functools import cache

from ..io.files import read_bytes
from ..io.options import Reading
from ..io.read import read_rows
from ..io.rows import EdgeRows
from ..samples import catalogue

#: The launcher names here the file of `densest app FILE`. A visitor can never name a path.
FILE_VARIABLE = "DENSEST_FILE"


@dataclass(frozen=True)
class Upload:
    """A visitor's file or text, kept so that it can be read another way."""

    data: bytes = field(repr=False)
    title: str
    reading: Reading = field(default_factory=Reading)


@dataclass(frozen=True)
class Dataset:
    key: str  # the same for the same content, so results can be cached under it
    title: str
    rows: EdgeRows
    lesson: str = ""
    credit: tuple[str, ...] = ()
    weight: str | None = None
    k: int | None = None
    ties: tuple[str, ...] = ()
    upload: Upload | None = None


def from_upload(upload: Upload) -> Dataset:
    # With the title in the key, two visitors who have the same file never see each other's name.
    key = hashlib.sha256(upload.data)
    key.update(repr(upload).encode(errors="replace"))
    rows = read_rows(upload.data, upload.title, upload.reading)
    return Dataset(key.hexdigest(), upload.title, rows, upload=upload)


@cache
def sample(key: str) -> Dataset:
    entry = catalogue()[key]
    credit = f"Source: {entry.source}.", f"Terms: {entry.terms}."
    rows = read_rows(*read_bytes(entry.path))
    return Dataset(key, entry.title, rows, entry.lesson, credit, entry.weight, entry.k, entry.ties)


@cache
def opening_file() -> Dataset | None:
    """The file that the app was started on, if any."""
    path = os.environ.get(FILE_VARIABLE)
    return from_upload(Upload(*read_bytes(path))) if path else None
