import re
from fractions import Fraction

import networkx as nx
import pytest
from playwright.sync_api import expect

import densest_core as dc
from densest_core.datasets import first_sample
from densest_core.lessons.library import lessons
from densest_core.lessons.tour import tour
from densest_core.study.study import Study
from densest_core.study.ties import Ties

from ..driver import App, explorer
from ..support import AWKWARD_NAMES, FIXTURES, read

LESSONS = lessons()[0]
FITS = """(root) => root.getBoundingClientRect().bottom <= innerHeight
    && [...root.querySelectorAll(".dn-guide, .dn-panel, .dn-term, .dn-sentence")].every((box) =>
        box.scrollHeight <= box.clientHeight + 1 && box.scrollWidth <= box.clientWidth + 1)"""


def go_to_stop(app, number):
    expect(app.part("lesson")).to_have_attribute("data-stop", re.compile(r"\d"))
    while (at := int(app.part("lesson").get_attribute("data-stop"))) < number:
        app.page.keyboard.press("PageDown")
        expect(app.part("lesson")).to_have_attribute("data-stop", str(at + 1))


@pytest.mark.parametrize("key", LESSONS)
def test_a_clicker_walks_each_lesson_to_its_end(visit, key):
    app = visit(f"/lessons?lesson={key}")
    expected = tour(LESSONS[key], (Study(first_sample(), None, False), Ties()))
    for number, stop in enumerate(expected["stops"], 1):
        go_to_stop(app, number)
        expect(app.settle().part("stop")).to_contain_text("".join(stop["text"]).replace("_", ""))
        if expected["views"][stop["view"]]["view"] in ("peel", "directed", "downToK", "stream"):
            app.expect_step(stop["cue"]["step"])
        if stop["cue"]["vertex"] >= 0:
            name = expected["views"][stop["view"]]["picture"]["names"][stop["cue"]["vertex"]]
            expect(app.page.locator(".dn-canvas:visible")).to_have_attribute("data-lit", name)
        if stop["cue"]["highlight"]:
            expect(app.part("graph")).to_contain_text(stop["cue"]["highlight"]["label"])
        pointed = app.page.locator(".dn-pointed:visible")
        expect(pointed).to_have_count(bool(stop["panel"]) + bool(stop["term"]))
        assert app.part("lesson").evaluate(FITS), stop["title"]
    expect(app.page.get_by_role("button", name="Next")).to_be_disabled()
    app.click("Back")
    expect(app.part("stop")).to_contain_text(expected["stops"][-2]["title"].replace("_", ""))


def test_the_second_proof_runs_on_a_graph_too_large_to_draw(visit):
    G = nx.powerlaw_cluster_graph(1500, 3, 0.5, seed=2)
    text = "\n".join(f"v{u} v{v}" for u, v in G.edges)
    app = visit("/lessons?lesson=first-optimal").upload("own.txt", text.encode())
    go_to_stop(app, 7)
    graph = read(text)
    trace, best = dc.peel(graph), dc.solve(graph)
    step = next(step for step, name in enumerate(trace.order) if name in best.nodes)
    before = graph.to_networkx().subgraph(trace.order[step:])
    terms = app.page.locator(".dn-proof .dn-term b").all_inner_texts()
    assert terms[1].startswith(f"= {before.number_of_edges():,}/{len(before):,} ")
    assert terms[2] == f"= {before.degree(trace.order[step]) / 2:g}"
    values = [Fraction(re.split("[=≈] ", term)[-1]) for term in terms]
    assert values == sorted(values, reverse=True)


def test_names_stay_text_in_a_lesson(visit):
    app = visit("/lessons?lesson=charging")
    app.upload("a_b.csv", f"source,target\n{AWKWARD_NAMES[0]},{AWKWARD_NAMES[0]}_x\n".encode())
    go_to_stop(app, 2)
    expect(app.part("stop")).to_contain_text(AWKWARD_NAMES[0])
    expect(app.part("stop")).to_contain_text("a_b.csv")
    expect(app.page.locator(".dn img")).to_have_count(0)


def test_a_lecturers_own_lesson_needs_no_code(browser):
    with explorer("--lessons", FIXTURES) as url:
        app = App(browser, url).settle().go("Lessons")
        app.choose("Lesson", f"{len(LESSONS) + 1}. Four towns")
        go_to_stop(app, 2)
        expect(app.part("stop")).to_contain_text("Greedy finds 6/4 = 1.5, and d")
        app.close()
