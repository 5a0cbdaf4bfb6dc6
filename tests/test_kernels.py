"""Kernels give the same results as plain Python and compiled, and the machine code is kept well."""

import io
import math
import os
import shutil
import subprocess
import sys
from contextvars import copy_context
from fractions import Fraction
from unittest.mock import patch

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import densest_core as dc
from densest_core.algorithms import exact, exactly_k
from densest_core.algorithms.repeats import imbalance
from densest_core.graph import compiled
from densest_core.graph.compiled import native
from densest_core.graph.components import components
from densest_core.io.arrow import strings
from densest_core.io.tables import names

from .support import DECIMAL, ROOT, WHOLE, WILD, attempt, cases

#: Near the limits of exact arithmetic: 2^53 for a total, and 2^62 for a product in the flow.
HUGE = st.builds(
    lambda power, less: Fraction(2**power - less), st.integers(44, 53), st.integers(0, 3)
)


def both_ways(compute):
    """The result, which must be the same."""

    def run(large):
        compiled.expected_seconds.set(math.inf)
        try:
            with patch.object(compiled, "LOAD_SECONDS", 0 if large else math.inf):
                return compute()
        except dc.DensestError as error:
            return str(error)

    plain, machine = (copy_context().run(run, large) for large in (False, True))
    assert repr(plain) == repr(machine)
    return plain


def everything(best):
    proof = best.certificate and (best.certificate.denominator, best.certificate.shares)
    sets = best.nodes, best.hubs, best.authorities, best.components
    return sets, best.weight, best.upper_bound, best.optimal, best.notes, best.bounds, proof


