"""The picture beside a stop: which view it is, its step, and what is marked in it."""

from bisect import bisect_left
from dataclasses import replace
from typing import cast

from ..errors import DensestError, quote
from ..views.augmenting import augmenting_view
from ..views.cuts import cut_view
from ..views.exactly_k import QUICK_SECONDS, k_views
from ..views.greedy_plus_plus import iterations_view
from ..views.hubs import matrix_view
from ..views.layers import layers_view
from ..views.linear_program import lp_views
from ..views.pair import pair_view, programs_view
from ..views.passes import stream_view
from ..views.payloads.common import Picture
from ..views.payloads.figures import NoData
from ..views.payloads.teaching import Cue, Highlight, StopView
from ..views.run import directed_view, peel_view
from ..views.traps import traps_view
from .schema import PARTS, Stop
from .subject import Subject
from .targets import LABELS, NAMED_STEPS, PEEL_STEPS, SETS, VERTICES

#: The number of steps of the slider in player/figures/threshold.js.
_SLIDER_STEPS = 200
_BLANK: NoData = {"view": "blank"}
_RINGS: NoData = {"view": "rings"}


def picture_of(view: StopView) -> Picture | None:
    return cast(Picture | None, view.get("picture"))


def removals_so_far(subject: Subject, view: StopView) -> int:
    """The number of removals so far in undirected peeling, or 0 if the view shows another run."""
    return subject.done if view["view"] in ("peel", "downToK") else 0


def view_of(stop: Stop, subject: Subject, counted: list[int]) -> StopView:
    """The data for a stop's view.

    On a large graph, one step of the player covers many removals. `counted` lists the numbers of
    removals that the lesson shows, so that the player has a step at each of them.
    """
    study, ties, name = subject.study, subject.ties, stop.view
    match name:
        case "peel" | "pointer":
            wanted = [*counted, *(named_step(subject) for named_step in PEEL_STEPS.values())]
            return peel_view(study, ties, *(min(at, study.graph.node_count) for at in wanted))
        case "greedy++":
            return iterations_view(study)
        case "threshold" | "optimal-y":
            return lp_views(study, ties).threshold
        case "duals":
            return lp_views(study, ties).duals
        case "cut":
            return cut_view(study, ties)
        case "relief":
            return augmenting_view(study, ties)
        case "directed" | "two-columns":
            last = len(subject.directed_trace.removed)
            wanted = [min(named_step(subject), last) for named_step in NAMED_STEPS[name].values()]
            return directed_view(study, subject.ratio, *wanted)
        case "pair":
            return pair_view(study, "none", False)
        case "pair-values" | "pair-levels":
            return pair_view(study, "flat" if subject.solution else "stepped", "levels" in name)
        case "ratios":
            return programs_view(study)
        case "traps":
            return traps_view()
        case "matrix":
            return matrix_view(study)
        case "k":
            return k_views(study, subject.k, ties, QUICK_SECONDS).player
        case "best-k":
            return k_views(study, subject.k, ties, QUICK_SECONDS).comparison
        case "layers":
            return layers_view(study, _step_index(stop.step, 0, len(study.layers().units) - 1))
        case "stream":
            return stream_view(study, subject.epsilon)
        case "rings" | "none":
            return _RINGS if name == "rings" else _BLANK
    raise DensestError(f"A lesson cannot show the view {quote(name)}.")


def subject_at_step(stop: Stop, subject: Subject, view: StopView) -> Subject:
    step = _step(stop, subject, view)
    if view["view"] == "peel" or view["view"] == "downToK" or view["view"] == "directed":
        step = view["stops"][step]
    return replace(subject, done=step)


def _step_index(step: int | str, best: int, last: int) -> int:
    return {"best": best, "last": last}[step] if isinstance(step, str) else min(step, last)


def _step(stop: Stop, subject: Subject, view: StopView) -> int:
    """Convert a stop's `step`, which counts removals, passes or the like, to the player's step."""
    named_step = NAMED_STEPS.get(stop.view, {}).get(str(stop.step))
    wanted = named_step(subject) if named_step else stop.step
    if view["view"] == "layers":
        return view["chosen"]
    if view["view"] == "stream":
        return _step_index(wanted, view["best"] + 1, len(view["passes"]) + 1)
    if view["view"] == "augmenting":
        return _step_index(wanted, len(view["steps"]) - 1, len(view["steps"]) - 1)
    if view["view"] == "iterations":
        return _step_index(wanted, view["lower"].index(view["lower"][-1]), len(view["lower"]) - 1)
    if view["view"] == "cut":
        last = len(view["search"]) - 1
        return int(wanted) if named_step else _step_index(wanted, last, last)
    if view["view"] == "peel" or view["view"] == "directed" or view["view"] == "downToK":
        last = view["bestStep"] if view["view"] == "downToK" else len(view["stops"]) - 1
        step = wanted if isinstance(wanted, str) else bisect_left(view["stops"], wanted)
        return int(_step_index(step, view["bestStep"], last))
    return 0


def opening_of(stop: Stop, subject: Subject, view: StopView) -> dict[str, str]:
    """The view's initial settings, in the same form as the parameters of a link."""
    if stop.view == "pointer":
        return {"pointer": "1"}
    if view["view"] == "augmenting" and str(stop.step).startswith("before"):
        return {"preview": str(subject.done + 1)}
    if view["view"] == "pair" and view["levels"]:
        last = len(view["levels"]) - 1
        return {"r": str(_step_index(stop.step, last, last))}
    if view["view"] != "threshold":
        return {}
    which = int(stop.view == "optimal-y")
    sweep = view["solutions"][which]
    levels = [0, *sweep["levels"]]
    at = _step_index(stop.step, sweep["best"], len(levels) - 2)
    middle = (levels[at] + levels[at + 1]) / 2 / levels[-1]
    return {"y": str(which), "r": str(max(round(middle * _SLIDER_STEPS), 1))}


def cue_of(stop: Stop, subject: Subject, view: StopView, version: int) -> Cue:
    picture = picture_of(view)
    drawn = picture["vertices"] if picture else []
    vertex, tags = -1, LABELS[stop.labels](subject, drawn) if stop.labels else []
    if stop.vertex:
        symbol, find = VERTICES[stop.vertex]
        named = int(find(subject, removals_so_far(subject, view)))
        vertex = drawn.index(named) if named in drawn else -1
        if version > 2 and not tags:
            symbol = dict(stop.notation).get(symbol, symbol).replace("_0", "₀")
            tags = [symbol * (v == named) for v in drawn]
    return {
        "step": _step(stop, subject, view),
        "layout": int(stop.view == "two-columns"),
        "vertex": vertex,
        "highlight": _highlight(stop.highlight, subject, drawn) if stop.highlight else None,
        "tags": tags,
        "hides": [part for part in PARTS if part not in stop.show] if version > 1 else [],
    }


def _highlight(name: str, subject: Subject, drawn: list[int]) -> Highlight:
    label, find = SETS[name]
    sides = [set(side.tolist()) for side in find(subject)]
    members = set().union(*sides)
    return {
        "label": label,
        "members": [v in members for v in drawn],
        "sides": [[v in side for v in drawn] for side in sides if len(sides) > 1],
        "size": len(members),
    }
