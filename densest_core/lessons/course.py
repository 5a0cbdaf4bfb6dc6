"""The lessons as a whole: their contents, their glossary, and redirects for old links."""

from collections.abc import Mapping, Sequence
from urllib.parse import urlencode

from ..datasets.share_links import VERSION
from ..errors import count
from ..views.payloads.teaching import CourseData, Entry, Listing
from .prose import Prose, glossary
from .schema import Lesson

_ABOUT = (
    "The densest subgraph problem asks for the set of vertices that has the most edges per vertex."
)


def glossary_entries(library: Mapping[str, Lesson]) -> list[Entry]:
    """The built-in glossary terms, and any others that the lessons define."""
    own = [term for lesson in library.values() for term in lesson.glossary]
    return Prose(own_terms=tuple(term for term in own if term[0] not in glossary())).entries()


def contents(library: Mapping[str, Lesson], addresses: Sequence[str] = ()) -> CourseData:
    """Each lesson links to its address, or by default to its page in the app."""
    numbers = {name: number for number, name in enumerate(library, 1)}
    addresses = addresses or [f"?{urlencode({'v': VERSION, 'lesson': name})}" for name in library]

    def listing(lesson: Lesson, href: str) -> Listing:
        needs = [str(numbers[name]) for name in lesson.needs if name in numbers]
        required = f"Requires {'lesson' if len(needs) == 1 else 'lessons'} {' and '.join(needs)}"
        small = f"{required if needs else 'No prerequisites'} · {count(len(lesson.stops), 'stop')}"
        about = lesson.proves
        return {"title": lesson.title, "about": about, "small": small, "href": href, "links": []}

    return {
        "view": "course",
        "title": "A course on the densest subgraph problem",
        "about": _ABOUT,
        "demo": None,
        "listings": [*map(listing, library.values(), addresses)],
        "glossary": glossary_entries(library),
    }


def moved(library: Mapping[str, Lesson], link: Mapping[str, str]) -> dict[str, str]:
    """Update the parameters of a link from an earlier release, using the `was` keys of the stops.

    Only version 1 lessons use the parameter `stop`. If a link has it for any other lesson, the link
    was made before that lesson was rewritten, and its stop may now be elsewhere.
    """
    name = link.get("lesson", "")
    if name in library and (library[name].version == 1 or "stop" not in link):
        return dict(link)
    for key, lesson in library.items():
        for stop, anchor in zip(lesson.stops, lesson.anchors, strict=True):
            if f"{name} {link.get('stop', 1)}" in stop.was:
                others = {parameter: link[parameter] for parameter in link if parameter != "stop"}
                return others | {"lesson": key, "at": anchor}
    return dict(link)
