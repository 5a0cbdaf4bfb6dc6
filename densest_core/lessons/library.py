"""Finding, reading and checking lesson files. docs/lessons.md describes the format."""

import os
import re
import tomllib
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from ..algorithms.methods import DEFAULT_EPSILON
from ..app_folder import APP_FOLDER
from ..datasets.samples import catalogue
from ..errors import DensestError, quote
from ..io.files import read_bytes
from ..views.passes import MAX_EPSILON, MIN_EPSILON
from .facts import FACTS, MOMENTS, SETS, STEP_FACTS, VERTICES

FORMAT_VERSION = 1
#: The launcher names here the folder of `densest app --lessons`.
FOLDER_VARIABLE = "DENSEST_LESSONS"
PLACEHOLDER = re.compile(r"\{(=?)(\w+)\}")
VIEWS = (
    "peel",
    "threshold",
    "optimal-y",
    "duals",
    "directed",
    "two-columns",
    "matrix",
    "k",
    "best-k",
    "stream",
)
PANELS = (
    "graph",
    "curve",
    "loads",
    "code",
    "buckets",
    "balance",
    "histogram",
    "passes",
    "dual-greedy",
    "dual-whole",
    "dual-fractional",
    "theorem",
)
#: What a lesson may set once, for all of its stops.
_INHERITED = ("graph", "view", "k", "epsilon")


@dataclass(frozen=True)
class Stop:
    title: str
    text: str
    graph: str = ""  # a sample's key, or a file beside the lesson; otherwise the chosen graph
    view: str = "peel"
    step: int | str = 0
    highlight: str = ""
    vertex: str = ""
    panel: str = ""
    term: int = 0
    chain: bool = False
    k: int = 0
    epsilon: int | float = DEFAULT_EPSILON


@dataclass(frozen=True)
class Term:
    title: str
    value: str
    sign: str = ""
    reason: str = ""
    colour: str = "bound"


@dataclass(frozen=True)
class Lesson:
    title: str
    stops: tuple[Stop, ...]
    chain: tuple[Term, ...]
    folder: Path

    @property
    def uses_chosen_graph(self) -> bool:
        return any(not stop.graph for stop in self.stops)


def lessons() -> tuple[dict[str, Lesson], list[str]]:
    """Ours and then the lecturer's, by file name, and what is wrong with any others."""
    found, faults = {}, []
    for folder in filter(None, (str(APP_FOLDER / "lessons"), os.environ.get(FOLDER_VARIABLE))):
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
    if data.pop("format_version", None) != FORMAT_VERSION:
        raise DensestError(f"It must begin with format_version = {FORMAT_VERSION}.")
    _one_of("key", data, {"title", "stop", "chain", *_INHERITED})
    title, tables, terms = data.get("title"), data.get("stop"), data.get("chain", [])
    if not (
        isinstance(title, str) and isinstance(tables, list) and tables and isinstance(terms, list)
    ):
        raise DensestError("It needs a title, and at least one [[stop]].")
    shared = {key: data[key] for key in _INHERITED if key in data}
    chain = tuple(_build(Term, {}, term) for term in terms)
    for term in chain:
        _one_of("colour", [term.colour], ("best", "optimum", "bound", "left"))
        _check_facts(term.value + term.reason)
    stops = []
    for number, table in enumerate(tables, 1):
        try:
            stops.append(_checked(_build(Stop, shared, table), folder))
        except DensestError as error:
            raise DensestError(f"Stop {number}: {error}") from None
    return Lesson(title, tuple(stops), chain, folder)


def _build(kind: Any, shared: dict[str, Any], table: object) -> Any:
    if not isinstance(table, dict):
        raise DensestError("Write each stop under [[stop]], and each term under [[chain]].")
    values, types = shared | table, kind.__annotations__
    _one_of("key", values, types)
    if wrong := [key for key, value in values.items() if not isinstance(value, types[key])]:
        raise DensestError(f"{wrong[0]} cannot be {quote(values[wrong[0]])}.")
    if missing := [key for key in types if key not in values and not hasattr(kind, key)]:
        raise DensestError(f"Its {missing[0]} is missing.")
    return kind(**values)


def _checked(stop: Stop, folder: Path) -> Stop:
    if stop.graph and stop.graph not in catalogue() and not (folder / stop.graph).is_file():
        raise DensestError(f"{quote(stop.graph)} is neither a sample nor a file beside it.")
    _one_of("view", [stop.view], VIEWS)
    if isinstance(stop.step, str):
        _one_of("step", [stop.step], ["best", "last", *(MOMENTS if stop.view == "peel" else ())])
    elif stop.step < 0:
        raise DensestError("step cannot be negative.")
    if stop.k < 0 or not MIN_EPSILON <= stop.epsilon <= MAX_EPSILON:
        raise DensestError(
            f"k must be positive, and epsilon from {MIN_EPSILON:g} to {MAX_EPSILON:g}."
        )
    for key, known in (("highlight", SETS), ("vertex", VERTICES), ("panel", PANELS)):
        _one_of(key, [getattr(stop, key)] if getattr(stop, key) else [], known)
    _check_facts(stop.text)
    return stop


def _check_facts(text: str) -> None:
    _one_of("value", [name for _, name in PLACEHOLDER.findall(text)], FACTS | STEP_FACTS)


def _one_of(what: str, given: Collection[str], known: Collection[str]) -> None:
    if unknown := [word for word in given if word not in known]:
        choices = ", ".join(sorted(known))
        raise DensestError(f"There is no {what} {quote(unknown[0])}. Choose from: {choices}.")
