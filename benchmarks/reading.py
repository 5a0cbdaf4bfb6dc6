"""Reading an edge list into a Graph, against pandas.read_csv and against from_pandas."""

import math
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
    compiled.expected_seconds.set(math.inf)
    dc.read_graph(small)
    before = common.memory("VmRSS")
    dc.read_graph(path)
    peak = common.memory("VmHWM") - before
    peer = partial(pd.read_csv, path, sep=" ", header=None)
    ours, theirs = common.timed(partial(dc.read_graph, path), peer, repeats=9)
    return ours, theirs, peak


def measure_frame(path: Path) -> tuple[float, float]:
    """Runs in a new process: the seconds for a DataFrame of integers, and for its rows as text."""
    compiled.expected_seconds.set(math.inf)
    frame = pd.read_csv(path, sep=" ", names=["source", "target"])
    ours, theirs = common.timed(
        partial(dc.Graph.from_pandas, frame), partial(dc.read_graph, path), repeats=9
    )
    return ours, theirs


def compare_frame() -> None:
    common.heading("Vertices are", "Rows", "from_pandas", "read_graph", "Ratio")
    with tempfile.TemporaryDirectory() as folder:
        write(path := Path(folder) / "edges.txt", 10**6, False)
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            frame, text = pool.submit(measure_frame, path).result()
    common.row("numbers", f"{10**6:,}", common.ms(frame), common.ms(text), f"{frame / text:.2f}")
    common.judge(f"from_pandas takes {frame / text:.2f} × read_graph (target 1)", frame <= text)


def main() -> None:
    compare_frame()
    print()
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
