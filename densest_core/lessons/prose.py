"""A lesson's text as pieces for the player: formulas typeset, values filled in and terms linked."""

import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import DensestError, quote
from ..views.payloads.teaching import Entry, Piece
from . import markup
from .markup import Mark
from .schema import Pairs
from .typeset import mathml, strict_mathml


@cache
def glossary(version: int = 3) -> dict[str, dict[str, Any]]:
    """For each term, its `meaning` and the `lesson` that defines it."""
    name = "glossary.toml" if version > 2 else "glossary-v2.toml"
    return tomllib.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))


def _no_values(name: str, signed: bool) -> str:
    raise DensestError(f"A glossary entry has no graph, so it cannot use the value {quote(name)}.")


@dataclass(frozen=True)
class Prose:
    """Converts the text of one lesson, according to its format version and its glossary."""

    version: int = 3
    own_terms: Pairs = ()
    #: Returns the text of a value, given its name and whether to put = or ≈ before it.
    value: Callable[[str, bool], str] = _no_values
    weighted: bool = False

    def marks(self, text: str, blocks: bool = False) -> tuple[Mark, ...]:
        return markup.markdown(text, blocks) if self.version > 2 else markup.plain(text)

    def pieces(self, text: str, blocks: bool = False) -> list[Piece]:
        return [*map(self.piece, self.marks(text, blocks))]

    def piece(self, mark: Mark) -> Piece:
        """Raises DensestError if the mark is a mistake."""
        kind, text, detail = mark
        if kind in ("math", "display"):
            text = self.formula(text)
        elif kind == "value":
            text, detail = self.value(text, bool(detail)), ""
        elif kind == "term" and detail not in self._meanings():
            raise DensestError(f"The glossary has no term {quote(detail)}.")
        elif kind == "unclosed":
            raise DensestError(
                f"The formula {quote(text)} has no closing $. For a dollar sign, write \\$."
            )
        return {"kind": kind, "text": text, "entry": detail}

    def formula(self, latex: str) -> str:
        return (strict_mathml if self.version > 2 else mathml)(latex, self.weighted)

    def entries(self) -> list[Entry]:
        """The glossary in alphabetical order. A lesson's own terms override built-in ones."""
        meanings = sorted(self._meanings().items(), key=lambda item: item[0].casefold())
        return [{"term": term, "meaning": self.pieces(meaning)} for term, meaning in meanings]

    def _meanings(self) -> dict[str, str]:
        ours = {term: entry["meaning"] for term, entry in glossary(self.version).items()}
        return ours | dict(self.own_terms)
