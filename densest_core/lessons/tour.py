"""A lesson and its graphs, as data for the player."""

import re
from bisect import bisect_left
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from .. import datasets
from ..datasets.samples import catalogue
from ..errors import DensestError, quote
from ..io.files import read_bytes
from ..study.study import Study, study_of
from ..study.ties import Ties
from ..views import payloads, phrases
from ..views.exactly_k import QUICK_SECONDS, k_views
from ..views.hubs import block_views, opening_ratio
from ..views.linear_program import lp_views
from ..views.passes import stream_view
from ..views.payloads import Cue, Highlight, LessonData, StopView, Term
from ..views.run import directed_view, peel_view, term
from .facts import FACTS, MOMENTS, SETS, STEP_FACTS, VERTICES, Quotient, Subject
from .library import PLACEHOLDER, Lesson, Stop

#: The notches of the slider in player/figures/threshold.js.
_NOTCHES = 200


def tour(lesson: Lesson, chosen: tuple[Study, Ties] | None = None) -> LessonData:
    """`chosen` is for the stops that name no graph."""
    views: list[StopView] = []
    stops: list[payloads.Stop] = []
    counted = sorted({s.step for s in lesson.stops if s.view == "peel" and isinstance(s.step, int)})
    for stop in lesson.stops:
        subject = _subject(stop, lesson.folder, chosen)
        view = _view(stop.view, subject, counted)
        if not any(view is other for other in views):
            views.append(view)
        step = _step(stop, subject, view)
        done = view["stops"][step] if view["view"] == "peel" or view["view"] == "downToK" else 0
        stops.append(
            {
                "title": stop.title,
                "text": _fill(stop.text, subject, done),
                "graph": _about(subject.study, view),
                "view": [view is other for other in views].index(True),
                "opening": _opening(stop, view),
                "cue": _cue(stop, subject, view, step, done),
                "panel": stop.panel,
                "term": stop.term,
                "chain": _chain(lesson, subject, done) if stop.chain else [],
            }
        )
    return {"view": "lesson", "stops": stops, "views": views}


def _about(study: Study, view: StopView) -> str:
    """The graph's title, and what the lesson's sentences do not allow for."""
    title = study.dataset.title[:60]
    if study.graph.units is not None:
        title = f"{title}, where each edge counts by its weight"
    if view["view"] != "matrix" and view["picture"]["omitted"]:
        return f"{title}; only part is drawn, and a bar may stand for many removals"
    return title


def _subject(stop: Stop, folder: Path, chosen: tuple[Study, Ties] | None) -> Subject:
    if stop.graph or not chosen:
        dataset = _dataset(stop.graph, folder)
        study = study_of(dataset, dataset.weight, dataset.rows_are_arcs)
        chosen = study, Ties.usual(dataset.ties)
    study, ties = chosen
    if stop.k > study.graph.node_count:
        raise DensestError(f"The lesson needs k = {stop.k}, and the graph has fewer vertices.")
    study = study.without_weights() if stop.view == "stream" else study
    return Subject(study, ties, stop.k or study.dataset.usual_k, stop.epsilon)


def _dataset(graph: str, folder: Path) -> datasets.Dataset:
    if not graph or graph in catalogue():
        return datasets.sample(graph) if graph else datasets.first_sample()
    return _read(datasets.Upload(*read_bytes(folder / graph)))


@lru_cache(maxsize=8)
def _read(upload: datasets.Upload) -> datasets.Dataset:
    return replace(datasets.from_upload(upload), public=True)


def _view(name: str, subject: Subject, counted: list[int]) -> StopView:
    """`counted` has the numbers of removals that the lesson stops at, which no stride may pass."""
    study, ties = subject.study, subject.ties
    match name:
        case "peel":
            wanted = [*counted, *(moment(subject) for moment in MOMENTS.values())]
            return peel_view(study, ties, *(min(at, study.graph.node_count) for at in wanted))
        case "threshold" | "optimal-y":
            return lp_views(study, ties).threshold
        case "duals":
            return lp_views(study, ties).duals
        case "directed" | "two-columns":
            return directed_view(study, opening_ratio(study))
        case "matrix":
            return block_views(study).matrix
        case "k":
            return k_views(study, subject.k, ties, QUICK_SECONDS).player
        case "best-k":
            return k_views(study, subject.k, ties, QUICK_SECONDS).comparison
        case "stream":
            return stream_view(study, subject.epsilon)
    raise DensestError(f"A lesson cannot show the view {quote(name)}.")


def _step(stop: Stop, subject: Subject, view: StopView) -> int:
    """The player's step. A number in a lesson counts removals, or a stream's passes."""
    if view["view"] == "stream":
        last = len(view["passes"]) + 1
        named = {"best": view["best"] + 1, "last": last}
        return int(named[stop.step] if isinstance(stop.step, str) else min(stop.step, last))
    if view["view"] != "peel" and view["view"] != "directed" and view["view"] != "downToK":
        return 0
    last = view["bestStep"] if view["view"] == "downToK" else len(view["stops"]) - 1
    if stop.step in ("best", "last"):
        return int(view["bestStep"] if stop.step == "best" else last)
    removals = MOMENTS[stop.step](subject) if isinstance(stop.step, str) else stop.step
    return int(min(bisect_left(view["stops"], removals), last))


def _opening(stop: Stop, view: StopView) -> dict[str, str]:
    if view["view"] != "threshold":
        return {}
    which = int(stop.view == "optimal-y")
    sweep = view["solutions"][which]
    levels = [0, *sweep["levels"]]
    at = {"best": sweep["best"], "last": len(levels) - 2}.get(str(stop.step), stop.step)
    at = min(int(at), len(levels) - 2)
    middle = (levels[at] + levels[at + 1]) / 2 / levels[-1]
    return {"y": str(which), "r": str(max(round(middle * _NOTCHES), 1))}


def _cue(stop: Stop, subject: Subject, view: StopView, step: int, done: int) -> Cue:
    drawn = [] if view["view"] == "matrix" else view["picture"]["vertices"]
    highlight: Highlight | None = None
    vertex = -1
    if stop.highlight:
        label, find = SETS[stop.highlight]
        members = set(find(subject).tolist())
        highlight = {"label": label, "members": [v in members for v in drawn]}
    if stop.vertex and (named := int(VERTICES[stop.vertex](subject, done))) in drawn:
        vertex = drawn.index(named)
    layout = int(stop.view == "two-columns")
    return {"step": step, "layout": layout, "vertex": vertex, "highlight": highlight}


def _chain(lesson: Lesson, subject: Subject, done: int) -> list[Term]:
    def text(template: str) -> str:
        return "".join(_fill(template, subject, done))

    return [term(t.sign, t.colour, t.title, text(t.value), text(t.reason)) for t in lesson.chain]


def _fill(template: str, subject: Subject, done: int) -> list[str]:
    """The lesson's words and the values, by turns. No value is rounded without saying so."""
    pieces = PLACEHOLDER.split(re.sub(r"\s+", " ", template).strip())
    parts = pieces[:1]
    for signed, name, words in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        value = FACTS[name](subject) if name in FACTS else STEP_FACTS[name](subject, done)
        if isinstance(value, str):
            shown = f"= {value}" if signed and isinstance(value, Quotient) else value
        else:
            shown = phrases.equals(float(value))
            shown = shown if signed else shown.replace("= ", "").replace("≈", "about")
        parts += shown, words
    return parts
