"""The warning about an ambiguous file, with a button and the first edges for each reading."""

from collections.abc import Callable
from functools import partial
from html import escape

import streamlit as st

from .. import datasets
from ..datasets import Dataset
from ..errors import DensestError
from ..io.tables.readings.scoring import MOST_CHOICES, Choice
from . import text, visitor

EDGES_SHOWN, LONGEST_NAME = 3, 22


def show_warning(
    dataset: Dataset, weight: str | None, weighted: bool, use: Callable[[Dataset], None]
) -> None:
    """Show the first warning only, because resolving it may resolve the others.

    `use` is called with the dataset that the visitor chooses. If `weighted` is false, readings
    that use weights are not offered.
    """
    doubts = dataset.rows.doubts_with(weight)
    if not doubts:
        return
    choices = [c for c in doubts[0].choices[:MOST_CHOICES] if weighted or "weight" not in c.options]
    with st.container(key="doubt", gap="xxsmall"):
        text.warning(doubts[0].cause)
        row = st.container(horizontal=True, gap="xsmall")
    for at, choice in enumerate(choices):
        key = dataset.key, repr(choice)
        with row, st.spinner("Trying another reading"):
            found = visitor.current().readings.get(key, partial(_try, dataset, choice))
        if found is None:
            continue
        with row.container(
            horizontal=True, vertical_alignment="center", gap="xsmall", width="content"
        ):
            label = f"Use {choice.title}" if at else f"Keep {choice.title}"
            if st.button(label, key=f"reading-{at}", type="secondary" if at else "primary"):
                use(found[0])
            st.html(found[1], width="content")


def _try(dataset: Dataset, choice: Choice) -> tuple[Dataset, str] | None:
    """The file read with `choice`, and its first edges as HTML, or None if that reading fails."""
    try:
        found = datasets.read_again(dataset, choice)
        edges, total = found.rows.first_edges(choice.options.get("weight"), EDGES_SHOWN)
    except DensestError:
        return None
    shown = " ".join(f"<span>{escape(_short(u))} – {escape(_short(v))}</span>" for u, v in edges)
    more = f" and {total - len(edges):,} more" if total > len(edges) else ""
    return found, f'<p class="densest-edges">{shown or "No edges"}{more}</p>'


def _short(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else f"{name[: LONGEST_NAME - 1]}…"
