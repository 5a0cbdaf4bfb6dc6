"""Cancelling, leaving, and queueing. The worker processes show what the server is working on."""

import os
import sys

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

from ..driver import App, explorer
from ..support import HARD_GRAPH, children, eventually

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="looks at processes in /proc")
SEARCH = "Search for up to 60 seconds"
#: The command, on two cores, and with no end to a long search, or to the first for 41 vertices.
PROGRAM = f"""#!{sys.executable}
import os
os.cpu_count = lambda: 2
from densest_core.cli import main
from densest_core.views import preparation
from densest_core.work import workers
preparation.compile_kernels, run = lambda: None, workers.run
def endless(search, trace, k, limit, *more):
    return run(search, trace, k, 900 if k == 41 or limit == 60 else limit, *more)
workers.run = endless
main()
"""


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    """An app on a hard graph that has one place for slow work, and a list of its helpers."""
    folder, started = tmp_path_factory.mktemp("hard"), []
    nx.write_edgelist(HARD_GRAPH, folder / "hard.txt", data=False)
    (program := folder / "densest").write_text(PROGRAM)
    program.chmod(0o700)
    with explorer(folder / "hard.txt", program=program, started=started.append) as url:
        yield url, lambda: children(started[0].pid)


def search(app):
    app.click(SEARCH)
    expect(app.page.get_by_role("button", name="Cancel")).to_be_in_viewport()


def test_cancel_ends_the_work_until_it_is_started_again(browser, server):
    url, helpers = server
    app = App(browser, url, path="/exactly_k?k=41")
    # This is the server's first page, so it gets as long to load as `settle` allows. If the wait
    # fails, the message shows what the page held instead.
    expect(app.page.locator("body")).to_contain_text("Cancel", timeout=120_000)
    app.click("Cancel")
    expect(app.page.get_by_role("note")).to_contain_text("The work was cancelled.")
    eventually(lambda: not helpers(), 20)
    app.click("Start again")
    eventually(helpers)
    app.page.get_by_role("spinbutton").fill("42")
    app.page.keyboard.press("Enter")
    expect(app.player).to_be_visible()

    search(app.settle())
    eventually(helpers)
    app.click("Cancel")  # goes back to the quick answer
    expect(app.page.get_by_role("button", name=SEARCH)).to_be_visible()
    eventually(lambda: not helpers(), 20)
    app.settle().close()


def test_the_app_compiles_after_its_first_page_so_that_an_upload_need_not(browser, tmp_path):
    edges = np.random.default_rng(0).integers(0, 100_000, (400_000, 2))
    np.savetxt(file := tmp_path / "large.txt", edges, "%d")
    with explorer(env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}) as url:
        app = App(browser, url).settle()
        eventually(lambda: [*tmp_path.rglob("precompiled")], 300)
        compiled = {*tmp_path.rglob("*.nbc")}
        app.page.locator("input[type=file]").set_input_files(file)
        expect(app.page.get_by_role("combobox", name="Graph")).to_have_value("Yours: large.txt")
        app.settle().go("Streaming").close()
    assert compiled == {*tmp_path.rglob("*.nbc")} != set()


def test_a_room_shares_one_solve_queues_others_and_leaves_nothing_running(browser, server):
    url, helpers = server
    ann, bob, cat = (App(browser, url, path=f"/exactly_k?k={k}").settle() for k in (40, 40, 39))
    search(ann)
    search(bob)
    eventually(helpers)
    (shared,) = helpers()
    search(cat)
    queued = cat.page.get_by_text("when its turn comes")
    expect(queued).to_be_visible()

    ann.close()
    lecturer = App(browser, url, path="/exactly_k?k=38").settle()
    expect(lecturer.player).to_be_visible()
    lecturer.close()
    assert helpers() == [shared]

    bob.close()
    expect(queued).to_have_count(0, timeout=20_000)
    eventually(lambda: helpers() not in ([], [shared]), 120)
    cat.close()
    eventually(lambda: not helpers(), 20)
