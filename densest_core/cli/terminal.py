"""What the command line prints."""

import ctypes
import os
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import rich.progress
from rich.console import Console

from ..algorithms import Progress
from ..errors import count
from ..results import Group, Solution, Streamed
from ..views import phrases

NAMES_SHOWN = 50


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a terminal, which appears only once the work has gone on for a while."""
    console = Console(stderr=True)
    bar = rich.progress.Progress(console=console, transient=True, disable=not console.is_terminal)
    task, started = bar.add_task("Solving", total=1), time.monotonic()

    def report(done: float) -> None:
        bar.update(task, completed=done)
        if time.monotonic() - started > 0.5:
            bar.start()

    try:
        yield report
    finally:
        if bar.live.is_started:
            bar.stop()


@contextmanager
def library_output_to_stderr() -> Iterator[None]:
    """HiGHS's MILP solver prints stray lines from C, which would spoil the JSON."""
    original = os.dup(1)
    os.dup2(2, 1)
    try:
        yield
    finally:
        if os.name == "posix":
            ctypes.CDLL(None).fflush(None)
        os.dup2(original, 1)
        os.close(original)


def print_solution(solution: Solution) -> None:
    sets = {"Vertices": solution.nodes, "Hubs": solution.hubs, "Authorities": solution.authorities}
    method, density = solution.method, phrases.density(solution)
    if isinstance(solution, Streamed):
        method += f", in {count(solution.passes, 'pass', 'passes')}"
        if solution.counts_rows:
            density = f"{density}, counting rows"
    print_fields(
        ("Method", method),
        ("Density", density),
        ("Upper bound", phrases.number(solution.upper_bound)),
        ("Optimal", "yes, proved" if solution.optimal else "not proved"),
        ("Size", phrases.size_of_answer(solution)),
        *((title, _some_names(names)) for title, names in sets.items() if names is not None),
    )


def print_groups(groups: list[Group]) -> None:
    for rank, group in enumerate(groups, 1):
        print_fields(
            (
                f"Group {rank}",
                f"{phrases.density(group.found)}: {phrases.size_of_answer(group.found)}",
            ),
            ("", _some_names(group.nodes, 12)),
        )


def _some_names(names: list[Any], most: int = NAMES_SHOWN) -> str:
    more = len(names) - most
    rest = f", and {more:,} more (--json lists all)" if more > 0 else ""
    return ", ".join(map(str, names[:most])) + rest


def print_fields(*fields: tuple[str, str]) -> None:
    for title, value in fields:
        print(f"{title:<13}{value}")


def print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)
