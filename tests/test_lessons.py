import re
from fractions import Fraction

import pytest
from hypothesis import given, settings

import densest_core as dc
from densest_core import datasets
from densest_core.export import site
from densest_core.lessons import facts, targets
from densest_core.lessons.answers import ANSWERS
from densest_core.lessons.library import lessons, read_lesson
from densest_core.lessons.markup import PLACEHOLDER
from densest_core.lessons.schema import PANELS, PARTS, VIEWS
from densest_core.lessons.subject import Subject
from densest_core.lessons.terms import TERMS
from densest_core.lessons.tour import tour
from densest_core.study.study import Study
from densest_core.study.ties import Ties

from .support import FIXTURES, ROOT, cases, study

LESSONS, FAULTS = lessons()
OPENING = 'format_version = 1\ntitle = "T"\n[[stop]]\ntitle = "S"\n'
SECOND, THIRD = (OPENING.replace("= 1", f"= {version}") for version in (2, 3))


def test_our_lessons_take_every_figure_from_the_graph():
    assert (len(LESSONS), FAULTS) == (len(list(ROOT.glob("lessons/*.toml"))), [])
    for stop in (stop for lesson in LESSONS.values() for stop in lesson.stops):
        words = re.sub(
            r"(Lemma|Theorem|Section)\s+\d|\$+[^$]*\$+|\b[0124]\b(?![.,]\d)", "", stop.text
        )
        assert not re.search("[0-9]", PLACEHOLDER.sub("", words)), stop.title


@settings(max_examples=60)
@given(cases())
def test_both_proofs_hold_with_any_graphs_numbers(case):
    subject = Subject(study(case), Ties(), 1, 0.1)
    order, best = subject.trace.removed.tolist(), set(subject.optimum.members.tolist())
    optimum = max(map(case.density, case.subsets()))
    step = next(step for step, vertex in enumerate(order) if vertex in best)
    first, before = order[step], set(order[step:])
    charges = {v: case.degree(v, set(order[at:])) for at, v in enumerate(order)}
    expected = {
        "first_optimal_step": step + 1,
        "first_optimal_half_degree": Fraction(case.degree(first, before), 2),
        "first_optimal_half_inner_degree": Fraction(case.degree(first, best), 2),
        "half_optimum": optimum / 2,
        "optimum_weight": case.inside(best),
        "optimum_charged": sum(charges[v] for v in best),
        "optimum_cap": len(best) * max(charges.values()),
        "d_max": max(charges.values()),
    }
    assert {name: facts.FACTS[name](subject) for name in expected} == {
        name: float(value) for name, value in expected.items()
    }
    values = list(expected.values())
    assert case.density(before) >= values[1] >= values[2] >= values[3]
    assert values[4] <= values[5] <= values[6]
    assert values[7] <= facts.FACTS["heaviest_average"](subject) + 1e-12


def test_a_dollar_is_plain_text_in_version_1(tmp_path):
    (tmp_path / "a.toml").write_text(OPENING + "text = 'From $5 to $6, [[so]] {optimum_vertices}.'")
    assert tour(read_lesson(tmp_path / "a.toml"))["stops"][0]["text"] == [
        "From $5 to $6, [[so]] ",
        "16",
        ".",
    ]


def test_a_lesson_of_version_2_still_runs():
    (stop,) = tour(read_lesson(FIXTURES / "lesson-v2.toml"))["stops"]
    page = stop["page"]
    assert [piece["kind"] for piece in page["text"]] == [
        "words",
        "term",
        "words",
        "math",
        "words",
        "value",
        "words",
        "words",
    ]
    assert (page["question"]["value"], page["question"]["slips"][0]["value"]) == (1.5, 3)
    assert [re.sub("<.*?>", "", "".join(line["numbers"])) for line in page["lines"]] == [
        "1.5=6/4",
        "≤3",
    ]
    assert ("loads" in stop["cue"]["hides"], "loads" in page["later"]["hides"]) == (True, False)


def test_a_lesson_of_version_1_still_runs():
    _, answer, stream = tour(read_lesson(FIXTURES / "lesson-v1.toml"))["stops"]
    assert "".join(answer["text"]) == "Greedy finds 6/4 = 1.5, and d_max is 3."
    assert [term["value"] for term in answer["chain"]] == ["= 6/4 = 1.5", "= 3"]
    assert "".join(stream["text"]) == "The factor is 2.5."


