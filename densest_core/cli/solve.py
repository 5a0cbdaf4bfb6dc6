"""`densest solve`: the densest set, or pair of sets."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import DensestError
from ..io.files import check_output, is_pipe, name_of, source_of, write_file
from ..io.options import Reading
from .parameters import AsJson, Directed, File, Verbose, Vertices, Weight, load_graph
from .reading_flags import with_reading_flags


@with_reading_flags
def solve(
    reading: Reading,
    file: File,
    method: Annotated[str, typer.Option(help="One of: {methods}.")] = "exact",
    directed: Directed = False,
    weight: Weight = None,
    vertices: Vertices = None,
    k: Annotated[int | None, typer.Option("-k", help="Find exactly this many vertices.")] = None,
    time_limit: Annotated[
        float | None, typer.Option(help="Seconds for exact with -k. Default: 60.")
    ] = None,
    epsilon: Annotated[
        float | None,
        typer.Option(
            help="For stream, the slack in its threshold. For directed greedy and lp, the spacing "
            "of ratios, or 0 for all. Default: 0.1."
        ),
    ] = None,
    rounds: Annotated[int | None, typer.Option(help="Rounds of greedy++. Default: 10.")] = None,
    as_json: AsJson = False,
    output: Annotated[
        Path | None,
        typer.Option(
            help="By its ending: .json, the result and its proof; .csv, the vertices; .txt, "
            ".graphml or .gexf, the subgraph; .html, a picture of it.",
            metavar="FILE",
        ),
    ] = None,
    verbose: Verbose = False,
) -> None:
    """Find a densest set of vertices, or with --directed the hubs and authorities."""
    from .. import api
    from ..algorithms.methods import DEFAULT_EPSILON, METHODS
    from ..arguments import checked_solver
    from ..io.result_file import summary
    from ..views import phrases
    from ..views.notes import RoutineNote
    from . import terminal

    options: dict[str, Any] = {
        "k": k,
        "epsilon": epsilon,
        "rounds": rounds,
        "time_limit": time_limit,
    }
    checked_solver(method, directed, weight is not None, options)
    source, in_passes = source_of(file), METHODS[method].reads_in_passes
    if in_passes and vertices is not None:
        raise DensestError("A stream keeps no graph, so it takes no --vertices.")
    if output:
        check_output(output, source, vertices)
    kind = None if output is None else _output_kind(output, in_passes)
    edges_to = output if in_passes and kind == ".txt" else None

    with terminal.progress_bar() as progress:
        if in_passes:
            slack = DEFAULT_EPSILON if epsilon is None else epsilon
            solution = api.stream(
                source, slack, output=edges_to, progress=progress, **reading.given
            )
            notes = list(solution.notes)
        else:
            graph = load_graph(file, reading, weight, vertices, directed)
            solution = api.solve(graph, method, **options, progress=progress)
            size = RoutineNote(f"The graph has {phrases.size_of_graph(graph)}.")
            notes = [*graph.notes, size, *solution.notes]
    if output and kind and not edges_to:
        from ..export.answers import OUTPUTS, Answer

        write_file(output, [OUTPUTS[kind].make(Answer(solution, name_of(source), weight, reading))])
    terminal.print_notes(notes, verbose)
    if as_json:
        print(json.dumps(summary(solution, weight, reading)))
    else:
        terminal.print_answer(solution)


def _output_kind(output: Path, in_passes: bool) -> str:
    """The key in `OUTPUTS`, checked before a long run."""
    from ..export.answers import OUTPUTS
    from ..io import edge_list

    kind = ".txt" if output.suffix.lower() in edge_list.SUFFIXES else output.suffix.lower()
    if not kind and is_pipe(output):
        kind = ".json"
    if kind not in OUTPUTS:
        raise DensestError(f"--output takes a name that ends in {', '.join(OUTPUTS)}.")
    if in_passes and kind not in (".json", ".txt"):
        raise DensestError("A stream keeps no graph, so its --output ends in .json or .txt.")
    return kind
