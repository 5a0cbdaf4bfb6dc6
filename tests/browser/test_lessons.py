import re
import shutil
from contextlib import suppress

import networkx as nx
import pytest
from playwright.sync_api import expect

import densest_core as dc
from densest_core.lessons.library import lessons
from densest_core.lessons.tour import tour

from ..driver import App, explorer
from ..support import AWKWARD_NAMES, FIXTURES, eventually, read
from .looking import SMALLEST_TEXT, canvas
from .test_handouts import offline

LESSONS = lessons()[0]
#: Lists the elements that are cut off or would need scrolling.
CUT_OFF = """(root) => [...root.querySelectorAll(".dn-words, .dn-guide, .dn-panel, .dn-sentence")]
    .filter((box) => box.offsetParent && (box.getBoundingClientRect().bottom > innerHeight
        || box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1))
    .map((box) => box.className)"""


def click_on(app, stop, revealed=0):
    """Press Page Down until the lesson is at this stop, with this many of its parts revealed."""
    lesson = app.part("lesson")
    expect(lesson).to_have_attribute("data-stop", re.compile(r"\d"))
    place = "({ dataset }) => [+dataset.stop, +dataset.revealed]"
    while (now := lesson.evaluate(place)) < [stop, revealed]:
        app.page.keyboard.press("PageDown")
        moved = f"(root) => String(({place})(root)) !== '{now[0]},{now[1]}'"
        app.page.wait_for_function(moved, arg=lesson.element_handle())


def expect_to_fit(app):
    """A chart is drawn again a moment after its panel changes size."""
    lesson = app.part("lesson")
    with suppress(AssertionError):
        eventually(lambda: not lesson.evaluate(CUT_OFF), 5)
    assert lesson.evaluate(CUT_OFF) == [], lesson.get_attribute("data-stop")


def answer(app, text):
    app.page.get_by_role("textbox", name="Your answer").fill(text)
    app.click("Check")


@pytest.mark.parametrize("key", LESSONS)
def test_a_clicker_walks_each_lesson_and_every_stop_fits(visit, key):
    app = visit(f"/lessons?lesson={key}")
    expected = tour(LESSONS[key])
    for number, stop in enumerate(expected["stops"], 1):
        page = stop["page"]
        click_on(app, number)
        words = next(piece["text"] for piece in page["text"] if piece["kind"] == "words")
        expect(app.part("stop")).to_contain_text(words)
        expect(app.part("proof").locator("li:visible")).to_have_count(0)
        expect_to_fit(app)
        click_on(app, number, bool(page["question"]) + len(page["lines"]))
        expect(app.part("proof").locator("li:visible")).to_have_count(len(page["lines"]))
        if app.player.count():
            app.expect_step(page["later"]["step"])
        if marked := page["later"]["highlight"]:
            expect(app.page.locator(".dn-legend:visible").first).to_contain_text(marked["label"])
            size = sum(map(sum, marked["sides"] or [marked["members"]]))
            picture = app.page.locator(".dn-canvas:visible")
            expect(picture).to_have_attribute("data-marked", str(size))
        for part in ("curve", "loads", "narration"):
            shown = app.part("cut-sentence" if (key, part) == ("min-cut", "narration") else part)
            shown = shown.filter(visible=True)
            has_picture = expected["views"][stop["view"]]["view"] != "blank"
            assert shown.count() == (has_picture and part not in page["later"]["hides"]), part
        expect_to_fit(app)

        app.page.set_viewport_size({"width": 1024, "height": 768})
        app.page.keyboard.press("p")
        expect_to_fit(app)
        assert app.part("stop").evaluate(SMALLEST_TEXT) >= 16
        app.page.keyboard.press("Escape")
        app.page.set_viewport_size({"width": 1366, "height": 768})
    onward = app.page.get_by_role("button", name="Next lesson")
    expect(onward).to_have_count(int(key != [*LESSONS][-1]))


def test_from_the_first_screen_through_the_contents_to_the_next_lesson(app):
    expect(app.part("stMain")).to_contain_text("its number of edges divided by its number of")
    app.page.get_by_role("link", name="Start the course").click()
    card = app.part("contents").get_by_role("article").filter(has_text="The dual and")
    expect(card).to_contain_text("Requires lessons 2 and 5")
    expect(card.get_by_role("link")).to_have_attribute("href", "?v=1&lesson=dual")
    card.click()
    click_on(app, 7)
    app.page.keyboard.press("p")
    app.page.get_by_role("button", name="Next lesson").click()
    expect(app.part("stop")).to_contain_text("A network that tests a guess")
    expect(app.part("lesson")).to_have_class(re.compile("dn-present"))


