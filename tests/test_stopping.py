"""Long work ends when it is told to. The waits here are generous: benchmarks/ has the times."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from unittest.mock import patch

import networkx as nx
import pytest

import densest_core as dc
from densest_core import work
from densest_core.algorithms import highs
from densest_core.study import memo as memos
from densest_core.study.memo import Memo
from densest_core.work import workers

from .support import HARD_GRAPH, ROOT, children, eventually, is_running

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="looks at processes in /proc")


class Visitor(work.Watcher):
    def __init__(self):
        self.left, self.checks, self.status = False, 0, ""

    def check(self):
        self.checks += 1
        if self.left:
            raise work.Stopped

    def announce(self, status):
        self.status = status

    def do(self, task):
        with work.watched_by(self):
            return task()

    def let_check(self):
        checks = self.checks
        eventually(lambda: self.checks > checks + 2)


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    """The hard graph. The tests' kernels are compiled here, so no command prints that note."""
    nx.write_edgelist(HARD_GRAPH, path := tmp_path_factory.mktemp("hard") / "hard.txt", data=False)
    with patch.object(highs, "solve", return_value=highs.Outcome()):
        dc.solve(dc.read_graph(path), k=40, time_limit=600)
        dc.solve(dc.read_graph(ROOT / "sample_graphs" / "karate.csv"), k=12)
    return path


@pytest.fixture
def start(file):
    """Runs Python on the hard graph's file, as a terminal would."""
    started = []

    def run(*arguments):
        process = subprocess.Popen(
            [sys.executable, *(str(a).replace("FILE", str(file)) for a in arguments)],
            cwd=ROOT,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=partial(signal.signal, signal.SIGINT, signal.SIG_DFL),
        )
        started.append(process)
        return process

    yield run
    for process in started:
        process.kill()
        process.communicate()


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize("flags", ["-k 40 --time-limit 600", "--method lp"])
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_highs_ends_with_the_command(start, flags, name):
    sent = signal.Signals[name]
    command = start("-m", "densest_core", "solve", "FILE", *flags.split())
    (helper,) = eventually(lambda: children(command.pid))
    if "-k" in flags:  # the LP could be over by the time that HiGHS is seen to be loaded
        eventually(lambda: "highspy" in Path(f"/proc/{helper}/maps").read_text())
    command.send_signal(sent)
    assert command.communicate(timeout=20) == ("", "")
    assert command.returncode == (130 if sent == signal.SIGINT else -sent)
    eventually(lambda: not is_running(helper))


@on_linux
@pytest.mark.slow
def test_a_script_with_no_main_guard_is_interrupted_and_can_go_on(start, tmp_path):
    (script := tmp_path / "script.py").write_text(
        "import sys, densest_core as dc\n"
        "print('Started')\n"
        "try:\n"
        "    dc.solve(dc.read_graph(sys.argv[1]), k=40, time_limit=600)\n"
        "except KeyboardInterrupt:\n"
        "    print(dc.solve(dc.read_graph('sample_graphs/karate.csv'), k=12).weight)\n"
    )
    python = start(script, "FILE")
    eventually(lambda: children(python.pid))
    python.send_signal(signal.SIGINT)
    assert python.communicate(timeout=60) == ("Started\n31\n", "")


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize("module", ["typer", "numpy", "pyarrow"])
def test_ctrl_c_while_a_library_loads_prints_nothing(start, module):
    interrupting = f"""
import signal, sys
sys.addaudithook(lambda e, a: e == "import" and a[0] == "{module}" and signal.raise_signal(2))
from densest_core.cli import main
main()
"""
    command = start("-c", interrupting, "solve", "FILE")
    assert (*command.communicate(timeout=60), command.returncode) == ("", "", 130)


@on_linux
@pytest.mark.slow
def test_a_forked_worker_can_use_highs_after_its_parent_has(start):
    """HiGHS starts threads only on four cores or more, so the parent asks for them."""
    forking = """
import multiprocessing, highspy, networkx as nx, densest_core as dc
threaded = highspy.Highs()
threaded.setOptionValue("output_flag", False)
threaded.setOptionValue("threads", 4)
threaded.run()
def search(k):
    return dc.solve(nx.petersen_graph(), k=k).weight
print(search(6))
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(pool.apply_async(search, [6]).get(40))
"""
    assert start("-c", forking).communicate(timeout=90)[0] == "6\n6\n"


@pytest.mark.slow
def test_a_helper_that_overruns_is_killed_and_its_best_is_kept(monkeypatch):
    """Here HiGHS is told of a limit that is far later than the moment at which it is killed."""
    graph = dc.read_graph(ROOT / "sample_graphs" / "python-imports.csv")
    monkeypatch.setattr(highs, "GRACE_SECONDS", 6 - 600)
    found, greedy = dc.solve(graph, k=50, time_limit=600), dc.solve(graph, "greedy", k=50)
    assert found.weight == graph.to_networkx().subgraph(found.nodes).number_of_edges()
    assert greedy.density < found.density <= found.upper_bound < greedy.upper_bound


