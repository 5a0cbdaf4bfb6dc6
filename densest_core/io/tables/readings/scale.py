"""Weighing the possible answers to one question about a file."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

#: An answer is clear when it leads every other by this many points.
CLEAR = 3
MOST_CHOICES = 3  # that a doubt offers
Answer = TypeVar("Answer")


class Clue(NamedTuple):
    points: float  # for the answer, or if negative against it
    why: str = ""  # a sentence, where it would help someone to settle a doubt


class Choice(NamedTuple):
    title: str  # it follows "read with", and holds none of the user's text
    overrides: Mapping[str, Any]

    def has_end(self, column: int | None) -> bool:
        return column is not None and column in map(self.overrides.get, ("source", "target"))

    @property
    def how(self) -> str:
        """The overrides, as the library and the command line spell them.

        >>> Choice("", {"two_sided": True}).how
        'two_sided=True (--two-sided yes)'
        """
        keywords, flags = [], []
        for name, value in self.overrides.items():
            word = ("yes" if value else "no") if isinstance(value, bool) else str(value)
            keywords.append(f"{name}={value!r}")
            flags.append(f"--{name.replace('_', '-')} {word if word.isalnum() else repr(word)}")
        return f"{', '.join(keywords)} ({' '.join(flags)})"


@dataclass(frozen=True)
class Doubt:
    cause: str
    choices: tuple[Choice, ...]  # the first is how the file was read

    def __str__(self) -> str:
        if not self.choices:  # no override settles it, and its cause says what does
            return self.cause
        taken, *others = self.choices[:MOST_CHOICES]
        return " ".join(
            [
                self.cause,
                f"The file was read with {taken.title}; to confirm that, set {taken.how}.",
                *(f"For {other.title}, set {other.how}." for other in others),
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
        doubts.append(doubt_between(question, [best, *rivals]))
    return best.answer


def doubt_between(question: str, options: Sequence[Option[Any]]) -> Doubt:
    """The cause is the question, and the two weightiest clues that tell the leaders apart."""
    first, second = options[:2]
    telling = [c for c in first.clues + second.clues if (c in first.clues) != (c in second.clues)]
    telling.sort(key=lambda clue: -abs(clue.points))
    reasons = list(dict.fromkeys(clue.why for clue in telling if clue.why))
    choices = tuple(option.choice for option in options)
    return Doubt(" ".join([question, *reasons[:2]]), choices)
