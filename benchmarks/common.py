"""Timing, tables and generated graphs."""

import os
import re
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from numpy.typing import NDArray

import densest_core as dc

GRAPHS = Path(os.environ.get("DENSEST_SHARED") or Path(__file__).parents[2] / "shared") / "graphs"
STATUS = Path("/proc/self/status")


def timed(*tasks: Callable[[], object], repeats: int) -> list[float]:
    """The median seconds of each task. They take turns, so that noise falls on all alike."""
    seconds: list[list[float]] = [[] for _ in tasks]
    for _ in range(repeats):
        for task, times in zip(tasks, seconds, strict=True):
            started = time.perf_counter()
            task()
            times.append(time.perf_counter() - started)
    return [median(times) for times in seconds]


def heading(*titles: str) -> None:
    row(*titles)
    row(*["---"] * len(titles))


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def ms(seconds: float) -> str:
    return f"{seconds * 1000:,.{int(seconds < 0.1)}f} ms"


def judge(claim: str, met: bool) -> None:
    print(f"\n{claim}: {'met' if met else 'MISSED'}", flush=True)


def have_shared_graphs() -> bool:
    if not GRAPHS.is_dir():
        print("Skipped: needs the public graphs. docs/performance.md says where they come from.")
    return GRAPHS.is_dir()


def can_measure_memory() -> bool:
    if not STATUS.exists():
        print("Skipped: needs Linux, to measure memory.")
    return STATUS.exists()


def memory(field: str, process: int | str = "self") -> int:
    """Bytes of a process: "VmRSS" now, or "VmHWM" at its peak."""
    found = re.search(rf"{field}:\s*(\d+) kB", Path(f"/proc/{process}/status").read_text())
    assert found
    return int(found[1]) * 1024


def compile_kernels() -> None:
    """And import what a large graph needs."""
    for directed in (False, True):
        dc.solve(dc.Graph.from_edges(power_law(10_000, 100_000), directed=directed))


def full_trace(graph: dc.Graph) -> object:
    """Peel, and work out every array that a trace would otherwise leave until it is asked for."""
    trace = dc.peel(graph)
    return trace.degrees, trace.densities, trace.charged_to_tail, trace.best


def as_igraph(graph: dc.Graph) -> Any:
    import igraph

    return igraph.Graph(n=graph.node_count, edges=np.column_stack([graph.tails, graph.heads]))


def power_law(n: int, m: int, exponent: float = 2.5) -> NDArray[np.int32]:
    """m distinct pairs, with each end drawn so that degrees follow a power law (Chung and Lu)."""
    random, keys = np.random.default_rng(0), np.empty(0, np.int64)
    chances = np.cumsum((np.arange(n) + 10.0) ** (-1 / (exponent - 1)))
    while len(keys) < m:
        u, v = np.searchsorted(chances, random.random((2, m - len(keys))) * chances[-1])
        keys = np.union1d(keys, (u * n + v)[u != v])
    pairs = np.column_stack(np.divmod(random.permutation(keys), n))
    return pairs.astype(np.int32)
