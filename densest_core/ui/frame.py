"""What is at the top of every page."""

from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from .offline import stay_offline

PAGES = {
    "Peel": "app.py",
    "Side by side": "pages/side_by_side.py",
    "Linear program": "pages/linear_program.py",
    "Hubs and authorities": "pages/hubs_and_authorities.py",
    "Exactly k": "pages/exactly_k.py",
    "Streaming": "pages/streaming.py",
}
_HERE = Path(__file__).parent


def start_page(title: str) -> DeltaGenerator:
    """Set the page up, and show the links to the others. Returns the place for its tools."""
    stay_offline()
    icon = (_HERE / "icon.svg").read_text(encoding="utf-8")
    st.set_page_config(f"{title} · Densest", icon, layout="wide")
    st.html(_HERE / "page.css")
    with st.container(key="navigation", horizontal=True, vertical_alignment="center", gap=None):
        st.html('<div class="densest-brand">Densest</div>', width="content")
        for label, script in PAGES.items():
            with st.container(key="here" if label == title else None, width="content"):
                st.page_link(script, label=label)
        return st.container(
            key="tools", horizontal=True, horizontal_alignment="right", vertical_alignment="center"
        )
