"""The lessons as a whole: their contents, their glossary, and where old links now lead."""

from collections.abc import Mapping
from functools import cache

from ..views.payloads.teaching import CourseData, Entry
from . import prose
from .schema import Lesson


@cache
def glossary_entries() -> list[Entry]:
    return [
        {"term": term, "meaning": prose.pieces(entry["meaning"], lambda name, _: name)}
        for term, entry in sorted(prose.glossary().items(), key=lambda item: item[0].casefold())
    ]


def contents(library: Mapping[str, Lesson]) -> CourseData:
    numbers = {name: number for number, name in enumerate(library, 1)}
    return {
        "view": "course",
        "lessons": [
            {
                "title": lesson.title,
                "needs": [numbers[name] for name in lesson.needs if name in numbers],
                "proves": lesson.proves,
                "stops": len(lesson.stops),
            }
            for lesson in library.values()
        ],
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
