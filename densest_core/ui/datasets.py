"""The rows that a visitor can choose among: the samples, and one graph of their own."""

import hashlib
import os
from dataclasses import dataclass
from functools import cache

from ..io.files import read_bytes
from ..io.read import read_rows
from ..io.rows import EdgeRows
from ..samples import catalogue

#: The launcher names here the file of `densest app FILE`. A visitor can never name a path.
FILE_VARIABLE = "DENSEST_FILE"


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


def from_bytes(data: bytes, title: str) -> Dataset:
    return Dataset(hashlib.sha256(data).hexdigest(), title, read_rows(data, title))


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
    return from_bytes(*read_bytes(path)) if path else None
