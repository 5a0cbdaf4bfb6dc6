"""The directed page's own controls: which c to play, and whether to solve LP(c)."""

from collections.abc import Callable
from fractions import Fraction

from ..algorithms import lp
from ..algorithms.directed.greedy import Sweep
from ..algorithms.methods import DEFAULT_EPSILON
from ..study.study import Study, affordable_spacing
from ..views import phrases
from . import address, text
from .waiting import agreed, was_agreed, withdrawal, working
from .widgets import menu_for

#: LP(c) is solved unasked up to this many arcs, at as many ratios as take about a second in all.
AUTOMATIC_ARCS = 2_000
AUTOMATIC_WORK = 15_000
MIN_POINTS = 8


def fine_grid(study: Study) -> str:
    """The key under which a visitor agrees to it."""
    return f"fine-{study.key}"


def offer_fine_grid(study: Study) -> None:
    """Where the sweep was cut down to be quick, say so, and offer the usual one."""
    spacing = affordable_spacing(study.digraph)
    if spacing > DEFAULT_EPSILON and not was_agreed(fine_grid(study)):
        text.caption(
            f"Each run reads all {study.digraph.edge_count:,} arcs, so the values of c are a "
            f"factor {1 + spacing:g} apart in place of {1 + DEFAULT_EPSILON:g}.",
            "The exact answer does not depend on them.",
        )
        agreed(fine_grid(study), "Try them all, which is slow")


def choose_run(study: Study, sweep: Sweep) -> tuple[int, Callable[[object], None]]:
    """The chosen position in the grid, and a function that chooses another."""
    grid = sweep.grid

    def nearest(written: str) -> int:
        c = address.between(float(grid[0]) / 2, float(grid[-1]) * 2, float)(written)
        return min(range(len(grid)), key=lambda run: abs(grid[run] - c))

    usual = sweep.best_run_near(study.search().best)
    chosen = address.setting("c", f"{study.key}-{len(grid)}", usual, nearest)
    titles = {run: f"c {phrases.ratio(c)}" for run, c in enumerate(grid)}
    run = menu_for(chosen, "Ratio c", titles, 160)
    address.record("c", f"{float(grid[run]):.6g}")

    def load(other: object) -> None:
        if type(other) is int and 0 <= other < len(grid):
            chosen.change(other)

    return run, load


def choose_programs(study: Study) -> dict[Fraction, float]:
    """The value of LP(c) at as many ratios as can be afforded, which may be none."""
    arcs, key = study.digraph.edge_count, f"programs-{study.key}"
    if arcs > lp.MAX_EDGES:
        text.caption("", f"LP(c) is left out: it takes at most {lp.MAX_EDGES:,} arcs.")
        return {}
    if arcs > AUTOMATIC_ARCS and not agreed(key, f"Add LP(c), which is slow on {arcs:,} arcs"):
        return {}
    with working("Solving LP(c)", withdrawal(key)) as progress:
        return study.programs(max(AUTOMATIC_WORK // (arcs + 150), MIN_POINTS), progress=progress)
