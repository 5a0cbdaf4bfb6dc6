"""The controls that generate a graph from a few numbers and a seed."""

import streamlit as st

from .. import datasets
from ..datasets.generators import GENERATORS, MAX_SEED
from ..errors import DensestError
from . import text, visitor
from .graph_controls import use


def offer_generators() -> None:
    key = f"generate-{visitor.current().loads}"
    with st.popover("Generate", icon=":material/casino:", key=key, on_change="rerun"):
        name = st.radio(
            "Kind",
            GENERATORS,
            format_func=lambda name: GENERATORS[name].title,
            key="generator",
            label_visibility="collapsed",
        )
        with st.form("generate", border=False, width=330):
            with st.container(horizontal=True):
                numbers = [
                    st.number_input(label, least, most, usual, key=f"{name}-{label}", width=150)
                    for label, least, usual, most in GENERATORS[name].numbers
                ]
            if st.form_submit_button("Create graph", type="primary"):
                try:
                    use(datasets.generated(name, *numbers))
                except DensestError as error:
                    text.error(str(error))


def offer_practice() -> None:
    """Show a button for the next practice graph, and the seed if a practice graph is chosen."""
    graphs = visitor.current()
    name, *numbers = (graphs.dataset.recipe or "").split(".")
    size, seed = map(int, numbers) if name == "practice" else (9, 0)

    def make(seed: int) -> None:
        graphs.put(datasets.generated("practice", size, seed))

    st.button("New practice graph", on_click=make, args=((seed + 1) % MAX_SEED,))
    if name == "practice":
        st.session_state["practice"] = seed
        st.number_input(
            "Practice seed",
            0,
            MAX_SEED,
            key="practice",
            on_change=lambda: make(st.session_state["practice"]),
            label_visibility="collapsed",
            icon=":material/casino:",
            width=140,
        )
