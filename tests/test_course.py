"""The course's proofs hold on any graph, and its terms count what their symbols say."""

import math
import re
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

import densest_core as dc
from densest_core import datasets
from densest_core.algorithms.relief import relieve
from densest_core.lessons import course, prose
from densest_core.lessons.expressions import holds
from densest_core.lessons.library import lessons
from densest_core.lessons.page import PageMaker, claims
from densest_core.lessons.subject import Subject
from densest_core.lessons.terms import TERMS
from densest_core.lessons.tour import staged, tour
from densest_core.study.study import Study
from densest_core.study.ties import Ties
from densest_core.views import traps

from .support import DECIMAL, WHOLE, WILD, cases, study, trap

COURSE = {
    name: lesson for name, lesson in lessons()[0].items() if lesson.needs or name == "density"
}
DIRECTED = ("hubs", "directed-greedy")
TIES = st.builds(Ties, st.sampled_from(["default", "random"]), st.integers(0, 9))


def check_lines(lesson, chosen):
    """Returns how many lines were evaluated."""
    checked = 0
    for stop in lesson.stops:
        maker = PageMaker(*staged(stop, lesson, chosen))
        if not any(maker.is_true(condition) for condition, _ in stop.unless):
            for (claim, left), (text, _) in zip(claims(stop), stop.lines, strict=True):
                values = maker.value(left), maker.value(claim.right)
                assert holds(values[0], claim.relation, values[1]), (text, values)
                checked += 1
    return checked


def only_general(lesson):
    return replace(lesson, stops=tuple(stop for stop in lesson.stops if not stop.graph))


def uploaded(G):
    text = "".join(f"{u} {v}\n" for u, v in G.edges).encode()
    return Study(datasets.from_upload(datasets.Upload(text, "graph.txt")), None, False)


@pytest.mark.parametrize("name", [name for name in COURSE if COURSE[name].uses_chosen_graph])
@settings(max_examples=25)
@given(data=st.data(), ties=TIES)
def test_every_line_holds_on_random_graphs(name, data, ties):
    directed = name in DIRECTED and data.draw(st.booleans())
    case = data.draw(cases((None, WHOLE, DECIMAL, WILD), directed))
    lesson, chosen = only_general(COURSE[name]), (study(case), ties)
    played = tour(lesson, chosen)
    assert bool(played["aside"]) == (not chosen[0].graph.edge_units.any())
    assume(not played["aside"])
    assert check_lines(lesson, chosen)
    for question in filter(None, (stop["page"]["question"] for stop in played["stops"])):
        assert (
            question["value"] is not None
            or any(question["right"])
            or any(c["right"] for c in question["choices"])
        )


@pytest.mark.parametrize("name", COURSE)
def test_on_its_example_a_lesson_shows_every_line_and_asks_two_questions(name):
    lesson = COURSE[name]
    pages = [stop["page"] for stop in tour(lesson)["stops"]]
    assert sum(page["question"] is not None for page in pages) >= 2
    for line in (line for page in pages for line in page["lines"]):
        assert "<mn>" in line["numbers"][2]
        assert line["reason"]
    assert any(page["foci"] for page in pages)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in COURSE if COURSE[name].uses_chosen_graph])
def test_every_line_holds_on_a_graph_too_large_to_draw(name):
    chosen = Study(datasets.generated("random", 700, 1500, 1), None, False), Ties()
    assert check_lines(only_general(COURSE[name]), chosen)
    assert tour(only_general(COURSE[name]), chosen)["stops"]


@pytest.mark.parametrize(("a", "b", "cliques"), [(2, 9, 1), (3, 20, 5), (5, 26, 30)])
def test_the_traps_lines_hold_on_other_traps(a, b, cliques):
    lesson = COURSE["trap"]
    stops = tuple(replace(s, graph="", step=min(s.step, 1)) for s in lesson.stops if s.lines)
    assert check_lines(replace(lesson, stops=stops), (uploaded(trap(a, b, cliques, a + 2)), Ties()))


@pytest.mark.slow
def test_real_runs_on_traps_follow_the_formula_down_towards_a_half():
    runs = traps.traps_view()["runs"]
    assert runs["y"] == pytest.approx([traps.share_by_formula(a) for a in runs["x"]])
    assert runs["y"] == sorted(runs["y"], reverse=True)
    assert 0.5 < runs["y"][-1] < 0.55


