"""Reading a file in the app, saving its answers, and keeping its names as text."""

import itertools
import json
import os

import pandas as pd
from playwright.sync_api import expect

import densest_core as dc
from densest_core.ui.frame import PAGES

from ..driver import App, explorer
from ..reading.writers import as_csv
from ..support import AWKWARD_NAMES, MORE_TABLES, TABLES
from .looking import removed_vertex_at

AWKWARD = as_csv([("source", "target"), *itertools.combinations(AWKWARD_NAMES, 2)])
TRIPS = b"trip;rider;station;km\n1;Ann;North;2,5\n2;Bo;North;1\n3;Ann;South;4\n"
MARKUP = ":is(img, script, .katex-error, a[href*=alert])"


def test_an_upload_over_the_limit_names_the_limit(browser):
    with explorer(env={**os.environ, "STREAMLIT_SERVER_MAX_UPLOAD_SIZE": "1"}) as url:
        app = App(browser, url).settle()
        app.offer("large.txt", b"a b\n" * 300_000)
        reason = app.page.get_by_role("alert")
        expect(reason).to_contain_text("1.0MB or smaller")
        assert reason.evaluate("(text) => text.scrollWidth <= text.clientWidth")
        expect(app.part("chain")).to_contain_text("42/16")
        app.upload("small.txt", b"a b").close()


def test_the_report_and_the_preview_with_its_controls(app):
    app.upload("trips.csv", TRIPS)
    expect(app.page.locator(".densest-caption")).to_contain_text("4 vertices, 3 edges")
    expect(app.page.locator(".densest-caption")).to_contain_text("'km'")  # unused weights
    expect(app.part("stMain")).not_to_contain_text("separated by semicolons")
    app.click("Preview")
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("separated by semicolons")
    expect(dialog).to_contain_text("the endpoints are in 'rider' and 'station'")
    expect(dialog.get_by_role("row").nth(2)).to_have_text("21AnnNorth2,5")
    app.choose("Source", "station").choose("Weight", "km")
    expect(dialog.get_by_role("row").first).to_have_text("line1targetsourceweight")
    expect(dialog).to_contain_text("4 vertices, 3 edges")
    app.click("Read it this way")
    expect(app.part("chain")).to_contain_text("6.5/3")
    expect(app.page.get_by_role("combobox", name="Weights")).to_have_value("Weights: km")


def test_the_line_above_a_page_has_the_size_and_what_changed_the_graph(app):
    line = app.page.locator(".densest-caption")
    app.upload("clean.csv", b"source,target\na,b\nb,c\n")
    expect(line).to_have_text("3 vertices, 2 edges.")
    app.upload("messy.csv", b"source,target\na,b\nb,c\nb,a\nc,c\n")
    expect(line).to_contain_text("3 vertices, 2 edges. Dropped 1 self-loop. Merged 1 repeated edge")


def test_ratings_play_as_a_bipartite_graph_until_the_preview_says_otherwise(app):
    app.upload("ratings.csv", (TABLES / "ratings.csv").read_bytes()).press("ArrowRight")
    expect(app.player).to_have_attribute("data-steps", "19")
    expect(app.part("narration")).to_contain_text("Remove movieId")
    expect(app.part("chain")).to_contain_text("30/16")
    expect(app.page.get_by_role("alert")).to_have_count(0)
    app.click("Preview")
    app.choose("Bipartite", "No").click("Read it this way")
    expect(app.player).to_have_attribute("data-steps", "12")


def test_a_column_of_times_comes_first_and_needs_no_click(app):
    app.upload("contacts.txt", (TABLES / "time-first.txt").read_bytes())
    expect(app.part("chain")).to_contain_text("24/9")
    expect(app.page.get_by_role("alert")).to_have_count(0)


def test_a_warning_shows_each_reading_and_one_click_resolves_it(app, visit):
    content = (TABLES / "two-kinds-unknown.csv").read_bytes().replace(b"bee", b"<i>*b*")
    banner = app.upload("visits.csv", content).page.locator(".st-key-doubt")
    expect(banner.get_by_role("alert")).to_contain_text("in both '<i>*b*' and 'flower'")
    expect(banner.locator(".densest-edges")).to_have_text(
        [
            "<i>*b* 1 – flower 1 <i>*b* 1 – flower 2 <i>*b* 1 – flower 4 and 30 more",
            "1 – 2 1 – 4 1 – 5 and 28 more",
        ]
    )
    expect(app.part("chain")).to_be_in_viewport(ratio=1)
    app.click("Use one kind of vertex")
    expect(app.player).to_have_attribute("data-steps", "12")
    expect(banner).to_have_count(0)
    shared = visit(app.settle().share())
    expect(shared.player).to_have_attribute("data-steps", "12")
    expect(shared.page.get_by_role("alert")).to_have_count(0)


def test_rows_of_weight_zero_are_settled_by_taking_the_weights(app):
    app.upload("melted.csv", (TABLES / "zero-rows.csv").read_bytes())
    expect(app.part("chain")).to_contain_text("36/9")
    app.click("Use that column as weights")
    expect(app.part("chain")).to_contain_text("24/9")
    expect(app.page.get_by_role("alert")).to_have_count(0)


