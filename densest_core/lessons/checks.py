"""Finding a lesson's mistakes when it is read, before a class depends on it."""

from collections.abc import Collection, Iterable
from pathlib import Path

from .. import textbook
from ..datasets.samples import catalogue
from ..errors import DensestError, quote
from ..views.passes import MAX_EPSILON, MIN_EPSILON
from . import prose
from .answers import ANSWERS
from .expressions import parse, parse_claim
from .facts import FACTS, MOMENTS_OF, SETS, STEP_FACTS, VERTICES
from .schema import PANELS, PARTS, VIEWS, Question, Stop, Then
from .terms import TERMS
from .typeset import mathml

VALUES = {*FACTS, *STEP_FACTS, *TERMS}
#: The views in which a click picks one vertex.
_CLICKABLE = ("peel", "k", "stream", "relief", "threshold", "optimal-y")


def check_stop(stop: Stop, folder: Path, version: int) -> None:
    if stop.graph and stop.graph not in catalogue() and not (folder / stop.graph).is_file():
        raise DensestError(f"{quote(stop.graph)} is neither a sample nor a file beside it.")
    one_of("view", [stop.view], VIEWS)
    if stop.k < 0 or not MIN_EPSILON <= stop.epsilon <= MAX_EPSILON:
        raise DensestError(
            f"k must be positive, and epsilon from {MIN_EPSILON:g} to {MAX_EPSILON:g}."
        )
    for stage in (stop, stop.then or Then()):
        if isinstance(stage.step, str):
            one_of("step", [stage.step], ["best", "last", *MOMENTS_OF.get(stop.view, ())])
        elif stage.step and stage.step < 0:
            raise DensestError("step cannot be negative.")
        one_of("highlight", filter(None, [stage.highlight]), SETS)
        one_of("vertex", filter(None, [stage.vertex]), VERTICES)
        one_of("part to show", stage.show or (), PARTS)
    one_of("panel", filter(None, [stop.panel]), PANELS)
    if version == 1:
        return check_facts(stop.text)

    one_of("solution", filter(None, [stop.solution]), ["optimal"])
    one_of("ratio", filter(None, [stop.ratio]), ["optimal", "grid"])
    one_of("code", filter(None, [stop.code]), textbook.__all__)
    for latex, _ in stop.formulas:
        mathml(latex)
    claims = [parse_claim(claim, TERMS) for claim, _ in stop.lines]
    if claims and claims[0].left is None:
        raise DensestError("The first of its lines needs a left side.")
    for condition, _ in (*stop.cases, *stop.unless):
        _check_condition(condition)
    notes = (note for _, note in (*stop.formulas, *stop.lines, *stop.cases, *stop.unless))
    for text in (stop.title, stop.text, *notes):
        prose.check(text, VALUES)
    if stop.question:
        _check_question(stop.question, stop.view)


def _check_question(question: Question, view: str) -> None:
    picked = question.vertex or question.set
    if sum(map(bool, (question.vertex, question.set, question.number, question.choices))) != 1:
        raise DensestError("A question needs exactly one of vertex, set, number and choices.")
    one_of("answer", filter(None, [picked]), ANSWERS)
    if picked and view not in _CLICKABLE:
        raise DensestError(f"Vertices can be picked only in these views: {', '.join(_CLICKABLE)}.")
    for number in filter(None, [question.number, *(slip for slip, _ in question.slips)]):
        parse(number, TERMS)
    texts = [question.ask, question.reveal, question.wrong, *(why for _, why in question.slips)]
    for words, condition, why in question.choices:
        texts += words, why
        if condition not in ("yes", "no"):
            _check_condition(condition)
    for text in texts:
        prose.check(text, VALUES)


def _check_condition(text: str) -> None:
    if parse_claim(text, TERMS).left is None:
        raise DensestError(f"The condition {quote(text)} needs a left side.")


def check_facts(text: str) -> None:
    one_of("value", [name for _, name in prose.PLACEHOLDER.findall(text)], FACTS | STEP_FACTS)


def one_of(what: str, given: Iterable[str], known: Collection[str]) -> None:
    if unknown := [word for word in given if word not in known]:
        choices = ", ".join(sorted(known))
        raise DensestError(f"There is no {what} {quote(unknown[0])}. Choose from: {choices}.")
