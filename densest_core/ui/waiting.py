"""What a page shows while it computes."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from ..algorithms import Progress


@contextmanager
def working(task: str) -> Iterator[Progress]:
    """A spinner, and a bar once the work reports progress. Quick work shows neither."""
    place, shown = st.empty(), time.monotonic() + 0.3
    with place.container(), st.spinner(task):
        bar = st.empty()

        def report(done: float) -> None:
            nonlocal shown
            if time.monotonic() > shown + 0.1:
                bar.progress(done)
                shown = time.monotonic()

        yield report
    place.empty()
