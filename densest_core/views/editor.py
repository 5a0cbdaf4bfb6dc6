"""The data of the Draw page."""

import numpy as np

from ..datasets import drawing
from ..datasets.drawing import Drawing
from ..study.study import Study
from . import phrases
from .payloads.teaching import EditorData
from .picture import draw


def editor_data(study: Study, identity: str) -> EditorData:
    """The editor keeps its history for as long as its `identity` is the same."""
    graph = study.digraph if study.rows_are_arcs else study.graph
    shown = study.dataset.drawing or Drawing.of_graph(
        graph, draw(graph, np.arange(graph.node_count)).positions
    )
    best = study.exact()
    verdicts = [f"Optimum: {phrases.density(best)}"]
    if shown.directed:
        verdicts.append(f"with direction: {phrases.density(study.search().best)}")
    return {
        "view": "editor",
        "id": identity,
        "drawing": {
            "names": list(shown.names),
            "edges": list(shown.edges),
            "directed": shown.directed,
            "weighted": shown.weighted,
            "places": list(shown.places),
        },
        "limits": {
            "vertices": drawing.MAX_VERTICES,
            "edges": drawing.MAX_EDGES,
            "name": drawing.MAX_NAME,
        },
        "densest": graph.names[best.vertices].tolist(),
        "verdict": " · ".join(verdicts),
    }
