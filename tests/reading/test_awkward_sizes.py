"""Small files whose structure could make reading take disproportionately long."""

import time
from contextlib import suppress

import pytest

import densest_core as dc
from densest_core.io.formats import dot

from ..support import read

REPETITIVE = {
    "open braces": "a b" + " {" * 100_000,
    "an unclosed tag": "<" + "a" * 100_000,
    "spaces inside a name": '[["a' + " " * 50_000 + 'b\\tc", "d"]]',
}


@pytest.mark.parametrize("shape", REPETITIVE)
def test_a_long_repetitive_line_takes_no_quadratic_time(shape):
    read("a b\n")  # compiles the kernels
    start = time.process_time()
    with suppress(dc.DensestError):
        read(REPETITIVE[shape])
    assert time.process_time() - start < 10


@pytest.mark.parametrize(
    ("size", "statement"), [(30, "subgraph s {} -- subgraph s {};"), (300, "subgraph s {};")]
)
def test_what_dot_implies_is_limited_even_where_it_is_not_kept(monkeypatch, size, statement):
    monkeypatch.setattr(dot, "MAX_UNLISTED", 1000)
    members = " ".join(map(str, range(size)))
    with pytest.raises(dc.DensestError, match="subgraphs imply more than 1,000"):
        read(f"strict graph {{ subgraph s {{ {members} }} {statement * 50} }}")
