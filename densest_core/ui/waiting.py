"""What a page shows while it computes, and before work that is too slow to start unasked."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from .. import work
from ..algorithms import Progress
from . import address, text, visitor
from .watch import Task, Watch

_watch = ContextVar[Watch]("watch")


@contextmanager
def watched(note: DeltaGenerator) -> Iterator[None]:
    """A page's script ends here if its work is stopped. `note` is for work with no spinner."""
    _watch.set(watch := Watch(Task(note)))
    try:
        with work.watched_by(watch), suppress(work.Stopped):
            yield
    finally:
        watch.give_up_place()
    if watch.signal:
        raise watch.signal
    if watch.task.shown[0]:
        note.empty()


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

    watch, place = _watch.get(), st.empty()
    with place.container(key=f"working-{title}", gap="xsmall"):
        row = st.container(horizontal=True, vertical_alignment="center")
        button = partial(row.button, "Cancel", key=f"cancel-{title}", on_click=cancel)
        outer, watch.task = watch.task, Task(st.empty(), st.empty(), button)
    try:
        with row, st.spinner(title):
            yield partial(setattr, watch.task, "done")
    finally:
        watch.task = outer
    if watch.signal:
        raise work.Stopped
    place.empty()


def agreed(key: str, label: str) -> bool:
    """Whether the visitor has asked for some slow work. Until then, a button offers it."""
    if not st.session_state.get(key):
        st.button(label, on_click=st.session_state.__setitem__, args=(key, True))
    return was_agreed(key)


def was_agreed(key: str) -> bool:
    return bool(st.session_state.get(key))


def withdrawal(key: str) -> Callable[[], object] | None:
    """What Cancel does to work that was agreed to: the page goes back to doing without it."""
    return partial(st.session_state.pop, key, None) if was_agreed(key) else None
