"""Scoring the possible answers to one question about how to read a file."""

import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

#: An answer is clear when it leads every other by this many points.
CLEAR_LEAD = 3
MOST_CHOICES = 3  # the most alternatives that a warning offers
_ENDPOINT_OPTIONS = {"source", "target"}
Answer = TypeVar("Answer")
_TABLE = tomllib.loads(Path(__file__).with_name("scores.toml").read_text("utf-8"))
SCORES = {f"{part}.{name}": _TABLE[part][name] for part in _TABLE for name in _TABLE[part]}


class Clue(NamedTuple):
    points: float  # positive in favour of the answer, negative against it
    why: str


def clue(name: str, subject: object = "", strength: float = 1) -> Clue:
    """Look up a clue. `strength` scales its points, for a clue that holds partly or not at all."""
    points, reason = SCORES[name]
    return Clue(points * strength, reason.format(subject))


class Choice(NamedTuple):
    """One way to read the input, and the reading options that select it."""

    title: str  # completes "The file was read with ...", and contains no text from the file
    options: Mapping[str, Any]

    def uses_as_endpoint(self, *column: object) -> bool:
        """Whether this choice makes a column, given by its number or its name, an endpoint."""
        return any(
            self.options[endpoint] in column for endpoint in _ENDPOINT_OPTIONS & self.options.keys()
        )

    def how(self, function: str = "") -> str:
        """The options as keywords and command-line flags, or as keywords of `function`.

        >>> Choice("", {"two_sided": True}).how()
        'two_sided=True (--two-sided yes)'
        """
        keywords, flags = [], []
        for name, value in self.options.items():
            word = ("yes" if value else "no") if isinstance(value, bool) else str(value)
            keywords.append(f"{name}={value!r}")
            flags.append(f"--{name.replace('_', '-')} {word if word.isalnum() else repr(word)}")
        where = f"in {function}" if function else f"({' '.join(flags)})"
        return f"{', '.join(keywords)} {where}"


@dataclass(frozen=True)
class Doubt:
    """A warning about ambiguous input. Its message becomes one of the graph's `doubts`."""

    cause: str
    choices: tuple[Choice, ...]  # the first is how the input was read

    def with_columns(self, keys: Sequence[object]) -> "Doubt":
        """The same warning, with `keys` in place of the numbers of the endpoint columns."""
        choices = (
            Choice(
                title,
                {
                    name: keys[v - 1] if name in _ENDPOINT_OPTIONS else v
                    for name, v in given.items()
                },
            )
            for title, given in self.choices
        )
        return Doubt(self.cause, tuple(choices))

    def __str__(self) -> str:
        return self.message()

    def message(self, function: str = "") -> str:
        if not self.choices:  # no option resolves it, so the cause includes the remedy
            return self.cause
        (taken, *others), what = self.choices[:MOST_CHOICES], "data" if function else "file"
        return " ".join(
            [
                f"{self.cause} The {what} was read with {taken.title};",
                f"to confirm that, set {taken.how(function)}.",
                *(f"To read it with {other.title}, set {other.how(function)}." for other in others),
            ]
        )


class Candidate(Generic[Answer]):
    """One possible answer, the reading options that would select it, and its clues."""

    def __init__(
        self, answer: Answer, title: str, options: Mapping[str, Any], clues: Iterable[Clue] = ()
    ) -> None:
        self.answer, self.choice, self.clues = answer, Choice(title, options), list(clues)
        self.points = sum(clue.points for clue in self.clues)


def ranked(options: Iterable[Candidate[Answer]]) -> list[Candidate[Answer]]:
    """Sort by score, highest first. Ties keep their order."""
    return sorted(options, key=lambda option: -option.points)


def weigh(question: str, options: Iterable[Candidate[Answer]], doubts: list[Doubt]) -> Answer:
    """Return the answer with the highest score. If another is close, add a warning to `doubts`."""
    best, *others = ranked(options)
    if rivals := [other for other in others if other.points > best.points - CLEAR_LEAD]:
        # Explain with the question and the two strongest clues on which the top two answers differ.
        first, second = best.clues, rivals[0].clues
        telling = [
            c for c in first + second if c.why and c.points and (c in first) != (c in second)
        ]
        reasons = dict.fromkeys(c.why for c in sorted(telling, key=lambda c: -abs(c.points)))
        choices = tuple(option.choice for option in (best, *rivals))
        doubts.append(Doubt(" ".join([question, *reasons][:3]), choices))
    return best.answer
