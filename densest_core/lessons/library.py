"""Finding, reading and checking lesson files. docs/lessons.md describes the format."""

import os
import re
import tomllib
import types
from dataclasses import MISSING, fields, is_dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, get_args, get_origin

from ..app_folder import APP_FOLDER
from ..datasets.samples import catalogue
from ..errors import DensestError, quote
from ..io.files import read_bytes
from .checks import check_facts, check_stop, one_of
from .schema import FIRST_KEYS, Lesson, Stop, Term

#: The launcher names here the folder of `densest app --lessons`.
FOLDER_VARIABLE = "DENSEST_LESSONS"
#: For each version: what a lesson may set once for all of its stops, and its own other keys.
_INHERITED = {
    1: ("graph", "view", "k", "epsilon"),
    2: ("graph", "view", "k", "epsilon", "show", "weights", "ratio"),
}
_OWN = {1: ("chain",), 2: ("example", "needs", "proves")}


def lessons(own: Path | None = None) -> tuple[dict[str, Lesson], list[str]]:
    """Ours and then the lecturer's, by file name, and what is wrong with any others."""
    found, faults = {}, []
    for folder in filter(None, (APP_FOLDER / "lessons", own or os.environ.get(FOLDER_VARIABLE))):
        for path in sorted(Path(folder).glob("*.toml")):
            try:
                found[re.sub(r"^\d+-", "", path.stem)] = read_lesson(path)
            except DensestError as error:
                faults.append(str(error))
    return found, faults


def check(folder: Path) -> None:
    """Refuse a folder with a faulty lesson, or with none, before a class depends on it."""
    if not [read_lesson(path) for path in sorted(folder.glob("*.toml"))]:
        raise DensestError(f"{quote(str(folder), 200)} is not a folder of .toml lessons.")


def read_lesson(path: Path) -> Lesson:
    try:
        return _parse(read_bytes(path)[0], path.parent)
    except (DensestError, tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise DensestError(f"The lesson {quote(path.name)} cannot be used. {error}") from None


@lru_cache(maxsize=64)
def _parse(content: bytes, folder: Path) -> Lesson:
    data = tomllib.loads(content.decode("utf-8-sig"))
    version = data.pop("format_version", None)
    if type(version) is not int or version not in _OWN:
        raise DensestError("It must begin with format_version = 1 or 2.")
    one_of("key", data, {"title", "stop", *_INHERITED[version], *_OWN[version]})
    tables, terms = data.pop("stop", None), data.pop("chain", [])
    if not ("title" in data and isinstance(tables, list) and tables and isinstance(terms, list)):
        raise DensestError("It needs a title, and at least one [[stop]].")
    shared = {key: data.pop(key) for key in _INHERITED[version] if key in data}
    chain = tuple(_build(Term, term) for term in terms)
    for term in chain:
        one_of("colour", [term.colour], ("best", "optimum", "bound", "left"))
        check_facts(term.value + term.reason)
    stops = []
    for number, table in enumerate(tables, 1):
        try:
            stops.append(_build(Stop, table, shared))
            one_of("key", table, FIRST_KEYS if version == 1 else Stop.__annotations__)
            check_stop(stops[-1], folder, version)
        except DensestError as error:
            raise DensestError(f"Stop {number}: {error}") from None
    own = {key: _fitted(key, value, Lesson.__annotations__[key]) for key, value in data.items()}
    one_of("example", filter(None, [own.get("example")]), catalogue())
    return Lesson(stops=tuple(stops), chain=chain, folder=folder, version=version, **own)


def _build(kind: Any, table: object, shared: dict[str, Any] | None = None) -> Any:
    if not isinstance(table, dict):
        raise DensestError("Write each stop under [[stop]], and each term under [[chain]].")
    values, kinds = (shared or {}) | table, kind.__annotations__
    one_of("key", values, kinds)
    values = {key: _fitted(key, value, kinds[key]) for key, value in values.items()}
    for field in fields(kind):
        if field.name not in values and field.default is MISSING:
            raise DensestError(f"Its {field.name} is missing.")
    return kind(**values)


def _fitted(key: str, value: object, kind: Any) -> Any:
    """A value from TOML as the type that the schema gives it."""
    for one in get_args(kind) if isinstance(kind, types.UnionType) else [kind]:
        if is_dataclass(one) and isinstance(value, dict):
            return _build(one, value)
        if get_origin(one) is tuple and isinstance(value, list):
            inner = get_args(one)
            if inner[-1] is ... or len(inner) == len(value):
                return tuple(_fitted(key, item, inner[0]) for item in value)
        elif get_origin(one) is None and isinstance(value, one):
            return value
    raise DensestError(f"{key} cannot be {quote(value)}.")
