"""The controls of the Hubs and authorities page: the ratio c, and whether to solve LP(c)."""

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

#: Above this many arcs, LP(c) is solved only on request.
AUTOMATIC_ARCS = 2_000
#: LP(c) is solved for as many ratios as keep the total size of the programs near this many arcs,
#: which takes about a second, but for no fewer than MIN_POINTS ratios.
AUTOMATIC_WORK = 15_000
MIN_POINTS = 8


def fine_grid(study: Study) -> str:
    """The session key that records that the visitor has asked for the fine grid of ratios."""
    return f"fine-{study.key}"


def offer_fine_grid(study: Study) -> None:
    """If a coarser grid of ratios was used to save time, say so and offer the default grid."""
    spacing = affordable_spacing(study.digraph)
    if spacing > DEFAULT_EPSILON and not was_agreed(fine_grid(study)):
        text.caption(
            f"Each run reads all {study.digraph.edge_count:,} arcs, so to save time, successive "
            f"values of c differ by a factor of {1 + spacing:g} instead of "
            f"{1 + DEFAULT_EPSILON:g}.",
            "The exact result does not depend on this spacing.",
        )
        agreed(fine_grid(study), "Use the finer spacing (slow)")


def choose_run(study: Study, sweep: Sweep) -> tuple[int, Callable[[object], None]]:
    """Show the menu of ratios. Return the chosen index, and a function that changes it."""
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
    """The value of LP(c) at as many ratios as time allows, which may be none."""
    arcs, key = study.digraph.edge_count, f"programs-{study.key}"
    if arcs > lp.MAX_EDGES:
        text.caption("", f"LP(c) is not shown, because it is limited to {lp.MAX_EDGES:,} arcs.")
        return {}
    if arcs > AUTOMATIC_ARCS and not agreed(key, f"Add LP(c) (slow on {arcs:,} arcs)"):
        return {}
    with working("Solving LP(c)", withdrawal(key)) as progress:
        return study.programs(max(AUTOMATIC_WORK // (arcs + 150), MIN_POINTS), progress=progress)
