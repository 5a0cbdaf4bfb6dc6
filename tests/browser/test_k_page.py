import networkx as nx
import pytest
from playwright.sync_api import expect

import densest_core as dc
from densest_core.datasets.samples import catalogue

from .looking import walk


@pytest.mark.parametrize(
    ("key", "kept", "best", "ratio", "worst"),
    [
        ("path-and-matching", "10 edges", "19 edges", "= 1.9", "2.25"),
        ("path-and-clique", "weight 15", "weight 115", "≈ 7.667", "8"),
        ("layered", "630 edges", "1,347 edges", "≈ 2.138", "2.25"),
    ],
)
def test_the_papers_bad_cases(app, key, kept, best, ratio, worst):
    sample = catalogue()[key]
    app.choose("Graph", sample.title).go("Exactly k")
    expect(app.part("answer-greedy").locator(".dn-value")).to_have_text(kept)
    expect(app.part("answer-optimum").locator(".dn-value")).to_have_text(best)
    expect(app.part("theorem")).to_contain_text(f"optimum / greedy {ratio}")
    expect(app.part("theorem")).to_contain_text(f"asymptotic worst case at this k/n: {worst}")
    expect(app.part("chain")).to_be_in_viewport(ratio=1)
    shown, trace = walk(app), dc.peel(dc.read_graph(sample.path, weight=sample.weight), sample.ties)
    assert [step["vertex"] for step in shown] == trace.order[: -sample.k]
    assert f"{kept} among {sample.k} vertices. Exactly k vertices remain" in shown[-1]["sentence"]
    assert all(step["fits"] for step in shown)


def test_choosing_k(app):
    app.go("Exactly k")
    app.page.get_by_role("spinbutton", name="k").fill("16")
    app.page.keyboard.press("Enter")
    expect(app.player).to_have_attribute("data-steps", "18")
    expect(app.part("answer-optimum")).to_contain_text("42/16 = 2.625")
    expect(app.part("answer-optimum")).to_contain_text("proved optimal")


def test_out_of_time_nothing_is_called_the_optimum(app):
    edges = nx.gnp_random_graph(200, 0.1, seed=1).edges
    app.upload("hard.txt", "\n".join(f"v{u} v{v}" for u, v in edges).encode()).go("Exactly k")
    expect(app.part("answer-optimum")).to_contain_text("Best found")
    expect(app.part("answer-optimum")).to_contain_text("not proved; at most")
    expect(app.page.get_by_role("note")).to_contain_text("reached its time limit of 3 s")
    expect(app.page.get_by_role("button", name="Search for up to 60")).to_be_visible()