def test_a_link_can_name_by_number_a_column_whose_name_is_in_a_comment(app, visit):
    link = app.upload("a.txt", b"# from to km\na b 5\nb c 1\n").share()
    opened = visit(link.replace("file=", "weight=column+3&file="))
    expect(opened.page.get_by_role("combobox", name="Weights")).to_have_value("Weights: km")
    expect(opened.part("chain")).to_contain_text("5/2")


def test_a_refused_file_can_be_read_another_way(app):
    app.offer("people.csv", b"Id,Label\nAnn,Bo\nBo,Cy\n")
    expect(app.page.get_by_role("alert")).to_contain_text("a table of vertices")
    app.click("Preview it")
    app.choose("First row", "An edge").click("Read it this way")
    expect(app.player).to_have_attribute("data-steps", "5")
    expect(app.page.get_by_role("alert")).to_have_count(0)


def test_downloads_hold_the_chosen_answer(app):
    app.click("Save")
    assert json.loads(app.download("Result, as JSON").read_bytes())["density"] == 42 / 16
    assert dc.read_graph(app.download("GEXF")).edge_count == 42
    app.page.get_by_text("Greedy's set").click()
    assert dc.read_graph(app.settle().download("Edge list")).edge_count == 55


def test_names_appear_literally_in_the_player_its_tooltips_and_messages(app):
    app.page.on("dialog", lambda dialog: app.errors.append(dialog.message))
    app.upload("names.csv", AWKWARD)
    seen = set()
    for _ in AWKWARD_NAMES:
        app.press("ArrowRight")
        seen.add(app.part("narration").locator(".dn-chip").get_attribute("title"))
    assert seen == set(AWKWARD_NAMES)
    app.press("Home", "ArrowRight")
    app.page.mouse.move(*removed_vertex_at(app))
    assert app.page.locator(".dn-canvas").get_attribute("data-lit") in AWKWARD_NAMES
    for title in [*list(PAGES)[1:], "Peel"]:
        expect(app.go(title).part("stMain").locator(MARKUP)).to_have_count(0)
    app.go("Side by side")
    expect(app.page.locator("[role=gridcell][aria-colindex='1']")).to_have_count(4)
    cells = app.page.locator("[role=gridcell][aria-colindex='1']").all_text_contents()
    assert set(cells) == set(AWKWARD_NAMES)

    app.click("Preview")
    for name in AWKWARD_NAMES:
        expect(app.page.get_by_role("dialog")).to_contain_text(name)
    app.page.keyboard.press("Escape")
    for name in AWKWARD_NAMES:
        app.offer("bad.csv", as_csv([("source", "target"), ("a", "b"), (name,)]))
        expect(app.page.get_by_role("alert")).to_contain_text(name)
        app.settle()


def test_the_network_page_works_offline_and_keeps_names_as_text(app, browser, tmp_path):
    app.upload("<b>names.csv", AWKWARD).click("Save")
    path = app.download("Network page").rename(tmp_path / "page.html")
    saved = App(browser, path.as_uri(), offline=True)
    expect(saved.page.get_by_role("heading")).to_have_text("The densest subgraph of <b>names.csv")
    for dot in range(len(AWKWARD_NAMES)):
        at = saved.page.evaluate("(id) => network.canvasToDOM(network.getPosition(id))", dot)
        top = saved.page.locator("main").bounding_box()["y"]
        saved.page.mouse.move(at["x"], at["y"] + top, steps=3)
        expect(saved.page.locator(".vis-tooltip")).to_contain_text(AWKWARD_NAMES[dot])
    expect(saved.page.locator("img")).to_have_count(0)
    saved.close()


def test_the_preview_can_skip_the_notes_above_a_header(app, visit):
    app.offer("deals.csv", (MORE_TABLES / "notes-above-header.csv").read_bytes())
    expect(app.page.get_by_role("alert")).to_contain_text("set skip")
    app.click("Preview it")
    app.page.get_by_role("spinbutton", name="Lines to skip").fill("11")
    app.page.keyboard.press("Enter")
    dialog = app.page.get_by_role("dialog")
    expect(dialog.get_by_role("row").nth(1)).to_have_text("12Deal IDSupplierRecipientYear")
    app.settle().click("Read it this way")
    expect(app.player).to_have_attribute("data-steps", "8")
    expect(visit(app.settle().share()).player).to_have_attribute("data-steps", "8")


def test_a_nearly_complete_graph_is_settled_by_taking_its_weights(app):
    app.upload("pairs.csv", (MORE_TABLES / "all-pairs-zero-counts.csv").read_bytes())
    expect(app.page.get_by_role("alert")).to_contain_text("Almost every pair")
    app.click("Use weights from column 4")
    weights = app.page.get_by_role("combobox", name="Weights")
    expect(weights).to_have_value("Weights: total_grooming")
    expect(app.page.get_by_role("alert")).to_have_count(0)


def test_the_preview_of_parquet_shows_a_stored_index_as_the_source(app):
    frame = pd.DataFrame({"citing": [*"abc"], "cited": [*"bca"]}).set_index("citing")
    app.upload("cites.parquet", frame.to_parquet()).click("Preview")
    rows = app.page.get_by_role("dialog").get_by_role("row")
    expect(rows.first).to_have_text("linetargetsource")
    expect(rows.nth(2)).to_have_text("1ba")
    app.page.keyboard.press("Escape")
