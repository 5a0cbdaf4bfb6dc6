"""Pajek's .net files, and the first network of a .paj project."""

import re
from typing import NamedTuple

from ...errors import LineError, quote
from ..attributes import unique_column_name
from ..limits import check_declared
from ..numbers import is_number
from ..options import Reading
from ..records import Records
from ..rows import EdgeRows
from .format import Format
from .tokens import SECOND_GRAPH, numbered_lines, unescape

# Few programs escape a label's quotes, so it ends at the first quote that coordinates, a shape or
# the end of the line follow. Failing that it ends at the last quote, or with the line.
_LABEL = re.compile(
    r""""(.*?)"(?=(?:\s+[-\d.]\S*){2}|\s+(?:ellipse|box|diamond|triangle|ic|bc|x_fact)\s|$)
    | "(.*)" | "(.*) | (\S*)""",
    re.VERBOSE,
)
_NOT_THE_NETWORK = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read(data: bytes, reading: Reading) -> EdgeRows:
    records, n, first_side = Records(), -1, 0
    records.defaults["weight"] = "1"
    network, others = _parts(data, records.notes)
    for section, start, sizes, lines in network:
        if section == "vertices":
            if n >= 0:
                raise LineError(start, SECOND_GRAPH)
            n, first_side = (_integer(size, start) for size in [*sizes, "0", "0"][:2])
            check_declared(n, len(data) // 2, start)
            _read_vertices(lines, n, records)
        elif section in ("arcs", "edges"):
            for line, text in lines:
                fields = text.split()
                source, target = [
                    *(str(_integer(endpoint, line)) for endpoint in fields[:2]),
                    None,
                ][:2]
                # After the endpoints comes a weight, or else a drawing option such as: c Blue
                has_weight = len(fields) == 3 or (len(fields) > 3 and is_number(fields[2]))
                values = {"weight": fields[2]} if has_weight and fields[2][0] != "[" else {}
                records.edge(source, target, line, section == "edges", values)
        elif section in ("arcslist", "edgeslist"):
            for line, text in lines:
                source, *targets = (
                    str(_integer(endpoint.lstrip("-"), line)) for endpoint in text.split()
                )
                for target in targets:
                    records.edge(source, target, line, section == "edgeslist", {})
        elif section == "matrix":
            _read_matrix(lines, start, n, first_side, records)
        elif lines:
            known = "*Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix"
            line, text = lines[0]
            raise LineError(line, f"{quote(text)} is not in any section. Put it below {known}.")
    _describe(others, records)
    rows = records.rows("Pajek")
    return rows.split_at(first_side, ("left", "right")) if 0 < first_side < n else rows


class _Section(NamedTuple):
    name: str
    line: int
    sizes: list[str]
    lines: list[tuple[int, str]]


def _parts(data: bytes, notes: list[str]) -> tuple[list[_Section], list[list[_Section]]]:
    """The sections of the first network, and those of each partition, vector or the like."""
    parts: list[list[_Section]] = [[_Section("", 1, [], [])]]
    for line, text in numbered_lines(data, ("%",)):
        if not text.startswith("*"):
            parts[-1][-1].lines.append((line, text))
            continue
        name, *sizes = text[1:].split() or [""]
        name = name.lower()
        # A partition or the like has one *Vertices of its own, so another begins a network.
        again = name == "vertices" and parts[-1][0].name in _NOT_THE_NETWORK and len(parts[-1]) > 1
        if again or name in ("network", *_NOT_THE_NETWORK):
            parts.append([])
        parts[-1].append(_Section(name, line, sizes, []))
    networks = [
        part
        for part in parts
        if part[0].name not in _NOT_THE_NETWORK and (len(part) > 1 or part[0].lines)
    ]
    if len(networks) > 1:
        notes.append(f"The project holds {len(networks):,} networks; the first was read.")
    others = [part for part in parts if part[0].name in _NOT_THE_NETWORK]
    return networks[0] if networks else [], others


def _describe(parts: list[list[_Section]], records: Records) -> None:
    """A partition or a vector with a value for each vertex is an attribute."""
    headers, unused = list[str](), list[str]()
    for part in parts:
        kind, _, words, _ = part[0]
        values = [value for _, text in part[-1].lines for value in text.split()]
        if kind in ("partition", "vector") and len(values) == len(records.labels):
            header = re.sub(r"\.(clu|vec)$", "", " ".join(words).strip('"')) or kind
            headers.append(unique_column_name(header, headers))
            for key, value in zip(records.labels, values, strict=True):
                records.describe(key, {headers[-1]: value})
        else:
            unused.append(kind)
    if unused:
        records.notes.append(
            f"These sections of the project were not used: {', '.join(unused[:8])}."
        )


def _read_vertices(lines: list[tuple[int, str]], n: int, records: Records) -> None:
    records.labels = dict.fromkeys(map(str, range(1, n + 1)), "")
    for line, text in lines:
        number = text.split()[0]
        key = str(_integer(number, line))
        if key == "0" and not any(records.labels.values()):  # numbered from 0
            records.labels = dict.fromkeys(map(str, range(n)), "")
        if key not in records.labels:
            raise LineError(line, f"vertex {key} is not among the {n:,} that *Vertices declares.")
        label = _LABEL.match(text[len(number) :].strip())
        records.labels[key] = unescape(label[label.lastindex or 0]) if label else ""


def _read_matrix(
    lines: list[tuple[int, str]], start: int, n: int, first_side: int, records: Records
) -> None:
    """Read *Matrix. In a two-mode network, the rows are one side and the columns the other."""
    if n < 0:
        raise LineError(start, "*Matrix needs a line such as *Vertices 5 above it.")
    values = [(value, line) for line, text in lines for value in text.split()]
    height, width = first_side or n, n - first_side
    if len(values) != height * width:
        remedy = "Is the file cut off?" if len(values) < height * width else "Correct the count."
        fault = f"the matrix needs {height * width:,} values, but {len(values):,} follow."
        raise LineError(start, f"{fault} {remedy}")
    for at, (value, line) in enumerate(values):
        if not is_number(value) or re.match(r"[^eE]*[1-9]", value):
            row, column = divmod(at, width)
            endpoints = str(row + 1), str(first_side + column + 1)
            records.edge(*endpoints, line, bool(first_side), {"weight": value})


def _integer(text: str, line: int) -> int:
    if not (text.isascii() and text.isdigit()) or len(text) > 100:
        raise LineError(line, f"Pajek expects a non-negative integer, but found {quote(text)}.")
    return int(text)


FORMAT = Format(
    "Pajek",
    read,
    signature=rb"(%.*+\s*+)*+\*(?i:vertices|network|partition|vector|permutation|cluster|hierarchy)\b",
)
