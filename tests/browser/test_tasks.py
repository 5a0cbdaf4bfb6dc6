"""Practice in the app, and a homework from setting to marking."""

import csv
import json
import shutil
import subprocess
from random import Random
from string import ascii_lowercase as LETTERS

import pytest
from playwright.sync_api import expect

from densest_core.homework.exercises import practice

from .. import student
from ..driver import DENSEST
from ..support import go_without
from .looking import VERMILION, picture
from .test_access import AXE, serious_faults
from .test_handouts import offline

TITLES = ["Peel", "Find", "Prove", "Round", "Hubs and authorities", "Break greedy"]


def solve(app, problem, answer):
    """Enter the answer with the keyboard."""
    n, press = problem["size"], app.page.keyboard.press
    if "parts" in answer:
        app.click("1")  # every edge is assigned to its first endpoint
        app.click(str(parts := answer["parts"]))
        for (u, v), share in zip(problem["edges"], answer["shares"], strict=True):
            app.page.keyboard.type((LETTERS[u] + LETTERS[v]) * (parts - share))
    for u, v in answer.get("edges", []):
        app.page.get_by_role("textbox", name="From").fill(LETTERS[u])
        app.page.get_by_role("textbox", name="To", exact=True).fill(LETTERS[v])
        press("Enter")
    for dot in answer.get("set") or answer.get("order", [])[: n - 1 if "best" in answer else None]:
        press(LETTERS[dot] if dot < n else f"Shift+{LETTERS[dot - n].upper()}")
    if "best" in answer:
        press(LETTERS[answer["order"][answer["best"] - 1]])


def test_a_homework_is_set_solved_handed_in_and_marked(browser, tmp_path):
    (tmp_path / "roster.csv").write_text("student\n<b>ann</b>\nbob\n")
    subprocess.run(
        [DENSEST, "homework", "roster.csv", "--output", "week"], cwd=tmp_path, check=True
    )
    ann = json.loads((tmp_path / "week/keep/homework.json").read_text())["students"][0]
    app = offline(browser, tmp_path / "week" / "publish" / f"{ann['page']}.html")
    expect(app.part("tally")).to_have_text("<b>ann</b> · 0 of 6 answered")
    for title, problem in zip(TITLES, ann["problems"], strict=True):
        app.click(title)
        solve(app, problem, student.right_answer(problem, Random(1)))
    expect(app.page.get_by_role("button", name="Check")).to_have_count(0)
    app.page.reload()
    expect(app.part("tally")).to_contain_text("6 of 6 answered")
    app.click("Answered: Peel")
    expect(app.part("reading")).to_contain_text("Your best step is")
    (tmp_path / "in").mkdir()
    assert shutil.copy(app.download("Hand in"), tmp_path / "in" / "ann.json").stat().st_size < 2000
    other = app.page.context.new_page()
    other.goto(app.page.url.split("#")[0])
    other.get_by_role("button", name="Start again").click()
    expect(app.part("reading")).to_have_text("You have not removed any vertices yet.")
    app.page.reload()
    expect(app.part("status")).to_contain_text("press Hand in again")
    app.close()
    subprocess.run(
        [DENSEST, "mark", "week", "in", "--output", "marks.csv"], cwd=tmp_path, check=True
    )
    assert [*csv.reader((tmp_path / "marks.csv").read_text().splitlines())] == [
        ["student", "peel", "find", "prove", "round", "hubs", "break", "total", "remarks"],
        ["<b>ann</b>", *"1111116", ""],
        ["bob", *"0000000", "Nothing was handed in."],
    ]


def test_practice_gives_feedback_a_hint_a_worked_answer_and_a_fresh_graph(visit):
    app = visit("/by_hand")
    app.click("Practice")
    problem = practice(1, 1, True)["rounds"][0][0]["problem"]
    G = student.graph_of(problem)
    expect(app.settle().part("task")).to_contain_text("Remove the vertices")
    app.click(LETTERS[fullest := max(G, key=G.degree)].upper())
    app.click("Check")
    wrong = f"Move 1 is wrong: {LETTERS[fullest].upper()} had degree {G.degree[fullest]}, but"
    expect(app.part("feedback")).to_contain_text(wrong)
    app.page.keyboard.press("Backspace")
    app.click("Hint")
    expect(app.part("feedback")).to_contain_text("The minimum degree is now")
    solve(app, problem, student.right_answer(problem, Random(1)))
    app.click("Worked answer")
    app.click("Last step")
    app.expect_step(len(G))
    app.click("Back to the task")
    app.click("Check")
    expect(app.part("feedback")).to_contain_text("Right.")
    app.click("Round")
    app.click("New graph")
    expect(app.page.get_by_role("heading", name="Round")).to_contain_text("graph 2")
    again = visit(app.settle().share())
    expect(again.part("task")).to_have_text(app.part("task").inner_text())
    app.click("Back to the games")
    expect(app.part("by-hand")).to_be_visible()


def test_a_click_on_a_vertex_or_an_edge_moves_load(visit):
    app = visit("/by_hand?v=1&practice=1&task=2")
    u, v = practice(1, 1, True)["rounds"][0][2]["problem"]["edges"][0]
    slider, places = app.page.get_by_role("slider").first, []
    for end in (u, v):  # a selected vertex has a ring, which shows where it is
        app.page.keyboard.press(LETTERS[end])
        ys, xs = (picture(app) == VERMILION).all(axis=2).nonzero()
        box = app.page.locator(".dn-canvas").bounding_box()
        places.append((box["x"] + (xs.min() + xs.max()) / 2, box["y"] + (ys.min() + ys.max()) / 2))
        app.page.keyboard.press(LETTERS[end])
    for place in places:
        app.page.mouse.click(*place)
    expect(slider).to_have_value("0")
    app.page.mouse.click(*(0.7 * a + 0.3 * b for a, b in zip(*places, strict=True)))
    expect(slider).to_have_value("1")
    app.click("Undo")
    expect(slider).to_have_value("0")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_each_task_and_its_worked_answer_fit_and_can_be_read(visit, theme):
    if not AXE.exists():
        go_without("Node.js")
    app = visit("/by_hand?v=1&practice=2", theme)
    overflows = "(panel) => panel.scrollHeight > panel.clientHeight + 1"
    for title in TITLES:
        app.page.get_by_role("button", name=title, exact=True).click()
        app.click("Check")
        expect(app.part("feedback")).to_contain_text("Not yet.")
        assert not app.page.locator(".dn-task").evaluate(overflows)
        assert serious_faults(app) == []
        app.click("Worked answer")
        expect(app.page.locator(".dn-holder .dn-canvas:visible")).to_be_in_viewport(ratio=1)
