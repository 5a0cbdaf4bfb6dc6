"""The server's background tasks: preparing for visitors, and freeing the memory of old uploads.

Streamlit keeps every file that a session ever uploaded, and looks for expired sessions only when
another one ends.
"""

import asyncio
import ctypes
import gc
import sys
import threading
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

_ROUND_SECONDS = 1
#: For each session, when it was last connected, and what to call when it is closed.
_sessions: dict[str, tuple[float, Callable[[], None]]] = {}
_has_garbage, _is_running = threading.Event(), threading.Event()
tidy_soon = _has_garbage.set


def when_closed(release: Callable[[], None]) -> None:
    if _is_running.is_set() and (context := get_script_run_ctx()):
        _sessions[context.session_id] = time.monotonic(), release


def drop_uploaded_files() -> None:
    """Remove Streamlit's copies of this visitor's files."""
    if runtime.exists() and (context := get_script_run_ctx()):
        runtime.get_instance().uploaded_file_mgr.remove_session_files(context.session_id)


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    _is_running.set()
    rounds = asyncio.create_task(_keep_house())
    yield
    rounds.cancel()


async def _keep_house() -> None:
    while not _sessions:
        await asyncio.sleep(_ROUND_SECONDS)
    await asyncio.sleep(2 * _ROUND_SECONDS)  # the first visitor's browser is still drawing
    from ..views import preparation

    for task in (preparation.solve_samples, preparation.compile_kernels):
        threading.Thread(target=task, daemon=True).start()
    while True:
        await asyncio.sleep(_ROUND_SECONDS)
        if _has_garbage.is_set():
            _has_garbage.clear()
            await asyncio.to_thread(_free_memory)
        # A session is closed just before it expires, as Streamlit then hides it but still holds it.
        patience = st.get_option("server.disconnectedSessionTTL") - 2 * _ROUND_SECONDS
        for session, (seen, release) in list(_sessions.items()):
            if runtime.get_instance().is_active_session(session):
                _sessions[session] = time.monotonic(), release
            elif time.monotonic() > seen + patience:
                runtime.get_instance().close_session(session)
                del _sessions[session]
                release()
                tidy_soon()


def _free_memory() -> None:
    gc.collect()
    if arrow := sys.modules.get("pyarrow"):
        arrow.default_memory_pool().release_unused()
    if sys.platform == "linux":
        with suppress(AttributeError):  # only glibc has this, and only it keeps so much
            ctypes.CDLL(None).malloc_trim(0)
