"""What a page shows while it computes, and before work that is too slow to start unasked."""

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


def agreed(key: str, label: str) -> bool:
    """Whether the visitor has asked for some slow work. Until then, a button offers it."""
    if not st.session_state.get(key):
        st.button(label, on_click=st.session_state.__setitem__, args=(key, True))
    return was_agreed(key)


def was_agreed(key: str) -> bool:
    return bool(st.session_state.get(key))
