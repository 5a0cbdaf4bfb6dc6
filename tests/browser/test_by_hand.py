import re

from playwright.sync_api import expect

from .looking import removed_vertex_at


def pick(app, name):
    app.part("question").get_by_role("button", name=name, exact=True).click()


def answer(app, text):
    app.page.get_by_role("textbox", name="Density").fill(text)
    app.page.keyboard.press("Enter")


def test_predict_takes_any_tie_and_explains_mistakes(visit):
    app = visit("/by_hand?graph=by-hand")
    said = app.part("narration")
    pick(app, "A")
    expect(said).to_contain_text("Not quite. A has degree 4, but H has the minimum degree, 1")
    answer(app, "many")
    expect(said).to_contain_text("Enter a fraction")
    answer(app, "24/7")
    expect(said).to_contain_text("That is the average degree")
    expect(said).to_contain_text(
        "13 − 1 = 12 edges among 7 vertices, so the density is 12/7 ≈ 1.714"
    )
    pick(app, "F")  # greedy itself takes G
    expect(said).to_contain_text("Right. F has the minimum degree, 2 (tied with 1 other vertex)")
    pick(app, "G")
    answer(app, "1,8")
    expect(app.part("chain")).to_contain_text("score 3 of 5")
    for name, density in (("A", None), ("E", "3/3"), ("B", None), ("C", "0")):
        pick(app, name)
        if density:
            answer(app, density)
    expect(app.part("question")).to_contain_text("Finished: you got 9 of 11 right")
    expect(app.part("chain")).to_contain_text("greedy returns = 9/5 = 1.8")


def test_a_practice_graph_comes_from_its_seed(visit):
    app = visit("/by_hand")
    for seed in (1, 2):
        app.click("New practice graph")
        expect(app.page.get_by_role("combobox", name="Graph")).to_have_value(
            f"Practice, seed {seed}"
        )
    again = visit(app.settle().share())
    for each in (app, again):
        pick(each, "A")
    expect(again.part("narration")).to_have_text(app.part("narration").inner_text())


def test_beat_greedy_with_undo(visit):
    app = visit("/by_hand?graph=small-trap")
    app.click("Beat greedy")
    expect(app.part("narration")).to_contain_text("48/30 = 1.6, but a denser subgraph exists")
    pick(app, "X1")
    expect(app.part("narration")).to_contain_text("its charge is 12. The density is now 36/29")
    expect(app.part("chain")).to_contain_text("your dmax = 12")
    place = removed_vertex_at(app)
    app.click("Undo")
    expect(app.part("chain")).to_contain_text("your dmax = 0")
    app.page.mouse.click(*place)
    expect(app.part("narration")).to_contain_text("You remove X1")
    app.page.keyboard.press("ArrowLeft")
    for name in (f"{clique}{v}" for clique in "abcd" for v in "1234"):
        pick(app, name)
    expect(app.part("chain")).to_contain_text(
        "your best = 24/14 ≈ 1.714is optimal, and beats greedy"
    )
    expect(visit(app.share()).part("curve")).to_contain_text("now 24/14")
    for _ in range(14):
        app.page.locator(".dn-choices button:visible").first.press("Enter")
    expect(app.part("narration")).to_contain_text("Your maximum charge is 3")


def test_a_reload_and_back_keep_the_score(visit):
    app = visit("/by_hand?v=1")
    expect(app.page.get_by_role("alert")).to_have_count(0)
    app.part("question").get_by_role("button", name="11", exact=True).click()
    expect(app.page).to_have_url(re.compile("guesses"))
    for leave_and_return in (app.page.reload, lambda: app.go("Groups").page.go_back()):
        leave_and_return()
        expect(app.part("chain")).to_contain_text("score 1 of 1")
        expect(app.part("question")).to_contain_text("after removing 11")
