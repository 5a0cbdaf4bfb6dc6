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
from ..views.comparison import explain_scales, side_by_side
from ..views.hubs import opening_ratio
from ..views.payloads import Payload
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
_ABOUT_SAMPLES = (
    "Watch greedy peeling on each graph, or compare its result with the densest subgraph and with "
    "the densest pair of hubs and authorities."
)
#: A lesson's file name includes its number if the name would otherwise be empty or a duplicate.
#: Built-in lessons added since the site's first release are not counted, so those names are stable.
_LATER_LESSONS = 2


def site_files(library: Mapping[str, Lesson], progress: Progress) -> Iterator[tuple[str, bytes]]:
    yield from library_files(charts=True)
    names = _file_names([*library])
    lesson_pages = [f"lesson-{name}.html" for name in names]
    contents = course.contents(library, lesson_pages)
    glossary: GlossaryData = {"view": "glossary", "glossary": contents["glossary"]}
    demo = peel_view(study_of(datasets.first_sample(), None, False), Ties())
    front: CourseData = {**contents, "demo": demo, "glossary": []}  # the glossary has its own page
    credit = " ".join(datasets.first_sample().credit)
    yield "index.html", linked_page("Contents", front, _MENU, credit=credit)
    yield "glossary.html", linked_page("Glossary", glossary, _MENU)
    yield "samples.html", linked_page("Samples", _samples(), _MENU)

    work: list[Callable[[], Iterator[tuple[str, bytes]]]] = [
        *(partial(_lesson, [*library.values()], names, at) for at in range(len(names))),
        *(partial(_sample, key) for key in catalogue()),
    ]
    for done, pages in enumerate(work):
        progress(done / (len(work) + 1))
        yield from pages()
    yield "practice.html", linked_page("Practice", practice(1, PRACTICE_ROUNDS, False), _MENU)


def _file_names(names: list[str]) -> list[str]:
    """File names that are safe in a URL, and distinct even on a case-insensitive file system."""
    made: list[str] = []
    for number, name in enumerate(names, 1 - _LATER_LESSONS):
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
    onward = f"lesson-{following[0]}.html" if following else ""
    yield page, linked_page(title, view, {"Notes to print": notes, **_MENU}, onward)
    yield notes, linked_page(title, {**played, "view": "notes"}, {"The lesson": page, **_MENU})


def _samples() -> CourseData:
    def listing(key: str) -> Listing:
        dataset = datasets.sample(key)
        size = phrases.size_of_graph(study_of(dataset, dataset.weight, True).graph)
        pages = _sample_pages(key)
        return {
            "title": dataset.title,
            "about": dataset.blurb,
            "small": size,
            "href": pages.pop("Peel"),
            "links": [*pages.items()],
        }

    return {
        "view": "course",
        "title": "Sample graphs",
        "about": _ABOUT_SAMPLES,
        "demo": None,
        "listings": [*map(listing, catalogue())],
        "glossary": [],
    }


def _sample_pages(key: str) -> dict[str, str]:
    pages = {"Peel": f"sample-{key}.html", "Side by side": f"side-by-side-{key}.html"}
    if datasets.sample(key).rows_are_arcs:
        pages["Hubs and authorities"] = f"hubs-{key}.html"
    return pages


def _sample(key: str) -> Iterator[tuple[str, bytes]]:
    dataset, pages = datasets.sample(key), _sample_pages(key)
    study, ties = study_of(dataset, dataset.weight, dataset.rows_are_arcs), Ties.usual(dataset.ties)

    def page(label: str, view: Payload, note: str = "") -> tuple[str, bytes]:
        menu = {other: href for other, href in pages.items() if other != label} | _MENU
        credit = " ".join(dataset.credit)
        return pages[label], linked_page(dataset.title, view, menu, credit=credit, note=note)

    yield page("Peel", peel_view(study, ties))
    comparison, difference = side_by_side(study, ties)
    yield page("Side by side", comparison, f"{difference} {explain_scales(study)}")
    if "Hubs and authorities" in pages:
        yield page("Hubs and authorities", directed_view(study, opening_ratio(study)))
