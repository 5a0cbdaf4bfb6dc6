"""What Python sends to the player.

Each type has a JSDoc twin of the same name in `player/`, which says what its fields mean, and a
test checks that the two agree. `view` names the function in `player/mount.js` that shows it.
"""

from typing import Any, Literal, TypedDict

#: Columns by their titles, for a table that Streamlit draws.
Table = dict[str, Any]


class Picture(TypedDict):
    names: list[str]
    vertices: list[int]
    importance: list[int]
    rows: list[int]
    x: list[float]
    y: list[float]
    tails: list[int]
    heads: list[int]
    units: list[float] | None
    scale: int
    directed: bool
    omitted: str


class Term(TypedDict):
    sign: str
    kind: str
    title: str
    value: str
    reason: str


class Card(TypedDict):
    title: str
    value: str
    lines: list[str]


# The runs that play.


class Steps(TypedDict):
    picture: Picture
    vertexCount: int
    tolerance: float
    tailGone: list[int]
    headGone: list[int]
    complete: int
    stops: list[int]
    removed: list[int]
    loads: list[float]
    weights: list[float]
    densities: list[float]
    bestSoFar: list[int]
    bestDensities: list[float]
    bestStep: int


class RunData(Steps):
    view: Literal["peel", "byHand"]
    optimum: float
    chain: list[Term]


class DirectedData(Steps):
    view: Literal["directed"]
    optimum: float
    chain: list[Term]
    c: float
    ratio: str
    hubsGone: list[int]
    spared: list[float]
    outLoads: list[float]
    inLoads: list[float]


class DownToKData(Steps):
    view: Literal["downToK"]
    optimum: float
    chain: list[Term]
    k: int
    optimumTitle: str
    inOptimum: list[bool]


class Bars(TypedDict):
    start: int
    width: int
    cut: int
    counts: list[float]
    open: bool


class Pass(TypedDict):
    vertices: int
    edges: int
    density: float
    threshold: float
    dropped: int
    bars: Bars


class GreedyCurve(TypedDict):
    sizes: list[int]
    densities: list[float]


class StreamData(TypedDict):
    view: Literal["stream"]
    picture: Picture
    chain: list[Term]
    factor: str
    droppedIn: list[int]
    passes: list[Pass]
    best: int
    curve: GreedyCurve
    optimum: float


# The figures.


class TwoSets(TypedDict):
    picture: Picture
    greedy: Card
    optimum: Card
    inGreedy: list[bool]
    inOptimum: list[bool]


class Pair(Card):
    label: str
    hubs: list[bool]
    authorities: list[bool]


class ComparisonData(TwoSets):
    view: Literal["comparison"]
    arcs: Picture
    pairs: tuple[Pair, Pair]


class Curve(TypedDict):
    x: list[float]
    y: list[float]


class MeasuredRatio(TypedDict):
    share: float
    low: float
    high: float


class BestKData(TwoSets):
    view: Literal["bestK"]
    theorem: Card
    curve: Curve
    measured: MeasuredRatio


class Sweep(TypedDict):
    label: str
    y: list[float]
    parts: int | None
    value: float
    levels: list[float]
    sizes: list[int]
    weights: list[float]
    densities: list[float]
    best: int


class ThresholdData(TypedDict):
    view: Literal["threshold"]
    picture: Picture
    optimum: float
    solutions: list[Sweep]


class Dual(Card):
    highest: float
    toTail: list[float]
    loads: list[float]


class DualsData(TypedDict):
    view: Literal["duals"]
    picture: Picture
    optimum: float
    duals: tuple[Dual, Dual | None, Dual]
    positive: list[bool]
    full: list[bool]
    slackness: str


class RoundsData(TypedDict):
    view: Literal["rounds"]
    lower: list[float]
    upper: list[float]
    optimum: float


class Programs(TypedDict):
    c: list[float]
    values: list[float]


class Probe(TypedDict):
    c: float
    label: str
    low: float
    high: float


class RatiosData(TypedDict):
    view: Literal["ratios"]
    grid: list[float]
    labels: list[str]
    chosen: int
    greedy: list[float]
    dual: list[float]
    lp: Programs
    optimum: float
    probes: list[Probe]


class MatrixData(TypedDict):
    view: Literal["matrix"]
    rows: list[str]
    columns: list[str]
    hubs: int
    authorities: int
    tails: list[int]
    heads: list[int]
    omitted: str


class EpsilonsData(TypedDict):
    view: Literal["epsilons"]
    epsilons: list[float]
    densities: list[float]
    passes: list[int]
    chosen: float
    optimum: float


class GroupRow(TypedDict):
    density: float
    vertices: int
    weight: float
    components: int
    names: list[str]


class GroupsData(TypedDict):
    view: Literal["groups"]
    picture: Picture
    rank: list[int]
    chosen: int
    card: Card
    measure: str
    groups: list[GroupRow]


class VertexData(TypedDict):
    view: Literal["vertex"]
    picture: Picture
    vertex: int
    inOptimum: list[bool]
    facts: list[tuple[str, str]]
    answers: list[tuple[str, str]]


# The editor and the lessons.


class Drawing(TypedDict):
    names: list[str]
    edges: list[tuple[int, int, float]]
    directed: bool
    weighted: bool
    places: list[tuple[float, float]]


class Limits(TypedDict):
    vertices: int
    edges: int
    name: int


class EditorData(TypedDict):
    view: Literal["editor"]
    id: str
    drawing: Drawing
    limits: Limits
    densest: list[str]
    verdict: str


class Highlight(TypedDict):
    label: str
    members: list[bool]


class Cue(TypedDict):
    step: int
    layout: int
    vertex: int
    highlight: Highlight | None


class Stop(TypedDict):
    title: str
    text: list[str]
    view: int
    opening: dict[str, str]
    cue: Cue
    panel: str
    chain: list[Term]
    term: int
    graph: str


#: What a lesson's stop can show.
StopView = (
    RunData
    | DirectedData
    | DownToKData
    | StreamData
    | BestKData
    | ThresholdData
    | DualsData
    | MatrixData
)


class LessonData(TypedDict):
    view: Literal["lesson"]
    stops: list[Stop]
    views: list[StopView]


Payload = (
    StopView
    | ComparisonData
    | RoundsData
    | RatiosData
    | EpsilonsData
    | GroupsData
    | VertexData
    | EditorData
    | LessonData
)


class Address(TypedDict):
    """For ui/address.js, which writes the URL."""

    settings: dict[str, str]
    graph: tuple[str, str] | None
    complete: bool
