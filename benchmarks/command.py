"""The command as a whole process: how long it takes, and how soon it stops."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

import densest_core as dc
from densest_core.graph import compiled

from . import common

Task = Callable[[], object]
#: A title, our command, the peer's title and command, and the highest ratio that we aim for.
Row = tuple[str, Task, tuple[str, Task], float]
DENSEST = Path(sys.executable).with_name("densest")
NUMPY = [sys.executable, "-c", "import numpy"]
IGRAPH = "import igraph, sys; igraph.Graph.Read_Edgelist(sys.argv[1], False).coreness()"
WAY = """
from densest_core import cli
from densest_core.graph import compiled
compiled.LOAD_SECONDS = {}
cli.main()
"""
#: As after an installation, Python has its byte code.
VARIABLES = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def run(*command: object, **variables: str) -> None:
    subprocess.run([*map(str, command)], env=VARIABLES | variables, capture_output=True, check=True)


def times(folder: Path) -> None:
    small, large = folder / "small.txt", folder / "large.txt"
    np.savetxt(small, common.power_law(20, 46), "%d")
    np.savetxt(large, common.power_law(10**5, 10**6), "%d")

    def uncompiled(file: Path, **variables: str) -> None:
        run(DENSEST, "solve", file, NUMBA_CACHE_DIR=tempfile.mkdtemp(dir=folder), **variables)

    def beside_igraph(title: str, file: Path, target: float) -> Row:
        peer = partial(run, sys.executable, "-c", IGRAPH, file)
        ours = partial(run, DENSEST, "solve", file)
        return f"`solve`, {title}", ours, ("igraph reading and peeling", peer), target

    numpy = "`import numpy`", partial(run, *NUMPY)
    rows: list[Row] = [
        ("`--help`", partial(run, DENSEST, "--help"), numpy, 3),
        ("`solve`, 46 edges", partial(run, DENSEST, "solve", small), numpy, 4),
        beside_igraph("a million generated edges", large, 2),
    ]
    if common.have_shared_graphs():
        flights = partial(
            run, DENSEST, "solve", common.GRAPHS / "us-flights-2008.csv", "--directed"
        )
        rows.append(("`solve --directed`, us-flights-2008", flights, numpy, 8))
        for name in ("com-dblp", "com-amazon"):
            graph = dc.read_graph(common.GRAPHS / f"download.tsv.{name}.tar.bz2")
            np.savetxt(file := folder / f"{name}.txt", np.array(graph.edges, int), "%d")
            rows.append(beside_igraph(f"{name} as integers", file, 1.5))
        for name in ("CA-GrQc", "wiki-Vote"):
            first = partial(uncompiled, common.GRAPHS / f"{name}.txt")
            plain = "`NUMBA_DISABLE_JIT=1`", partial(first, NUMBA_DISABLE_JIT="1")
            rows.append((f"The first `solve` of an installation, {name}", first, plain, 1.3))
    common.heading("Command", "Time", "Peer", "Its time", "Ratio")
    verdicts = []
    for title, ours, (peer_title, peer), target in rows:
        ours()
        mine, theirs = common.timed(ours, peer, repeats=11)
        common.row(title, common.ms(mine), peer_title, common.ms(theirs), f"{mine / theirs:.2f}")
        verdicts.append(
            (f"{title}: {mine / theirs:.2f} (target {target})", mine <= target * theirs)
        )
    for verdict in verdicts:
        common.judge(*verdict)
    first = partial(run, DENSEST, "solve", large, NUMBA_CACHE_DIR=str(folder / "new"))
    (seconds,) = common.timed(first, repeats=1)
    print(f"\nThe first large solve, which compiles, takes {seconds:.1f} s.\n")


def break_even(folder: Path) -> None:
    """The size at which loading machine code starts to pay."""
    common.heading("Edges", "Plain Python", "Compiled", "Chosen")
    path = folder / "middling.txt"
    for m in (5_000, 10_000, 20_000, 40_000):
        np.savetxt(path, common.power_law(m // 5, m), "%d")
        ways = [
            partial(run, sys.executable, "-c", WAY.format(limit), "solve", path)
            for limit in (2**40, 0)
        ]
        compiled.expected_seconds.set(0)
        dc.solve(dc.read_graph(path))
        is_small = compiled.expected_seconds.get() <= compiled.LOAD_SECONDS
        chosen = "plain Python" if is_small else "compiled"
        common.row(f"{m:,}", *map(common.ms, common.timed(*ways, repeats=5)), chosen)


def stopping(folder: Path) -> None:
    hard, waits = nx.convert_node_labels_to_integers(nx.grid_2d_graph(120, 120)), []
    nx.write_edgelist(hard, path := folder / "hard.txt", data=False)
    as_in_a_terminal = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    run(DENSEST, "solve", path)
    for flags in (["-k", "100"], ["--method", "lp"]):
        with subprocess.Popen(
            [DENSEST, "solve", path, *flags], preexec_fn=as_in_a_terminal
        ) as command:
            time.sleep(2)
            command.send_signal(signal.SIGINT)
            waits += common.timed(command.wait, repeats=1)
            assert command.returncode == 130
    graph = dc.Graph.from_networkx(hard)
    over = common.timed(lambda: dc.solve(graph, k=100, time_limit=5), repeats=1)[0] - 5
    common.judge(f"Ctrl+C stops HiGHS in {max(waits):.2f} s (target 1)", max(waits) <= 1)
    common.judge(f"A time limit of 5 s is overrun by {over:.2f} s (target 1)", over <= 1)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        times(Path(folder))
        break_even(Path(folder))
        if os.name == "posix":
            stopping(Path(folder))
