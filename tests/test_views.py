"""What the pages are given to show, checked against the graph itself."""

import json
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from scipy.spatial.distance import pdist

import densest_core as dc
from densest_core import datasets
from densest_core.algorithms import exact
from densest_core.algorithms.directed import greedy as directed_greedy
from densest_core.algorithms.directed import spectral
from densest_core.datasets import Upload
from densest_core.datasets.samples import catalogue
from densest_core.lessons.library import lessons
from densest_core.lessons.tour import tour
from densest_core.study.study import Study
from densest_core.study.ties import Ties
from densest_core.ui.lesson_controls import uses_ties, uses_weights
from densest_core.views import hubs, linear_program, phrases, picture, run
from densest_core.views.augmenting import augmenting_view
from densest_core.views.comparison import Comparison, side_by_side

from .support import DECIMAL, WHOLE, WILD, cases, shared


def sample(key, directed=False, weight=None):
    return dc.read_graph(catalogue()[key].path, directed, weight)


@pytest.mark.parametrize("key", catalogue())
def test_no_two_vertices_of_a_sample_overlap(key):
    graph = sample(key)
    drawn = picture.draw(graph, np.arange(graph.node_count))
    assert drawn.is_whole
    assert pdist(drawn.positions).min() > 0.6


@pytest.mark.parametrize(
    ("key", "G"),
    [
        ("karate", nx.karate_club_graph()),
        ("les-miserables", nx.les_miserables_graph()),
        ("florentine", nx.florentine_families_graph()),
        ("southern-women", nx.davis_southern_women_graph()),
    ],
)
def test_the_classic_samples_are_those_of_networkx(key, G):
    ours = sample(key, weight="weight" if nx.is_weighted(G) else None).to_networkx()
    assert nx.utils.edges_equal(ours.edges(data=True), nx.relabel_nodes(G, str).edges(data=True))


def test_the_samples_match_their_descriptions():
    by_hand = dc.peel(sample("by-hand"))
    assert (np.diff(by_hand.densities[: by_hand.best_step]) < 0).any()
    assert set(dc.solve(sample("planted"), "greedy").nodes) == {f"P{v}" for v in range(1, 11)}
    for key, greedy, optimum in (("trap", "460/164", "160/44"), ("small-trap", "48/30", "24/14")):
        found = [dc.solve(sample(key), method).fraction for method in ("greedy", "exact")]
        assert found == [Fraction(greedy), Fraction(optimum)]
    web = dc.solve(sample("small-web", directed=True))
    assert set(web.hubs) & set(web.authorities) == {"Bread"}
    assert {"os", "sys", "re"} <= set(dc.solve(sample("python-imports", True)).authorities)
    weighted = dc.solve(sample("les-miserables", weight="weight"))
    assert 2 * len(weighted.nodes) < len(dc.solve(sample("les-miserables")).nodes)


@settings(max_examples=60)
@given(cases(weights=(None, WHOLE, DECIMAL, WILD)))
def test_the_lp_page_shows_feasible_solutions(case):
    graph = case.graph
    trace, proved, by_lp = dc.peel(graph), dc.solve(graph), dc.solve(graph, "lp")
    drawn, y = linear_program.draw_optimum(trace, by_lp), linear_program.optimal_y(by_lp)
    stepped, optimal = linear_program.threshold_data(trace, by_lp, y, drawn)["solutions"]
    assert optimal["value"] == pytest.approx(proved.density)
    for sweep in (stepped, optimal):
        assert sum(sweep["y"]) == pytest.approx(1)
        assert sweep["densities"][sweep["best"]] >= sweep["value"]

    data = linear_program.duals_data(trace, proved, y, drawn)
    json.dumps(data, allow_nan=False)
    for dual in filter(None, data["duals"]):
        loads = Counter()
        for (u, v), share in zip(graph.edges, dual["toTail"], strict=True):
            assert 0 <= share <= 1
            loads.update({u: share * case.weights[u, v], v: (1 - share) * case.weights[u, v]})
        recounted = [loads[v] for v in range(case.n)]
        assert dual["loads"] == pytest.approx(recounted, abs=1e-3 * dual["highest"])
    assert data["duals"][0]["highest"] == pytest.approx(trace.best.upper_bound)
    assert data["duals"][2]["highest"] == pytest.approx(proved.density)
    assert all(full for full, inside in zip(data["full"], data["positive"], strict=True) if inside)


@pytest.mark.parametrize("key", catalogue())
def test_on_every_sample_the_threshold_sweep_has_something_to_find(key):
    trace, optimum = dc.peel(sample(key)), dc.solve(sample(key))
    drawn, y = linear_program.draw_optimum(trace, optimum), linear_program.optimal_y(optimum)
    sweep = linear_program.threshold_data(trace, optimum, y, drawn)["solutions"][0]
    assert len(sweep["levels"]) > 2
    assert sweep["densities"][0] < sweep["value"] < max(sweep["densities"]) == optimum.density


