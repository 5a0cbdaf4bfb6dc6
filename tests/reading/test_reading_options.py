import io

import pytest

import densest_core as dc
from densest_core.io import text as text_module

from ..support import read
from .writers import as_xlsx

BOOK = as_xlsx(Edges=[["from", "to"], ["x", "y"]], Other=[["from", "to"], ["a", "b"]])


@pytest.mark.parametrize(
    ("content", "options", "edges"),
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
def test_an_option_settles_a_guess(content, options, edges):
    assert read(content, directed=True, **options).edges == edges


@pytest.mark.parametrize(
    ("content", "options", "message"),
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
def test_an_option_that_cannot_apply_is_refused(content, options, message):
    with pytest.raises(dc.DensestError, match=message):
        read(content, **options)


def test_a_stream_takes_the_same_options():
    best = dc.stream(io.BytesIO(b"n,p,q\n1,a,b\n2,b,c\n3,c,a\n"), source="p", target="q")
    assert (best.nodes, best.weight) == (["a", "b", "c"], 3)


NOTES = b'Notes; with "odd, marks\n\n1 2\n\x00\xff\n'


@pytest.mark.parametrize("chunk", [16, 2**20])
@pytest.mark.parametrize("body", ["from,to\na,b\n", "a b\n", '[["a", "b"]]', "graph { a -- b }"])
def test_skip_ignores_the_first_lines(body, chunk, monkeypatch):
    monkeypatch.setattr(text_module, "CHUNK_BYTES", chunk)
    graph = read(NOTES + body.encode(), skip=4)
    assert (graph.edges, "Ignored the first 4 lines." in graph.notes) == ([("a", "b")], True)


def test_skip_applies_to_a_sheet_and_to_a_stream():
    assert read(as_xlsx(One=[["x", "y"], [], ["a", "b"]]), skip=1).edges == [("a", "b")]
    assert dc.stream(io.BytesIO(NOTES + b"a b\n"), skip=4).nodes == ["a", "b"]


@pytest.mark.parametrize(
    ("body", "skip", "message"),
    [
        ("a b\nb c\nd\n", 4, "Line 7: 'd'"),
        ("graph {\na -- }", 4, "Line 6"),
        ("a b\n", 10**18, "leaves none"),
        ("a b\n", -1, "0 or more"),
        ("a b\n", True, "skip cannot be"),
    ],
)
def test_with_skip_errors_still_name_the_files_own_line(body, skip, message):
    with pytest.raises(dc.DensestError, match=message):
        read(NOTES + body.encode(), skip=skip)


def test_a_result_stores_skip(densest, tmp_path):
    (graph := tmp_path / "g.txt").write_bytes(NOTES + b"a b\n")
    assert (
        densest("solve", graph, "--skip", 4, "--output", result := tmp_path / "r.json").status == 0
    )
    assert densest("verify", graph, result).status == 0
    assert "number of lines" in densest("info", graph, "--skip", "many").err


TROUBLE = [
    b'"open',
    b'the "spring" plan',
    b'"a"b',
    b"x,y;z\tw v",
    b"",
    b"\x00\x07",
    b"caf\xe9 \xc3\xa9\x81",
    b'"two\nlines"',
]


@pytest.mark.parametrize("chunk", [64, 2**20])
@pytest.mark.parametrize("ends", [(1, 2), ("who", "whom")])
@pytest.mark.parametrize("separator", ", \t")
@pytest.mark.parametrize(
    "trouble", [*([one] for one in TROUBLE), TROUBLE, [b'"open', b"fine", b'12"']], ids=repr
)
def test_malformed_text_after_the_named_endpoints_is_ignored(
    trouble, separator, ends, chunk, monkeypatch
):
    monkeypatch.setattr(text_module, "CHUNK_BYTES", chunk)
    subjects = [b"fine"] * 5 + trouble + [b"fine"] * 5
    rows = [
        [b"who", b"whom", b"subject"],
        *([b"%d" % at, b"%d" % (at + 1), s] for at, s in enumerate(subjects)),
    ]
    content = b"\n".join(separator.encode().join(row) for row in rows)
    graph = read(content, source=ends[0], target=ends[1], two_sided=False)
    assert graph.edges == [(str(at), str(at + 1)) for at in range(len(subjects))]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b'a,b,x\n"b,c,x\nc,d,x\n', {}, "Line 2: a quoted name"),
        (b"<!DOCTYPE html>\n<html>Not found</html>\n", {}, "HTML"),
        (b'[{"1": "a\x01", "2": "b"}]', {}, "not a text file"),
        (b"a,b,x\nb,c\x00,x\n", {}, "Line 2: an endpoint contains bytes"),
        (
            b"from,to,note,w\na,b,x,1\nb,c,room 5,6,2\n",
            {"weight": "w"},
            "Line 3: it has extra fields",
        ),
    ],
)
def test_malformed_text_in_a_field_that_is_used_is_refused(content, options, message):
    with pytest.raises(dc.DensestError, match=message):
        read(content, source=1, target=2, **options)


def test_extra_fields_after_free_text_before_the_endpoints_give_a_warning():
    content = "subject,from,to\nlunch today,a,b\nyes, at noon,b,c\nsee you,c,a\n"
    with pytest.warns(dc.DensestWarning, match="Line 3 has extra fields"):
        dc.read_graph(io.BytesIO(content.encode()), source="from", target="to")


def test_an_empty_last_column_name_does_not_shift_the_others():
    rows = "".join(f'"{500 + 7 * at}","v{at}","v{at + 1}","No;"\n' for at in range(9))
    graph = read('"Deal","Supplier","Recipient",""\n' + rows, source="Supplier", target="Recipient")
    assert graph.edges[0] == ("v0", "v1")
