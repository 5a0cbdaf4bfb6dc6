import io

import pytest

import densest_core as dc

from ..support import read
from .writers import as_xlsx

BOOK = as_xlsx(Edges=[["from", "to"], ["x", "y"]], Other=[["from", "to"], ["a", "b"]])


@pytest.mark.parametrize(
    ("content", "overrides", "edges"),
    [
        ("who,whom\na,b\n", {"header": True}, [("a", "b")]),
        ("from,to\na,b\n", {"header": False}, [("from", "to"), ("a", "b")]),
        ("3 1\n1 2\n", {"header": False}, [("3", "1"), ("1", "2")]),
        ("3 7\n1 2\n", {"header": "counts"}, [("1", "2")]),
        ("Title\nn,p,q\nz,a,b\n", {"source": "Q", "target": "p"}, [("b", "a")]),
        ("z,a,b\n", {"source": 3, "target": "2"}, [("b", "a")]),
        ("from,to\na,b\n", {"source": "to"}, [("b", "a")]),
        ("Id,Label\na,b\n", {"source": "Id", "target": "Label"}, [("a", "b")]),
        ("a,b;c\n", {"separator": ";"}, [("a,b", "c")]),
        ("0 5\n0 0\n", {"format": "matrix"}, [("1", "2")]),
        ("a pp b\n", {"format": "edges"}, [("a", "pp")]),
        ("a likes b\n", {"format": "sif"}, [("a", "b")]),
        ("Юля,Ян\n".encode("cp1251"), {"encoding": "cp1251"}, [("Юля", "Ян")]),
        ('[{"p": "a", "q": "b"}]', {"source": "q", "target": "p"}, [("b", "a")]),
        (BOOK, {"sheet": "other"}, [("a", "b")]),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_an_override_settles_a_guess(content, overrides, edges):
    assert read(content, directed=True, **overrides).edges == edges


@pytest.mark.parametrize(
    ("content", "overrides", "message"),
    [
        ("from,to\na,b", {"source": "sender"}, "no column 'sender'. Choose 'from', 'to'"),
        ("a,b", {"source": 1, "target": 1}, "both column 1"),
        ("a,b", {"header": "counts"}, "Line 1: .*not a count"),
        ("a,b", {"header": 0}, "header cannot be 0"),
        ("a,b", {"format": "csv2"}, "Choose from: edges, matrix"),
        ("a,b", {"encoding": "hex"}, "Unknown encoding"),
        ("a,b", {"separator": "::"}, "one ASCII character"),
        ("a,b", {"sheet": "One"}, "not a workbook"),
        ("graph { a -- b }", {"header": True}, "is DOT, so header does not apply"),
        (BOOK, {"sheet": "Third"}, "Choose from: 'Edges', 'Other'"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_an_override_that_cannot_apply_is_refused(content, overrides, message):
    with pytest.raises(dc.DensestError, match=message):
        read(content, **overrides)


def test_a_stream_takes_the_same_overrides():
    best = dc.stream(io.BytesIO(b"n,p,q\n1,a,b\n2,b,c\n3,c,a\n"), source="p", target="q")
    assert (best.nodes, best.weight) == (["a", "b", "c"], 3)
