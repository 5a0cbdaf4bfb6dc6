"""Pajek's .net files, and the first network of a .paj project."""

import re
from collections.abc import Iterator

from ...errors import LineError, quote
from ..limits import check_declared
from ..numbers import is_number
from ..records import Records
from ..rows import EdgeRows
from .tokens import SECOND_GRAPH, unescape

# Few programs escape a label's quotes, so it ends at the first quote that coordinates, a shape or
# the end of the line follow. Failing that it ends at the last quote, or with the line.
_LABEL = re.compile(
    r""""(.*?)"(?=(?:\s+[-\d.]\S*){2}|\s+(?:ellipse|box|diamond|triangle|ic|bc|x_fact)\s|$)
    | "(.*)" | "(.*) | (\S*)""",
    re.VERBOSE,
)
_NOT_THE_NETWORK = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read(data: bytes) -> EdgeRows:
    records = Records()
    records.defaults["weight"] = "1"
    n, first_side, section, cell = -1, 0, "", 0
    for line, text in _lines(data):
        fields = text.split()
        if text.startswith("*"):
            section, *sizes = text[1:].lower().split() or [""]
            cell = 0
            if section in _NOT_THE_NETWORK and n >= 0:
                records.notes.append(f"From line {line} on, the file is about vertices; not used.")
                break
            if section == "vertices":
                if n >= 0:
                    raise LineError(line, SECOND_GRAPH)
                n, first_side = (_whole(size, line) for size in [*sizes, "0", "0"][:2])
                check_declared(n, len(data) // 2, line)
                records.labels = dict.fromkeys(map(str, range(1, n + 1)), "")
        elif section == "vertices":
            key = str(_whole(fields[0], line))
            if key == "0" and not any(records.labels.values()):  # numbered from 0
                records.labels = dict.fromkeys(map(str, range(n)), "")
            if key not in records.labels:
                raise LineError(line, f"vertex {key} is not among the {n:,} of *Vertices.")
            label = _LABEL.match(text[len(fields[0]) :].strip())
            records.labels[key] = unescape(label[label.lastindex or 0]) if label else ""
        elif section in ("arcs", "edges"):
            source, target = [*(str(_whole(end, line)) for end in fields[:2]), None][:2]
            # After the ends comes a weight, or else a drawing option such as: c Blue
            has_weight = len(fields) == 3 or (len(fields) > 3 and is_number(fields[2]))
            values = {"weight": fields[2]} if has_weight and fields[2][0] != "[" else {}
            records.edge(source, target, line, section == "edges", values)
        elif section in ("arcslist", "edgeslist"):
            source, *targets = (str(_whole(end.lstrip("-"), line)) for end in fields)
            for target in targets:
                records.edge(source, target, line, section == "edgeslist", {})
        elif section == "matrix":
            for at, value in enumerate(fields, cell):
                row, column = divmod(at, max(n - first_side, 1))
                if value.strip("0.-"):
                    ends = str(row + 1), str(first_side + column + 1)
                    records.edge(*ends, line, bool(first_side), {"weight": value})
            cell += len(fields)
        else:
            known = "*Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix"
            raise LineError(line, f"{quote(text)} is in no section. Put it below {known}.")
    return records.rows("Pajek")


def _lines(data: bytes) -> Iterator[tuple[int, str]]:
    for line, text in enumerate(map(str.strip, data.decode().split("\n")), 1):
        if text and not text.startswith("%"):
            yield line, text


def _whole(text: str, line: int) -> int:
    if not (text.isascii() and text.isdigit()) or len(text) > 100:
        raise LineError(line, f"{quote(text)} stands where Pajek needs a whole number. Mend it.")
    return int(text)
