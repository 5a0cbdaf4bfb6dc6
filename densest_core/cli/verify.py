"""`densest verify`: check a stored result."""

import sys
from typing import Annotated, Any

import typer

from ..errors import DensestError, count
from ..io.files import source_of
from .parameters import File
from .reading_flags import Strict, reporting_warnings


def verify(
    file: File,
    result: Annotated[
        str,
        typer.Argument(
            help="From solve or layers, with --output or --json, or - for standard input.",
            metavar="RESULT.json",
        ),
    ],
    strict: Strict = False,
) -> None:
    """Check a stored result against its graph. Exits with status 1 if it does not hold."""
    from ..io.result_file import read_result
    from ..verify import Refuted, verify_file

    if file == result == "-":
        raise DensestError("Only one of the graph and the result can come from standard input.")
    stored = read_result(source_of(result))
    with reporting_warnings(strict):
        try:
            graph, proved = verify_file(source_of(file), stored)
        except Refuted as fault:
            print(f"The result does not hold: {fault}", file=sys.stderr)
            raise typer.Exit(1) from None
        _print_verdict(stored, graph.exact, proved)


def _print_verdict(result: dict[str, Any], exact: bool, proved: bool) -> None:
    from ..graph.weights import TOLERANCE
    from ..views import phrases

    within = "" if exact else f", within a relative {TOLERANCE:g}"
    if "layers" in result:
        print(
            f"Recounted {count(len(result['layers']), 'layer')}: the densities are right, and fall."
        )
        if proved:
            print(f"They are the layers{within}: each vertex carries its own layer's density.")
        else:
            print("That they are the best layers was not checked: the result has no certificate.")
        return
    print(f"The density, {phrases.number(result['density'])}, was recounted and is right.")
    if proved:
        print(f"It is optimal{within}: every edge is shared, and no vertex carries more than that.")
    else:
        print("Optimality was not checked, nor the upper bound: the result has no certificate.")