def test_the_first_question_gives_nothing_away_and_explains_a_wrong_number(visit):
    app = visit("/lessons?lesson=density&at=1")
    assert not re.search(r"optimum|best|max|1\.625|charge", app.part("lesson").inner_text())
    answer(app, "3.25")
    expect(app.part("feedback")).to_contain_text("counts each edge twice")
    answer(app, "2")
    expect(app.part("feedback")).to_contain_text("which is 13, by 8")
    answer(app, "13/8")
    expect(app.part("feedback")).to_have_text("Right. ")
    expect(app.part("reveal")).to_contain_text("1.625")


def test_a_set_a_vertex_and_a_choice_are_judged_from_the_graph(visit):
    def pick(names, button):
        for name in names:
            app.page.get_by_role("combobox", name="Your vertex").select_option(label=name)
            app.click(button)

    app = visit("/lessons?lesson=density&at=3")
    pick("ABCD", "Add or remove")
    app.click("Check")
    expect(app.part("feedback")).to_contain_text(
        "6 edges among 4 vertices, so its density is 6/4 = 1.5. A denser set"
    )
    pick("E", "Add or remove")
    app.click("Check")
    expect(app.part("graph")).to_contain_text("in the densest subgraph")

    click_on(app, 6)
    pick("G", "Pick")
    expect(app.part("feedback")).to_contain_text("G has degree 3 in the remaining graph")
    picture = app.page.locator(".dn-canvas")
    box = picture.bounding_box()
    for y in range(10, int(box["height"]), 14):  # H is furthest to the right
        app.page.mouse.move(box["x"] + box["width"] - 48, box["y"] + y)
        app.page.evaluate("new Promise(requestAnimationFrame)")
        if picture.get_attribute("data-lit") == "H":
            app.page.mouse.click(box["x"] + box["width"] - 48, box["y"] + y)
            break
    expect(app.part("feedback")).to_contain_text("Right. H has degree 1")

    click_on(app, 8)
    app.expect_step(2)
    app.page.get_by_role("button", name="Yes:").click()
    expect(app.part("feedback")).to_contain_text("One is left with degree 1")
    app.expect_step(2)


def test_pointing_at_a_term_lights_what_it_counts(visit):
    app = visit("/lessons?lesson=charging&at=4.3")
    picture, plain = app.page.locator(".dn-canvas"), canvas(app)
    for term, counted, bars in (("e_opt", "0,42", 0), ("n_opt", "16,0", 16), ("d_max", "1,4", 1)):
        app.page.locator(f"[data-term={term}]").first.hover()
        expect(picture).to_have_attribute("data-counted", counted)
        expect(app.part("loads").locator(".dn-spot")).to_have_count(bars)
        assert canvas(app) != plain
    app.page.mouse.move(0, 0)
    expect(picture).to_have_attribute("data-counted", "")


def test_a_word_opens_the_glossary_and_a_reload_keeps_the_place(visit):
    app = visit("/lessons?lesson=charging")
    app.part("stop").get_by_role("button", name="densest subgraph").click()
    entry = app.page.get_by_role("dialog", name="Glossary").locator("[aria-current=true]")
    expect(entry).to_contain_text("An induced subgraph of maximum density")
    app.page.keyboard.press("Escape")
    click_on(app, 4, 2)
    expect(app.page).to_have_url(re.compile(r"at=4\.2"))
    for leave_and_return in (app.page.reload, lambda: app.go("Groups").page.go_back()):
        leave_and_return()
        expect(app.part("proof").locator("li:visible")).to_have_count(2)
        expect(app.part("stop")).to_contain_text("Lemma 3")


def test_a_named_stop_has_its_own_link_and_leaves_the_numbers_of_the_others(visit):
    app = visit("/lessons?lesson=density&at=union.2")
    expect(app.part("statement")).to_contain_text("Union lemma")
    expect(app.part("proof").locator("li:visible")).to_have_count(2)
    click_on(app, 6)
    expect(app.page).to_have_url(re.compile(r"at=4(&|$)"))
    expect(visit("/lessons?lesson=density&at=none").page.get_by_role("alert")).to_be_visible()


def test_a_short_stop_has_larger_type_and_a_narrower_panel_than_a_long_one(visit):
    def measures():
        words = app.part("stop")
        size = words.evaluate("(words) => parseFloat(getComputedStyle(words).fontSize)")
        return size, words.bounding_box()["width"]

    app = visit("/lessons?lesson=density&at=4&present=1")
    short = measures()
    click_on(app, 11)
    long = measures()
    assert short[0] > 1.2 * long[0]
    assert short[1] < long[1]


