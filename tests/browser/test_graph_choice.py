import re

import pytest
from playwright.sync_api import expect

from densest_core.ui.frame import PAGES

#: Lessons bring their own graphs.
ROUND = [*(title for title in list(PAGES)[1:] if title != "Lessons"), "Peel"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty: line 1"),
        (b"a b\n\x00\x01\xff\xfe", "Line 2: .*not a text file"),
        (b"a,b\nb,c\n*d*\nc,a\n", r"Line 3: '\*d\*' has a missing endpoint"),
    ],
)
def test_a_bad_file_is_explained_and_the_graph_stays(app, content, message):
    app.paste("a b\nb c\nc a").press("ArrowRight")
    app.offer("bad.csv", content)
    expect(app.page.get_by_role("alert")).to_contain_text(re.compile(f"'bad.csv'.*{message}"))
    app.settle().expect_step(1)
    expect(app.player).to_have_attribute("data-steps", "3")
    expect(app.part("chain")).to_be_in_viewport(ratio=1)
    app.choose("Graph", "Karate club")
    expect(app.page.get_by_role("alert")).to_have_count(0)


def test_a_bad_weight_is_explained_and_the_graph_stays(app):
    app.paste("a b 1\nb c -2").choose("Weights", "Weights: column 3")
    expect(app.page.get_by_role("alert")).to_contain_text("Line 2: the weight '-2'")
    expect(app.part("chain")).to_contain_text("2/3")


def test_the_choice_is_kept_across_pages(app):
    app.paste("a b 5\nb c 1\nc a 1").choose("Weights", "Weights: column 3")
    app.choose("Tie rule", "Ties: by name").go("Hubs and authorities")
    app.page.get_by_text("Directed", exact=True).click()
    for title in ROUND:
        app.settle().go(title)
        expect(app.page.get_by_role("combobox", name="Graph")).to_have_value("Yours: Pasted text")
        switch = app.page.get_by_role("switch", name="Directed")
        if title in ("Hubs and authorities", "Side by side", "Find"):
            expect(switch).not_to_be_checked()
        else:
            expect(switch).to_have_count(0)
    expect(app.page.get_by_role("combobox", name="Tie rule")).to_have_value("Ties: by name")
    expect(app.part("chain")).to_contain_text("5/2 = 2.5")


def test_a_control_is_shown_only_where_it_has_an_effect(visit):
    def menus(app):
        found = app.page.locator("[data-testid=stSelectbox] [role=combobox]").all()
        return [menu.get_attribute("aria-label") for menu in found]

    app = visit("/?graph=karate")
    assert menus(app) == ["Graph", "Weights", "Tie rule"]
    assert menus(app.go("Streaming")) == ["Graph"]
    app.click("Save")
    expect(app.page.get_by_role("button", name="Edge list")).to_be_visible()
    expect(app.page.get_by_role("radio")).to_have_count(0)
    app.page.keyboard.press("Escape")
    assert menus(app.paste("a b").go("Layers")) == ["Graph"]
    expect(app.page.get_by_role("spinbutton", name="Layer")).to_have_count(0)

    app = visit("/lessons?lesson=streaming&weight=weight&graph=les-miserables")
    assert menus(app) == ["Lesson", "Graph"]
    expect(app.page.get_by_role("alert")).to_have_count(0)
    app = visit("/draw?generate=random.200.300.1")  # too large for the editor and its checkbox
    expect(app.page.get_by_role("switch", name="Directed")).to_have_count(1)


@pytest.mark.parametrize("text", ["a a", "a a\nb b", "a b", "a b 0\nb c 0"])
def test_the_smallest_graphs_work_on_every_page(app, text):
    app.paste(text)
    if "0" in text:
        app.choose("Weights", "Weights: column 3")
    for title in ROUND:
        app.go(title)
        for player in app.player.all():
            app.press("End")
            expect(player).to_contain_text(
                re.compile("returns the densest|greedy stops|largest densest subgraph is")
            )
        expect(app.part("stMain")).not_to_contain_text("NaN")
        expect(app.part("stMain")).not_to_contain_text("undefined")


def test_names_stay_text_on_every_page(app):
    names = ["<i>x</i>", "<img src=/absent onerror=alert(1)>", "**b** :smile:", "<a href=y>z</a>"]
    rows = "".join(f"{name},{names[0]},1\n" for name in names[1:])
    app.upload("<u>f.csv", f"source,target,<s>w</s>\n{rows}".encode())
    expect(app.part("buckets")).to_contain_text("<i>x</i>")
    expect(app.part("loads")).to_contain_text("<i>x</i>")
    for title in ROUND:
        app.go(title)
        expect(app.page.locator(".stMain :is(img, u, s, a[href=y])")).to_have_count(0)
        expect(app.page.get_by_text("Not used: '<s>w</s>'").first).to_be_visible()
        expect(app.page.get_by_text("ignores weights")).to_have_count(int(title == "Streaming"))
    app.go("Hubs and authorities")
    expect(app.part("matrix")).to_contain_text("<i>x</i>")
    expect(app.page.get_by_role("note")).to_contain_text("the one authority '<i>x</i>'")
