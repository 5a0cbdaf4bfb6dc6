"""Splitting a lesson's text into words, formulas, values, glossary terms and Markdown structure.

The result is a flat list. An element such as a paragraph is an "open" piece and a "close" piece,
with its content between them. No HTML is produced, and any HTML in the text stays text.
"""

import inspect
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

PLACEHOLDER = re.compile(r"\{(=?)(\w+)\}")
_VALUE_OR_TERM = r"\{(?P<sign>=?)(?P<name>\w+)\}|\[\[(?P<words>[^|\]]+)(?:\|(?P<entry>[^\]]+))?\]\]"
_VERSION_2 = re.compile(r"\\(?P<dollar>\$)|\$(?P<math>[^$]+)\$|" + _VALUE_OR_TERM)
_VERSION_3 = re.compile(
    r"\$\$(?P<display>[^$]+)\$\$|\$(?P<math>[^$]+)\$|(?P<unclosed>\$.{0,40})|" + _VALUE_OR_TERM
)


class Mark(NamedTuple):
    """One token of a lesson's text.

    `detail` is the glossary entry of a term, the "=" of a value written as `{=name}`, the address
    of a link, or the first number of a list.
    """

    kind: str
    text: str
    detail: str = ""


@lru_cache(maxsize=4096)
def plain(text: str) -> tuple[Mark, ...]:
    """The text of a version 2 lesson, which has no Markdown."""
    marks, text, done = [], " ".join(text.split()), 0
    for found in _VERSION_2.finditer(text):
        marks.append(Mark("words", text[done : found.start()] + (found["dollar"] or "")))
        if not found["dollar"]:
            marks.append(_mark_of(found))
        done = found.end()
    return tuple(mark for mark in (*marks, Mark("words", text[done:])) if mark.text)


@lru_cache(maxsize=4096)
def markdown(text: str, blocks: bool) -> tuple[Mark, ...]:
    """The text of a version 3 lesson. With `blocks`, it may have paragraphs, lists and boxes."""
    source = inspect.cleandoc(text)
    tokens = _PARSER.parse(source) if blocks else _PARSER.parseInline(source)
    if [token.type for token in tokens] == ["paragraph_open", "inline", "paragraph_close"]:
        tokens = tokens[1:2]
    marks: list[Mark] = []
    for mark in _flatten(tokens):
        if marks and marks[-1].kind == mark.kind == "words":
            marks[-1] = Mark("words", marks[-1].text + mark.text)
        elif mark.text:
            marks.append(mark)
    return tuple(marks)


def _mark_of(found: re.Match[str]) -> Mark:
    if found["name"]:
        return Mark("value", found["name"], found["sign"])
    if found["words"]:
        words, entry = found["words"], found["entry"] or found["words"]
        return Mark("term", " ".join(words.split()), " ".join(entry.split()))
    assert found.lastgroup
    return Mark(found.lastgroup, found[found.lastgroup])


def _lesson_rule(state: StateInline, silent: bool) -> bool:
    """Read a formula, value or term as one token, so that * and _ in it are not emphasis."""
    found = _VERSION_3.match(state.src, state.pos, state.posMax)
    if found and not silent:
        state.push("lesson", "", 0).meta["mark"] = _mark_of(found)
    if found:
        state.pos = found.end()
    return bool(found)


def _flatten(tokens: Iterable[Token]) -> Iterator[Mark]:
    for token in tokens:
        if token.type == "lesson":
            yield token.meta["mark"]
        elif token.type == "inline":
            yield from _flatten(token.children or ())
        elif token.type == "image":  # a page loads nothing from elsewhere, so it becomes a link
            address = str(token.attrs["src"])
            yield from _element("a", token.content or address, address)
        elif token.type in ("code_inline", "code_block", "fence"):
            yield from _element("pre" if token.block else "code", token.content.rstrip("\n"))
        elif token.type in ("hardbreak", "hr"):
            yield from _element(token.tag, "")
        elif token.nesting and not token.hidden:
            tag = "h4" if token.type.startswith("heading") else token.tag
            detail = str(token.attrs.get("href") or token.attrs.get("start") or "")
            yield Mark("open" if token.nesting > 0 else "close", tag, detail)
        else:
            yield Mark("words", " " if token.type == "softbreak" else token.content)


def _element(tag: str, text: str, detail: str = "") -> list[Mark]:
    return [Mark("open", tag, detail), Mark("words", text), Mark("close", tag)]


_PARSER = MarkdownIt("commonmark", {"html": False})
_PARSER.inline.ruler.before("escape", "lesson", _lesson_rule)
