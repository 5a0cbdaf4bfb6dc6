"""What is round every page: the links to the others, its tools, and its URL."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ..errors import DensestError
from . import address, component, text, visitor
from .offline import stay_offline
from .waiting import watched

GROUPS = {
    "Learn": {"Lessons": "pages/lessons.py", "By hand": "pages/by_hand.py"},
    "Algorithms": {
        "Peel": "app.py",
        "Linear program": "pages/linear_program.py",
        "Hubs and authorities": "pages/hubs_and_authorities.py",
        "Exactly k": "pages/exactly_k.py",
        "Streaming": "pages/streaming.py",
    },
    "Explore": {
        "Side by side": "pages/side_by_side.py",
        "Groups": "pages/groups.py",
        "Layers": "pages/layers.py",
        "Find": "pages/find.py",
        "Draw": "pages/draw.py",
    },
}
PAGES = {label: script for group in GROUPS.values() for label, script in group.items()}
_WELCOME = "A set's <b>density</b> is its edges divided by its vertices. Which set is densest?"
_HERE = Path(__file__).parent


def welcome() -> None:
    """One line for a newcomer, who has yet to choose a graph."""
    place = st.empty()  # what follows keeps its position, and its state, when the line goes
    if not visitor.current().teaches:
        with place.container(
            key="welcome", horizontal=True, vertical_alignment="center", gap="xsmall"
        ):
            st.html(f'<p class="densest-caption">{_WELCOME}</p>', width="content")
            st.page_link(PAGES["Lessons"], label="Start the course →")


@contextmanager
def page(title: str, more: bool = False) -> Iterator[DeltaGenerator]:
    """A page's script runs inside this, which gives it the place for its tools.

    A player fills the window, so a page that goes on below one says `more`, and has that anchor.
    """
    stay_offline()
    icon = (_HERE / "icon.svg").read_text(encoding="utf-8")
    st.set_page_config(f"{title} · Densest", icon, layout="wide")
    st.html(_HERE / "page.css")
    with st.container(key="navigation", horizontal=True, vertical_alignment="center", gap=None):
        st.html('<div class="densest-brand">Densest</div>', width="content")
        with st.container(key="pages", horizontal=True, gap=None, width="content"):
            for group, pages in GROUPS.items():
                st.html(f'<span class="densest-group">{group}</span>', width="content")
                for label, script in pages.items():
                    with (
                        st.container(key="here", width="content")
                        if label == title
                        else nullcontext()
                    ):
                        st.page_link(script, label=label)
        tools = st.container(
            key="tools",
            horizontal=True,
            horizontal_alignment="right",
            vertical_alignment="center",
            gap="xsmall",
        )
    if more:
        tools.html('<a class="densest-tool" href="#more">More below ↓</a>', width="content")
    share = tools.container(width="content")
    faults, link = st.container(gap="xsmall"), address.current()
    visitor.current()  # the link's graph is opened before any widget takes its setting
    link.settings, link.graph = {}, None
    try:
        with watched(faults.empty()):
            yield tools
    except DensestError as error:
        text.error(str(error))
    with share:
        component.show_address(link.data())
    with faults:
        for fault in link.faults:
            text.error(fault)
    link.given, link.faults = {}, []
