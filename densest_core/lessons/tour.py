"""A lesson and its graphs, as data for the player."""

import re
from bisect import bisect_left
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path

from .. import datasets
from ..datasets.samples import catalogue
from ..errors import DensestError, quote
from ..io.files import read_bytes
from ..study.study import Study, kept, study_of
from ..study.ties import Ties
from ..views.exactly_k import QUICK_SECONDS, k_views
from ..views.hubs import matrix_view
from ..views.layers import layers_view
from ..views.linear_program import lp_views
from ..views.pair import pair_view
from ..views.passes import stream_view
from ..views.payloads import teaching
from ..views.payloads.common import Term
from ..views.payloads.teaching import Cue, Highlight, LessonData, StopView
from ..views.relief import relief_view
from ..views.run import directed_view, peel_view, term
from ..views.traps import traps_view
from .course import glossary_entries
from .facts import MOMENTS, MOMENTS_OF, SETS, VERTICES
from .page import PageMaker, peeled
from .prose import PLACEHOLDER
from .schema import PARTS, Lesson, Stop
from .subject import Subject

#: The notches of the slider in player/figures/threshold.js.
_NOTCHES = 200
_NO_EDGES = "Every set of your graph has density 0, so the lesson runs on its own example."


def tour(lesson: Lesson, chosen: tuple[Study, Ties] | None = None) -> LessonData:
    """`chosen` is for the stops that name no graph."""
    if chosen is None or (lesson.version > 1 and not chosen[0].graph.edge_units.any()):
        played = _tour(*_own_study(_dataset(lesson.example, lesson.folder), lesson))
        return played if chosen is None else {**played, "aside": _NO_EDGES}
    return _tour(chosen[0], lesson, chosen[1])


def _tour(study: Study, lesson: Lesson, ties: Ties) -> LessonData:
    """A file beside the lesson may be edited, so a lesson that has one is played afresh."""
    has_files = any(stop.graph and stop.graph not in catalogue() for stop in lesson.stops)
    return (_play if has_files else _kept_play)(study, lesson, ties)


def _play(study: Study, lesson: Lesson, ties: Ties) -> LessonData:
    views: list[StopView] = []
    stops: list[teaching.Stop] = []
    for stop in lesson.stops:
        subject, view = staged(stop, lesson, (study, ties))
        if not any(view is other for other in views):
            views.append(view)
        cue, page = _cue(stop, subject, view, lesson.version), None
        if lesson.version > 1:
            changes = (
                {k: v for k, v in asdict(stop.then).items() if v is not None} if stop.then else {}
            )
            later = replace(stop, **changes)
            page = PageMaker(subject, view).page(
                stop, _cue(later, _at(later, subject, view), view, 2)
            )
        stops.append(
            {
                "title": stop.title,
                "text": [] if page else _fill(stop.text, subject, view),
                "graph": _about(subject.study, view),
                "view": [view is other for other in views].index(True),
                "opening": _opening(stop, view),
                "cue": cue,
                "panel": stop.panel,
                "term": stop.term,
                "chain": _chain(lesson, subject, view) if stop.chain else [],
                "page": page,
            }
        )
    return {
        "view": "lesson",
        "stops": stops,
        "views": views,
        "glossary": glossary_entries(),
        "onward": "",
        "aside": "",
    }


_kept_play = kept(_play)


def staged(stop: Stop, lesson: Lesson, chosen: tuple[Study, Ties]) -> tuple[Subject, StopView]:
    """What a stop is about, and the view that shows it."""
    study, ties = chosen
    if stop.graph:
        study, _, ties = _own_study(_dataset(stop.graph, lesson.folder), lesson)
    if stop.k > study.graph.node_count:
        raise DensestError(f"The lesson needs k = {stop.k}, and the graph has fewer vertices.")
    study = study if stop.weights and stop.view != "stream" else study.without_weights()
    solution = "optimal" if stop.view == "optimal-y" else stop.solution
    k = stop.k or study.dataset.usual_k
    subject = Subject(study, ties, k, stop.epsilon, solution, stop.ratio)
    steps = [stage.step for s in lesson.stops if s.view == "peel" for stage in (s, s.then) if stage]
    view = _view(stop, subject, sorted({step for step in steps if isinstance(step, int)}))
    return _at(stop, subject, view), view


def _at(stop: Stop, subject: Subject, view: StopView) -> Subject:
    step = _step(stop, subject, view)
    if view["view"] == "peel" or view["view"] == "downToK" or view["view"] == "directed":
        step = view["stops"][step]
    return replace(subject, done=step)


def _own_study(dataset: datasets.Dataset, lesson: Lesson) -> tuple[Study, Lesson, Ties]:
    return (
        study_of(dataset, dataset.weight, dataset.rows_are_arcs),
        lesson,
        Ties.usual(dataset.ties),
    )


