"""The tasks: their problems and rules, against brute force and against the browser's rules."""

import json
import shutil
import subprocess
from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given

from densest_core.algorithms.all_ties import outcomes
from densest_core.homework.exercises import practice, unsolved_exercise
from densest_core.homework.generation import generate_problem
from densest_core.homework.problems import KINDS
from densest_core.homework.rules import judge
from densest_core.views.editor import editor_data

from . import student
from .support import FIXTURES, ROOT, WHOLE, cases, go_without, study

TASKS = (ROOT / "densest_core" / "player" / "tasks").as_uri()
IN_THE_BROWSER = f"""
import {{ readFileSync }} from "node:fs";
import {{ judge }} from "{TASKS}/rules.js";
import {{ STATEMENTS }} from "{TASKS}/statements.js";
const both = ([problem, answer]) =>
  ({{ ...judge(problem, answer), hint: STATEMENTS[problem.kind].hint(problem, answer) }});
console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(both)));
"""
#: K4 on 0 to 3, with the path 3, 4, 5. The optimum is 6/4, and the whole graph has 8/6.
KITE = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (3, 4), (4, 5)]


def problem_of(kind, size=6, edges=KITE, y=(), c=(1, 1)):
    return {"kind": kind, "size": size, "edges": edges, "y": [*y], "c": c}


def in_the_browser(pairs):
    if not shutil.which("node"):
        go_without("Node.js")
    command = ["node", "--input-type=module", "-e", IN_THE_BROWSER]
    run = subprocess.run(command, input=json.dumps(pairs), capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def every_result(case, left):
    """The densities that greedy can return, over all ways of breaking ties."""
    if not left:
        return {Fraction(0)}
    least = min(case.degree(v, left) for v in left)
    tied = (v for v in left if case.degree(v, left) == least)
    return {
        max(case.density(left), later) for v in tied for later in every_result(case, left - {v})
    }


@given(cases(weights=(None, WHOLE)).filter(lambda case: case.n <= 6))
def test_greedys_best_and_worst_are_those_of_every_order(case):
    results = every_result(case, set(range(case.n)))
    edges = [(u, v, int(weight)) for (u, v), weight in case.weights.items()]
    assert outcomes(case.n, edges, case.optimum()[0]) == (min(results), max(results))
    shown = editor_data(study(case), "")["verdict"].split("Greedy: ")[1]
    best, worst = (part.split()[0] for part in shown.split(", "))
    assert (Fraction(worst), Fraction(best)) == (min(results), max(results))


def test_too_many_ties_are_given_up():
    matching = [(v, v + 1, 1) for v in range(0, 36, 2)]
    assert outcomes(39, [*matching, (36, 37, 1), (37, 38, 1)], Fraction(2, 3)) is None


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "break"])
def test_every_size_gives_problems_that_are_alike_and_worth_doing(kind):
    rng, (least, _, most) = Random(1), KINDS[kind]
    for n in range(least, most + 1):
        problems = [generate_problem(kind, n, rng) for _ in range(3)]
        assert len({len(problem["edges"]) for problem in problems}) == 1
        for problem in problems:
            G, picture = student.graph_of(problem), unsolved_exercise(problem)["picture"]
            assert [*zip(picture["tails"], picture["heads"], strict=True)] == problem["edges"]
            if kind != "hubs":
                best = student.densest(G)
                assert n / 2 <= len(best) <= n - 2
                assert kind != "prove" or student.density(G, best).denominator <= 6
            if kind in ("find", "round"):
                assert judge(problem, {"set": [*G]}).credit == 0
            assert judge(problem, student.right_answer(problem, rng)).credit == 1


@pytest.mark.parametrize("kind", KINDS)
def test_the_browser_and_the_marker_agree(kind):
    rng, pairs = Random(2), []
    for _ in range(25):
        problem = generate_problem(kind, KINDS[kind].default, rng)
        right = student.right_answer(problem, rng)
        assert judge(problem, right).credit == 1
        slips = [student.changed(problem, right, rng) for _ in range(6)]
        pairs += [(problem, answer) for answer in [right, *slips]]
    verdicts = [judge(*pair) for pair in pairs]
    for pair, ours, theirs in zip(pairs, verdicts, in_the_browser(pairs), strict=True):
        assert (theirs["credit"], theirs["move"]) == (pytest.approx(ours.credit), ours.move), pair
        assert not {"undefined", "NaN", "Infinity"} & {
            *f"{theirs['words']} {theirs['hint']}".split()
        }
    met = Counter((verdict.credit > 0) + (verdict.credit == 1) for verdict in verdicts)
    assert len(met) == 3, "wrong, partly right and right answers must all be met"


