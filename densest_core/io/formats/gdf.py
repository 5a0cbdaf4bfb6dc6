"""GUESS's GDF, as Gephi writes it: a table below nodedef>, and another below edgedef>."""

import re

from ...errors import LineError, quote
from ..options import Reading
from ..records import Records
from ..rows import EdgeRows
from .format import Format
from .tokens import numbered_lines

_CELL = re.compile(
    r"""[ \t]*+(?:"((?:[^"\\]|\\.|"")*+)"[ \t]*+(?=,)|'((?:[^\\]|\\.)*?)'[ \t]*+(?=,)|([^,]*+)),"""
)


def read(data: bytes, reading: Reading) -> EdgeRows:
    records, section, headers, spelt = Records(), "", list[str](), dict[str, str]()
    records.defaults["weight"] = "1"
    for line, text in numbered_lines(data):
        if heading := re.match(r"(?i)(node|edge)def>", text):
            section, headers = heading[1].lower(), []
            for cell in _cells(re.sub(r"\([\d, ]*\)", "", text[heading.end() :])):  # DECIMAL(5,2)
                header = re.split(
                    r"(?i)\s+(?=var|text|double|decimal|float|(?:tiny|big)?int|long|bool|default)",
                    cell,
                )[0]
                header = header.strip("'\"")
                headers.append(header.lower())
                spelt[header.lower()] = header
                if default := re.search(r"(?i)\sdefault\s+(.*)", cell):
                    if section == "edge":
                        records.default(headers[-1], default[1].strip("'\""))
                    else:
                        records.node_defaults[header] = default[1].strip("'\"")
            continue
        cells = _cells(text)
        if not section or (any(cells[len(headers) :]) and section == "edge"):
            fault = f"{quote(text)} does not match the columns that nodedef> or edgedef> declares."
            raise LineError(line, f"{fault} Put quotes around any name that contains a comma.")
        values = {header: cell for header, cell in zip(headers, cells, strict=False) if cell}
        if section == "node":
            records.node(key := values.get("name", cells[0]), values.get("label"), line)
            records.describe(key, {spelt[header]: cell for header, cell in values.items()})
            continue
        endpoints = ("node1", "node2") if "node1" in headers else [*headers, "", ""][:2]
        directed = values.pop("directed", records.defaults.get("directed"))
        undirected = None if directed is None else directed.lower() not in ("true", "1")
        source, target = (values.pop(endpoint, None) for endpoint in endpoints)
        records.edge(source, target, line, undirected, values)
    return records.rows("GDF", declared=False)


def _cells(text: str) -> list[str]:
    return [
        re.sub(r"""\\(["'\\])|"(")""", r"\1\2", double or single.replace("''", "'")) or bare.strip()
        for double, single, bare in _CELL.findall(f"{text},")
    ]


FORMAT = Format("GDF", read, signature=rb"(?i:(node|edge)def>)")
