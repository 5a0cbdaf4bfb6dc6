"""Text that may contain user input. It is escaped as HTML, and never read as Markdown."""

from collections.abc import Iterable
from html import escape

import streamlit as st


def caption(lead: str, rest: str = "") -> None:
    """A line of text, in which `rest` is shown in a fainter colour."""
    st.html(f'<p class="densest-caption">{escape(lead)} <span>{escape(rest)}</span></p>')


def label(text: str) -> None:
    """A short name before a control."""
    st.html(f'<span class="densest-label">{escape(text)}</span>', width="content")


def notice(text: str) -> None:
    st.html(f'<p class="densest-notice" role="note">{escape(text)}</p>')


def error(text: str) -> None:
    st.html(f'<p class="densest-notice" role="alert">{escape(text)}</p>')


def warning(cause: str) -> None:
    lead = "<b>Check how this file was read.</b>"
    st.html(f'<p class="densest-doubt" role="alert">{lead} {escape(cause)}</p>')


def capitalised(title: str) -> str:
    """Capitalise a phrase. A single word, such as graph6, is a name and is left unchanged."""
    return title[0].upper() + title[1:] if " " in title else title


def bullets(lines: Iterable[str]) -> None:
    items = "".join(f"<li>{escape(line)}</li>" for line in lines)
    st.html(f'<ul class="densest-list">{items}</ul>')
