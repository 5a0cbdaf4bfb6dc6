"""The Groups and Find pages, and every page on a large graph."""

import json

import networkx as nx
from playwright.sync_api import expect

from densest_core.ui.frame import PAGES

from ..support import AWKWARD_NAMES, shared
from .looking import canvas


def search(app, name):
    app.page.get_by_role("textbox", name="Name").fill(name)
    app.page.keyboard.press("Enter")


def test_groups_are_ranked_and_components_shown(visit):
    app = visit("/groups?graph=small-trap")
    rows = app.part("groups").locator("tbody tr")
    expect(rows).to_contain_text(["11.71414241", "21.516244"])
    first = canvas(app)
    app.click("Show group 2")
    expect(app.part("group")).to_contain_text("24 edges, in 4 components: 4 with 4 vertices")
    assert canvas(app) != first
    saved = json.loads(app.settle().save("Groups, as JSON").read_text())
    assert [len(group["components"]) for group in saved["groups"]] == [1, 4]
    expect(visit(app.share()).part("group")).to_contain_text("Group 2")


def test_a_vertex_is_found_with_its_facts(visit):
    app, G = visit("/find?graph=les-miserables"), nx.les_miserables_graph()
    search(app, "gavr")
    about = app.part("about")
    expect(about).to_contain_text(f"GavrocheDegree{G.degree('Gavroche')}")
    expect(about).to_contain_text(f"Weighted degree{G.degree('Gavroche', weight='weight')}")
    expect(about).to_contain_text(f"Core number{nx.core_number(G)['Gavroche']}")
    expect(about).to_contain_text("The optimumyes")
    expect(app.part("stDataFrame").locator("table")).to_have_attribute("aria-rowcount", "23")
    app.part("neighbours").get_by_role("combobox", name="Vertex").select_option(label="Child1")
    app.part("neighbours").get_by_role("combobox", name="Vertex").press("Enter")
    expect(about).to_contain_text("Child1Degree2")
    expect(about).to_contain_text("The optimumno")
    expect(visit(app.settle().share()).part("about")).to_contain_text("Child1Degree2")
    search(app, AWKWARD_NAMES[2])
    expect(app.page.get_by_text(f"No vertex has '{AWKWARD_NAMES[2]}'")).to_be_visible()


def test_a_crowded_picture_opens_as_a_matrix(visit):
    app = visit("/?generate=random.150.4000.1")
    picture, matrix = app.page.locator(".dn-network"), canvas(app)
    expect(picture).to_have_attribute("data-matrix", "true")
    app.press("v", "7")
    expect(app.page.locator(".dn-canvas")).to_have_attribute("data-lit", "7")
    app.click("As network")
    assert canvas(app) != matrix
    expect(visit(app.share()).page.locator(".dn-network")).to_have_attribute("data-matrix", "false")


def test_a_million_edges_on_every_page(app):
    path = shared("graphs/download.tsv.com-dblp.tar.bz2")
    app.upload(path.name, path.read_bytes())
    shown = {
        "Hubs and authorities": "instead of 1.1",
        "Exactly k": "1,225 edges",
        "Find": "Core number",
        "Lessons": "A course on the densest subgraph problem",
        "By hand": "too large to peel by hand",
        "Draw": "too large to edit",
    }
    for title in PAGES:
        before = sum(app.received)
        expect(app.go(title).part("stMain")).to_contain_text(shown.get(title, "6,505/115"))
        assert sum(app.received) - before < 5e6
