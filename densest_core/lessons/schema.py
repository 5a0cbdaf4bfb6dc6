"""What a lesson file holds, once it is read. docs/lessons.md describes each key."""

from dataclasses import dataclass
from pathlib import Path

from ..algorithms.methods import DEFAULT_EPSILON

VIEWS = (
    *("peel", "threshold", "optimal-y", "duals", "relief", "traps"),
    *("directed", "two-columns", "matrix", "pair", "pair-values", "k", "best-k", "stream"),
    "layers",
)
PANELS = (
    *("graph", "curve", "loads", "code", "buckets", "balance", "histogram", "passes", "gap"),
    *("sweep-chart", "dual-greedy", "dual-whole", "dual-fractional", "theorem", "profile"),
)
#: What a stop of version 2 hides unless it is asked to show it.
PARTS = (
    *PANELS[1:],
    *("narration", "controls", "chain"),
    *("best", "optimum", "bound", "charges", "now", "ties", "degrees", "future"),
)
Pairs = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Question:
    ask: str
    reveal: str
    wrong: str = ""
    vertex: str = ""
    set: str = ""
    number: str = ""
    slips: Pairs = ()  # a wrong number, and what it shows
    choices: tuple[tuple[str, str, str], ...] = ()  # the words, when they are right, and if not why


@dataclass(frozen=True)
class Then:
    """How the picture changes once a question is answered. None leaves a matter as it was."""

    step: int | str | None = None
    highlight: str | None = None
    vertex: str | None = None
    show: tuple[str, ...] | None = None


@dataclass(frozen=True)
class Stop:
    title: str
    text: str
    graph: str = ""  # a sample's key, or a file beside the lesson; otherwise the chosen graph
    view: str = "peel"
    step: int | str = 0
    highlight: str = ""
    vertex: str = ""
    panel: str = ""
    term: int = 0
    chain: bool = False
    k: int = 0
    epsilon: int | float = DEFAULT_EPSILON
    # Version 2 adds the rest.
    show: tuple[str, ...] = ()
    weights: bool = True
    solution: str = ""
    ratio: str = ""
    code: str = ""
    formulas: Pairs = ()
    lines: Pairs = ()
    cases: Pairs = ()
    unless: Pairs = ()
    question: Question | None = None
    then: Then | None = None
    was: tuple[str, ...] = ()


FIRST_KEYS = tuple(Stop.__annotations__)[: tuple(Stop.__annotations__).index("show")]


@dataclass(frozen=True)
class Term:
    title: str
    value: str
    sign: str = ""
    reason: str = ""
    colour: str = "bound"


@dataclass(frozen=True)
class Lesson:
    title: str
    stops: tuple[Stop, ...]
    chain: tuple[Term, ...]
    folder: Path
    version: int = 1
    example: str = ""  # the sample that it runs on, until the visitor chooses a graph
    needs: tuple[str, ...] = ()
    proves: str = ""

    @property
    def uses_chosen_graph(self) -> bool:
        return any(not stop.graph for stop in self.stops)
