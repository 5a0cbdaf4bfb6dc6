"""Beamer slides, compiled by real pdfLaTeX and read back from the PDF."""

import re
import shutil
import subprocess

import networkx as nx
import pandas as pd
import pytest

import densest_core as dc

from .support import ROOT, go_without

NAMES = ["R&D", "a_1", r"\input{x}", "100% #1 $x$", "~^^41 <a|b>", "x--y [z]", "Müller"]


def compiled(path):
    """The text of each page."""
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        go_without("pdfLaTeX")
    flags = "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"
    run = subprocess.run(["pdflatex", *flags, path.name], cwd=path.parent, capture_output=True)
    assert run.returncode == 0, run.stdout.decode(errors="replace")[-2000:]
    assert b"Overfull" not in run.stdout
    text = subprocess.check_output(["pdftotext", "-raw", path.with_suffix(".pdf"), "-"]).decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


@pytest.mark.slow
@pytest.mark.parametrize("flags", [["--weight", "cost"], ["--directed"]], ids=str)
def test_each_step_has_a_frame_and_names_stay_text(densest, tmp_path, flags):
    pairs = [*nx.lollipop_graph(4, 3).edges, (1, 0), (2, 2)]
    rows = [(NAMES[u], NAMES[v], 1.5) for u, v in pairs]
    graph, slides = tmp_path / "a&b_%.csv", tmp_path / "run.tex"
    pd.DataFrame(rows, columns=["source", "target", "cost"]).to_csv(graph, index=False)
    assert densest("export", graph, "--output", slides, *flags).status == 0
    pages = compiled(slides)
    for step, page in enumerate(pages):
        assert f"a&b_%.csv: step {step} of {len(pages) - 1}" in page
        assert [name for name in NAMES if name not in page] == []
    assert "Greedy returns the " in pages[-1]
    if "--weight" in flags:
        trace = dc.peel(dc.read_graph(graph, weight="cost"))
        assert len(pages) == len(NAMES) + 1
        for page, name, degree in zip(pages[1:], trace.order, trace.degrees, strict=True):
            assert f"Remove {name}, which has the minimum weighted degree, {degree:g}." in page
        assert "returns the set at step 3, of density 10.5/4 = 2.625" in pages[-1]


def test_each_frame_draws_what_is_left(densest, tmp_path):
    graph = dc.read_graph(file := ROOT / "sample_graphs" / "karate.csv")
    densest("export", file, "--output", tmp_path / "run.tex")
    frames = (tmp_path / "run.tex").read_text().split(r"\begin{frame}")[1:]
    G, order = graph.to_networkx(), dc.peel(graph).order
    assert len(frames) == len(order) + 1
    for step, frame in enumerate(frames[:-1]):
        left = re.findall(r"vertex left, name inside.*\{(\d+)\}", frame)
        edges = "".join(re.findall(r"in \{(.*)\} \\draw\[edge left\]", frame)).count("/")
        assert (set(left), edges) == (set(order[step:]), G.subgraph(order[step:]).size())


def test_a_large_graph_is_refused_with_the_limit(densest, tmp_path):
    run = densest("export", ROOT / "sample_graphs" / "trap.csv", "--output", tmp_path / "run.tex")
    assert (run.status, [*tmp_path.iterdir()]) == (2, [])
    assert "at most 50 vertices and 200 edges" in run.err


def test_other_scripts_name_their_engine(densest, tmp_path):
    (graph := tmp_path / "towns.txt").write_text("東京 Αθήνα\n東京 Львів\n", encoding="utf-8")
    assert "LuaLaTeX" in densest("export", graph, "--output", tmp_path / "run.tex").err
    assert (tmp_path / "run.tex").read_text("utf-8").startswith("% !TeX program = lualatex")
