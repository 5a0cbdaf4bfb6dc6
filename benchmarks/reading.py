"""Reading an edge list into a Graph, against pandas reading it into a table."""

import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import pandas as pd

import densest_core as dc
from densest_core.graph import compiled

from . import common


def write(path: Path, m: int, named: bool) -> None:
    edges = pd.DataFrame(common.power_law(m // 10, m))
    if named:
        edges = "user_" + edges.astype(str) + "@example"
    edges.to_csv(path, sep=" ", header=False, index=False)


def measure(path: Path, small: Path) -> tuple[float, float, int]:
    """Runs in a new process: our seconds, pandas's, and the peak of memory in one read."""
    compiled.large.set(True)
    dc.read_graph(small)
    before = common.memory("VmRSS")
    dc.read_graph(path)
    peak = common.memory("VmHWM") - before
    peer = partial(pd.read_csv, path, sep=" ", header=None)
    ours, theirs = common.timed(partial(dc.read_graph, path), peer, repeats=9)
    return ours, theirs, peak


def main() -> None:
    if not common.can_measure_memory():
        return
    common.heading("Vertices are", "Rows", "read_graph", "pandas.read_csv", "Ratio", "Peak memory")
    ratios, growths = [], []
    with tempfile.TemporaryDirectory() as folder:
        path, small = Path(folder) / "edges.txt", Path(folder) / "small.txt"
        small.write_text("a b\n")
        for named in (False, True):
            found = []
            for m in (10**6, 10**7):
                write(path, m, named)
                with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                    ours, theirs, peak = pool.submit(measure, path, small).result()
                figures = common.ms(ours), common.ms(theirs), f"{ours / theirs:.2f}"
                common.row(
                    "names" if named else "numbers", f"{m:,}", *figures, f"{peak >> 20:,} MB"
                )
                found.append((ours, peak, ours / theirs))
            ratios.append(found[0][2])
            growths.append([found[1][at] / found[0][at] for at in (0, 1)])
    common.judge(f"A million rows take {max(ratios):.2f} × pandas (target 3)", max(ratios) <= 3)
    time, memory = (max(column) for column in zip(*growths, strict=True))
    claim = f"Ten times the rows take {time:.1f} × the time and {memory:.1f} × the memory"
    common.judge(f"{claim} (target about 10, taken as at most 13)", max(time, memory) <= 13)
