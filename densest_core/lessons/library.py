"""Finding, reading and checking lesson files. docs/lessons.md describes the format."""

import os
import re
import tomllib
import types
from collections import Counter
from collections.abc import Collection
from dataclasses import MISSING, fields, is_dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, get_args, get_origin

from ..datasets.samples import catalogue
from ..errors import DensestError, quote
from ..io.app_folder import APP_FOLDER
from ..io.files import read_bytes
from .checks import Faults, check_stop, known_value
from .prose import Prose
from .schema import STOP_KEYS, Lesson, Pairs, Stop, Term

#: The environment variable in which the launcher passes on the folder of `densest app --lessons`.
FOLDER_VARIABLE = "DENSEST_LESSONS"
#: What a lesson may set once for all of its stops, if its version has that key.
_INHERITED = ("graph", "view", "k", "epsilon", "show", "weights", "ratio", "notation")
#: For each version, the keys that only the lesson as a whole has.
_OWN = {
    1: ("title", "stop", "chain"),
    2: ("title", "stop", "example", "needs", "proves"),
    3: ("title", "stop", "example", "needs", "proves", "glossary"),
}


def lessons(own: Path | None = None) -> tuple[dict[str, Lesson], list[str]]:
    """The built-in lessons and then the lecturer's, by name, and the errors of invalid files."""
    found, faults = _in_folder(APP_FOLDER / "lessons")
    if folder := own or os.environ.get(FOLDER_VARIABLE):
        more, more_faults = _in_folder(Path(folder))
        found, faults = found | more, faults + more_faults
    return found, faults


def check(folder: Path) -> None:
    """Raise DensestError if the folder contains an invalid lesson, or no lessons."""
    found, faults = _in_folder(folder)
    if faults:
        raise DensestError("\n".join(faults))
    if not found:
        raise DensestError(f"{quote(str(folder), 200)} is not a folder of .toml lessons.")


def _in_folder(folder: Path) -> tuple[dict[str, Lesson], list[str]]:
    found, faults = {}, Faults()
    for path in sorted(folder.glob("*.toml")):
        with faults.caught():
            found[re.sub(r"^\d+-", "", path.stem)] = read_lesson(path)
    return found, faults.found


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
        raise DensestError("It must begin with format_version = 1, 2 or 3.")
    faults = Faults()
    lesson = _lesson(data, version, folder, faults)
    if len(found := faults.found) > 1:
        raise DensestError("\n".join([f"It has {len(found)} mistakes:", *found]))
    if found:
        raise DensestError(found[0])
    return lesson


def _lesson(data: dict[str, Any], version: int, folder: Path, faults: Faults) -> Lesson:
    inherited = [key for key in _INHERITED if key in STOP_KEYS[version]]
    data = _known(data, [*_OWN[version], *inherited], faults)
    tables, terms = data.pop("stop", None), data.pop("chain", [])
    if not ("title" in data and isinstance(tables, list) and tables and isinstance(terms, list)):
        faults.add("It needs a title, and at least one [[stop]].")
    shared = _values({key: data.pop(key) for key in inherited if key in data}, Stop, faults)
    glossary = _glossary(data.pop("glossary", {}), faults.at("Glossary"))
    own: dict[str, Any] = {"title": ""} | _values(data, Lesson, faults)
    faults.one_of("example", [own.get("example")], catalogue())

    chain = tuple(_build(Term, term, faults) for term in _tables(terms, faults))
    for term in chain:
        faults.one_of("colour", [term.colour], ("best", "optimum", "bound", "left"))
        faults.in_version_1_text(term.value + term.reason)
    stops, prose = [], Prose(version, glossary, known_value)
    for number, table in enumerate(_tables(tables, faults), 1):
        here = faults.at(f"Stop {number}")
        stops.append(_build(Stop, _known(table, STOP_KEYS[version], here), here, shared))
        check_stop(stops[-1], folder, prose, here)
    for name, uses in Counter(stop.name for stop in stops).items():
        if name and uses > 1:
            faults.add(f"{uses} stops have the name {quote(name)}.")
    own |= {"chain": chain, "glossary": glossary, "version": version}
    return Lesson(stops=tuple(stops), folder=folder, **own)


def _glossary(table: object, faults: Faults) -> Pairs:
    if not isinstance(table, dict) or not all(isinstance(text, str) for text in table.values()):
        faults.add("Write it under [glossary], with a line \"term\" = 'meaning' for each term.")
        return ()
    terms = tuple(table.items())
    for _, meaning in terms:
        faults.in_text(Prose(own_terms=terms), meaning)
    return terms


def _tables(given: object, faults: Faults) -> list[dict[str, Any]]:
    items = given if isinstance(given, list) else []
    if not all(isinstance(item, dict) for item in items):
        faults.add("Write each stop under [[stop]], and each term of the chain under [[chain]].")
    return [item for item in items if isinstance(item, dict)]


def _known(table: dict[str, Any], keys: Collection[str], faults: Faults) -> dict[str, Any]:
    faults.one_of("key", table, keys)
    return {key: value for key, value in table.items() if key in keys}


def _build(
    kind: Any, table: dict[str, Any], faults: Faults, shared: dict[str, Any] | None = None
) -> Any:
    """Build a dataclass from a table. Invalid values are reported and omitted.

    That way the rest of the table can still be checked.
    """
    required = [field.name for field in fields(kind) if field.default is MISSING]
    for key in required:
        if key not in table:
            faults.add(f"Its {key} is missing.")
    return kind(**(dict.fromkeys(required, "") | (shared or {}) | _values(table, kind, faults)))


def _values(table: dict[str, Any], kind: Any, faults: Faults) -> dict[str, Any]:
    values = {}
    for key, value in _known(table, kind.__annotations__, faults).items():
        with faults.caught():
            values[key] = _fitted(key, value, kind.__annotations__[key], faults)
    return values


def _fitted(key: str, value: object, kind: Any, faults: Faults) -> Any:
    """Convert a TOML value to the type that the schema declares, or raise DensestError."""
    for one in get_args(kind) if isinstance(kind, types.UnionType) else [kind]:
        if is_dataclass(one) and isinstance(value, dict):
            return _build(one, value, faults)
        if get_origin(one) is tuple and isinstance(value, list):
            inner = get_args(one)
            if inner[-1] is ... or len(inner) == len(value):
                return tuple(_fitted(key, item, inner[0], faults) for item in value)
        elif get_origin(one) is None and isinstance(value, one):
            return value
    raise DensestError(f"{key} cannot be {quote(value)}.")
