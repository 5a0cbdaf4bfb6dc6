import http.client
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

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
