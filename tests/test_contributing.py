"""The recipes in CONTRIBUTING.md work when they are followed to the letter."""

import json
import re
import shutil
import subprocess
import sys
from itertools import pairwise

import networkx as nx
import pytest

from .support import ROOT

BLOCK = re.compile(r"```(\w+)\n# (\S+)\n(.*?)```", re.DOTALL)
PLAY_THE_LESSON = """
import json
from densest_core.lessons.library import lessons
from densest_core.lessons.tour import tour
print(json.dumps(tour(lessons()[0]["families"])))
"""
OPEN_THE_PAGE = """
import json
from streamlit.testing.v1 import AppTest
app = AppTest.from_file("app.py", default_timeout=120).switch_page("pages/cores.py")
app.query_params["graph"] = "karate"
app.run()
assert not app.exception, app.exception
links = [link.proto.label for link in app.get("page_link")]
print(json.dumps({"links": links, "table": app.dataframe[0].value.values.tolist()}))
"""


def follow(recipes, folder):
    for language, name, text in BLOCK.findall(recipes):
        path = folder / name
        if language == "diff":
            changes, text = text.splitlines(keepends=True), path.read_text("utf-8")
            # An added line goes before the line that follows it, or else after the one above.
            for above, (line, below) in zip(["", *changes], pairwise([*changes, ""]), strict=False):
                if line.startswith("+"):
                    anchor = (below or above)[1:]
                    assert anchor in text
                    both = line[1:] + anchor if below else anchor + line[1:]
                    text = text.replace(anchor, both, 1)
        path.write_text(text, "utf-8")


@pytest.mark.slow
def test_a_method_a_format_a_lesson_and_a_page_can_be_added(tmp_path):
    copy = tmp_path / "copy"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "node_modules"))
    follow((ROOT / "CONTRIBUTING.md").read_text("utf-8"), copy)

    def python(*words):
        run = subprocess.run([sys.executable, *words], cwd=copy, capture_output=True, text=True)
        assert run.returncode == 0, run.stdout + run.stderr
        return run.stdout

    G = nx.karate_club_graph()
    lines = [*(f"{v} Member {v}" for v in G), "#", *(f"{u} {v} knows" for u, v in G.edges)]
    (copy / "club.tgf").write_text("\n".join(lines))
    command = "-c", "from densest_core.cli import main; main()"
    found = json.loads(python(*command, "solve", "club.tgf", "--method", "core", "--json"))
    assert set(found["nodes"]) == {f"Member {v}" for v in nx.k_core(G)}
    assert found["weight"] == nx.k_core(G).number_of_edges()

    files = [f"tests/test_{name}.py" for name in ("methods", "docs", "docstrings", "lessons")]
    wanted = "core-undirected or every_format or every_method or our_lessons"
    report = python("-m", "pytest", "-v", *files, "-k", wanted)
    assert "[core-undirected] PASSED" in report
    assert "[core-undirected-decimal] PASSED" in report

    lesson = json.loads(python("-c", PLAY_THE_LESSON))
    assert "10 vertices" in str(lesson["stops"][0]["page"]["text"])
    assert "15/10" in str(lesson["stops"][0]["page"]["text"])

    page = json.loads(python("-c", OPEN_THE_PAGE))
    assert "Cores" in page["links"]
    cores = {k: nx.k_core(G, k) for k in set(nx.core_number(G).values())}
    assert page["table"] == [[k, len(H), H.size() / len(H)] for k, H in sorted(cores.items())]
