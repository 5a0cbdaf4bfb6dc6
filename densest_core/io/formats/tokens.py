"""Tokenising helpers for the readers of formats that are not tables."""

import html
import re
from collections.abc import Iterator

SECOND_GRAPH = "a second graph begins here. Save each graph in a file of its own."


def tokens(pattern: re.Pattern[str], text: str) -> Iterator[tuple[str, int]]:
    """Each match, with the line on which it starts."""
    line, counted = 1, 0
    for match in pattern.finditer(text):
        line += text.count("\n", counted, match.start())
        counted = match.start()
        yield match[0], line


def numbered_lines(data: bytes, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
    """Each line that is neither empty nor a comment, trimmed, with its number."""
    for line, text in enumerate(map(str.strip, data.decode(errors="ignore").split("\n")), 1):
        if text and not text.startswith(comments):
            yield line, text


def unescape(text: str) -> str:
    # Whole entities only: html.unescape alone would also turn "R&notes" into "R¬es".
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), text)