def _further_answers(graph):
    layers, group = exact.decompose(graph), dc.around(graph, [0])
    profile = exactly_k.profile_of(dc.peel(graph), layers)
    swapped = profile.swapper().search(np.array([0]), graph.node_count // 2 + 1, 20)
    arrays = layers.layer_of, layers.to_tail, profile.found, swapped
    return [array.tolist() for array in arrays], group.nodes, group.score


@given(st.booleans().flatmap(lambda d: cases((None, WHOLE, DECIMAL, WILD, HUGE), d)), st.randoms())
def test_solvers_agree(case, random):
    ties = random.sample(range(case.n), case.n)

    def solve():
        graph = case.graph
        traces = [dc.peel(graph), dc.peel(graph, ties)]
        methods = ["exact", "greedy"]
        if not case.directed:
            methods += ["greedy++"] if case.weighted else ["greedy++", "stream"]
        return (
            [(t.order, t.degrees.tolist(), t.densities.tolist(), t.charged_to) for t in traces],
            [everything(dc.solve(graph, method)) for method in methods],
            case.directed or _further_answers(graph),
        )

    both_ways(solve)


@pytest.mark.parametrize("directed", [False, True])
def test_solvers_agree_where_a_product_would_overflow(directed):
    """A hub's total fits in 53 bits, but not in 62 once it is cut into a part for each vertex."""
    G = nx.star_graph(1500)
    weights = [2**42 + edge % 7 for edge in range(1500)]
    both_ways(lambda: everything(dc.solve(dc.Graph.from_edges(G.edges, weights, directed))))
    assert not dc.Graph.from_edges(G.edges, weights).exact


@pytest.mark.parametrize(
    "G", [nx.grid_2d_graph(3, 300), nx.gnm_random_graph(300, 1200, seed=1)], ids=["thin", "random"]
)
def test_solvers_agree_where_the_flow_has_work_to_do(G):
    both_ways(lambda: [everything(dc.solve(graph)) for graph in (G, G.to_directed())])


@pytest.mark.parametrize("rails", [(2, 3), (200, 300)])
def test_solvers_agree_on_a_ladder_that_push_relabel_needs_help_with(rails):
    edges = [(v, v + 1, 1) for v in range(0, 3000, 2)]
    edges += [(v, v + 2, rails[v % 2]) for v in range(2998)]
    rows = np.array(sorted(edges))
    both_ways(lambda: everything(dc.solve(dc.Graph.from_edges(rows[:, :2], rows[:, 2]))))


NAME = st.text('ab7é "#,\t', max_size=20)


@given(st.lists(st.lists(NAME, min_size=1, max_size=3), max_size=8), st.sampled_from(",\t "))
def test_readers_agree(rows, separator):
    text = "\n".join(separator.join(row) for row in rows)

    def read():
        graph = attempt(text)
        return graph.edges, graph.nodes, graph.notes, graph.doubts

    both_ways(read)


@given(st.lists(st.text(min_size=1, max_size=30), min_size=1))
def test_hashes_wrap_round_alike(texts):
    def number():
        table = names.NameTable()
        numbers = table.number(strings(texts), np.arange(len(texts), dtype=np.int32))
        ends = np.column_stack([numbers, 2**31 - 1 - numbers[::-1]])
        return numbers.tolist(), table._table.slots.tolist(), imbalance(ends)

    order = list(dict.fromkeys(texts))
    assert both_ways(number)[0] == [order.index(text) for text in texts]


def test_streams_agree():
    rows = "".join(f"vertex-{u},{v}\n" * 2 for u, v in nx.karate_club_graph().edges)
    both_ways(lambda: everything(dc.stream(io.BytesIO(rows.encode()), header=False)))


@given(cases())
def test_components_are_networkxs(case):
    graph = case.graph
    found = both_ways(lambda: [p.tolist() for p in components(case.n, graph.tails, graph.heads)])
    parts = map(sorted, nx.connected_components(graph.to_networkx()))
    assert found == sorted(parts, key=lambda part: (-len(part), part))


@pytest.fixture
def switches(monkeypatch):
    """Whether a computation asks for machine code, given the entries of the cache."""

    def run(compute, entries):
        asked = []
        monkeypatch.setattr(native, "compiled", lambda function, name: asked.append(name))
        monkeypatch.setattr(compiled, "_loaded", set())
        monkeypatch.setattr(compiled.cache, "read", entries.get)
        monkeypatch.setattr(compiled.cache, "write", entries.__setitem__)
        copy_context().run(compute)
        return "densest_core.algorithms.greedy._peel" in asked

    return run


def test_size_or_many_runs_switch_to_machine_code_if_it_is_on_disk(switches):
    stored = {"densest_core.algorithms.greedy._peel": b""}
    assert not switches(lambda: dc.solve(nx.path_graph(5_000), "greedy"), stored)
    assert switches(lambda: dc.solve(nx.path_graph(50_000), "greedy"), stored)
    assert switches(lambda: dc.solve(nx.path_graph(5_000), "greedy++", rounds=30), stored)


def test_only_a_long_job_or_many_middling_ones_are_worth_compiling_for(switches):
    def middling():
        dc.solve(nx.path_graph(50_000), "greedy")

    def long():
        compiled.expect_runs(1, 10**7)
        dc.peel(nx.path_graph(3))

    assert switches(long, {})
    assert not switches(middling, entries := {})
    assert not switches(middling, {"lost": b"10"})
    assert float(entries["lost"]) > 0
    assert switches(middling, {"lost": b"20"})


PEEL = """
import densest_core as dc
from densest_core.graph import compiled
triangle = dc.Graph.from_edges([(1, 2), (2, 3), (3, 1)])
compiled.expected_seconds.set(60)
print(dc.peel(triangle).degrees)
"""


@pytest.fixture
def peel(tmp_path):
    """Peels a triangle with machine code, in a copy of the package. Returns all that is printed."""
    skipped = shutil.ignore_patterns("__pycache__", "player")
    shutil.copytree(ROOT / "densest_core", tmp_path / "densest_core", ignore=skipped)
    usual = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA")}

    def run(first="", **variables):
        command = [sys.executable, "-B", "-c", first + PEEL]
        done = subprocess.run(command, cwd=tmp_path, env=usual | variables, capture_output=True)
        return (done.stderr + done.stdout).decode()

    return run


@pytest.mark.slow
def test_machine_code_is_kept_until_it_is_damaged_or_a_helper_changes(peel, tmp_path):
    first = peel()
    assert first.startswith("Note: Compiling")
    assert first.endswith("result is cached.\n[2 1 0]\n")
    assert peel() == "[2 1 0]\n"

    (file,) = tmp_path.rglob("*.nbc")
    content = bytearray(file.read_bytes())
    content[len(content) // 4] ^= 1
    for damaged in (content, content[:100]):
        file.write_bytes(damaged)
        assert peel() == first
    assert peel() == "[2 1 0]\n"

    queues = tmp_path / "densest_core" / "algorithms" / "queues.py"
    before = queues.stat()
    queues.write_text(queues.read_text().replace("return float(cut)", "return cut + 10.0"))
    os.utime(queues, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert peel().endswith("[12 11 10]\n")


@pytest.mark.slow
def test_compiling_does_not_count_against_a_time_limit(peel):
    """The clock is advanced, so that each kernel takes longer to compile than the whole limit."""
    search = """
import time, networkx as nx, densest_core as dc
from numba.core import event
from densest_core.graph import compiled
from densest_core.graph.compiled import native
skipped, now = 0, time.monotonic
time.monotonic = lambda: now() + skipped
class Slow(event.Listener):
    def on_start(self, started):
        global skipped
        skipped += 1000
    def on_end(self, ended):
        pass
graph = dc.Graph.from_networkx(nx.disjoint_union(nx.complete_graph(4), nx.turan_graph(12, 2)))
event.register("numba:compile", Slow())
compiled.expected_seconds.set(60)
found = dc.solve(graph, k=4, time_limit=100)
print(skipped > 0, dc.solve(graph, "greedy", k=4).weight, found.weight, found.optimal)
"""
    assert "True 4 6 True" in peel(search)


@pytest.mark.slow
def test_a_users_own_numba_code_is_left_alone():
    """The constructor of such a class belongs to no module."""
    from numba.experimental import jitclass

    @jitclass
    class Box:
        content: int

        def __init__(self, content):
            self.content = content

    assert Box(7).content == 7


@pytest.mark.slow
def test_no_folder_need_be_writable(peel, tmp_path):
    blocked = tmp_path / "densest_core" / "__pycache__"
    blocked.touch()  # permissions would not stop root
    printed = peel(HOME=str(blocked), XDG_CACHE_HOME=str(blocked))
    assert printed.endswith("set NUMBA_CACHE_DIR to a folder that you can write in.\n[2 1 0]\n")


@pytest.mark.slow
def test_numba_can_be_switched_off(peel):
    assert peel(NUMBA_DISABLE_JIT="1") == "[2 1 0]\n"


@pytest.mark.slow
def test_code_that_counts_references_can_be_loaded_again(peel):
    """That is the code which a Numba without the private option `_nrt` would make."""
    without = "import numba, numba.core.cpu as c; c.CPUTargetOptions = object\n"
    assert peel(without).endswith("result is cached.\n[2 1 0]\n")
    assert peel(without) == "[2 1 0]\n"


@pytest.mark.slow
def test_numbas_private_parts_are_not_needed(peel):
    printed = peel("import numba, numba.core.cpu as c; del c.CPUTargetOptions\n")
    assert printed.endswith("that you can write in.\n[2 1 0]\n")