@pytest.mark.parametrize("directed", [False, True])
def test_a_large_run_is_thinned_without_losing_its_peak(directed):
    G = nx.scale_free_graph(20_000, seed=1)
    graph = dc.Graph.from_edges(G.edges(), directed=directed)
    trace, optimum = dc.peel(graph), dc.solve(graph)
    data = (
        run.directed_data(trace, Fraction(1), optimum)
        if directed
        else run.peel_data(trace, optimum)
    )
    assert len(data["stops"]) < 2500
    assert len(json.dumps(data)) < 500_000
    assert data["densities"][data["bestStep"]] == max(data["densities"]) == trace.best.density
    assert data["bestDensities"] == [trace.densities[: stop + 1].max() for stop in data["stops"]]
    assert max(data["loads"]) == trace.degrees.max()


@pytest.mark.parametrize(
    ("values", "shown"),
    [
        ((47 / 18, 2.625), ["2.611", "2.625"]),
        ((1.00001, 1.00002, 2 / 3), ["1.00001", "1.00002", "0.66667"]),
        ((0.0123451, 0.0123452), ["0.0123451", "0.0123452"]),
        ((3.00001e-12, 3.00002e-12), ["3.00001e-12", "3.00002e-12"]),
        ((0.12349, 0.12351, 0.1236), ["0.12349", "0.12351", "0.1236"]),
        ((1 / 3, 1 / 3 + 1e-15, 0, 0), ["0.333", "0.333", "0", "0"]),
    ],
)
def test_digits_are_added_until_different_values_look_different(values, shown):
    assert [phrases.number(value, phrases.extra_digits(*values)) for value in values] == shown


def test_greedy_and_the_optimum_look_different_on_wiki_vote():
    dataset = datasets.from_upload(Upload(shared("graphs/wiki-Vote.txt").read_bytes(), "votes"))
    study = Study(dataset, None, True)
    densities = study.trace(Ties()).best.density, study.optimum().density
    assert densities[0] < densities[1]
    assert phrases.number(densities[0]) == phrases.number(densities[1])
    cards = side_by_side(study, Ties()).data
    for values in (
        [term["value"] for term in run.peel_view(study, Ties())["chain"][:2]],
        [term["value"] for term in augmenting_view(study, Ties())["chain"][:2]],
        [cards["greedy"]["value"], cards["optimum"]["value"]],
    ):
        greedy, optimum = (float(value.split()[-1]) for value in values)
        assert greedy < optimum


def test_a_lesson_hides_only_the_controls_that_do_not_change_it():
    dataset, hidden = datasets.sample("les-miserables"), []
    plain, weighted = (Study(dataset, weight, False) for weight in (None, "weight"))
    for name, lesson in lessons()[0].items():
        if lesson.uses_chosen_graph and not uses_ties(lesson):
            assert tour(lesson, (plain, Ties())) == tour(lesson, (plain, Ties("reversed"))), name
            hidden.append(name)
        if lesson.uses_chosen_graph and not uses_weights(lesson):
            views = (tour(lesson, (study, Ties()))["views"] for study in (plain, weighted))
            assert next(views) == next(views), name
            hidden.append(name)
    assert hidden.count("streaming") == 2


def test_the_membership_table():
    graph, digraph = sample("small-trap"), sample("small-trap", directed=True)
    pairs = directed_greedy.sweep(digraph, 0.1).best, dc.solve(digraph)
    table = Comparison(dc.peel(graph), dc.solve(graph), *pairs).table(exact.decompose(graph))

    def ticked(column):
        return {name for name, tick in zip(table["Vertex"], table[column], strict=True) if tick}

    assert ticked("Greedy") == set(graph.nodes)
    assert ticked("Optimum") == {"X1", "X2", *map(str, range(1, 13))}
    assert {
        name for name, at in zip(table["Vertex"], table["Layer"], strict=True) if at == 1
    } == ticked("Optimum")
    assert ticked("Differs") == ticked("Greedy") - ticked("Optimum")
    assert (ticked("Hub"), ticked("Authority")) == (set(pairs[1].hubs), set(pairs[1].authorities))


def test_the_ranked_tables_put_members_first_with_their_hits_scores():
    graph = sample("small-web", directed=True)
    best, G = dc.solve(graph), graph.to_networkx()
    table, _ = hubs.ranked_tables(best, spectral.hits(graph))
    assert set(table["Hub"][:6]) == set(best.hubs)
    assert list(table["Arcs"]) == [len(set(G[hub]) & set(best.authorities)) for hub in table["Hub"]]
    assert table["HITS"] == pytest.approx([nx.hits(G)[0][hub] for hub in table["Hub"]], abs=1e-7)
