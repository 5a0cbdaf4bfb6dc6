"""Weighing the possible answers to one question about a file."""

import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

#: An answer is clear when it leads every other by this many points.
CLEAR = 3
MOST_CHOICES = 3  # that a doubt offers
_ENDS = {"source", "target"}
Answer = TypeVar("Answer")
_TABLE = tomllib.loads(Path(__file__).with_name("scores.toml").read_text("utf-8"))
SCORES = {f"{part}.{name}": _TABLE[part][name] for part in _TABLE for name in _TABLE[part]}


class Clue(NamedTuple):
    points: float  # for the answer, or if negative against it
    why: str


def clue(name: str, subject: object = "", strength: float = 1) -> Clue:
    """Look up a clue. `strength` scales its points, where it holds only in part or not at all."""
    points, reason = SCORES[name]
    return Clue(points * strength, reason.format(subject))


class Choice(NamedTuple):
    title: str  # it follows "read with", and holds none of the user's text
    overrides: Mapping[str, Any]

    def has_end(self, *column: object) -> bool:
        """Whether it makes an endpoint of a column, which is known by its number and its name."""
        return any(self.overrides[end] in column for end in _ENDS & self.overrides.keys())

    def how(self, function: str = "") -> str:
        """The options, as the library and the command spell them, or as one `function` does.

        >>> Choice("", {"two_sided": True}).how()
        'two_sided=True (--two-sided yes)'
        """
        keywords, flags = [], []
        for name, value in self.overrides.items():
            word = ("yes" if value else "no") if isinstance(value, bool) else str(value)
            keywords.append(f"{name}={value!r}")
            flags.append(f"--{name.replace('_', '-')} {word if word.isalnum() else repr(word)}")
        where = f"in {function}" if function else f"({' '.join(flags)})"
        return f"{', '.join(keywords)} {where}"


@dataclass(frozen=True)
class Doubt:
    cause: str
    choices: tuple[Choice, ...]  # the first is how the input was read

    def with_columns(self, keys: Sequence[object]) -> "Doubt":
        """The same doubt, with these keys in place of the numbers of the endpoint columns."""
        choices = (
            Choice(title, {name: keys[v - 1] if name in _ENDS else v for name, v in given.items()})
            for title, given in self.choices
        )
        return Doubt(self.cause, tuple(choices))

    def __str__(self) -> str:
        return self.message()

    def message(self, function: str = "") -> str:
        if not self.choices:  # no option settles it, and its cause says what does
            return self.cause
        (taken, *others), what = self.choices[:MOST_CHOICES], "data" if function else "file"
        return " ".join(
            [
                f"{self.cause} The {what} was read with {taken.title};",
                f"to confirm that, set {taken.how(function)}.",
                *(f"To read it with {other.title}, set {other.how(function)}." for other in others),
            ]
        )


class Option(Generic[Answer]):
    """One possible answer, the overrides that would choose it, and the clues about it."""

    def __init__(
        self, answer: Answer, title: str, overrides: Mapping[str, Any], clues: Iterable[Clue] = ()
    ) -> None:
        self.answer, self.choice, self.clues = answer, Choice(title, overrides), list(clues)
        self.points = sum(clue.points for clue in self.clues)


def ranked(options: Iterable[Option[Answer]]) -> list[Option[Answer]]:
    """The likeliest first. Among equals, the one that was listed first."""
    return sorted(options, key=lambda option: -option.points)


def weigh(question: str, options: Iterable[Option[Answer]], doubts: list[Doubt]) -> Answer:
    """The likeliest answer. If others come close, a doubt is added to `doubts`."""
    best, *others = ranked(options)
    if rivals := [other for other in others if other.points > best.points - CLEAR]:
        # The cause is the question, and the two weightiest clues that tell the leaders apart.
        first, second = best.clues, rivals[0].clues
        telling = [
            c for c in first + second if c.why and c.points and (c in first) != (c in second)
        ]
        reasons = dict.fromkeys(c.why for c in sorted(telling, key=lambda c: -abs(c.points)))
        choices = tuple(option.choice for option in (best, *rivals))
        doubts.append(Doubt(" ".join([question, *reasons][:3]), choices))
    return best.answer
