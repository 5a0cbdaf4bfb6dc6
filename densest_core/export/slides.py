"""A run of greedy as a Beamer document, with one frame per step. Lengths are in centimetres."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from string import Template

from ..errors import DensestError, count
from ..views import phrases
from ..views.payloads.runs import DirectedData, RunData
from .slide_layout import HEIGHT, Layout, lay_out, short_name
from .tex import escaped, needs_unicode_engine

Run = RunData | DirectedData
MAX_VERTICES, MAX_EDGES, MAX_WEIGHT_LABELS = 50, 200, 40
ENGINE_NOTE = "Some vertex names need LuaLaTeX or XeLaTeX, and a font that has their characters."
_CHART_LEFT, _CHART_BOTTOM, _CHART_WIDTH, _CHART_HEIGHT = 10.5, 0.6, 4.1, 4.75


class _Template(Template):
    delimiter = "@"


def too_large(vertices: int, edges: int) -> str:
    """An error message if the graph is too large for a slide, and otherwise an empty string."""
    if vertices <= MAX_VERTICES and edges <= MAX_EDGES:
        return ""
    return (
        f"A slide can show at most {MAX_VERTICES} vertices and {MAX_EDGES} edges, but this "
        f"graph has {phrases.vertices(vertices)} and {count(edges, 'edge')}."
    )


def needs_other_engine(title: str, run: Run) -> bool:
    return needs_unicode_engine(" ".join([title, *run["picture"]["names"]]))


def slides(title: str, run: Run) -> bytes:
    if fault := too_large(run["vertexCount"], len(run["picture"]["tails"])):
        raise DensestError(fault)
    layout, template = lay_out(run["picture"]), Path(__file__).parent / "templates" / "slides.tex"
    places = (
        f"\\coordinate (p{v}) at ({x:.2f},{y:.2f});" for v, (x, y) in enumerate(layout.places)
    )
    document = _Template(template.read_text(encoding="utf-8")).substitute(
        engine="lualatex" if needs_other_engine(title, run) else "pdflatex",
        size=f"{layout.size * 10:.1f}",
        letters=f"{min(layout.size * 16, 8):.1f}",
        places=_indented(places),
        names=_indented(_labels_and_legend(run, layout)),
        chart=_indented(_chart(run)),
        frames="\n".join(_frame(title, run, layout, step) for step in range(len(run["stops"]))),
    )
    return document.encode()


def _indented(lines: Iterator[str]) -> str:
    return "\n".join(f"  {line}" for line in lines)


def _frame(title: str, run: Run, layout: Layout, step: int) -> str:
    heading = f"{escaped(short_name(title, 40))}: step {step} of {len(run['stops']) - 1}"
    if run["view"] == "directed":
        heading += ", with $c {}$".format(run["ratio"].replace("≈", r"\approx"))
    sentence = f"\\node[sentence, anchor=north west] at (0,-0.65) {{{_sentence(run, step)}}};"
    parts = [
        rf"\useasboundingbox (0,-1.6) rectangle (14.7,{HEIGHT});",
        r"\densestplaces \densestchart",
        *_vertices(run, layout, step),
        r"\begin{scope}[on background layer]",
        *_edges(run, step),
        r"\end{scope}",
        r"\densestnames",
        *_progress(run, step),
        sentence,
    ]
    picture = f"\\begin{{tikzpicture}}\n{_indented(iter(parts))}\n\\end{{tikzpicture}}"
    return f"\\begin{{frame}}{{{heading}}}\n{picture}\n\\end{{frame}}\n"


def _is_over(run: Run, step: int) -> bool:
    return step == len(run["stops"]) - 1


def _vertices(run: Run, layout: Layout, step: int) -> Iterator[str]:
    """The TikZ nodes for the vertices. As in the player, the last step shows the returned set."""
    best, over, now = run["bestSoFar"][step], _is_over(run, step), run["removed"][step]
    for v, gone in enumerate(zip(run["tailGone"], run["headGone"], strict=True)):
        hub, authority = (when >= (best if over else step) for when in gone)
        if run["view"] == "directed":
            style = [["gone", "authority"], ["hub", "both"]][hub][authority]
        elif over:
            style = "answer" if hub else "gone"
        else:
            style = "now" if v == now else "left" if hub else "gone"
        yield f"\\node[vertex {style}] (v{v}) at (p{v}) {{}};"
        if layout.inside:
            name = escaped(run["picture"]["names"][v])
            yield f"\\node[vertex {style}, name inside, draw=none, fill=none] at (p{v}) {{{name}}};"
    if run["view"] == "directed" and step and not over:
        yield f"\\node[ring now] at (p{now}) {{}};"


def _edges(run: Run, step: int) -> Iterator[str]:
    picture, best, over = run["picture"], run["bestSoFar"][step], _is_over(run, step)
    gone = zip(run["tailGone"], run["headGone"], strict=True)
    glowing = ",".join(str(v) for v, whens in enumerate(gone) if max(whens) >= best)
    yield f"\\foreach \\v in {{{glowing}}} \\node[best so far] at (p\\v) {{}};"
    arcs, groups = [*zip(picture["tails"], picture["heads"], strict=True)], defaultdict(list)
    for u, v in arcs:
        when = min(run["tailGone"][u], run["headGone"][v])
        style = "edge now" if when == step - 1 and not over else "edge charged"
        if over and when >= best:
            style = "edge answer"
        elif when >= step:
            style = "arc left" if picture["directed"] else "edge left"
        # An undirected edge points to the endpoint that is charged for it.
        ends = (v, u) if not picture["directed"] and when == run["tailGone"][u] else (u, v)
        groups[style, _edge_options(u, v, arcs)].append("{}/{}".format(*ends))
    for (style, options), pairs in sorted(
        groups.items(), key=lambda group: group[0][0] != "edge charged"
    ):
        loop = f"\\foreach \\u/\\v in {{{','.join(pairs)}}}"
        yield f"{loop} \\draw[{style}] (v\\u) to{options} (v\\v);"


def _edge_options(u: int, v: int, arcs: list[tuple[int, int]]) -> str:
    return "[loop above]" if u == v else "[bend left=14]" if (v, u) in arcs else ""


def _labels_and_legend(run: Run, layout: Layout) -> Iterator[str]:
    picture = run["picture"]
    units = picture["units"] or []
    arcs = [*zip(picture["tails"], picture["heads"], strict=True)]
    for (u, v), unit in zip(arcs, units if len(units) <= MAX_WEIGHT_LABELS else [], strict=False):
        weight, options = phrases.number(unit / picture["scale"]), _edge_options(u, v, arcs)
        yield f"\\path (v{u}) to{options} node[weight] {{{weight}}} (v{v});"
    for name, x, y in layout.labels:
        yield f"\\node[name beside] at ({x:.2f},{y:.2f}) {{{escaped(name)}}};"
    keys = {"vertex left": "remaining", "vertex now": "removed now", "vertex gone": "peeled"}
    if picture["directed"]:
        keys = {f"vertex {role}": role for role in ("hub", "authority", "both")}
        keys["ring now"] = "removed now"
    for at, (style, meaning) in enumerate({**keys, "best so far": "best so far"}.items()):
        x = 0.2 + 1.8 * at
        yield f"\\node[{style}, minimum size=1.7mm] at ({x:.1f},-0.2) {{}};"
        yield f"\\node[key, right] at ({x + 0.17:.2f},-0.2) {{{meaning}\\vphantom{{py}}}};"


def _point(run: Run, step: float, density: float) -> str:
    across, up = step / (len(run["stops"]) - 1), density / (run["optimum"] * 1.2 or 1)
    return f"({_CHART_LEFT + across * _CHART_WIDTH:.2f},{_CHART_BOTTOM + up * _CHART_HEIGHT:.2f})"


def _curve(run: Run, last: int) -> str:
    return " -- ".join(_point(run, step, run["densities"][step]) for step in range(last + 1))


def _chart(run: Run) -> Iterator[str]:
    last, optimum = len(run["stops"]) - 1, run["optimum"]
    top, corner = f"({_CHART_LEFT},{_CHART_BOTTOM + _CHART_HEIGHT:.2f})", _point(run, 0, 0)
    yield f"\\draw[axis] {top} -- {corner} -- {_point(run, last, 0)};"
    yield f"\\node[caption, above right] at {top} {{Density after each removal}};"
    yield f"\\node[key, left] at {corner} {{0}};"
    for step in sorted({0, last // 2, last}):
        yield f"\\node[key, below=2pt] at {_point(run, step, 0)} {{{step}}};"
    line = f"{_point(run, 0, optimum)} -- {_point(run, last, optimum)}"
    caption = f"node[caption, above left, yshift=2pt] {{optimum {_equals(run, optimum)}}}"
    yield f"\\draw[optimum line] {line} {caption};"
    yield f"\\draw[curve to come] {_curve(run, last)};"


def _progress(run: Run, step: int) -> Iterator[str]:
    best, densities = run["bestSoFar"][step], run["densities"]
    yield f"\\draw[curve] {_curve(run, step)};"
    yield f"\\node[curve best] at {_point(run, best, densities[best])} {{}};"
    yield f"\\node[curve now] at {_point(run, step, densities[step])} {{}};"
    reading = f"best so far: {_density(run, best)}"
    yield f"\\node[caption, right] at ({_CHART_LEFT - 0.3},-0.15) {{{reading}}};"


def _equals(run: Run, value: float) -> str:
    extra = phrases.extra_digits(run["densities"][run["bestStep"]], run["optimum"])
    sign, digits = phrases.equals(value, extra).split(" ")
    return f"$={{}}${digits}" if sign == "=" else f"$\\approx{{}}${digits}"


def _density(run: Run, step: int) -> str:
    n = run["vertexCount"]
    below = str(n - step)
    if run["view"] == "directed":
        hubs = run["hubsGone"][step]
        below = f"$\\sqrt{{{n - hubs} \\times {n - step + hubs}}}$"
    return f"{phrases.total(run['weights'][step])}/{below}~{_equals(run, run['densities'][step])}"


def _sentence(run: Run, step: int) -> str:
    if not step:
        both = "every vertex as both a hub and an authority"
        start = both if run["view"] == "directed" else "the whole graph"
        return f"Start with {start}. The density is {_density(run, 0)}."
    vertex, load = run["removed"][step], phrases.total(run["loads"][step])
    name = escaped(short_name(run["picture"]["names"][vertex], 30))
    name = f"\\textcolor{{densestnow}}{{\\textbf{{{name}}}}}"
    weighted = "" if run["picture"]["units"] is None else "weighted "
    move = f"Remove {name}, which has the minimum {weighted}degree, {load}."
    if run["view"] == "directed":
        spared = phrases.total(run["spared"][step])
        is_hub = run["hubsGone"][step] > run["hubsGone"][step - 1]
        d_s, d_t = (load, spared) if is_hub else (spared, load)
        relation, role = (r"\le", "hub") if is_hub else (">", "authority")
        move = (
            f"The minimum {weighted}out-degree is {d_s} and the minimum in-degree is {d_t}. "
            f"Since $c \\times {{}}${d_s}${{}}{relation}{{}}${d_t}, remove the {role} {name}."
        )
    if _is_over(run, step):
        best, kind = run["bestStep"], "pair" if run["view"] == "directed" else "set"
        return f"{move} Greedy returns the {kind} at step {best}, of density {_density(run, best)}."
    is_record = run["bestSoFar"][step] == step
    return f"{move} The density is now {_density(run, step)}{', a new best' if is_record else ''}."