@pytest.mark.parametrize(
    ("problem", "answer", "credit", "words"),
    [
        (problem_of("peel"), {"order": [5, 4, 2, 0, 1, 3], "best": 2}, "1", "6/4 = 1.5"),
        (problem_of("peel"), {"order": [5, 4, 2, 0, 1, 3], "best": 1}, "1/2", "a later step"),
        (
            problem_of("peel"),
            {"order": [5, 0, 4, 1, 2, 3], "best": 2},
            "1/12",
            "Move 2 is wrong: A had degree 3, but E had the minimum degree, 1.",
        ),
        (problem_of("find"), {"set": [0, 1, 2, 3, 4]}, "1/5", "E has degree 1 in your set"),
        (problem_of("find"), {"set": [0, 1, 2]}, "0", "D has 3 edges to your set"),
        (
            problem_of("round", y=[2, 2, 2, 2, 2, 1]),
            {"set": [0, 1, 2, 3, 4]},
            "1",
            "at least the objective value, 15/11",
        ),
        (problem_of("prove"), {"parts": 2, "shares": [1] * 6 + [0, 1]}, "1", "A, B, C, D"),
        (problem_of("prove"), {"parts": 4, "shares": [2] * 6 + [1, 2]}, "1/4", "path D → E"),
        (
            problem_of("prove"),
            {"parts": 1, "shares": [1, 1, 0, 1, 1, 1, 0, 0]},
            "0",
            "another number",
        ),
        (
            problem_of("hubs", 2, [(0, 1), (1, 0)]),
            {"order": [0, 3, 1]},
            "1",
            "one side is now empty",
        ),
        (
            problem_of("hubs", 2, [(0, 1), (1, 0)]),
            {"order": [0, 1]},
            "1/6",
            "the rule removes an authority",
        ),
        (
            problem_of("hubs", 2, [(0, 1), (1, 0)]),
            {"order": [2]},
            "0",
            "1 × 1 ≤ 1, the rule removes a hub",
        ),
        (
            problem_of("break", 10),
            student.drawing(5, [(0, 1), (1, 2), (3, 4)]),
            "1/2",
            "the worst tie-breaking",
        ),
        (problem_of("break", 10), student.drawing(11, student.SMALL_TRAP), "0", "the limit is 10"),
        (problem_of("break", 10), student.drawing(0, []), "0", "finds the optimum"),
    ],
)
def test_credit_follows_the_stated_rule_and_the_feedback_says_why(problem, answer, credit, words):
    assert judge(problem, answer).credit == Fraction(credit)
    assert words in in_the_browser([(problem, answer)])[0]["words"]


@pytest.mark.parametrize("kind", KINDS)
def test_a_damaged_answer_earns_nothing(kind):
    problem = generate_problem(kind, KINDS[kind].default, Random(3))
    right = student.right_answer(problem, Random(3))
    junk = [None, True, "1", 1.5, -1, 10**30, {}, [[]], [None], [True], [-1], [99], [[0, 0]], [[0]]]
    spoilt = [{**right, key: value} for key in right.keys() - {"places", "best"} for value in junk]
    assert {judge(problem, answer).credit for answer in [*junk, *spoilt]} == {0}


def test_a_vertex_counts_once_however_often_it_is_given():
    assert judge(problem_of("find"), {"set": [0, 1, 0, 1, 0, 1]}).credit == 0
    assert judge(problem_of("peel"), {"order": [5] * 6, "best": 0}).move == 2
    assert judge(problem_of("break"), student.drawing(3, [(0, 1)] * 9 + [(1, 2)])).credit == 0


def test_a_link_to_practice_keeps_its_graphs():
    problems = [exercise["problem"] for exercise in practice(7, 1, True)["rounds"][0]]
    assert json.loads(json.dumps(problems)) == json.loads(
        (FIXTURES / "practice-7.json").read_text()
    )


def test_each_worked_answer_earns_full_credit():
    for exercises in practice(1, 5, False)["rounds"]:
        for problem, _, worked in map(dict.values, exercises):
            kind, n, run = problem["kind"], problem["size"], worked["shown"]
            if kind == "peel":
                answer = {"order": run["removed"][1:], "best": run["bestStep"]}
            elif kind == "hubs":
                moves = enumerate(run["removed"][1:])
                answer = {"order": [v + n * (run["tailGone"][v] != at) for at, v in moves]}
            elif kind == "find":
                answer = {"set": run["steps"][-1]["cutOff"]}
            elif kind == "prove":
                answer = {"parts": 60, "shares": [round(60 * part) for part in run["lastSplits"]]}
            elif kind == "round":
                (sweep,) = run["solutions"]
                r = int(worked["opening"]["r"]) / 200 * sweep["levels"][-1]
                answer = {"set": [v for v in range(n) if sweep["y"][v] >= r]}
            else:
                picture = run["picture"]
                edges = zip(picture["tails"], picture["heads"], strict=True)
                answer = student.drawing(len(picture["names"]), edges)
            assert judge(problem, answer).credit == 1, problem
