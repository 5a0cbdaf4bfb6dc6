"""The dialog that adds a table of vertex attributes to an uploaded graph."""

from collections.abc import Callable

import streamlit as st

from .. import datasets
from ..datasets import Dataset, Upload
from ..errors import DensestError, quote
from . import text, visitor


@st.dialog("Vertex attributes")
def vertices_dialog(dataset: Dataset, use: Callable[[Dataset], None]) -> None:
    """Show the dialog. `use` is called with the dataset that has the new table."""
    assert dataset.upload
    st.markdown(
        "Upload a table with one row per vertex: its name, followed by its attributes. "
        "You can then colour the vertices and summarise each result by those attributes."
    )
    key = f"vertices-{visitor.current().loads}"
    if file := st.file_uploader("Table of vertices", key=key, label_visibility="collapsed"):
        add_vertices(dataset, Upload(file.getvalue(), file.name), use)
    if table := dataset.upload.vertices:
        text.caption("", f"A new table will replace {quote(table.title)}.")
        if st.button("Remove the current table"):
            add_vertices(dataset, None, use)


def add_vertices(dataset: Dataset, table: Upload | None, use: Callable[[Dataset], None]) -> None:
    try:
        use(datasets.with_vertices(dataset, table))
    except DensestError as error:
        text.error(str(error))
