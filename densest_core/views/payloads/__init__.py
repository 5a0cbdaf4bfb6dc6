"""What Python sends to the player.

Each type has a JSDoc typedef of the same name in `player/`, which documents its fields, and a
test checks that the two agree. `view` names the function in `player/mount.js` that shows it.
"""

from typing import NamedTuple, TypedDict

from .figures import ComparisonData, EpsilonsData, RatiosData, RoundsData, SizesData, VertexData
from .sets import AroundData, GroupsData, MakeUpData
from .tasks import HomeworkData, PracticeData
from .teaching import CourseData, EditorData, GlossaryData, LessonData, StopView

Payload = (
    StopView
    | ComparisonData
    | RoundsData
    | RatiosData
    | EpsilonsData
    | GroupsData
    | AroundData
    | MakeUpData
    | SizesData
    | VertexData
    | EditorData
    | LessonData
    | CourseData
    | GlossaryData
    | PracticeData
    | HomeworkData
)


class Section(NamedTuple):
    """One of several views on a page."""

    title: str
    words: str
    shown: Payload


class Address(TypedDict):
    """For ui/address.js, which writes the URL."""

    settings: dict[str, str]
    graph: tuple[str, str] | None
    complete: bool
