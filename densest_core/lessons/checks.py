"""Finding a lesson's mistakes when it is read, before a class depends on it."""

import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .. import textbook
from ..datasets.samples import catalogue
from ..errors import DensestError, quote
from ..views.passes import MAX_EPSILON, MIN_EPSILON
from .answers import ANSWERS
from .expressions import parse, parse_claim
from .facts import FACTS, STEP_FACTS
from .markup import PLACEHOLDER
from .prose import Prose
from .schema import PANELS, PARTS, VIEWS, Question, Stop, Then
from .targets import LABELS, NAMED_STEPS, SETS, VERTICES
from .terms import TERMS

#: The views in which a click picks one vertex.
_CLICKABLE = ("peel", "k", "stream", "relief", "threshold", "optimal-y")


class Mistakes:
    """The mistakes in one file, so that all of them can be reported together."""

    def __init__(self, place: str = "", found: list[str] | None = None) -> None:
        self.place, self.found = place, [] if found is None else found

    def at(self, place: str) -> "Mistakes":
        return Mistakes(f"{place}: ", self.found)

    def add(self, mistake: str) -> None:
        if self.place + mistake not in self.found:
            self.found.append(self.place + mistake)

    @contextmanager
    def caught(self) -> Iterator[None]:
        try:
            yield
        except DensestError as error:
            self.add(str(error))

    def one_of(self, what: str, given: Iterable[str | None], known: Collection[str]) -> None:
        choices = ", ".join(sorted(known))
        for word in given:
            if word and word not in known:
                self.add(f"There is no {what} {quote(word)}. Choose from: {choices}.")

    def in_text(self, prose: Prose, text: str, blocks: bool = False) -> None:
        for mark in prose.marks(text, blocks):
            with self.caught():
                prose.piece(mark)

    def in_version_1_text(self, text: str) -> None:
        self.one_of("value", [name for _, name in PLACEHOLDER.findall(text)], FACTS | STEP_FACTS)


def known_value(name: str, signed: bool) -> str:
    """Check that a value exists, and return its name, since there is no graph to compute it on."""
    if name not in FACTS and name not in STEP_FACTS and name not in TERMS:
        raise DensestError(f"There is no value {quote(name)}. See Values in docs/lessons.md.")
    return name


def check_stop(stop: Stop, folder: Path, prose: Prose, mistakes: Mistakes) -> None:
    _check_picture(stop, folder, mistakes)
    if prose.version == 1:
        return mistakes.in_version_1_text(stop.text)

    if stop.name and not re.fullmatch(r"[a-z][a-z0-9-]*", stop.name):
        mistakes.add("Its name must begin with a letter, and use only a to z, digits and hyphens.")
    mistakes.one_of("code", [stop.code], textbook.__all__)
    for latex in (*(formula for formula, _ in stop.formulas), *(new for _, new in stop.notation)):
        with mistakes.caught():
            prose.formula(latex)
    for number, (claim, _) in enumerate(stop.lines):
        with mistakes.caught():
            if parse_claim(claim, TERMS).left is None and not number:
                mistakes.add("The first claim in its lines needs a left side.")
    for condition, _ in (*stop.cases, *stop.unless):
        _check_condition(condition, mistakes)
    mistakes.in_text(prose, stop.text, blocks=True)
    notes = (note for _, note in (*stop.formulas, *stop.lines, *stop.cases, *stop.unless))
    for text in (stop.title, *notes, *stop.references):
        mistakes.in_text(prose, text)
    if stop.question:
        _check_question(stop.question, stop.view, prose, mistakes)


def _check_picture(stop: Stop, folder: Path, mistakes: Mistakes) -> None:
    if stop.graph and stop.graph not in catalogue() and not (folder / stop.graph).is_file():
        mistakes.add(f"{quote(stop.graph)} is neither a sample nor a file in the lesson's folder.")
    mistakes.one_of("view", [stop.view or " "], VIEWS)
    if stop.k < 0 or not MIN_EPSILON <= stop.epsilon <= MAX_EPSILON:
        mistakes.add(
            f"k must be positive, and epsilon must be from {MIN_EPSILON:g} to {MAX_EPSILON:g}."
        )
    for stage in (stop, stop.then or Then()):
        if isinstance(stage.step, str):
            steps = ["best", "last", *NAMED_STEPS.get(stop.view, ())]
            mistakes.one_of("step", [stage.step or " "], steps)
        elif stage.step and stage.step < 0:
            mistakes.add("step cannot be negative.")
        mistakes.one_of("highlight", [stage.highlight], SETS)
        mistakes.one_of("vertex", [stage.vertex], VERTICES)
        mistakes.one_of("part to show", stage.show or (), PARTS)
    mistakes.one_of("panel", [stop.panel], PANELS)
    mistakes.one_of("solution", [stop.solution], ["optimal"])
    mistakes.one_of("ratio", [stop.ratio], ["optimal", "grid"])
    mistakes.one_of("kind of labels", [stop.labels], LABELS)


def _check_question(question: Question, view: str, prose: Prose, mistakes: Mistakes) -> None:
    picked = question.vertex or question.set
    if sum(map(bool, (question.vertex, question.set, question.number, question.choices))) != 1:
        mistakes.add("A question needs exactly one of vertex, set, number and choices.")
    mistakes.one_of("answer", [picked], ANSWERS)
    if picked and view not in _CLICKABLE:
        mistakes.add(f"Vertices can be picked only in these views: {', '.join(_CLICKABLE)}.")
    for number in filter(None, [question.number, *(slip for slip, _ in question.slips)]):
        with mistakes.caught():
            parse(number, TERMS)
    texts = [question.ask, question.reveal, question.wrong, *(why for _, why in question.slips)]
    for words, condition, why in question.choices:
        texts += words, why
        if condition not in ("yes", "no"):
            _check_condition(condition, mistakes)
    for text in texts:
        mistakes.in_text(prose, text)


def _check_condition(text: str, mistakes: Mistakes) -> None:
    with mistakes.caught():
        if parse_claim(text, TERMS).left is None:
            mistakes.add(f"The condition {quote(text)} needs a left side.")
