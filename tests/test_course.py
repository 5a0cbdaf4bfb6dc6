"""The course's proofs hold on any graph, and its terms count what their symbols say."""

import math
import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from densest_core import datasets
from densest_core.lessons import course, prose
from densest_core.lessons.expressions import holds
from densest_core.lessons.library import lessons
from densest_core.lessons.page import PageBuilder, claims
from densest_core.lessons.subject import Subject
from densest_core.lessons.terms import TERMS
from densest_core.lessons.tour import prepare_stop, tour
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
        builder = PageBuilder(*prepare_stop(stop, lesson, chosen), lesson)
        if not any(builder.is_true(condition) for condition, _ in stop.unless):
            for (claim, left), (text, _) in zip(claims(stop), stop.lines, strict=True):
                values = builder.value(left), builder.value(claim.right)
                assert holds(values[0], claim.relation, values[1]), (text, values)
                checked += 1
    return checked


def only_general(lesson):
    """The stops whose lines hold on any graph. The union lemma's own graph is only an example."""
    stops = (replace(stop, graph="") if stop.name == "union" else stop for stop in lesson.stops)
    return replace(lesson, stops=tuple(stop for stop in stops if not stop.graph))


def stop_at(name, anchor):
    return COURSE[name].stops[COURSE[name].anchors.index(anchor)]


def words_of(page):
    """The text of all of a page's pieces, with $ for each formula."""
    if isinstance(page, dict) and "entry" in page:
        return {"math": "$", "display": "$", "open": "", "close": " "}.get(
            page["kind"], page["text"]
        )
    parts = page.values() if isinstance(page, dict) else page if isinstance(page, list) else ()
    return "".join(map(words_of, parts)) + "\n" * isinstance(page, list)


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
    assert not re.search(r"(?<![\d.,/])1 (vertices|edges|hubs|authorities|arcs)", words_of(played))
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


def test_the_right_choice_is_in_no_usual_place():
    questions = (stop.question for lesson in COURSE.values() for stop in lesson.stops)
    choices = [[when for _, when, _ in one.choices] for one in questions if one and one.choices]
    places = Counter(conditions.index("yes") for conditions in choices)
    assert set(places) == {0, 1, 2}
    assert max(places.values()) <= len(choices) / 2


#: For each set that a stop can mark, the terms that give its size.
SIZE_TERMS = {
    "optimum": ["n_opt"],
    "best_k": ["n_top"],
    "greedy_k": ["n_kept"],
    "core": ["n_core"],
    "opt_core": ["n_opt_core"],
    "best_core": ["n_best_core"],
    "pair": ["hubs_opt", "authorities_opt"],
}


@pytest.mark.parametrize("name", COURSE)
@pytest.mark.parametrize("other", [None, "florentine", "small-web"])
def test_a_marked_set_has_the_size_that_its_proof_uses(name, other):
    lesson = COURSE[name]
    dataset = datasets.sample(other or lesson.example or "karate")
    chosen = Study(dataset, dataset.weight, dataset.rows_are_arcs), Ties()
    for stop, shown in zip(lesson.stops, tour(lesson, chosen)["stops"], strict=True):
        subject, view = prepare_stop(stop, lesson, chosen)
        claimed = " ".join(claim for claim, _ in stop.lines)
        if marked := shown["cue"]["highlight"]:
            sizes, terms = (
                [*map(sum, marked["sides"] or [marked["members"]])],
                SIZE_TERMS[stop.highlight],
            )
        elif view["view"] == "cut":
            cut = [*view["search"], *view["slider"]][shown["cue"]["step"]]
            sizes, terms = [sum(layer < cut["layers"] for layer in view["layers"])], ["n_cut"]
        elif view["view"] == "augmenting":
            sizes, terms = [len(view["steps"][shown["cue"]["step"]]["cutOff"])], ["n_R"]
        else:
            continue
        assert sizes == [TERMS[term].on(subject).value for term in terms], stop.title
        # The lines must speak of the set that is marked, and not only of some other set.
        set_name = terms[0].split("_", 1)[1]
        assert not (marked and claimed) or set_name in claimed or "trap_" in claimed, stop.title


def test_each_lesson_has_a_boxed_statement_and_ends_with_a_summary_and_references():
    for lesson in COURSE.values():
        assert any(stop.text.count("> **") for stop in lesson.stops), lesson.title
        assert lesson.stops[-1].title.startswith("Summary")
        assert lesson.stops[-1].references
    boxes = " ".join(stop.text for lesson in COURSE.values() for stop in lesson.stops)
    stated = Counter(re.findall(r"> \*\*((?:Lemma|Theorem) \d)", boxes))
    numbered = [*(f"Lemma {n}" for n in range(1, 10)), *(f"Theorem {n}" for n in range(1, 5))]
    assert stated == Counter([*numbered, "Theorem 2"])  # which has two proofs


