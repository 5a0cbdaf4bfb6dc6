"""The directed page's own controls: which c to play, and whether to solve LP(c)."""

from collections.abc import Callable
from fractions import Fraction

import streamlit as st

from ..algorithms import lp
from ..algorithms.directed_greedy import Sweep
from ..study.study import Study
from ..views import hubs, wording
from . import link, text
from .waiting import working

#: LP(c) is solved unasked up to this many arcs, at as many ratios as take about a second in all.
UNASKED_ARCS = 2_000
UNASKED_WORK = 15_000
ASKED_POINTS = 8


def choose_run(study: Study, sweep: Sweep) -> tuple[int, Callable[[object], None]]:
    """The chosen position in the grid, and a function that chooses another."""
    key, grid = f"run-{study.key}-{len(sweep.grid)}", sweep.grid

    def nearest(written: str) -> int:
        c = link.between(float(grid[0]) / 2, float(grid[-1]) * 2, float)(written)
        return min(range(len(grid)), key=lambda run: abs(grid[run] - c))

    link.preset(key, "c", hubs.opening_run(sweep, study.search()[0]), nearest)
    run = st.selectbox(
        "Ratio c",
        range(len(grid)),
        format_func=lambda run: f"c {wording.ratio(grid[run])}",
        key=key,
        persist_state="session",
        label_visibility="collapsed",
        width=160,
    )
    link.record("c", f"{float(grid[run]):.6g}")

    def load(other: object) -> None:
        if type(other) is int and 0 <= other < len(grid):
            st.session_state[key] = other

    return run, load


def choose_programs(study: Study) -> dict[Fraction, float]:
    """The value of LP(c) at as many ratios as can be afforded, which may be none."""
    arcs, key = study.digraph.edge_count, f"programs-{study.key}"
    if arcs > lp.MAX_EDGES:
        text.caption("", f"LP(c) is left out: it takes at most {lp.MAX_EDGES:,} arcs.")
        return {}
    if arcs > UNASKED_ARCS and not st.session_state.get(key):
        label = f"Add LP(c), which is slow on {arcs:,} arcs"
        st.button(label, on_click=st.session_state.__setitem__, args=(key, True))
        return {}
    with working("Solving LP(c)") as progress:
        return study.programs(max(UNASKED_WORK // (arcs + 150), ASKED_POINTS), progress=progress)
