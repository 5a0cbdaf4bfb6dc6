"""The editor on the Draw page. After each edit, the drawing becomes the chosen graph."""

from uuid import uuid4

import streamlit as st

from .. import datasets
from ..datasets import drawing
from ..datasets.drawing import Drawing
from ..errors import DensestError
from ..study.study import Study
from ..views.editor import editor_data
from . import component, text, visitor
from .graph_controls import use


def show_editor(study: Study) -> None:
    """Edit the chosen graph. The first edit makes it the visitor's drawing."""
    graph, state = study.digraph if study.rows_are_arcs else study.graph, st.session_state
    if not drawing.can_edit(graph):
        text.notice(
            f"This graph is too large to edit: the limit is {drawing.MAX_VERTICES} vertices and "
            f"{drawing.MAX_EDGES:,} edges, with names of up to {drawing.MAX_NAME} characters. "
            "You can still use it on the other pages."
        )
        if st.button("Start a new drawing"):
            use(datasets.from_drawing(Drawing((), ())))
        return
    # The editor and its undo history are kept until something other than an edit changes the graph.
    known, editor = state.get("editor", (None, ""))
    identity = study.dataset.key if study.dataset.drawing else study.key
    editor = editor if known == identity else uuid4().hex
    state["editor"] = identity, editor

    def edited(sent: object) -> None:
        graphs = visitor.current()
        try:
            graphs.put(datasets.from_drawing(Drawing.parse(sent)))
            state["editor"] = graphs.dataset.key, editor
        except DensestError as error:
            graphs.fault = str(error)

    component.show(editor_data(study, editor), on_send=edited, identity=editor)
