"""A lesson's sentences, with their values, formulas and words from the glossary."""

import re
import tomllib
from collections.abc import Callable, Collection
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import DensestError, quote
from ..views.payloads.teaching import Piece
from .typeset import mathml

PLACEHOLDER = re.compile(r"\{(=?)(\w+)\}")
_MARKUP = re.compile(
    r"\\(?P<dollar>\$)|\$(?P<latex>[^$]+)\$|\{(?P<sign>=?)(?P<name>\w+)\}"
    r"|\[\[(?P<words>[^|\]]+)(?:\|(?P<entry>[^\]]+))?\]\]"
)


@cache
def glossary() -> dict[str, dict[str, Any]]:
    """For each term, its `meaning` and the `lesson` that defines it."""
    return tomllib.loads(Path(__file__).with_name("glossary.toml").read_text(encoding="utf-8"))


def pieces(text: str, value: Callable[[str, bool], str], weighted: bool = False) -> list[Piece]:
    """`value` is given a name, and whether to put = or ≈ before it."""
    found: list[Piece] = []
    text, done = " ".join(text.split()), 0

    def add(kind: str, shown: str, entry: str = "") -> None:
        if shown:
            found.append({"kind": kind, "text": shown, "entry": entry})

    for mark in _MARKUP.finditer(text):
        add("words", text[done : mark.start()] + (mark["dollar"] or ""))
        if mark["latex"]:
            add("math", mathml(mark["latex"], weighted))
        elif mark["name"]:
            add("value", value(mark["name"], bool(mark["sign"])))
        elif mark["words"]:
            if (entry := mark["entry"] or mark["words"]) not in glossary():
                raise DensestError(f"The glossary has no term {quote(entry)}.")
            add("term", mark["words"], entry)
        done = mark.end()
    add("words", text[done:])
    return found


def check(text: str, names: Collection[str]) -> None:
    def known(name: str, signed: bool) -> str:
        if name not in names:
            raise DensestError(f"There is no value {quote(name)}. docs/lessons.md lists them.")
        return name

    pieces(text, known)
