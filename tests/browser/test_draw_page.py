import pytest
from playwright.sync_api import expect

import densest_core as dc
from densest_core.datasets.generators import GENERATORS
from densest_core.datasets.samples import catalogue

from ..support import AWKWARD_NAMES
from .looking import let_frames_pass


def fill(app, label, text):
    app.page.evaluate("new Promise((done) => setTimeout(done))")  # the last edit rebuilds the lists
    field = app.page.get_by_role("textbox", name=label, exact=True)
    field.fill(text)
    field.press("Enter")


def add_edge(app, u, v):
    app.page.get_by_role("textbox", name="From").fill(u)
    fill(app, "To", v)


def expect_answer(app, text):
    expect(app.part("verdict")).to_contain_text(text)


def test_drawing_with_the_mouse(app):
    app.go("Draw").click("Clear")
    expect(app.page.locator(".densest-caption")).to_contain_text("0 vertices, 0 edges")
    app.page.get_by_role("link", name="Peel", exact=True).click()
    expect(app.page.get_by_role("alert")).to_contain_text("Your drawing is empty")
    app.go("Draw")
    box = app.page.locator(".dn-canvas").bounding_box()
    a = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    b, c = (a[0] + 150, a[1]), (a[0], a[1] + 150)
    for point in (a, b, a, b, b, c, c, a):  # A; B; join A and B; C beside B; join C and A
        app.page.mouse.click(*point)
        let_frames_pass(app)
    expect_answer(app, "3/3 = 1")
    app.page.mouse.click(a[0] + 75, a[1])
    app.page.keyboard.press("Delete")
    expect_answer(app, "2/3")
    app.page.keyboard.press("Control+z")
    expect_answer(app, "3/3 = 1")
    expect(app.go("Peel").part("chain")).to_contain_text("3/3 = 1")
    app.go("Draw").click("Undo")
    expect_answer(app, "2/3")


def test_every_edit_by_keyboard_reaches_the_other_pages(app, visit):
    app.paste("p q").go("Draw").page.get_by_label("Directed").uncheck()
    add_edge(app, "q", "r")
    add_edge(app, "r", "p")
    add_edge(app, "r", "s")
    app.page.get_by_label("Weighted").check()
    fill(app, "Weight of r – s", "6.5")
    expect_answer(app, "6.5/2 = 3.25")
    for edit, refusal in (
        (lambda: fill(app, "Weight of r – s", "-1"), "'-1' is not a weight"),
        (lambda: fill(app, "Name of s", "p"), "A vertex named 'p' already exists"),
        (lambda: add_edge(app, "q", "p"), "That edge already exists"),
    ):
        edit()
        expect(app.part("hint")).to_contain_text(refusal)
    fill(app, "Name of s", AWKWARD_NAMES[0])
    fill(app, "Name", "alone")
    app.click("Delete q")
    app.page.get_by_label("Directed").check()
    app.click("Reverse r → p")
    expect_answer(app, "Optimum: 6.5/2 = 3.25 · with direction: 6.5/√(1 × 1)")
    expect(app.page.locator(".densest-caption")).to_contain_text("4 vertices, 2 arcs")
    saved = dc.read_graph(app.settle().save("The graph, as an edge list"), True, "weight")
    assert dict(zip(saved.edges, saved.weights, strict=True)) == {
        ("p", "r"): 1,
        ("r", AWKWARD_NAMES[0]): 6.5,
    }
    assert "alone" in saved.nodes
    elsewhere = visit(app.go("Hubs and authorities").share())
    expect(elsewhere.part("chain")).to_contain_text("6.5/√(1 × 1)")
    expect(app.choose("Graph", "Yours: Pasted text").part("chain")).to_contain_text("1/√(1 × 1)")


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ("random", "30 vertices, 60 edges"),
        ("preferential", "30 vertices, 57 edges"),
        ("planted", "30 vertices"),
        ("trap", "67 vertices, 152 edges"),
    ],
)
def test_generators(app, name, size):
    app.go("Draw").click("Generate")
    app.page.get_by_text(GENERATORS[name].title, exact=True).click()
    expect(app.page.get_by_label(GENERATORS[name].numbers[1].label, exact=True)).to_be_visible()
    app.settle().click("Create graph")
    expect(app.page.locator(".densest-caption")).to_contain_text(size)
    expect(app.part("vertices")).to_contain_text(size.split(",")[0])


def test_greedys_best_and_worst_stand_beside_the_optimum(app):
    app.paste("a b\nb c\nd e").go("Draw")
    expect(app.page.get_by_role("list", name="Legend")).to_contain_text("authority")
    app.page.get_by_label("Directed").uncheck()
    expect_answer(app, "Optimum: 2/3 ≈ 0.667 Greedy: 2/3 ≈ 0.667 at best, 3/5 = 0.6 at worst")
    expect(app.page.get_by_role("list", name="Legend")).not_to_contain_text("authority")


def test_choosing_a_sample_again_leaves_the_drawing_as_it_was(visit):
    app = visit("/draw?graph=by-hand")
    app.click("Delete A")
    expect_answer(app, "6/4")
    expect_answer(app.settle().choose("Graph", catalogue()["by-hand"].title), "9/5")
    app.page.get_by_role("button", name="Undo").click(force=True)  # there is nothing to undo
    expect_answer(app.settle().choose("Graph", "Your drawing"), "6/4")
