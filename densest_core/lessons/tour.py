"""A lesson and its graphs, as data for the player."""

import re
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path

from .. import datasets
from ..datasets.samples import catalogue
from ..errors import DensestError
from ..io.files import read_bytes
from ..study.study import Study, kept, study_of
from ..study.ties import Ties
from ..views.payloads import teaching
from ..views.payloads.common import Term
from ..views.payloads.teaching import LessonData, StopView
from ..views.run import term
from .markup import PLACEHOLDER
from .page import PageBuilder
from .prose import Prose
from .schema import Lesson, Stop
from .stop_views import cue_of, opening_of, picture_of, subject_at_step, view_of
from .subject import Subject

_NO_EDGES = "Every subgraph of your graph has density 0, so the lesson runs on its own example."


def tour(lesson: Lesson, chosen: tuple[Study, Ties] | None = None) -> LessonData:
    """Compute all the stops. Those that name no graph use `chosen`, or the lesson's example."""
    if chosen is None or (lesson.version > 1 and not chosen[0].graph.edge_units.any()):
        data = _tour(*_own_study(_dataset(lesson.example, lesson.folder), lesson))
        return data if chosen is None else {**data, "aside": _NO_EDGES}
    return _tour(chosen[0], lesson, chosen[1])


def _tour(study: Study, lesson: Lesson, ties: Ties) -> LessonData:
    """Use the cache, unless the lesson reads a graph file, which may have been edited since."""
    has_files = any(stop.graph and stop.graph not in catalogue() for stop in lesson.stops)
    return (_build if has_files else _cached_build)(study, lesson, ties)


def _build(study: Study, lesson: Lesson, ties: Ties) -> LessonData:
    views: list[StopView] = []
    stops: list[teaching.Stop] = []
    for stop, anchor in zip(lesson.stops, lesson.anchors, strict=True):
        subject, view = prepare_stop(stop, lesson, (study, ties))
        if not any(view is other for other in views):
            views.append(view)
        cue, page = cue_of(stop, subject, view, lesson.version), None
        if lesson.version > 1:
            changes = (
                {k: v for k, v in asdict(stop.then).items() if v is not None} if stop.then else {}
            )
            later = replace(stop, **changes)
            answered = cue_of(later, subject_at_step(later, subject, view), view, lesson.version)
            page = PageBuilder(subject, view, lesson).page(stop, answered)
        stops.append(
            {
                "anchor": anchor,
                "title": stop.title,
                "text": [] if page else _fill(stop.text, PageBuilder(subject, view, lesson)),
                "graph": _caption(subject.study, view),
                "view": [view is other for other in views].index(True),
                "opening": opening_of(stop, subject, view),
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
        "glossary": Prose(lesson.version, lesson.glossary).entries(),
        "onward": "",
        "aside": "",
    }


_cached_build = kept(_build)


def prepare_stop(
    stop: Stop, lesson: Lesson, chosen: tuple[Study, Ties]
) -> tuple[Subject, StopView]:
    """The subject of a stop, and the view that shows it."""
    study, ties = chosen
    if stop.graph:
        study, _, ties = _own_study(_dataset(stop.graph, lesson.folder), lesson)
    if stop.k > study.graph.node_count:
        raise DensestError(f"The lesson needs k = {stop.k}, but the graph has fewer vertices.")
    study = study if stop.weights and stop.view != "stream" else study.without_weights()
    solution = "optimal" if stop.view == "optimal-y" else stop.solution
    k = stop.k or study.dataset.usual_k
    subject = Subject(study, ties, k, stop.epsilon, solution, stop.ratio)
    steps = [stage.step for s in lesson.stops if s.view == "peel" for stage in (s, s.then) if stage]
    view = view_of(stop, subject, sorted({step for step in steps if isinstance(step, int)}))
    return subject_at_step(stop, subject, view), view


def _own_study(dataset: datasets.Dataset, lesson: Lesson) -> tuple[Study, Lesson, Ties]:
    return (
        study_of(dataset, dataset.weight, dataset.rows_are_arcs),
        lesson,
        Ties.usual(dataset.ties),
    )


def _caption(study: Study, view: StopView) -> str:
    """A caption with the graph's title, which also says if it is weighted or only partly drawn."""
    title = study.dataset.title[:60]
    if study.graph.units is not None:
        title = f"{title}, where each edge counts by its weight"
    if view["view"] == "traps":
        return "larger examples"
    if view["view"] in ("rings", "blank"):
        return "a schematic" if view["view"] == "rings" else ""
    if (picture := picture_of(view)) and picture["omitted"]:
        return f"{title}; only part is drawn, and a bar may stand for many removals"
    return title


def _dataset(graph: str, folder: Path) -> datasets.Dataset:
    if not graph or graph in catalogue():
        return datasets.sample(graph) if graph else datasets.first_sample()
    return _read(datasets.Upload(*read_bytes(folder / graph)))


@lru_cache(maxsize=8)
def _read(upload: datasets.Upload) -> datasets.Dataset:
    return replace(datasets.from_upload(upload), public=True)


def _chain(lesson: Lesson, subject: Subject, view: StopView) -> list[Term]:
    def text(template: str) -> str:
        return "".join(_fill(template, PageBuilder(subject, view, lesson)))

    return [term(t.sign, t.colour, t.title, text(t.value), text(t.reason)) for t in lesson.chain]


def _fill(template: str, builder: PageBuilder) -> list[str]:
    """Split the text of a version 1 lesson into alternating literal text and computed values."""
    pieces = PLACEHOLDER.split(re.sub(r"\s+", " ", template).strip())
    parts = pieces[:1]
    for signed, name, words in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        parts += builder.value_text(name, bool(signed)), words
    return parts
