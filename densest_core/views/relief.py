"""The run that moves load along paths, as the player's data."""

from ..algorithms.exact.sharings import greedy_orientation
from ..algorithms.relief import MAX_MOVES, Relief, Step, relieve
from ..results import Solution, Trace
from ..study.study import Study, kept
from ..study.ties import Ties
from . import phrases
from .linear_program import draw_optimum
from .payloads.runs import ReliefData, ReliefStep
from .picture import Picture
from .run import term

#: Above this the picture is a matrix, in which no path can be followed.
MAX_EDGES = 2_600


@kept
def relief_run(study: Study, ties: Ties) -> tuple[Relief, Picture]:
    trace = study.trace(ties)
    picture = draw_optimum(trace, study.optimum())
    can_follow = picture.is_whole and study.graph.edge_count <= MAX_EDGES
    return relieve(trace, study.exact(), MAX_MOVES * can_follow), picture


@kept
def relief_view(study: Study, ties: Ties) -> ReliefData:
    return relief_data(*relief_run(study, ties), study.trace(ties), study.exact())


def relief_data(run: Relief, picture: Picture, trace: Trace, optimum: Solution) -> ReliefData:
    drawn, d_max = picture.edges(), phrases.equals(greedy_orientation(trace).loads.max(initial=0))
    return {
        "view": "relief",
        "picture": picture.data(),
        "chain": [
            term("", "best", "greedy", f"= {phrases.density(trace.best)}", "the first level"),
            term("≤", "optimum", "optimum", f"= {phrases.density(optimum)}", "where the two meet"),
            term("≤", "bound", "d_max", d_max, "the highest load at first"),
        ],
        "firstShares": trace.charged_to_tail[drawn].astype(float).tolist(),
        "lastShares": run.last_shares[drawn].round(4).tolist(),
        "steps": [_step(step, picture) for step in run.steps],
    }


def _step(step: Step, picture: Picture) -> ReliefStep:
    # A move changes two loads. It has a path only if the whole graph is drawn.
    changed = (step.path[0], step.path[-1]) if step.path else picture.vertices.tolist()
    return {
        "kind": step.kind,
        "level": float(step.level),
        "highest": float(max(step.loads)),
        "loads": [float(step.loads[vertex]) for vertex in changed],
        "path": list(step.path),
        "edges": list(step.edges),
        "shares": list(step.shares),
        "amount": float(step.amount),
        "stuck": [v for v in picture.index[step.stuck].tolist() if v >= 0],
        "stuckCount": len(step.stuck),
    }