def _about(study: Study, view: StopView) -> str:
    """The graph's title, and what the lesson's sentences do not allow for."""
    title = study.dataset.title[:60]
    if study.graph.units is not None:
        title = f"{title}, where each edge counts by its weight"
    if view["view"] == "traps":
        return "larger traps"
    if view["view"] != "matrix" and view["picture"]["omitted"]:
        return f"{title}; only part is drawn, and a bar may stand for many removals"
    return title


def _dataset(graph: str, folder: Path) -> datasets.Dataset:
    if not graph or graph in catalogue():
        return datasets.sample(graph) if graph else datasets.first_sample()
    return _read(datasets.Upload(*read_bytes(folder / graph)))


@lru_cache(maxsize=8)
def _read(upload: datasets.Upload) -> datasets.Dataset:
    return replace(datasets.from_upload(upload), public=True)


def _view(stop: Stop, subject: Subject, counted: list[int]) -> StopView:
    """`counted` has the numbers of removals that the lesson stops at, which no stride may pass."""
    study, ties, name = subject.study, subject.ties, stop.view
    match name:
        case "peel":
            wanted = [*counted, *(moment(subject) for moment in MOMENTS.values())]
            return peel_view(study, ties, *(min(at, study.graph.node_count) for at in wanted))
        case "threshold" | "optimal-y":
            return lp_views(study, ties).threshold
        case "duals":
            return lp_views(study, ties).duals
        case "directed" | "two-columns":
            trace = subject.directed_trace
            return directed_view(
                study,
                subject.ratio,
                *(min(at(subject), len(trace.removed)) for at in MOMENTS_OF[name].values()),
            )
        case "pair":
            return pair_view(study, "none")
        case "pair-values":
            return pair_view(study, "flat" if subject.solution else "stepped")
        case "relief":
            return relief_view(study, ties)
        case "traps":
            return traps_view()
        case "matrix":
            return matrix_view(study)
        case "k":
            return k_views(study, subject.k, ties, QUICK_SECONDS).player
        case "best-k":
            return k_views(study, subject.k, ties, QUICK_SECONDS).comparison
        case "layers":
            last = len(study.layers().units) - 1
            step = {"best": 0, "last": last}[stop.step] if isinstance(stop.step, str) else stop.step
            return layers_view(study, min(step, last))
        case "stream":
            return stream_view(study, subject.epsilon)
    raise DensestError(f"A lesson cannot show the view {quote(name)}.")


def _step(stop: Stop, subject: Subject, view: StopView) -> int:
    """The player's step. A number in a lesson counts removals, passes or moves."""
    moment = MOMENTS_OF.get(stop.view, {}).get(str(stop.step))
    wanted = moment(subject) if moment else stop.step
    if view["view"] == "layers":
        return view["chosen"]
    if view["view"] == "stream" or view["view"] == "relief":
        last = len(view["passes"]) + 1 if view["view"] == "stream" else len(view["steps"]) - 1
        best = view["best"] + 1 if view["view"] == "stream" else last
        return (
            {"best": best, "last": last}[wanted] if isinstance(wanted, str) else min(wanted, last)
        )
    if view["view"] != "peel" and view["view"] != "directed" and view["view"] != "downToK":
        return 0
    last = view["bestStep"] if view["view"] == "downToK" else len(view["stops"]) - 1
    if isinstance(wanted, str):
        return int(view["bestStep"] if wanted == "best" else last)
    return int(min(bisect_left(view["stops"], wanted), last))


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


def _cue(stop: Stop, subject: Subject, view: StopView, version: int) -> Cue:
    drawn = (
        [] if view["view"] == "matrix" or view["view"] == "traps" else view["picture"]["vertices"]
    )
    highlight: Highlight | None = None
    vertex = -1
    if stop.highlight:
        label, find = SETS[stop.highlight]
        members = set(find(subject).tolist())
        highlight = {"label": label, "members": [v in members for v in drawn]}
    if (
        stop.vertex
        and (named := int(VERTICES[stop.vertex](subject, peeled(subject, view)))) in drawn
    ):
        vertex = drawn.index(named)
    return {
        "step": _step(stop, subject, view),
        "layout": int(stop.view == "two-columns"),
        "vertex": vertex,
        "highlight": highlight,
        "hides": [part for part in PARTS if part not in stop.show] if version > 1 else [],
    }


def _chain(lesson: Lesson, subject: Subject, view: StopView) -> list[Term]:
    def text(template: str) -> str:
        return "".join(_fill(template, subject, view))

    return [term(t.sign, t.colour, t.title, text(t.value), text(t.reason)) for t in lesson.chain]


def _fill(template: str, subject: Subject, view: StopView) -> list[str]:
    """The words of a lesson of version 1, and its values, by turns."""
    pieces = PLACEHOLDER.split(re.sub(r"\s+", " ", template).strip())
    parts, maker = pieces[:1], PageMaker(subject, view)
    for signed, name, words in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        parts += maker.value_text(name, bool(signed)), words
    return parts