def test_a_proof_runs_on_a_graph_too_large_to_draw(visit):
    G = nx.powerlaw_cluster_graph(1500, 3, 0.5, seed=2)
    text = "\n".join(f"v{u} v{v}" for u, v in G.edges)
    app = visit("/lessons?lesson=first-optimal").upload("own.txt", text.encode())
    app.page.get_by_role("button", name=re.compile("Stop .*half as dense")).click()
    click_on(app, int(app.part("lesson").get_attribute("data-stops")) - 2, 2)
    graph = read(text)
    trace, best = dc.peel(graph), dc.solve(graph)
    step = next(step for step, name in enumerate(trace.order) if name in best.nodes)
    before = graph.to_networkx().subgraph(trace.order[step:])
    numbers = app.page.locator(".dn-numbers")
    expect(numbers.nth(0)).to_contain_text(f"{2 * len(before.edges):,}/(2·{len(before):,})")
    expect(numbers.nth(1)).to_contain_text(f"≥{before.degree(trace.order[step])}/2")
    app.choose("Graph", "The lesson's own example")
    expect(app.part("stop")).to_contain_text("Karate club")


def test_names_stay_text_in_a_lesson(visit):
    app = visit("/lessons?lesson=charging")
    app.upload("a_b.csv", f"source,target\n{AWKWARD_NAMES[0]},{AWKWARD_NAMES[0]}$x$\n".encode())
    click_on(app, 3, 1)
    expect(app.part("stop")).to_contain_text(AWKWARD_NAMES[0])
    expect(app.part("stop")).to_contain_text("a_b.csv")
    expect(app.page.locator(".dn img")).to_have_count(0)


def test_on_a_phone_the_words_and_their_panel_are_on_screen_together(visit):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    app = visit("/lessons?lesson=density&at=7", **phone)
    for stop, panel in ((10, "buckets"), (11, "pointer")):
        click_on(app, stop)
        for part in (app.part(panel), app.part("stop").locator("h3")):
            expect(part).to_be_in_viewport(ratio=0.99)


def test_a_hand_out_has_the_formulas_and_their_font(visit, browser, tmp_path):
    app = visit("/lessons?lesson=hubs")
    shutil.copy(app.save("Hand-out that works offline"), tmp_path / "page.html")
    handout = offline(browser, tmp_path / "page.html")
    click_on(handout, 2, 2)
    expect(handout.part("proof").locator("msqrt").first).to_be_visible()
    loaded = "document.fonts.ready.then((fonts) => [...fonts].map((font) => font.status))"
    assert handout.page.evaluate(loaded) == ["loaded"]
    handout.close()


def test_a_lecturers_own_lessons_need_no_code_and_bring_no_markup(browser, tmp_path):
    for name in ("lesson-v1.toml", "lesson-v3.toml", "towns.csv"):
        shutil.copy(FIXTURES / name, tmp_path)
    text = r"$\href{javascript:alert(1)}{x} \text{<img src=x>}$ <b>"
    lesson = f"format_version = 2\ntitle = 'Mine'\n[[stop]]\ntitle = 'S'\ntext = '{text}'"
    (tmp_path / "mine.toml").write_text(lesson)
    with explorer("--lessons", tmp_path) as url:
        app = App(browser, url, path="/lessons?lesson=lesson-v1&stop=2").settle()
        expect(app.part("stop")).to_contain_text("Greedy finds 6/4 = 1.5, and d")
        expect(app.page.locator(".dn-proof .dn-pointed")).to_contain_text("= 3")
        expect_to_fit(app)
        app.choose("Lesson", f"{len(LESSONS) + 2}. Four towns, in Markdown")
        stop = app.part("stop")
        expect(stop.get_by_role("listitem").last).to_have_text("<b>This</b> is not a tag.")
        expect(stop.get_by_role("link")).to_have_attribute("href", "https://example.org/map")
        signs = [sign.bounding_box() for sign in stop.locator("mtd:nth-child(2) > mo").all()]
        assert min(sign["x"] for sign in signs) == pytest.approx(signs[0]["x"], abs=1)
        assert len({round(sign["y"] / 25) for sign in signs}) > 1
        stop.get_by_role("button", name="road").click()
        entry = app.page.get_by_role("dialog").locator("[aria-current=true]")
        expect(entry).to_contain_text("between two towns")
        app.page.keyboard.press("Escape")
        app.choose("Lesson", f"{len(LESSONS) + 3}. Mine")
        expect(app.part("stop")).to_contain_text("<img")
        expect(app.part("stop").locator("[href], img, b")).to_have_count(0)
        app.close()
