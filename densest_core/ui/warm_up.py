"""Compute the opening page while the browser is still loading Streamlit's scripts."""

import asyncio
import gc
import inspect

from starlette.types import ASGIApp, Receive, Scope, Send


class WarmUp:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._ready: asyncio.Future[None] | None = None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        self._ready = self._ready or asyncio.ensure_future(asyncio.to_thread(_warm_up))
        if scope["type"] == "websocket":  # two threads that import one library can break it
            await asyncio.wait([self._ready])
        await self._app(scope, receive, send)


def _warm_up() -> None:
    from .. import datasets
    from ..study.study import study_of
    from ..study.ties import Ties
    from ..views.run import peel_view
    from . import downloads, frame, graph_controls  # noqa: F401

    peel_view(study_of(datasets.first_sample(), None, False), Ties())
    # Streamlit makes this call for each folder that it serves, and the first one is slow.
    inspect.getmodule(inspect.currentframe())
    gc.freeze()  # imported modules are never garbage, so collections can skip them
