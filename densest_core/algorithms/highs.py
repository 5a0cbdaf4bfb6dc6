"""Running HiGHS so that it can be stopped.

HiGHS ignores Ctrl+C, and can overrun its own time limit several times over. So all but small
programs go to a worker process, which reports each improvement and can be killed at any moment.
"""

import math
import os
import sys
import time
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import work
from ..work import workers

#: With no more variables than these, a program takes well under a second, and is solved directly.
TINY_LP, TINY_MILP = 3_000, 40
#: An LP with no more variables than this takes a few seconds at most, so it queues as a short job.
FEW_SECONDS_LP = 6_000
#: How long after its time limit HiGHS has to return its own result before it is killed.
GRACE_SECONDS = 0.25


class Program(NamedTuple):
    """Maximise `gains` @ x, for x from 0 to `most`, with A x from `low` to `high`."""

    gains: NDArray[Any]
    most: float
    entries: tuple[NDArray[Any], NDArray[Any], NDArray[Any]]  # of A: rows, columns and values
    low: NDArray[Any]
    high: NDArray[Any]
    options: Mapping[str, float]
    whole: NDArray[Any] | None = None  # which variables must be integers
    start: NDArray[Any] | None = None  # a solution of a MILP, to improve on


class Outcome(NamedTuple):
    x: NDArray[Any] | None = None  # the best that was found
    duals: NDArray[Any] | None = None  # of an LP's rows
    bound: float = math.inf  # that a MILP proved
    status: str = "Unfinished"

    @property
    def is_optimal(self) -> bool:
        return self.status == "Optimal"


def solve(program: Program, seconds: float = math.inf) -> Outcome:
    work.checkpoint()
    size, is_lp = len(program.gains), program.whole is None
    if size <= (TINY_LP if is_lp else TINY_MILP):
        return _run(program, time.time() + seconds, lambda _: None)
    with work.queued(0 if is_lp and size <= FEW_SECONDS_LP else seconds):
        arguments = program, time.time() + seconds, workers.report
        return workers.run(_run, *arguments, timeout=seconds + GRACE_SECONDS) or Outcome()


def _run(program: Program, deadline: float, report: Callable[[Outcome], None]) -> Outcome:
    import highspy

    highs, latest = highspy.Highs(), Outcome()

    def on_bound(event: Any) -> None:
        nonlocal latest
        if (bound := -event.data_out.mip_dual_bound) < latest.bound:
            report(latest := latest._replace(bound=bound))

    def on_solution(event: Any) -> None:
        nonlocal latest
        report(latest := latest._replace(x=np.array(event.data_out.mip_solution)))

    highs.setOptionValue("output_flag", False)
    highs.passModel(_model(program))
    for name, value in {**program.options, "time_limit": max(deadline - time.time(), 0.0)}.items():
        highs.setOptionValue(name, value)
    if program.start is not None:
        start = highspy.HighsSolution()
        start.col_value = program.start.tolist()
        highs.setSolution(start)
    highs.cbMipInterrupt.subscribe(on_bound)
    highs.cbMipImprovingSolution.subscribe(on_solution)
    highs.run()
    found, status = highs.getSolution(), highs.modelStatusToString(highs.getModelStatus())
    x = np.array(found.col_value) if found.value_valid else None
    if program.whole is None:
        return Outcome(x, -np.array(found.row_dual), status=status)
    sound = status in ("Optimal", "Time limit reached") and highs.getInfo().valid
    return Outcome(x, None, -highs.getInfo().mip_dual_bound if sound else math.inf, status)


def _end_threads() -> None:
    """HiGHS's threads do not survive a fork, and the child would wait for them for ever."""
    if highspy := sys.modules.get("highspy"):
        highspy.Highs.resetGlobalScheduler(True)


if sys.platform != "win32":
    os.register_at_fork(before=_end_threads)


def _model(program: Program) -> Any:
    import highspy

    model, (rows, columns, values) = highspy.HighsLp(), program.entries
    model.num_col_, model.num_row_ = size, _ = len(program.gains), len(program.high)
    model.col_cost_, model.row_lower_, model.row_upper_ = -program.gains, program.low, program.high
    model.col_lower_, model.col_upper_ = np.zeros(size), np.full(size, program.most, np.float64)
    order, matrix = np.lexsort((rows, columns)), model.a_matrix_
    matrix.start_ = np.searchsorted(columns[order], np.arange(size + 1))
    matrix.index_, matrix.value_ = rows[order], values[order]
    if program.whole is not None:
        kinds = highspy.HighsVarType.kContinuous, highspy.HighsVarType.kInteger
        model.integrality_ = [kinds[whole] for whole in program.whole.tolist()]
    return model
