"""Write the generated files in sample_graphs/. Run it as: python scripts/make_samples.py

The import graph is that of the Python which runs this; the committed one is from 3.11.
"""

import ast
import csv
import sys
import sysconfig
from collections.abc import Iterable, Sequence
from pathlib import Path

import networkx as nx

from densest_core import bad_cases
from densest_core.datasets.drawing import Drawing
from densest_core.datasets.generators import planted, trap

FOLDER = Path(__file__).parent.parent / "sample_graphs"
Pairs = list[tuple[str, str]]


def write(name: str, rows: Iterable[Sequence[object]], directed: bool = False) -> None:
    rows = list(rows)
    with (FOLDER / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
        file.write(f"# {'directed' if directed else 'undirected'}\n")
        header = ["source", "target", "weight"][: len(rows[0])]
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def write_bad_case(name: str, case: bad_cases.BadCase) -> None:
    G = case.graph.to_networkx()
    write(
        name,
        ((u, v, int(w)) for u, v, w in G.edges(data="weight")) if nx.is_weighted(G) else G.edges,
    )
    (FOLDER / f"{name}.ties").write_text("\n".join(case.ties) + "\n", encoding="utf-8")


def write_drawing(name: str, drawing: Drawing) -> None:
    write(name, ((drawing.names[u], drawing.names[v]) for u, v, _ in drawing.edges))


def standard_library_imports() -> Pairs:
    """An arc for each public module that imports another, anywhere in its Python source."""
    root = Path(sysconfig.get_path("stdlib"))
    public = {name for name in sys.stdlib_module_names if not name.startswith("_")}
    public -= {"idlelib", "lib2to3", "turtledemo", "distutils"}  # applications, or on their way out
    arcs = set()
    for module in public:
        for path in [*root.glob(f"{module}.py"), *root.glob(f"{module}/**/*.py")]:
            if {"test", "tests"} & set(path.relative_to(root).parts):
                continue
            for node in ast.walk(ast.parse(path.read_bytes())):
                if isinstance(node, ast.Import):
                    arcs |= {(module, alias.name.split(".")[0]) for alias in node.names}
                elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                    arcs.add((module, node.module.split(".")[0]))
    return sorted((u, v) for u, v in arcs if u != v and v in public)


if __name__ == "__main__":
    write("karate", nx.karate_club_graph().edges(data="weight"))
    clubs = [f"{member},{club}\n" for member, club in nx.karate_club_graph().nodes(data="club")]
    (FOLDER / "karate.vertices").write_text("".join(["id,club\n", *clubs]), encoding="utf-8")
    write("les-miserables", nx.les_miserables_graph().edges(data="weight"))
    write("florentine", nx.florentine_families_graph().edges)
    write("southern-women", nx.davis_southern_women_graph().edges)
    write_drawing("planted", planted(60, 10, seed=3))
    write_drawing("small-trap", trap(2, 12, 4, seed=0))
    write_drawing("trap", trap(4, 40, 20, seed=0))
    write("python-imports", standard_library_imports(), directed=True)
    write_bad_case("path-and-matching", bad_cases.path_beside_matching())
    write_bad_case("path-and-clique", bad_cases.heavy_path_beside_clique())
    write_bad_case("layered", bad_cases.layered())
