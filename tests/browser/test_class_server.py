import http.client
import sys
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from ..driver import App, explorer
from ..support import FIXTURES


def test_no_link_names_a_file_of_the_server(visit):
    for name in (FIXTURES / "towns.csv", "../tests/fixtures/towns", "served"):
        app = visit(f"/?graph={name}")
        expect(app.page.get_by_role("alert")).to_contain_text("could not be opened")
        expect(app.part("chain")).to_contain_text("42/16")


@pytest.mark.parametrize("way_up", ["../", "%2e%2e/", "..%2f"])
def test_the_served_folders_lead_nowhere_else(app, way_up):
    folder = urlsplit(next(u for u in app.requests if u.endswith("/mount.js"))).path[:-8]

    def status(path):
        connection = http.client.HTTPConnection(urlsplit(app.url).netloc)
        connection.request("GET", folder + path)
        return connection.getresponse().status

    assert status("mount.js") == 200
    assert status(f"{way_up}assets.py") in (400, 403, 404)


@pytest.mark.skipif(sys.platform != "linux", reason="only there is 127.0.0.2 this machine too")
def test_visitors_to_another_address_keep_their_uploads_apart(browser):
    with explorer(host="127.0.0.2") as url:
        ann, bob = (App(browser, url).settle() for _ in range(2))
        ann.upload("graph.txt", b"private secret\n")
        bob.upload("graph.txt", b"a b\nb c\n")
        expect(ann.part("buckets")).to_contain_text("secret")
        for page in ("Peel", "Find", "Draw"):
            assert "secret" not in bob.go(page).page.content()
        for tab in (ann, bob):
            tab.close()
