"""The run of augmenting paths, as the player's data."""

from ..algorithms.augmenting import MAX_STEPS, Augmentation, Step, augment
from ..algorithms.exact.orientations import greedy_orientation
from ..results import Solution, Trace
from ..study.study import Study, kept
from ..study.ties import Ties
from . import phrases
from .linear_program import draw_optimum
from .payloads.runs import AugmentingData, AugmentingStep
from .picture import Picture
from .run import term

#: With more edges than this, the graph is drawn as a matrix, which cannot show a path.
MAX_EDGES = 2_600
#: With more vertices than this, the arcs at the source and the sink would hide the graph.
MAX_WITH_TERMINALS = 100


@kept
def augmenting_run(study: Study, ties: Ties) -> tuple[Augmentation, Picture]:
    trace = study.trace(ties)
    picture = draw_optimum(trace, study.optimum())
    can_follow = picture.is_whole and study.graph.edge_count <= MAX_EDGES
    return augment(trace, study.exact(), MAX_STEPS * can_follow), picture


@kept
def augmenting_view(study: Study, ties: Ties) -> AugmentingData:
    data = augmenting_data(*augmenting_run(study, ties), study.trace(ties), study.exact())
    n, m = study.graph.node_count, study.graph.edge_count
    return {**data, "terminals": n <= MAX_WITH_TERMINALS and m + 2 * n <= MAX_EDGES}


def augmenting_data(
    run: Augmentation, picture: Picture, trace: Trace, optimum: Solution
) -> AugmentingData:
    drawn, max_load = picture.edges(), greedy_orientation(trace).loads.max(initial=0)
    extra = phrases.extra_digits(trace.best.density, optimum.density, max_load)
    first, last = (phrases.density(answer, extra) for answer in (trace.best, optimum))
    d_max = phrases.equals(max_load, extra)
    return {
        "view": "augmenting",
        "picture": picture.data(),
        "chain": [
            term("", "best", "greedy", f"= {first}", "the first guess"),
            term("≤", "optimum", "optimum", f"= {last}", "the last guess"),
            term("≤", "bound", "d_max", d_max, "the maximum load at the start"),
        ],
        "terminals": False,
        "firstSplits": trace.charged_to_tail[drawn].astype(float).tolist(),
        "lastSplits": run.last_splits[drawn].round(4).tolist(),
        "steps": [_step(step, picture) for step in run.steps],
    }


def _step(step: Step, picture: Picture) -> AugmentingStep:
    # An augmentation changes two loads. A step has a path only if the whole graph is drawn.
    changed = (step.path[0], step.path[-1]) if step.path else picture.vertices.tolist()
    return {
        "kind": step.kind,
        "guess": float(step.guess),
        "highest": float(max(step.loads)),
        "loads": [float(step.loads[vertex]) for vertex in changed],
        "path": list(step.path),
        "edges": list(step.edges),
        "splits": list(step.splits),
        "amount": float(step.amount),
        "cutOff": [v for v in picture.index[step.cut_off].tolist() if v >= 0],
        "cutOffCount": len(step.cut_off),
    }
