"""An in-memory cache for the static files that every visitor fetches.

Streamlit would read each of its hundred scripts from disk, and compress Plotly, for each visitor.
"""

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from .server_address import base_path

#: The names under these change with their content. Uploads and downloads are under neither.
FIXED = ("/static/", "/component/")
MAX_BYTES = 64 * 2**20
_OVERHEAD = 2_000  # for an answer's headers, so that empty ones fill the cache too


class AssetCache:
    def __init__(self, app: ASGIApp) -> None:
        self._app, self._free_bytes = app, MAX_BYTES
        self._fixed = tuple(base_path() + folder for folder in FIXED)
        self._answers: dict[tuple[str, bool, str], list[Message]] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") != "GET" or not scope["path"].startswith(self._fixed):
            return await self._app(scope, receive, send)
        asked = Headers(scope=scope)
        key = scope["path"], "gzip" in asked.get("accept-encoding", ""), asked.get("origin", "")
        answer = self._answers.get(key, [])
        if not answer:

            async def keep(message: Message) -> None:
                answer.append(message)

            await self._app(scope, receive, keep)
            self._store(key, answer)
        for message in answer:
            await send(message)

    def _store(self, key: tuple[str, bool, str], answer: list[Message]) -> None:
        start, end = answer[0], answer[-1]
        whole = start["status"] == 200 and "body" in end and not end.get("more_body")
        personal = "set-cookie" in Headers(raw=start["headers"])
        size = sum(len(message.get("body", b"")) for message in answer) + len(str(key)) + _OVERHEAD
        if whole and not personal and key not in self._answers and size <= self._free_bytes:
            self._answers[key], self._free_bytes = answer, self._free_bytes - size
