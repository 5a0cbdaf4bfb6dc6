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
from .checks import Mistakes, check_stop, known_value
from .prose import Prose
from .schema import STOP_KEYS, ChainTerm, Lesson, Pairs, Stop

#: The environment variable in which the launcher passes on the folder of `densest app --lessons`.
FOLDER_VARIABLE = "DENSEST_LESSONS"
#: What a lesson may set once for all of its stops, if its version has that key.
_INHERITED = ("graph", "view", "k", "epsilon", "show", "weights", "ratio", "notation")
#: For each version, the keys that only the lesson as a whole has.
_LESSON_KEYS = {
    1: ("title", "stop", "chain"),
    2: ("title", "stop", "example", "needs", "proves"),
    3: ("title", "stop", "example", "needs", "proves", "glossary"),
}


def lessons(own: Path | None = None) -> tuple[dict[str, Lesson], list[str]]:
    """The built-in lessons and then the lecturer's, by name, and the errors of invalid files."""
    found, mistakes = _in_folder(APP_FOLDER / "lessons")
    if folder := own or os.environ.get(FOLDER_VARIABLE):
        more, more_mistakes = _in_folder(Path(folder))
        found, mistakes = found | more, mistakes + more_mistakes
    return found, mistakes


def check(folder: Path) -> None:
    """Raise DensestError if the folder contains an invalid lesson, or no lessons."""
    found, mistakes = _in_folder(folder)
    if mistakes:
        raise DensestError("\n".join(mistakes))
    if not found:
        raise DensestError(f"{quote(str(folder), 200)} is not a folder of .toml lessons.")


def _in_folder(folder: Path) -> tuple[dict[str, Lesson], list[str]]:
    found, mistakes = {}, Mistakes()
    for path in sorted(folder.glob("*.toml")):
        with mistakes.caught():
            found[re.sub(r"^\d+-", "", path.stem)] = read_lesson(path)
    return found, mistakes.found


def read_lesson(path: Path) -> Lesson:
    try:
        return _parse(read_bytes(path)[0], path.parent)
    except (DensestError, tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise DensestError(f"The lesson {quote(path.name)} cannot be used. {error}") from None


@lru_cache(maxsize=64)
def _parse(content: bytes, folder: Path) -> Lesson:
    data = tomllib.loads(content.decode("utf-8-sig"))
    version = data.pop("format_version", None)
    if type(version) is not int or version not in _LESSON_KEYS:
        raise DensestError("It must begin with format_version = 1, 2 or 3.")
    mistakes = Mistakes()
    lesson = _lesson(data, version, folder, mistakes)
    if len(found := mistakes.found) > 1:
        raise DensestError("\n".join([f"It has {len(found)} mistakes:", *found]))
    if found:
        raise DensestError(found[0])
    return lesson


def _lesson(data: dict[str, Any], version: int, folder: Path, mistakes: Mistakes) -> Lesson:
    inherited = [key for key in _INHERITED if key in STOP_KEYS[version]]
    data = _known(data, [*_LESSON_KEYS[version], *inherited], mistakes)
    tables, terms = data.pop("stop", None), data.pop("chain", [])
    if not ("title" in data and isinstance(tables, list) and tables and isinstance(terms, list)):
        mistakes.add("It needs a title, and at least one [[stop]].")
    shared = _values({key: data.pop(key) for key in inherited if key in data}, Stop, mistakes)
    glossary = _glossary(data.pop("glossary", {}), mistakes.at("Glossary"))
    own: dict[str, Any] = {"title": ""} | _values(data, Lesson, mistakes)
    mistakes.one_of("example", [own.get("example")], catalogue())

    chain = tuple(_build(ChainTerm, term, mistakes) for term in _tables(terms, mistakes))
    for term in chain:
        mistakes.one_of("colour", [term.colour], ("best", "optimum", "bound", "left"))
        mistakes.in_version_1_text(term.value + term.reason)
    stops, prose = [], Prose(version, glossary, known_value)
    for number, table in enumerate(_tables(tables, mistakes), 1):
        here = mistakes.at(f"Stop {number}")
        stops.append(_build(Stop, _known(table, STOP_KEYS[version], here), here, shared))
        check_stop(stops[-1], folder, prose, here)
    for name, uses in Counter(stop.name for stop in stops).items():
        if name and uses > 1:
            mistakes.add(f"{uses} stops have the name {quote(name)}.")
    own |= {"chain": chain, "glossary": glossary, "version": version}
    return Lesson(stops=tuple(stops), folder=folder, **own)


def _glossary(table: object, mistakes: Mistakes) -> Pairs:
    if not isinstance(table, dict) or not all(isinstance(text, str) for text in table.values()):
        mistakes.add("Write it under [glossary], with a line \"term\" = 'meaning' for each term.")
        return ()
    terms = tuple(table.items())
    for _, meaning in terms:
        mistakes.in_text(Prose(own_terms=terms), meaning)
    return terms


def _tables(given: object, mistakes: Mistakes) -> list[dict[str, Any]]:
    items = given if isinstance(given, list) else []
    if not all(isinstance(item, dict) for item in items):
        mistakes.add("Write each stop under [[stop]], and each term of the chain under [[chain]].")
    return [item for item in items if isinstance(item, dict)]


def _known(table: dict[str, Any], keys: Collection[str], mistakes: Mistakes) -> dict[str, Any]:
    mistakes.one_of("key", table, keys)
    return {key: value for key, value in table.items() if key in keys}


def _build(
    kind: Any, table: dict[str, Any], mistakes: Mistakes, shared: dict[str, Any] | None = None
) -> Any:
    """Build a dataclass from a table. Invalid values are reported and omitted.

    That way the rest of the table can still be checked.
    """
    required = [field.name for field in fields(kind) if field.default is MISSING]
    for key in required:
        if key not in table:
            mistakes.add(f"Its {key} is missing.")
    return kind(**(dict.fromkeys(required, "") | (shared or {}) | _values(table, kind, mistakes)))


def _values(table: dict[str, Any], kind: Any, mistakes: Mistakes) -> dict[str, Any]:
    values = {}
    for key, value in _known(table, kind.__annotations__, mistakes).items():
        with mistakes.caught():
            values[key] = _converted(key, value, kind.__annotations__[key], mistakes)
    return values


def _converted(key: str, value: object, kind: Any, mistakes: Mistakes) -> Any:
    """Convert a TOML value to the type that the schema declares, or raise DensestError."""
    for one in get_args(kind) if isinstance(kind, types.UnionType) else [kind]:
        if is_dataclass(one) and isinstance(value, dict):
            return _build(one, value, mistakes)
        if get_origin(one) is tuple and isinstance(value, list):
            inner = get_args(one)
            if inner[-1] is ... or len(inner) == len(value):
                return tuple(_converted(key, item, inner[0], mistakes) for item in value)
        elif get_origin(one) is None and isinstance(value, one):
            return value
    raise DensestError(f"{key} cannot be {quote(value)}.")
