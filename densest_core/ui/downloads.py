"""The menu that saves a page's answers. A file is made only when its button is pressed."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import PurePath

import streamlit as st

from ..outputs import OUTPUTS, Answer
from ..results import Solution, Trace
from .study import Study

Answers = Mapping[str, Callable[[], Solution]]


def offer_downloads(study: Study, answers: Answers, trace: Callable[[], Trace] | None) -> None:
    """`trace` gives the undirected run whose steps and loads go in the files."""
    dataset = study.dataset
    stem = re.sub(r"[^\w-]+", "-", PurePath(dataset.title).stem.lower()).strip("-") or "graph"

    def make(suffix: str, label: str) -> bytes:
        solution = answers[label]()
        run = trace() if trace and not solution.graph.directed else None
        return OUTPUTS[suffix].make(
            Answer(solution, dataset.title, study.weight, study.reading, run)
        )

    @st.fragment
    def menu() -> None:
        label = st.radio("Answer", list(answers), label_visibility="collapsed")
        for suffix, output in OUTPUTS.items():
            st.download_button(
                output.label,
                partial(make, suffix, label),
                f"{stem}-densest{suffix}",
                output.mime,
                on_click="ignore",
                width="stretch",
            )

    with (
        st.popover("Save", type="tertiary", icon=":material/download:"),
        st.container(gap="xsmall"),
    ):
        menu()
