"""What the command line prints."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from ..algorithms import Progress
from ..errors import count
from ..results import Group, Solution, Streamed
from ..views import phrases

NAMES_SHOWN = 50


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a terminal, which appears only once the work has gone on for a while."""
    started, bar = time.monotonic(), None

    def report(done: float) -> None:
        nonlocal bar
        if bar is None and time.monotonic() - started > 0.5 and sys.stderr.isatty():
            import rich.console
            import rich.progress

            console = rich.console.Console(stderr=True)
            bar = shown.enter_context(rich.progress.Progress(console=console, transient=True))
            bar.add_task("Solving", total=1)
        if bar is not None:
            bar.update(bar.task_ids[0], completed=done)

    with ExitStack() as shown:
        yield report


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
