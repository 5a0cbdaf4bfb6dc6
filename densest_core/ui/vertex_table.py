"""The second upload: a table of attributes for the vertices of a visitor's own graph."""

from collections.abc import Callable

import streamlit as st

from .. import datasets
from ..datasets import Dataset, Upload
from ..errors import DensestError, quote
from . import text, visitor


@st.dialog("A table of vertices")
def vertices_dialog(dataset: Dataset, use: Callable[[Dataset], None]) -> None:
    """`use` is given the graph with its new table."""
    assert dataset.upload
    st.markdown("Give a row for each vertex: its name, and then anything to colour or count it by.")
    key = f"vertices-{visitor.current().loads}"
    if file := st.file_uploader("Table of vertices", key=key, label_visibility="collapsed"):
        add_vertices(dataset, Upload(file.getvalue(), file.name), use)
    if table := dataset.upload.vertices:
        text.caption("", f"It replaces {quote(table.title)}.")
        if st.button("Remove that table"):
            add_vertices(dataset, None, use)


def add_vertices(dataset: Dataset, table: Upload | None, use: Callable[[Dataset], None]) -> None:
    try:
        use(datasets.with_vertices(dataset, table))
    except DensestError as error:
        text.error(str(error))
