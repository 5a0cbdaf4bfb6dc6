"""Fifty visitors open a sample on one server, on loopback.

Fifty browsers would need more of the machine than the server does. So one real visit is recorded,
and each visitor fetches all of its files afresh over six connections, as a browser does, and runs
the page over its own WebSocket.
"""

import http.client
import itertools
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from playwright.sync_api import Browser, sync_playwright
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from densest_core.datasets.samples import catalogue
from tests.driver import QUIET_FLAGS, App, explorer, find_chromium

from . import common
from .browser import bare_app

VISITORS, WITHIN, CONNECTIONS = 50, 10, 6


def fetch(connections: list[http.client.HTTPConnection], paths: list[str]) -> None:
    """A request on each connection at a time. They stay open afterwards, as a browser's do."""
    for start in range(0, len(paths), len(connections)):
        asked = list(zip(connections, paths[start:], strict=False))
        for connection, path in asked:
            connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
        for connection, path in asked:
            response = connection.getresponse()
            assert (response.read() and response.status) == 200, path


def run_page(tabs: ExitStack, address: str, query: str, page: str = "") -> bytes:
    """Everything that the page sent. Its session stays open until `tabs` closes."""
    socket = tabs.enter_context(
        connect(f"ws://{address}/_stcore/stream", max_size=None, proxy=None)
    )
    request, received = BackMsg(), b""
    request.rerun_script.query_string, request.rerun_script.page_name = query, page
    socket.send(request.SerializeToString())
    while True:
        data = socket.recv(timeout=120, decode=False)
        message, received = ForwardMsg.FromString(data), received + data
        assert not message.delta.new_element.HasField("exception")
        if message.HasField("script_finished"):
            return received


def rush(
    browser: Browser, url: str, shows: bytes, busy: bool, pid: int
) -> tuple[list[float], float]:
    """Each visitor's seconds, in rising order, and the bytes that a visitor adds to the server."""
    address, first = urlsplit(url).netloc, App(browser, url)
    time.sleep(8)  # for all of its files, and for the server's own warming up
    paths = [urlsplit(request).path for request in first.requests if request.startswith(url)]
    first.close()
    early = [path for path in paths if not path.startswith("/component/")]
    late, samples = [path for path in paths if path not in early], list(catalogue())
    before, started, over = common.memory("VmRSS", pid), time.perf_counter(), threading.Event()

    def visit(number: int) -> float:
        arrival = started + number * WITHIN / VISITORS
        time.sleep(max(arrival - time.perf_counter(), 0))
        own = [http.client.HTTPConnection(address, timeout=120) for _ in range(CONNECTIONS)]
        for connection in own:
            tabs.callback(connection.close)
        fetch(own, early)
        assert shows in run_page(tabs, address, f"graph={samples[number % len(samples)]}")
        fetch(own, late)
        return time.perf_counter() - arrival

    def solve_heavily() -> None:
        for k in itertools.takewhile(lambda _: not over.is_set(), itertools.count(40)):
            assert b"reached its time limit" in run_page(
                tabs, address, f"k={k}&generate=random.300.3000.1", "exactly_k"
            )

    with ExitStack() as tabs, ThreadPoolExecutor(VISITORS + 1) as pool:
        heavy = pool.submit(solve_heavily if busy else lambda: None)
        try:
            seconds = sorted(pool.map(visit, range(VISITORS)))
        finally:
            over.set()
        heavy.result()
        return seconds, (common.memory("VmRSS", pid) - before) / VISITORS


def main() -> None:
    if not find_chromium() or not common.can_measure_memory():
        print("Skipped: needs Chromium and Linux.")
        return
    common.heading("Server", "Median", "95th percentile", "Slowest", "Memory for a visitor")
    servers: list[Any] = []
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_FLAGS)
        percentiles = []
        for title, server, shows, busy in (
            (
                "One-line Streamlit app",
                bare_app(Path(folder), started=servers.append),
                b"Hello",
                False,
            ),
            ("Densest", explorer(started=servers.append), b"bestSoFar", False),
            ("Densest, beside long searches", explorer(started=servers.append), b"bestSoFar", True),
        ):
            with server as url:
                seconds, added = rush(browser, url, shows, busy, servers[-1].pid)
            figures = seconds[VISITORS // 2], seconds[VISITORS * 95 // 100], seconds[-1]
            common.row(title, *(f"{s:.2f} s" for s in figures), f"{added / 1e6:.1f} MB")
            percentiles.append(figures[1])
    for title, seconds_taken, target in zip(
        ("alone", "beside long searches"), percentiles[1:], (0.2, 1), strict=True
    ):
        ratio = f"{seconds_taken / percentiles[0]:.1f} times the peer"
        claim = f"95% are served in {seconds_taken:.2f} s {title}, {ratio} (target {target} s)"
        common.judge(claim, seconds_taken <= target)
