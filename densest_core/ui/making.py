"""The controls that make a graph: the generators, and the editor's link to the page."""

from uuid import uuid4

import numpy as np
import streamlit as st

from ..errors import DensestError
from ..study import datasets, drawing
from ..study.drawing import Drawing
from ..study.generators import GENERATORS, MAX_SEED
from ..study.study import Study
from ..views import wording
from ..views.picture import draw
from . import component, shelf, text
from .choice import use


def offer_generators() -> None:
    key = f"generate-{shelf.current().loads}"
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
            if st.form_submit_button("Make it", type="primary"):
                try:
                    use(datasets.generated(name, *numbers))
                except DensestError as error:
                    text.error(str(error))


def offer_practice() -> None:
    """A button for the practice graph of the next seed, and that seed once there is one."""
    graphs = shelf.current()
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


def show_editor(study: Study) -> None:
    """Edit the chosen graph. The first edit makes it the visitor's drawing."""
    graph, state = study.digraph if study.rows_are_arcs else study.graph, st.session_state
    if not drawing.can_edit(graph):
        text.notice(
            f"The editor takes up to {drawing.MAX_VERTICES} vertices and {drawing.MAX_EDGES:,} "
            f"edges, with names of up to {drawing.MAX_NAME} characters. This graph is ready on "
            "the other pages."
        )
        if st.button("Start a new drawing"):
            use(datasets.from_drawing(Drawing(("A",), (), places=((0, 0),))))
        return
    # The editor lasts, with its history, until the graph changes by some other hand than its own.
    known, editor = state.get("editor", (None, ""))
    identity = study.dataset.key if study.dataset.drawing else study.key
    editor = editor if known == identity else uuid4().hex
    state["editor"] = identity, editor

    def edited(sent: object) -> None:
        graphs = shelf.current()
        try:
            graphs.put(datasets.from_drawing(Drawing.parse(sent)))
            state["editor"] = graphs.dataset.key, editor
        except DensestError as error:
            graphs.fault = str(error)

    shown = study.dataset.drawing or Drawing.of_graph(
        graph, draw(graph, np.arange(graph.node_count)).positions
    )
    best = study.exact()
    verdict = f"Optimum: {wording.density(best)}"
    if shown.directed:
        verdict += f" · with direction: {wording.density(study.search()[0])}"
    view = {
        "view": "editor",
        "id": editor,
        "drawing": shown.data(),
        "limits": {
            "vertices": drawing.MAX_VERTICES,
            "edges": drawing.MAX_EDGES,
            "name": drawing.MAX_NAME,
        },
        "densest": graph.names[best.vertices].tolist(),
        "verdict": verdict,
    }
    component.show(view, on_send=edited)
