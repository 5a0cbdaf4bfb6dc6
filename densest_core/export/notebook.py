"""A result as a DataFrame, and as HTML for Jupyter."""

from contextlib import suppress
from fractions import Fraction
from html import escape
from typing import Any

import numpy as np
import pandas as pd

from ..algorithms import exact
from ..algorithms.directed.search import search
from ..graph import Graph
from ..graph.weights import Ints
from ..results import DirectedTrace, Group, Solution, Streamed, Trace
from ..views import attributes, phrases, summary
from ..views.payloads import Payload
from ..views.run import directed_data, peel_data
from .handout import handout

PLAYER_HEIGHT = 680


def as_frame(result: object) -> pd.DataFrame:
    if isinstance(result, Trace):
        own: dict[str, Any] = {"step": np.arange(len(result.removed)) + 1}
        own |= {"side": result.sides} if isinstance(result, DirectedTrace) else {}
        own |= {"degree": result.degrees, "density": result.densities[1:]}
        return _frame(result.graph, result.removed, own)
    solution = result.found if isinstance(result, Group) else result
    assert isinstance(solution, Solution)
    graph, vertices, own = solution.graph, solution.vertices, {}
    if graph.directed:
        hub, authority = (np.isin(vertices, side) for side in solution.sides)
        own = {"hub": hub, "authority": authority}
    if not isinstance(solution, Streamed):
        inside = solution.edges_inside
        ends = np.concatenate([graph.tails[inside], graph.heads[inside]])
        weights = None if graph.weights is None else np.tile(graph.weights[inside], 2)
        own["degree_inside"] = np.bincount(ends, weights, graph.node_count)[vertices]
    return _frame(graph, vertices, own)


def _frame(graph: Graph, vertices: Ints, own: dict[str, Any]) -> pd.DataFrame:
    if graph.sides is not None:
        own["kind"] = np.array(graph.side_titles, object)[graph.sides[vertices]]
    own = {"vertex": graph.names[vertices], **own}
    frame = pd.DataFrame(own | attributes.columns(graph, vertices, [*own]))
    for title, column in frame.items():
        # A missing value would make this a column of floats, which would round long ids.
        if pd.api.types.infer_dtype(column) == "integer" and column.isna().any():
            with suppress(OverflowError, TypeError):
                frame[title] = column.astype("Int64")
    return frame.infer_objects()


def as_html(result: object) -> str:
    if isinstance(result, Trace):
        return _player(result)
    assert isinstance(result, Solution | Group)
    notes = [*result.notes, *(result.doubts if isinstance(result, Solution) else [])]
    fields = [*summary.fields(result, "to_pandas()"), *(("Note", note) for note in notes)]
    cell = 'style="text-align: left; vertical-align: top"'
    rows = (
        f"<tr><th {cell}>{escape(key)}</th><td {cell}>{escape(text)}</td></tr>"
        for key, text in fields
    )
    # Without these classes, a name between two dollar signs would be typeset.
    return f'<table class="tex2jax_ignore mathjax_ignore">{"".join(rows)}</table>'


def _player(trace: Trace) -> str:
    """The hand-out, in a frame that can run its scripts but cannot reach the notebook."""
    graph = trace.graph
    if not graph.node_count:
        return escape(repr(trace))
    view: Payload
    if isinstance(trace, DirectedTrace):
        ratio = Fraction(trace.c).limit_denominator(10**7)
        view = directed_data(
            trace, ratio if float(ratio) == trace.c else Fraction(trace.c), search(graph).best
        )
    else:
        view = peel_data(trace, exact.solve(graph))
    page = escape(handout(phrases.size_of_graph(graph), view).decode())
    notes = f"<p>{escape(' '.join(graph.result_notes))}</p>" if graph.result_notes else ""
    return (
        f'<iframe title="Greedy peeling" srcdoc="{page}" sandbox="allow-scripts allow-downloads" '
        f'allow="fullscreen" style="width: 100%; height: {PLAYER_HEIGHT}px; border: 0"></iframe>'
        f"{notes}"
    )
