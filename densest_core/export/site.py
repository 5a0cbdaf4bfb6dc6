"""The whole course as static pages, which share one copy of the player and its libraries."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial

from .. import datasets
from ..algorithms import Progress
from ..datasets.samples import catalogue
from ..errors import DensestError, quote
from ..homework.exercises import practice
from ..lessons import course
from ..lessons.schema import Lesson
from ..lessons.tour import tour
from ..study.study import study_of
from ..study.ties import Ties
from ..views import phrases
from ..views.hubs import opening_ratio
from ..views.payloads.teaching import CourseData, GlossaryData, LessonData, Listing
from ..views.run import directed_view, peel_view
from .handout import library_files, linked_page

PRACTICE_ROUNDS = 60
_MENU = {
    "Contents": "index.html",
    "Practice": "practice.html",
    "Samples": "samples.html",
    "Glossary": "glossary.html",
}
_ABOUT_SAMPLES = "Watch greedy peel a graph, a step at a time, beside the bound that it proves."


def site_files(library: Mapping[str, Lesson], progress: Progress) -> Iterator[tuple[str, bytes]]:
    yield from library_files(charts=True)
    names = _file_names([*library])
    lesson_pages = [f"lesson-{name}.html" for name in names]
    contents: CourseData = {**course.contents(library), "glossary": []}  # it has its own page
    glossary: GlossaryData = {"view": "glossary", "glossary": course.glossary_entries()}
    yield "index.html", linked_page("Contents", contents, _MENU, lesson_pages)
    yield "glossary.html", linked_page("Glossary", glossary, _MENU)
    sample_pages = [f"sample-{key}.html" for key in catalogue()]
    yield "samples.html", linked_page("Samples", _samples(), _MENU, sample_pages)

    work: list[Callable[[], Iterator[tuple[str, bytes]]]] = [
        *(partial(_lesson, [*library.values()], names, at) for at in range(len(names))),
        *(partial(_sample, key) for key in catalogue()),
    ]
    for done, pages in enumerate(work):
        progress(done / (len(work) + 1))
        yield from pages()
    yield "practice.html", linked_page("Practice", practice(1, PRACTICE_ROUNDS, False), _MENU)


def _file_names(names: list[str]) -> list[str]:
    """Ones that are safe in a URL, and distinct even where a disk ignores case."""
    made: list[str] = []
    for number, name in enumerate(names, 1):
        plain = re.sub(r"[^a-z0-9_-]+", "-", name.lower()).strip("-")
        made.append(plain if plain and plain not in made else f"{plain}.{number}")
    return made


def _lesson(lessons: list[Lesson], names: list[str], at: int) -> Iterator[tuple[str, bytes]]:
    title, name, following = lessons[at].title, names[at], names[at + 1 : at + 2]
    try:
        played = tour(lessons[at])
    except DensestError as error:
        raise DensestError(f"The lesson {quote(title)} cannot be used. {error}") from None
    page, notes = f"lesson-{name}.html", f"notes-{name}.html"
    view: LessonData = {**played, "onward": lessons[at + 1].title if following else ""}
    onward = [f"lesson-{later}.html" for later in following]
    yield page, linked_page(title, view, {"Notes to print": notes, **_MENU}, onward)
    yield notes, linked_page(title, {**played, "view": "notes"}, {"The lesson": page, **_MENU})


def _samples() -> CourseData:
    def listing(key: str) -> Listing:
        dataset = datasets.sample(key)
        size = phrases.size_of_graph(study_of(dataset, dataset.weight, True).graph)
        return {"title": dataset.title, "about": dataset.blurb, "small": size}

    return {
        "view": "course",
        "title": "Sample graphs",
        "about": _ABOUT_SAMPLES,
        "listings": [*map(listing, catalogue())],
        "glossary": [],
    }


def _sample(key: str) -> Iterator[tuple[str, bytes]]:
    dataset = datasets.sample(key)
    study = study_of(dataset, dataset.weight, dataset.rows_are_arcs)
    page, hubs, credit = f"sample-{key}.html", f"hubs-{key}.html", " ".join(dataset.credit)
    view = peel_view(study, Ties.usual(dataset.ties))
    menu = {"Hubs and authorities": hubs, **_MENU} if dataset.rows_are_arcs else _MENU
    yield page, linked_page(dataset.title, view, menu, credit=credit)
    if dataset.rows_are_arcs:
        run = directed_view(study, opening_ratio(study))
        yield (
            hubs,
            linked_page(dataset.title, run, {"Without direction": page, **_MENU}, credit=credit),
        )
