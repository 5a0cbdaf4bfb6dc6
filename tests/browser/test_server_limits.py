"""What the server keeps in memory, what it refuses, and where it answers."""

import http.client
import os
import re
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from ..driver import DENSEST, App, explorer, free_port
from ..support import eventually


def settings(**values):
    return os.environ | {f"STREAMLIT_SERVER_{name}": str(value) for name, value in values.items()}


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_only_the_last_uploads_are_kept_and_only_for_a_while(browser, tmp_path):
    def megabytes():
        status = Path(f"/proc/{started[0].pid}/status").read_text()
        return int(re.search(r"VmRSS:\s*(\d+)", status)[1]) >> 10

    def upload(number):
        (file := tmp_path / f"{number}.txt").write_bytes(f"a b\nb {number}\n".encode() + padding)
        app.page.locator("input[type=file]").set_input_files(file)
        expect(app.page.get_by_role("combobox", name="Graph")).to_have_value(f"Yours: {file.name}")
        app.settle()

    started, padding = [], (b"# " + b"x" * 997 + b"\n") * 40_000
    with explorer(started=started.append, env=settings(DISCONNECTED_SESSION_TTL=4)) as url:
        app = App(browser, url).settle()
        for number in range(3):
            upload(number)
        with_three = megabytes()
        for number in range(3, 7):
            upload(number)
        eventually(lambda: megabytes() < with_three + 60, 20)
        before = megabytes()
        app.close()
        eventually(lambda: megabytes() < before - 100, 20)  # all three


@pytest.mark.skipif(sys.platform == "win32", reason="has no such limit")
def test_a_class_can_connect_under_the_limit_on_open_files_that_macos_sets(tmp_path):
    (program := tmp_path / "densest").write_text(
        f'#!/bin/sh\nulimit -Sn 256\nexec "{DENSEST}" "$@"'
    )
    program.chmod(0o700)
    with explorer(program=program) as url, ExitStack() as connections:
        for _ in range(50 * 6):
            connection = http.client.HTTPConnection(urlsplit(url).netloc, timeout=30)
            connections.callback(connection.close)
            connection.request("GET", "/_stcore/health")
            assert connection.getresponse().read() == b"ok"


def test_paste_obeys_the_upload_limit(browser):
    with explorer(env=settings(MAX_UPLOAD_SIZE=1)) as url:
        app = App(browser, url).settle().paste("a " + "é" * 600_000)
        expect(app.page.get_by_role("alert")).to_contain_text("this server's limit of 1 MB")
        expect(app.part("chain")).to_contain_text("42/16")
        app.close()


@pytest.mark.parametrize(
    ("name", "status"), [("localhost", 101), ("127.0.0.1", 101), ("rebound.example", 403)]
)
def test_on_loopback_only_the_machines_own_names_open_a_session(url, name, status):
    host = f"{name}:{urlsplit(url).port}"
    headers = {
        "Host": host,
        "Origin": f"http://{host}",
        "Connection": "Upgrade",
        "Upgrade": "websocket",
        "Sec-WebSocket-Version": "13",
        "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
    }
    connection = http.client.HTTPConnection(urlsplit(url).netloc)
    connection.request("GET", "/_stcore/stream", headers=headers)
    assert connection.getresponse().status == status
    connection.close()


def test_the_printed_address_works_under_a_base_path(browser):
    command = [DENSEST, "app", "--no-browser", "--port", str(free_port())]
    variables = settings(BASE_URL_PATH="course/densest")
    with subprocess.Popen(command, env=variables, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = re.search(r"http\S+", server.stdout.readline())[0]
            assert url.endswith("/course/densest/")
            app = App(browser, url).settle().go("Side by side")
            expect(app.part("answer-optimum")).to_contain_text("42/16")
            app.close()
        finally:
            server.kill()