@given(cases(), st.integers(0, 6))
def test_terms_count_what_their_symbols_say(case, done):
    assume(any(case.weights.values()) and done < case.n)
    subject = Subject(study(case), Ties(), 1, 0.1, done=done)
    order, (optimum, best) = subject.trace.removed.tolist(), case.optimum()
    left, first = set(order[done:]), next(v for v in order if v in best)
    y = [Fraction(int(h), int(subject.heights.sum())) for h in subject.heights]
    expected = {
        "n_S": len(left),
        "e_S": case.inside(left),
        "f_next": case.density(left - {order[done]}),
        "deg_v": case.degree(order[done], left),
        "degrees_S": sum(case.degree(v, left) for v in left),
        "f_opt": optimum,
        "f_best": max(case.density(set(order[at:])) for at in range(case.n)),
        "f_rest": case.density(best - {first}),
        "deg_inner": case.degree(first, best),
        "d_max": max(case.degree(v, set(order[at:])) for at, v in enumerate(order)),
        "sum_x": sum(w * min(y[u], y[v]) for (u, v), w in case.weights.items()),
        "f_level": max(case.density({v for v in range(case.n) if y[v] >= r}) for r in y),
    }
    assert {name: TERMS[name].on(subject).value for name in expected} == expected
    counted = TERMS["f_S"].on(subject)
    assert set(np.flatnonzero(counted.tails)) == left
    assert counted.edges.tolist() == [{int(u), int(v)} <= left for u, v in subject.graph.edges]


@settings(max_examples=40)
@given(cases(directed=True))
def test_lp_of_c_is_what_another_solver_finds(case):
    assume(any(case.weights.values()))
    subject = Subject(study(case), Ties(), 1, 0.1)
    m, n, root = len(case.weights), case.n, math.sqrt(subject.optimal_ratio)
    limits = np.zeros((2 * m + 2, m + 2 * n))
    for arc, (u, v) in enumerate(case.weights):
        limits[[arc, m + arc], arc] = 1
        limits[arc, m + u] = limits[m + arc, m + n + v] = -1
    limits[-2, m : m + n] = limits[-1, m + n :] = 1
    gains = [-float(w) for w in case.weights.values()] + [0] * (2 * n)
    best = -linprog(gains, limits, [0] * (2 * m) + [root, 1 / root]).fun
    assert TERMS["lp_c"].on(subject).value == pytest.approx(best)


@given(cases((None, WHOLE, DECIMAL)), st.sampled_from([0, 2, 200]))
def test_moving_load_ends_with_the_densest_set_and_a_sharing_that_proves_it(case, most_moves):
    graph, (optimum, best) = case.graph, case.optimum()
    run = relieve(dc.peel(graph), dc.solve(graph), most_moves)
    assert (run.steps[-1].level, set(run.steps[-1].stuck)) == (pytest.approx(optimum), best)
    loads = np.zeros(case.n)
    for (u, v), share in zip(graph.edges, run.last_shares, strict=True):
        assert 0 <= share <= 1
        loads[[u, v]] += float(case.weights[u, v]) * np.array([share, 1 - share])
    assert loads == pytest.approx([float(load) for load in run.steps[-1].loads])
    assert loads.max() == pytest.approx(optimum)
    for step in (step for step in run.steps if step.kind == "raise"):
        assert step.level == case.density(set(step.stuck.tolist()))


def test_a_trivial_point_is_said_to_be():
    chosen = uploaded(nx.complete_graph(4)), Ties()
    remarks = str([stop["page"]["remark"] for stop in tour(COURSE["exact"], chosen)["stops"]])
    assert "the level never has to rise" in remarks
    assert "no part beats the whole" in str(tour(COURSE["density"], chosen)["stops"][2]["page"])


def test_no_word_is_linked_before_the_lesson_that_defines_it():
    names, linked = [*COURSE], set()
    for number, lesson in enumerate(COURSE.values()):
        assert all(names.index(needed) < number for needed in lesson.needs)
        for entry in re.findall(
            r"'kind': 'term', 'text': '[^']*', 'entry': '([^']*)'",
            str([s["page"] for s in tour(lesson)["stops"]]),
        ):
            assert names.index(prose.glossary()[entry]["lesson"]) <= number, entry
            linked.add(entry)
    assert linked == {*prose.glossary()}


#: How many stops each lesson had when links gave their place as `stop`.
OLD_STOPS = {
    "density": 7,
    "charging": 7,
    "first-optimal": 7,
    "trap": 8,
    "hubs": 6,
    "k-and-streaming": 6,
}


def test_every_old_stop_leads_somewhere():
    def title(**link):
        moved = course.moved(COURSE, link)
        return COURSE[moved["lesson"]].stops[int(moved["at"]) - 1].title

    for name, stops in OLD_STOPS.items():
        assert all(title(lesson=name, stop=str(stop + 1)) for stop in range(stops))
    assert title(lesson="trap", stop="5").startswith("Lemma 2")
    assert title(lesson="k-and-streaming") == "Now the size is fixed"
    assert course.moved(COURSE, {"lesson": "trap", "at": "2"}) == {"lesson": "trap", "at": "2"}
