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
            help="A JSON result from solve or layers, or - for standard input.",
            metavar="RESULT.json",
        ),
    ],
    strict: Strict = False,
) -> None:
    """Check a stored result against its graph. Exit with status 1 if the check fails."""
    from ..io.result_file import read_result
    from ..verify import Refuted, verify_file

    if file == result == "-":
        raise DensestError("The graph and the result cannot both come from standard input.")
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

    within = "" if exact else f", within a relative tolerance of {TOLERANCE:g}"
    if "layers" in result:
        layers = count(len(result["layers"]), "layer")
        print(f"Recomputed {layers}: the densities are correct and in decreasing order.")
        if proved:
            print(
                f"This is the density decomposition{within}: in the certificate, each vertex's "
                "load equals the density of its layer."
            )
        else:
            print("Optimality was not checked, because the result has no certificate.")
        return
    print(f"The density, {phrases.number(result['density'])}, was recomputed and is correct.")
    if proved:
        print(
            f"It is optimal{within}: the certificate divides every edge between its endpoints, "
            "and no vertex receives more weight than this density."
        )
    else:
        print("Optimality was not checked, nor was the upper bound: the result has no certificate.")
