"""Practice and homework."""

from typing import Literal, TypedDict

from .common import Picture
from .teaching import StopView


class Problem(TypedDict):
    kind: str
    size: int
    edges: list[tuple[int, int]]
    y: list[int]
    c: tuple[int, int]


class Worked(TypedDict):
    words: str
    shown: StopView
    opening: dict[str, str]


class Exercise(TypedDict):
    problem: Problem
    picture: Picture | None
    worked: Worked | None


class PracticeData(TypedDict):
    view: Literal["practice"]
    rounds: list[list[Exercise]]
    seed: int
    hasMore: bool


class HomeworkData(TypedDict):
    view: Literal["homework"]
    homework: str
    student: str
    page: str
    exercises: list[Exercise]
    points: list[float]
