"""Time and memory for each edge, at 1 and 10 million edges. Memory is measured on Linux only."""

import tempfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np

import densest_core as dc

from . import common


def measure(path: Path) -> tuple[list[float], float]:
    """Runs in a new process. The peak covers the pairs, building the graph, and both solvers."""
    common.compile_kernels()
    before = common.memory("VmRSS")
    pairs, graphs = np.load(path), []
    (build,) = common.timed(lambda: graphs.append(dc.Graph.from_edges(pairs)), repeats=1)
    (graph,) = graphs
    ours = common.timed(lambda: common.full_trace(graph), lambda: dc.solve(graph), repeats=3)
    peak = common.memory("VmHWM") - before
    peer = common.timed(common.as_igraph(graph).coreness, repeats=3)
    return [t / graph.edge_count for t in (build, *ours, *peer)], peak / graph.edge_count


def main() -> None:
    if not common.can_measure_memory():
        return
    common.heading("Edges", "Building", "Greedy", "Exact", "igraph's coreness", "Peak memory")
    peaks = []
    for m in (10**6, 10**7):
        with tempfile.TemporaryDirectory() as folder:
            np.save(path := Path(folder) / "pairs.npy", common.power_law(m // 10, m))
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                times, peak = pool.submit(measure, path).result()
        common.row(f"{m:,}", *(f"{t * 1e9:.0f} ns" for t in times), f"{peak:.0f} bytes")
        peaks.append(peak)
    common.judge(f"The peak is {max(peaks):.0f} bytes an edge (target 100)", max(peaks) <= 100)