@pytest.mark.parametrize("view", VIEWS)
def test_every_value_works_beside_every_view(tmp_path, view):
    text = " ".join(f"{{{name}}}" for name in facts.FACTS | facts.STEP_FACTS)
    stop = f'view = "{view}"\nstep = 99\nvertex = "next"\nhighlight = "pair"\ntext = "{text}"'
    (tmp_path / "a.toml").write_text(f'{OPENING}graph = "by-hand"\n{stop}')
    values = tour(read_lesson(tmp_path / "a.toml"))["stops"][0]["text"][1::2]
    assert values[:4] == ["8 vertices, 13 edges", "13 edges", "13/8 = 1.625", "9/5 = 1.8"]
    assert all(values)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("title = ", "Invalid value"),
        ("format_version = 4", "must begin with format_version = 1, 2 or 3"),
        (SECOND + 'text = ""\nname = "a"', "no key 'name'"),
        (THIRD + 'text = ""\nname = "2"', "must begin with a letter"),
        (THIRD + 'text = ""\nlabels = "core"', "no kind of labels 'core'"),
        (OPENING + 'text = ""\nshow = ["curve"]', "no key 'show'"),
        (SECOND + "text = '$x^$'", "cannot be typeset"),
        (SECOND + "text = '$\\alpah$'", "unknown command"),
        (SECOND + "text = '[[densty]]'", "no term 'densty'"),
        (SECOND + 'text = ""\nshow = ["curv"]', "no part to show 'curv'"),
        (SECOND + 'text = ""\nlines = [["f_V"]]', "lines cannot be"),
        (SECOND + 'text = ""\nlines = [["f_V", ""]]', "exactly one of ="),
        (SECOND + 'text = ""\nlines = [["= f_V", ""]]', "needs a left side"),
        (SECOND + 'text = ""\nlines = [["f_W = 1", ""]]', "no term 'f_W'"),
        (
            SECOND + 'text = ""\nlines = [["exit() = 1", ""]]',
            "is not allowed. An expression may use only",
        ),
        (SECOND + 'text = ""\nquestion = {ask = "", reveal = ""}', "exactly one of vertex"),
        (OPENING, "Stop 1: Its text is missing"),
        (OPENING + 'text = "{optimun}"', "no value 'optimun'. Choose from"),
        (OPENING + 'text = ""\nstep = 1.5', "step cannot be 1.5"),
        (OPENING + 'text = ""\ngraph = "gone.csv"', "neither a sample nor a file"),
        (OPENING + 'text = ""\nveiw = "k"', "no key 'veiw'"),
    ],
)
def test_a_faulty_lesson_is_explained(tmp_path, content, message):
    (tmp_path / "mine.toml").write_text(content)
    with pytest.raises(dc.DensestError, match=f"'mine.toml'.*{message}"):
        read_lesson(tmp_path / "mine.toml")


def test_the_manual_lists_every_name_and_its_example_runs(tmp_path):
    manual = (ROOT / "docs" / "lessons.md").read_text(encoding="utf-8")
    names = [*facts.FACTS, *facts.STEP_FACTS, *targets.SETS, *targets.VERTICES, *targets.LABELS]
    names += [step for steps in targets.NAMED_STEPS.values() for step in steps]
    assert [
        name for name in [*names, *VIEWS, *PANELS, *PARTS, *ANSWERS] if f"`{name}`" not in manual
    ] == []
    sets = {name[2:] for name in TERMS if name.startswith("n_")}
    terms = {
        name[2:] if name[:2] in ("n_", "e_", "f_") and name[2:] in sets else name for name in TERMS
    }
    assert [name for name in terms if f"`{name}`" not in manual] == []
    (tmp_path / "a.toml").write_text(manual.split("```toml")[1].split("```")[0], encoding="utf-8")
    assert "15/10 = 1.5" in str(tour(read_lesson(tmp_path / "a.toml"))["stops"][0]["page"]["text"])


def test_a_stop_lands_on_its_removal_in_a_graph_that_is_played_in_strides():
    study = Study(datasets.generated("random", 2000, 6000, 1), None, False)
    first = dc.peel(study.graph).order[0]
    played = tour(LESSONS["charging"], (study, Ties()))
    stop = played["stops"][1]
    assert played["views"][stop["view"]]["stops"][stop["page"]["later"]["step"]] == 1
    assert stop["page"]["question"]["value"] == study.graph.to_networkx().degree(first)
    assert "only part is drawn" in stop["graph"]


def test_a_site_keeps_the_file_names_that_hold_a_lessons_number():
    assert site._file_names([*LESSONS, "Урок", "Trap"])[-2:] == [".13", "trap.14"]