def test_every_bound_that_highs_reports_on_the_way_holds(monkeypatch):
    reports = []
    monkeypatch.setattr(highs, "solve", lambda p, s: highs._run(p, time.time() + s, reports.append))
    best = dc.solve(nx.petersen_graph(), k=6)
    assert (best.weight, best.optimal) == (6, True)
    assert 6 - 1e-4 <= min(report.bound for report in reports) < 15


def test_any_kernel_is_a_place_to_stop():
    visitor = Visitor()
    visitor.left = True
    with pytest.raises(work.Stopped):
        visitor.do(lambda: dc.solve(nx.path_graph(3)))


@pytest.mark.parametrize("second_leaves", [False, True])
def test_shared_work_goes_on_until_its_last_visitor_leaves(monkeypatch, second_leaves):
    monkeypatch.setattr(memos, "GRACE_SECONDS", 0)
    memo, done, ended, runs = Memo(1), threading.Event(), threading.Event(), []

    def compute():
        runs.append(1)
        try:
            while not done.wait(0.001):
                work.checkpoint()
        finally:
            ended.set()
        return "answer"

    first, second = Visitor(), Visitor()
    with ThreadPoolExecutor(2) as pool:
        try:
            results = []
            for visitor in (first, second):
                results.append(pool.submit(visitor.do, lambda: memo.get("key", compute)))
                visitor.let_check()
            first.left = True
            assert type(results[0].exception(20)) is work.Stopped
            second.let_check()
            if second_leaves:
                second.left = True
                assert [type(result.exception(20)) for result in results] == [work.Stopped] * 2
                assert ended.wait(20)
        finally:
            done.set()
    assert (runs, memo.has("key")) == ([1], not second_leaves)
    assert second_leaves or results[1].result() == "answer"


def test_a_page_that_restarts_finds_its_work_still_running(monkeypatch):
    monkeypatch.setattr(memos, "GRACE_SECONDS", 600)
    memo, done, checks, runs = Memo(1), threading.Event(), [], []

    def compute():
        runs.append(1)
        while not done.wait(0.001):
            checks.append(work.checkpoint())
        return "answer"

    before = Visitor()
    before.left = True
    with pytest.raises(work.Stopped):
        before.do(lambda: memo.get("key", compute))
    seen = len(checks)
    eventually(lambda: len(checks) > seen + 2)
    done.set()
    assert (memo.get("key", compute), runs) == ("answer", [1])


def test_a_failure_reaches_the_caller_and_is_not_kept():
    memo = Memo(1)
    with pytest.raises(ZeroDivisionError):
        memo.get("key", lambda: 1 / 0)
    assert (memo.has("key"), memo.get("key", lambda: 7)) == (False, 7)


def test_a_full_pool_queues_long_jobs_admits_short_ones_and_forgets_those_who_leave(monkeypatch):
    monkeypatch.setattr(memos, "_LONG", threading.Semaphore(1))
    monkeypatch.setattr(memos, "GRACE_SECONDS", 0)
    memo, order, ended, release = Memo(9), [], [], threading.Event()

    def ask(name, seconds=60):
        def compute():
            try:
                with work.queued(seconds):
                    order.append(name)
                    return name != "first" or release.wait(60)
            finally:
                ended.append(name)

        return memo.get(name, compute)

    patient, impatient = Visitor(), Visitor()
    with ThreadPoolExecutor(3) as pool:
        try:
            pool.submit(ask, "first")
            eventually(lambda: order)
            pool.submit(patient.do, partial(ask, "patient"))
            leaving = pool.submit(impatient.do, partial(ask, "impatient"))
            eventually(lambda: patient.status == impatient.status == memos.QUEUED)
            ask("short", 1)
            impatient.left = True
            assert type(leaving.exception(20)) is work.Stopped
            eventually(lambda: "impatient" in ended)
            assert order == ["first", "short"]
        finally:
            release.set()
    assert (order, patient.status) == (["first", "short", "patient"], "")


def test_a_worker_passes_on_its_result_its_error_and_its_death():
    assert workers.run(os.getpid) not in (None, os.getpid())
    with pytest.raises(ValueError, match="invalid literal"):
        workers.run(int, "x")
    with pytest.raises(dc.DensestError, match="ended early, with status 3"):
        workers.run(os._exit, 3)
    assert workers.run(time.sleep, 600, timeout=0.1) is None


def test_a_visitor_who_waits_inside_a_lazy_value_holds_up_nobody():
    queued, admitted = threading.Event(), threading.Event()

    class Queueing(Visitor):
        def check(self):
            queued.set()
            assert admitted.wait(60)

    first, second = (dc.peel(nx.path_graph(n)) for n in (3, 4))
    with ThreadPoolExecutor(2) as pool:
        try:
            paused = pool.submit(Queueing().do, lambda: first.position)
            assert queued.wait(20)
            assert sorted(pool.submit(lambda: second.position).result(20)) == [0, 1, 2, 3]
        finally:
            admitted.set()
        assert sorted(paused.result()) == [0, 1, 2]
