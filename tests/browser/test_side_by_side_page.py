import re

import networkx as nx
from playwright.sync_api import expect

import densest_core as dc
from densest_core.views import phrases

from ..support import read, shared
from .looking import come_to_rest


def test_the_trap(app):
    app.choose("Graph", "Hard case for greedy (large)").go("Side by side")
    expect(app.part("answer-greedy")).to_contain_text("460/164 ≈ 2.805")
    expect(app.part("answer-greedy")).to_contain_text("77.1% of the optimum")
    expect(app.part("answer-optimum")).to_contain_text("160/44 ≈ 3.636")
    note = app.page.get_by_role("note")
    expect(note).to_contain_text("keeps 120 vertices that the optimum leaves out")
    expect(note).to_contain_text("each edge counts as two arcs")
    expect(app.page.locator("[role=columnheader]")).to_contain_text(["Vertex", "Greedy", "Optimum"])


def test_one_pair_of_attribute_menus_applies_to_all_three_pictures(visit):
    app = visit("/side_by_side?graph=karate")

    def pictures():
        come_to_rest(app)
        return app.page.locator(".dn canvas").evaluate_all("(all) => all.map((c) => c.toDataURL())")

    for menu in ("Colour by", "Label by"):
        expect(app.page.get_by_label(menu)).to_have_count(1)
        expect(app.page.get_by_label(menu)).to_be_in_viewport(ratio=1)
        before = pictures()
        app.page.get_by_label(menu).select_option("club")
        assert [old != new for old, new in zip(before, pictures(), strict=True)] == [True] * 3
    expect(app.page.get_by_role("list", name="Key")).to_have_text("Mr. HiOfficer")
    expect(app.page).to_have_url(re.compile("colour=club&label=club"))


def has_two_answers(text):
    by_lp, greedy = dc.solve(read(text), "lp"), dc.solve(read(text), "greedy")
    return by_lp.fraction == greedy.fraction and by_lp.nodes != greedy.nodes


def test_another_set_of_the_same_density_is_called_optimal_too(app):
    # HiGHS may return any of several densest subgraphs, so search for a graph where it differs.
    texts = ("\n".join(f"v{u} v{v}" for u, v in G.edges) for G in nx.graph_atlas_g()[3:] if G.edges)
    text = next(filter(has_two_answers, texts))
    app.paste(text).go("Side by side")
    expect(app.part("answer-greedy")).to_contain_text("100% of the optimum")
    expect(app.page.get_by_role("note").first).to_contain_text("so greedy's is optimal too")


def test_flights_show_the_librarys_hubs_and_authorities(app):
    path = shared("graphs/us-flights-2008.csv")
    app.upload(path.name, path.read_bytes())
    app.press("End", "ArrowLeft")
    app.expect_step(304)
    app.go("Side by side")
    expect(app.part("answer-greedy")).to_contain_text(
        phrases.density(dc.solve(dc.read_graph(path), "greedy"))
    )
    expect(app.part("answer-optimum")).to_contain_text("1,367/66 ≈ 20.712")
    expect(app.part("answer-pair")).to_contain_text("2,635/√(67 × 62) ≈ 40.883")
    expect(app.page.get_by_role("note")).to_contain_text("first two panels ignore direction")
    app.click("Greedy")
    greedy = dc.solve(dc.read_graph(path, directed=True), "greedy")
    expect(app.part("answer-pair")).to_contain_text(phrases.density(greedy))
    expect(app.part("answer-pair")).to_contain_text(f"bound {phrases.equals(greedy.upper_bound)}")
