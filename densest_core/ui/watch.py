"""Watching the work of one run of a page: showing it, queueing it, and letting it be stopped."""

import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field

import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.scriptrunner import RerunException, StopException

from ..study.turns import FILES, LINES
from ..work import Helper, Watcher
from . import text

#: Work shows itself after this long, and after each such stretch it queues for the next.
SLICE_SECONDS = 0.5
#: A click starts the page again. Work waits this long for the new run to come and want it.
GRACE_SECONDS = 0.7
QUEUED = "Other work is using the processor. This goes on when its turn comes."
_TICK_SECONDS = 0.1


@dataclass
class Task:
    """Where some work is shown, and how far it has got."""

    note: DeltaGenerator
    bar: DeltaGenerator | None = None
    offer_cancel: Callable[[], object] | None = None
    done: float | None = None
    shown: tuple[str, float | None] = ("", None)
    began: float = field(default_factory=time.monotonic)


class Watch(Watcher):
    def __init__(self, task: Task) -> None:
        self.task, self._place = task, ExitStack()
        #: Streamlit's signal that this run is no longer wanted, held back while the work is.
        self.signal: BaseException | None = None
        self._left_at = self._used = self._granted = 0.0
        self._ticked = self._checked = time.monotonic()
        self._is_waiting, self._queued_at = False, float("inf")

    def has_left(self) -> bool:
        if self._used and not self._is_waiting:  # work shorter than a tick never gives way
            FILES.give_way(time.monotonic() - self._checked)
        now = self._checked = time.monotonic()
        if now > self._ticked + _TICK_SECONDS:
            self._used += 0 if self._is_waiting else now - self._ticked
            self._ticked = now
            self._show(QUEUED if now > self._queued_at + SLICE_SECONDS else "")
            if self._used > self._granted + SLICE_SECONDS:
                self._granted = self._used
                with self.waiting(None), self._queueing():
                    self._place.enter_context(LINES["own"].place(self._used))
        return self.signal is not None and now > self._left_at + GRACE_SECONDS

    @contextmanager
    def waiting(self, helper: Helper | None) -> Iterator[None]:
        self.give_up_place()
        self._is_waiting = True
        try:
            with ExitStack() as held:
                if helper:
                    with self._queueing():
                        held.enter_context(LINES[helper].place())
                yield
        finally:
            self._is_waiting = False

    def compiling(self, message: str) -> None:
        self.give_up_place()
        self._show(message, at_once=True)

    def give_up_place(self) -> None:
        self._place.close()

    @contextmanager
    def _queueing(self) -> Iterator[None]:
        self._queued_at = time.monotonic()
        try:
            yield
        finally:
            self._queued_at = float("inf")

    def _show(self, note: str, at_once: bool = False) -> None:
        task = self.task
        if self.signal:
            return
        try:
            st.session_state.get("anything")  # any such call raises the signal, if there is one
            if at_once or time.monotonic() > task.began + SLICE_SECONDS:
                if task.offer_cancel:
                    task.offer_cancel()
                if task.bar and task.done not in (None, task.shown[1]):
                    task.bar.progress(task.done)
                if note != task.shown[0]:
                    with task.note:
                        text.caption("", note) if note else st.empty()
                task.offer_cancel, task.shown = None, (note, task.done)
        except (RerunException, StopException) as signal:
            self.signal, self._left_at = signal, time.monotonic()
