"""`densest verify`: check a stored result."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..graph.weights import TOLERANCE
from ..io.result_file import read_result
from ..verify import Refuted, verify_file
from ..views import phrases
from .parameters import File
from .reading_flags import Strict, reporting_doubts


def verify(
    file: File,
    result: Annotated[Path, typer.Argument(help="From solve --output.", metavar="RESULT.json")],
    strict: Strict = False,
) -> None:
    """Check a stored result against its graph. Exits with status 1 if it does not hold."""
    stored = read_result(result)
    with reporting_doubts(strict):
        try:
            graph, proved = verify_file(file, stored)
        except Refuted as fault:
            print(f"The result does not hold: {fault}", file=sys.stderr)
            raise typer.Exit(1) from None
        _print_verdict(stored["density"], graph.exact, proved)


def _print_verdict(density: float, exact: bool, proved: bool) -> None:
    print(f"The density, {phrases.number(density)}, was recounted and is right.")
    if proved:
        within = "" if exact else f", within a relative {TOLERANCE:g}"
        print(f"It is optimal{within}: every edge is shared, and no vertex carries more than that.")
    else:
        print("Optimality was not checked, nor the upper bound: the result has no certificate.")
