import asyncio
from concurrent.futures import ThreadPoolExecutor

from starlette.responses import Response

from densest_core.ui import asset_cache


def fetch_all(paths):
    """The bodies that came back, and the paths that reached the server behind the cache."""
    reached, bodies = [], []

    async def server(scope, receive, send):
        reached.append(scope["path"])
        status = 404 if "absent" in scope["path"] else 200
        await Response(scope["path"] * 100, status)(scope, receive, send)

    async def send(message):
        bodies.extend([message["body"].decode()] if "body" in message else [])

    cache = asset_cache.AssetCache(server)
    with ThreadPoolExecutor(1) as pool:  # Playwright may be running a loop in this thread
        for path in paths:
            request = {"type": "http", "method": "GET", "path": path, "headers": []}
            pool.submit(asyncio.run, cache(request, None, send)).result()
    assert bodies == [path * 100 for path in paths]
    return reached


def test_only_fixed_files_are_kept():
    others = ["/", "/media/download.csv", "/component/absent.js"]
    assert fetch_all(["/static/a.js", *others] * 2) == ["/static/a.js", *others * 2]


def test_the_cache_follows_a_base_path(monkeypatch):
    monkeypatch.setattr("streamlit.get_option", {"server.baseUrlPath": "/a/b/"}.get)
    paths = ["/a/b/static/a.js", "/static/a.js"]
    assert fetch_all(paths * 2) == [*paths, "/static/a.js"]


def test_the_cache_is_bounded(monkeypatch):
    monkeypatch.setattr(asset_cache, "MAX_BYTES", 5_000)
    paths = ["/static/a.js", "/static/b.js"]
    assert fetch_all(paths * 2) == [*paths, "/static/b.js"]