@pytest.mark.parametrize(
    ("weights", "said", "density"), [(None, "3 edges", 1), ("w", "total weight 7.5", 2.5)]
)
def test_the_first_question_gives_the_numbers_that_its_answer_needs(weights, said, density):
    upload = datasets.Upload(b"u,v,w\na,b,1\nb,c,2.5\nc,a,4\n", "graph.csv")
    chosen = Study(datasets.from_upload(upload), weights, False), Ties()
    question = tour(COURSE["density"], chosen)["stops"][1]["page"]["question"]
    assert said in words_of(question["ask"])
    assert question["value"] == density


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
    assert runs["y"] == pytest.approx([traps.fraction_by_formula(a) for a in runs["x"]])
    assert runs["y"] == sorted(runs["y"], reverse=True)
    assert 0.5 < runs["y"][-1] < 0.55


@given(cases(), st.integers(0, 6))
def test_terms_count_what_their_symbols_say(case, done):
    assume(any(case.weights.values()) and done < case.n)
    subject = Subject(study(case), Ties(), 1, 0.1, done=done)
    order, (optimum, best) = subject.trace.removed.tolist(), case.optimum()
    left, first = set(order[done:]), next(v for v in order if v in best)
    y = [Fraction(int(h), int(subject.y_units.sum())) for h in subject.y_units]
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


@given(cases([None]))
def test_the_terms_about_cores_agree_with_networkx_and_the_two_sets_are_densest(case):
    assume(case.weights)
    subject, G = Subject(study(case), Ties(), 1, 0.1), case.graph.to_networkx()
    optimum, _ = case.optimum()
    densest = [members for members in case.subsets() if case.density(members) == optimum]

    def members(name):
        return set(np.flatnonzero(TERMS[f"n_{name}"].on(subject).tails))

    assert TERMS["degeneracy"].on(subject).value == max(nx.core_number(G).values())
    assert members("core") == set(nx.k_core(G))
    assert members("opt_core") == set(nx.k_core(G, math.ceil(optimum)))
    assert members("one") in densest
    assert members("two") in densest


@settings(max_examples=40)
@given(cases(directed=True))
def test_lp_of_c_is_what_another_solver_finds(case):
    assume(any(case.weights.values()))
    subject = Subject(study(case), Ties(), 1, 0.1)
    m, n = len(case.weights), case.n
    limits = np.zeros((2 * m + 2, m + 2 * n))
    for arc, (u, v) in enumerate(case.weights):
        limits[[arc, m + arc], arc] = 1
        limits[arc, m + u] = limits[m + arc, m + n + v] = -1
    limits[-2, m : m + n] = limits[-1, m + n :] = 1
    gains = [-float(w) for w in case.weights.values()] + [0] * (2 * n)
    values = {
        c: -linprog(gains, limits, [0] * (2 * m) + [c**0.5, c**-0.5]).fun
        for c in {Fraction(s + 1, t + 1) for s in range(n) for t in range(n)}
    }
    assert TERMS["lp_c"].on(subject).value == pytest.approx(values[subject.optimal_ratio])
    assert TERMS["lp_max"].on(subject).value == pytest.approx(max(values.values()))


def test_a_trivial_point_is_said_to_be():
    chosen = uploaded(nx.complete_graph(4)), Ties()
    remarks = str([stop["page"]["remark"] for stop in tour(COURSE["exact"], chosen)["stops"]])
    assert "the guess never rises" in remarks
    assert "no subgraph is denser than the whole" in str(tour(COURSE["density"], chosen)["stops"])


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
        return stop_at(moved["lesson"], moved["at"]).title

    for name, stops in OLD_STOPS.items():
        assert all(title(lesson=name, stop=str(stop + 1)) for stop in range(stops))
    assert title(lesson="trap", stop="5").endswith("proof of Lemma 2")
    assert title(lesson="k-and-streaming") == "Fixing the number of vertices"
    assert course.moved(COURSE, {"lesson": "trap", "at": "2"}) == {"lesson": "trap", "at": "2"}


#: For each lesson of version 2, a phrase from the stop that each position of `at` must lead to.
OLD_POSITIONS = {
    "density": "per vertex, average, problem, Peeling, raises, fall, greedy, bucket, time",
    "charging": "How good, Charge, maximum charge, Lemma 3, Lemma 4, Lemma 4, Theorem 2",
    "first-optimal": "Degrees, first member, degree lemma, half as dense, Theorem 2",
    "trap": "bad example, densest, removes, whole graph, formula, one half",
    "lp": "relaxation, Lemma 1, rounding, Summing, Lemma 2, Theorem 1",
    "dual": "Bounding, dual program, Greedy, Weak, Strong, slackness",
    "exact": "Start, moves load, finitely many, no path, final",
    "hubs": "directed, densest pair, root, linear program, Lemma 5, rounding, Lemma 6, Theorem 3",
    "directed-greedy": "two sets, Charge, Lemma 7, scaled, Lemma 8, 2-approximation, grid",
    "exactly-k": "Fixing, One removal, proof, matching, heavy path, rings, worst case",
    "streaming": "memory, many vertices, approximation, fraction, logarithmic",
    "layers": "Beyond, next layer, decrease, loads, bound",
}


@pytest.mark.parametrize("name", OLD_POSITIONS)
def test_an_old_position_leads_to_the_stop_that_makes_its_point(name):
    for position, phrase in enumerate(OLD_POSITIONS[name].split(", "), 1):
        assert phrase in stop_at(name, str(position)).title
