"""What a page shows while it computes, and buttons that start optional, slow computations."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from .. import work
from ..algorithms import Progress
from . import address, text, visitor

#: Progress is first drawn after this long, so that quick work shows none, and then this often.
FIRST_SECONDS, REDRAW_SECONDS = 0.5, 0.2


class _Display(work.Watcher):
    """Draws progress. If the visitor has clicked or left, drawing makes Streamlit end the run."""

    def __init__(self, place: DeltaGenerator, offer_cancel: Callable[[], Any] | None) -> None:
        self._place, self._offer_cancel = place, offer_cancel
        self._due, self._status = time.monotonic() + FIRST_SECONDS, ""
        self.done: float | None = None

    def announce(self, status: str) -> None:
        if status != self._status:
            self._status, self._due = status, 0
            if status:  # otherwise drawing could end the run before compiled code is saved
                self._draw()

    def check(self) -> None:
        if time.monotonic() > self._due:
            self._draw()

    def _draw(self) -> None:
        self._due = time.monotonic() + REDRAW_SECONDS
        if self._offer_cancel:
            self._offer_cancel()
            self._offer_cancel = None
        with self._place:
            if self._status:
                text.caption("", self._status)
            else:
                st.empty() if self.done is None else st.progress(self.done)


@contextmanager
def watched(place: DeltaGenerator) -> Iterator[None]:
    """A page's script ends here if its work was cancelled. `place` shows work with no spinner."""
    with work.watched_by(_Display(place, None)), suppress(work.Stopped):
        yield
    place.empty()


@contextmanager
def working(title: str, cancel: Callable[[], Any] | None = None) -> Iterator[Progress]:
    """A spinner, a bar once the work reports progress, and Cancel. Quick work shows none of them.

    `cancel` takes back whatever asked for the work. With none, Cancel ends the page here, until
    the visitor changes something or starts again.
    """
    same_work = title, visitor.current().dataset.key, dict(address.current().settings)
    if st.session_state.get("cancelled") == same_work:
        text.notice("The work was cancelled. Start it again, or choose something else above.")
        st.button("Start again", on_click=st.session_state.pop, args=("cancelled", None))
        raise work.Stopped
    cancel = cancel or partial(st.session_state.__setitem__, "cancelled", same_work)

    place = st.empty()
    with place.container(key=f"working-{title}", gap="xsmall"):
        row = st.container(horizontal=True, vertical_alignment="center")
        button = partial(row.button, "Cancel", key=f"cancel-{title}", on_click=cancel)
        display = _Display(st.empty(), button)
    with row, st.spinner(title), work.watched_by(display):
        yield partial(setattr, display, "done")
    place.empty()


def agreed(key: str, label: str) -> bool:
    """Whether the visitor has asked for some slow work. Until then, a button offers it."""
    if not st.session_state.get(key):
        st.button(label, on_click=st.session_state.__setitem__, args=(key, True))
    return was_agreed(key)


def was_agreed(key: str) -> bool:
    return bool(st.session_state.get(key))


def withdrawal(key: str) -> Callable[[], object] | None:
    """The action of Cancel for optional work: it withdraws the visitor's request."""
    return partial(st.session_state.pop, key, None) if was_agreed(key) else None
