"""The contents of a parsed lesson file. docs/lessons.md describes each key."""

from dataclasses import dataclass
from pathlib import Path

from ..algorithms.methods import DEFAULT_EPSILON

VIEWS = (
    *("peel", "pointer", "greedy++", "threshold", "optimal-y", "duals", "cut", "relief", "traps"),
    *("directed", "two-columns", "matrix", "pair", "pair-values", "pair-levels", "ratios"),
    *("k", "best-k", "rings", "stream", "layers", "none"),
)
PANELS = (
    *("graph", "curve", "loads", "code", "buckets", "balance", "histogram", "passes", "gap"),
    *("sweep-chart", "dual-greedy", "dual-whole", "dual-fractional", "theorem", "profile"),
    *("pointer", "cut-chart"),
)
#: The parts of a view that are hidden unless a stop lists them in `show`. Version 1 hides nothing.
PARTS = (
    *PANELS[1:],
    *("narration", "controls", "chain", "guess"),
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
    slips: Pairs = ()  # a common wrong answer, and its explanation
    # Each choice has its text, the condition under which it is right, and why it is wrong if not.
    choices: tuple[tuple[str, str, str], ...] = ()


@dataclass(frozen=True)
class Then:
    """How the picture changes once a question is answered. None leaves a setting unchanged."""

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
    # Version 2 adds these.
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
    # Version 3 adds these.
    name: str = ""
    notation: Pairs = ()  # a symbol of the terms, and what this stop writes in its place
    labels: str = ""
    references: tuple[str, ...] = ()


_KEYS = tuple(Stop.__annotations__)
#: The keys of a stop in each version of the file.
STOP_KEYS = {1: _KEYS[: _KEYS.index("show")], 2: _KEYS[: _KEYS.index("name")], 3: _KEYS}


@dataclass(frozen=True)
class ChainTerm:
    """One term in the chain of inequalities below a version 1 lesson."""

    title: str
    value: str
    sign: str = ""
    reason: str = ""
    colour: str = "bound"


@dataclass(frozen=True)
class Lesson:
    title: str
    stops: tuple[Stop, ...]
    chain: tuple[ChainTerm, ...]
    folder: Path
    version: int = 1
    example: str = ""  # the sample that it runs on, until the visitor chooses a graph
    needs: tuple[str, ...] = ()
    proves: str = ""
    glossary: Pairs = ()  # its own terms, and their meanings

    @property
    def uses_chosen_graph(self) -> bool:
        return any(not stop.graph for stop in self.stops)

    @property
    def anchors(self) -> list[str]:
        """How links identify each stop: its name, or else its number among the unnamed stops.

        So a stop with a name can be inserted without changing the links to the others.
        """
        numbers = iter(range(1, len(self.stops) + 1))
        return [stop.name or str(next(numbers)) for stop in self.stops]
