"""The page's URL. It is read once, when a visitor arrives, and from then on only written.

address.js does the writing, so that a step changes the URL with no trip to the server.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

import streamlit as st

from ..datasets.share_links import LEFT_OUT, VERSION
from ..errors import quote
from ..views.payloads import Address

Value = TypeVar("Value")
#: What the views keep in the URL for themselves. player/base/position.js checks the values.
POSITIONS = (
    "step",
    "layout",
    "matrix",
    "present",
    "pair",
    "y",
    "r",
    "g",
    "search",
    "stop",
    "at",
    "mode",
    "moves",
    "guesses",
    "task",
    "colour",
    "label",
)


@dataclass
class Link:
    given: dict[str, str]  # what the visitor arrived with, until the first page is complete
    faults: list[str] = field(default_factory=list)
    settings: dict[str, str] = field(default_factory=dict)
    choices: dict[str, "Setting[Any]"] = field(default_factory=dict)
    graph: tuple[str, str] | None = None

    def data(self) -> Address:
        return {
            "settings": {"v": VERSION, **self.settings},
            "graph": self.graph,
            "complete": self.graph != ("graph", LEFT_OUT),
        }


def current() -> Link:
    if "link" not in st.session_state:
        st.session_state["link"] = Link(st.query_params.to_dict())
    link: Link = st.session_state["link"]
    return link


def positions() -> dict[str, str]:
    return {name: value for name, value in current().given.items() if name in POSITIONS}


@dataclass
class Setting(Generic[Value]):
    """A choice that outlives its widget, which Streamlit drops on a change of page.

    Give the widget `key`, and `value` as its default, and pass what it returns to `keep`.
    """

    name: str
    default: Value
    value: Value
    changes: int = 0

    @property
    def key(self) -> str:
        return f"{self.name}-{self.changes}"

    def keep(self, value: Value) -> Value:
        self.value = value
        return value

    def change(self, value: Value) -> None:
        self.value, self.changes = value, self.changes + 1


def setting(name: str, scope: str, default: Value, parse: Callable[[str], Value]) -> Setting[Value]:
    """The setting for one `scope`, such as a graph. It starts from the link, or else as usual.

    `parse` raises ValueError or KeyError at a value that does not apply.
    """
    link = current()
    found = link.choices.setdefault(f"{name}-{scope}", Setting(f"{name}-{scope}", default, default))
    if (text := link.given.pop(name, None)) is not None:
        try:
            found.change(parse(text))
        except (ValueError, KeyError):
            link.faults.append(f"The link's {name}, {quote(text)}, does not fit and was ignored.")
    return found


def forget(name: str, scope: str) -> None:
    """Send a setting back to its usual value, in every scope that begins with this one."""
    for key, found in current().choices.items():
        if key.startswith(f"{name}-{scope}"):
            found.change(found.default)


def record(name: str, value: object) -> None:
    current().settings[name] = str(value)


def among(words: Iterable[str]) -> Callable[[str], str]:
    return {word: word for word in words}.__getitem__


def between(
    minimum: float, maximum: float, kind: Callable[[str], Any] = int
) -> Callable[[str], Any]:
    def parse(text: str) -> Any:
        if not minimum <= (value := kind(text)) <= maximum:
            raise ValueError(text)
        return value

    return parse
