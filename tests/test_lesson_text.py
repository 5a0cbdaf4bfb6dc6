"""A lesson's text: Markdown, formulas and glossary terms, and how their mistakes are reported."""

import re
import shutil

import pytest

import densest_core as dc
from densest_core.lessons import course
from densest_core.lessons.library import check, read_lesson
from densest_core.lessons.prose import Prose
from densest_core.lessons.tour import tour

from .support import FIXTURES


def outline(pieces):
    """Elements as tags, other pieces by kind, and words as they are."""
    shown = {"open": "<{text}>", "close": "</{text}>", "words": "{text}"}
    return "".join(shown.get(piece["kind"], "({kind})").format(**piece) for piece in pieces)


def untagged(mathml):
    return re.sub("<.*?>", "", mathml)


def test_a_lesson_of_version_3_still_runs():
    lesson = read_lesson(FIXTURES / "lesson-v3.toml")
    played = tour(lesson)
    first, second, third = played["stops"]
    assert outline(first["page"]["text"]) == (
        "<p>Each (term) is <strong>one</strong> edge, for $0. See <a>the map</a>.</p>"
        "<ul><li>The graph has (value).</li><li><b>This</b> is not a tag.</li></ul>"
        "<p>(display)</p>"
    )
    assert [piece["entry"] for piece in first["page"]["text"] if piece["entry"]] == [
        "road",
        "https://example.org/map",
    ]
    assert first["cue"]["tags"] == [*"333311"]
    assert outline(second["page"]["text"]).startswith("<blockquote><p><strong>Lemma.</strong>")
    assert untagged(second["page"]["lines"][0]["symbols"][0]) == "f(S)"
    assert outline(third["page"]["references"][0]) == "M. Charikar, <em>APPROX</em>, 2000."
    assert [stop["anchor"] for stop in played["stops"]] == ["roads", "1", "2"]
    for entries in (played["glossary"], course.glossary_entries({"mine": lesson})):
        assert {"road", "density"} <= {entry["term"] for entry in entries}


def test_version_2_has_no_markdown_and_keeps_its_symbols_and_glossary(tmp_path):
    text = r"**a** [b](c) [[sharing]] for $\begin{other} x \end{other}$, or $5"
    stop = f"title = 'S'\ntext = '{text}'\nlines = [['level <= n_V', '']]"
    (tmp_path / "a.toml").write_text(f"format_version = 2\ntitle = 'T'\n[[stop]]\n{stop}")
    played = tour(read_lesson(tmp_path / "a.toml"))
    page = played["stops"][0]["page"]
    assert outline(page["text"]).startswith("**a** [b](c) (term) for ")
    assert untagged("".join(page["lines"][0]["symbols"])) == "L≤|V|"
    assert {"sharing", "densest set", "level"} <= {entry["term"] for entry in played["glossary"]}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$a*b$ and $c*d$, $x_1$ or $y_2$", "(math) and (math), (math) or (math)"),
        ("`$x$` and \\{n_V}", "<code>$x$</code> and {n_V}"),
        ("[a](javascript:alert(1)) <script>", "[a](javascript:alert(1)) <script>"),
        ("![a map](https://example.org/a.png)", "<a>a map</a>"),
        ("\n    One\n    line.\n\n    Two.", "<p>One line.</p><p>Two.</p>"),
        ("> $$a\n> = b$$", "<blockquote><p>(display)</p></blockquote>"),
    ],
)
def test_markdown_leaves_formulas_whole_and_makes_no_html(text, expected):
    pieces = Prose().pieces(text, blocks=True)
    assert outline(pieces) == expected
    assert {piece["text"] for piece in pieces if piece["kind"] == "open"} <= {
        *("code", "a", "p", "blockquote")
    }


@pytest.mark.parametrize("environment", ["aligned", "align*", "split", "cases", "array}{ll"])
def test_an_environment_keeps_every_row_and_column(environment):
    name = environment.split("}")[0]
    typeset = Prose().formula(rf"\begin{{{environment}}} a & b \\ c & \end{{{name}}}")
    assert (typeset.count("<mtr"), typeset.count("<mtd")) == (2, 4)
    assert untagged(typeset).lstrip("{") == "abc"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (r"$\begin{tikzcd} a \end{tikzcd}$", "no environment 'tikzcd'"),
        (r"$\begin{aligned} a &= b$", r"has no \\end"),
        (r"$\begin{aligned} a \end{cases}$", r"has no \\begin"),
        (r"$\begin{aligned} a \\[2pt] b \end{aligned}$", "takes no spacing"),
        ("$a &= b$", "belong inside an environment"),
        (r"$a \\ b$", "belong inside an environment"),
        (r"$\frac{a}$", "lacks one of its parts"),
        ("$x^{2$", "braces do not match"),
        ("$50% more$", "would hide the rest"),
        (r"$\boxed{x}$", "not supported"),
        (r"$\color{red} x$", "not supported"),
        ("It costs $5.", r"no closing \$"),
        ("$$a\n\nb$$", r"no closing \$"),
    ],
)
def test_what_cannot_be_typeset_is_reported(text, message):
    with pytest.raises(dc.DensestError, match=message):
        Prose().pieces(text, blocks=True)


FAULTY = r"""
format_version = 3
title = "T"
exampel = "karate"
[glossary]
mine = "It has {n_V} vertices."
[[stop]]
name = "one"
title = "S"
text = '$\alpah$, [[densty]] and {optimun}'
step = 1.5
[[stop]]
name = "one"
view = "peal"
text = ""
lines = [["f_W = 1", ""], ["f_V", ""]]
"""


def test_all_the_mistakes_of_all_the_files_are_reported_at_once(tmp_path):
    (tmp_path / "a.toml").write_text(FAULTY)
    (tmp_path / "b.toml").write_text("title = ")
    for name in ("lesson-v3.toml", "towns.csv"):
        shutil.copy(FIXTURES / name, tmp_path)
    with pytest.raises(dc.DensestError) as refused:
        check(tmp_path)
    expected = [
        "'a.toml' cannot be used. It has 11 mistakes:",
        "There is no key 'exampel'",
        "Glossary: A glossary entry has no graph",
        "Stop 1: step cannot be 1.5",
        "Stop 1: The formula",
        "Stop 1: The glossary has no term 'densty'",
        "Stop 1: There is no value 'optimun'",
        "Stop 2: Its title is missing",
        "Stop 2: There is no view 'peal'",
        "Stop 2: There is no term 'f_W'",
        "Stop 2: 'f_V' needs exactly one of",
        "2 stops have the name 'one'",
        "'b.toml' cannot be used",
    ]
    for line, part in zip(str(refused.value).splitlines(), expected, strict=True):
        assert part in line
