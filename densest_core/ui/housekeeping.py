"""Giving back the memory of uploads that were replaced, and of visitors who have left.

Streamlit keeps every file that a session ever uploaded, and looks for expired sessions only when
another one ends.
"""

import asyncio
import ctypes
import gc
import sys
import threading
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Any

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

_ROUND_SECONDS = 1
#: For each session, when it was last connected, and what holds its state.
_sessions: dict[str, tuple[float, Any]] = {}
_untidy, _running = threading.Event(), threading.Event()


def note_arrival() -> None:
    if _running.is_set() and (context := get_script_run_ctx()):
        _sessions[context.session_id] = time.monotonic(), context


def drop_uploaded_files() -> None:
    """Streamlit's copies of this visitor's files."""
    if runtime.exists() and (context := get_script_run_ctx()):
        runtime.get_instance().uploaded_file_mgr.remove_session_files(context.session_id)


def tidy_soon() -> None:
    _untidy.set()


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    _running.set()
    rounds = asyncio.create_task(_keep_house())
    yield
    rounds.cancel()


async def _keep_house() -> None:
    while True:
        await asyncio.sleep(_ROUND_SECONDS)
        if _untidy.is_set():
            _untidy.clear()
            await asyncio.to_thread(_free_memory)
        # Just before it expires, since Streamlit then hides a session and still holds it.
        patience = st.get_option("server.disconnectedSessionTTL") - 2 * _ROUND_SECONDS
        for session, (seen, context) in list(_sessions.items()):
            if runtime.get_instance().is_active_session(session):
                _sessions[session] = time.monotonic(), context
            elif time.monotonic() > seen + patience:
                _close(_sessions.pop(session)[1])


def _close(context: Any) -> None:
    runtime.get_instance().close_session(context.session_id)
    # Streamlit's main loop holds on to the last session that it served, so empty it as well.
    with suppress(AttributeError):  # these are private
        context.session_state._state.__init__()  # its own `clear` keeps the callbacks
        context.fragment_storage.clear()
    tidy_soon()


def _free_memory() -> None:
    gc.collect()
    if arrow := sys.modules.get("pyarrow"):
        arrow.default_memory_pool().release_unused()
    if sys.platform == "linux":
        with suppress(AttributeError):  # only glibc has this, and only it hoards so much
            ctypes.CDLL(None).malloc_trim(0)
