"""The lessons as a whole: their contents, their glossary, and where old links now lead."""

from collections.abc import Mapping
from functools import cache

from ..errors import count
from ..views.payloads.teaching import CourseData, Entry, Listing
from . import prose
from .schema import Lesson

_ABOUT = (
    "Which part of a graph has the most edges for each vertex? Each lesson takes about ten "
    "minutes, and works its proofs out on a graph."
)


@cache
def glossary_entries() -> list[Entry]:
    return [
        {"term": term, "meaning": prose.pieces(entry["meaning"], lambda name, _: name)}
        for term, entry in sorted(prose.glossary().items(), key=lambda item: item[0].casefold())
    ]


def contents(library: Mapping[str, Lesson]) -> CourseData:
    numbers = {name: number for number, name in enumerate(library, 1)}

    def listing(lesson: Lesson) -> Listing:
        needs = " and ".join(str(numbers[name]) for name in lesson.needs if name in numbers)
        small = f"Needs {needs or 'no other lesson'} · {count(len(lesson.stops), 'stop')}"
        return {"title": lesson.title, "about": lesson.proves, "small": small}

    return {
        "view": "course",
        "title": "The densest subgraph, as a course",
        "about": _ABOUT,
        "listings": [*map(listing, library.values())],
        "glossary": glossary_entries(),
    }


def moved(library: Mapping[str, Lesson], link: Mapping[str, str]) -> dict[str, str]:
    """A link's parameters, with a `stop` of an earlier release at the stop that makes its point.

    Links to a lesson of version 2 give their place as `at`, so `stop` is always an old number.
    """
    name = link.get("lesson", "")
    if name in library and (library[name].version == 1 or "stop" not in link):
        return dict(link)
    for key, lesson in library.items():
        for number, stop in enumerate(lesson.stops, 1):
            if f"{name} {link.get('stop', 1)}" in stop.was:
                others = {parameter: link[parameter] for parameter in link if parameter != "stop"}
                return others | {"lesson": key, "at": str(number)}
    return dict(link)
