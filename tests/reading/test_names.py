"""The table that numbers names, against a dictionary."""

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from densest_core.io.tables import names

CHUNKS = st.lists(st.lists(st.text("ab", min_size=1, max_size=30), min_size=1), max_size=5)
real_guess = names._guess


def guess_with_one_long_key(slots, text, offsets, cells, keys, numbers):
    real_guess(slots, text, offsets, cells, keys, numbers)
    taken = slots[1::2][slots[::2] == -1]
    numbers[keys < 0] = taken[0] - 1 if len(taken) else -1
    keys[keys < 0] = -1


@pytest.mark.parametrize("guess", [real_guess, guess_with_one_long_key], ids=["real", "colliding"])
@given(CHUNKS)
def test_names_are_numbered_by_first_appearance(guess, chunks):
    table, expected = names.NameTable(), {}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(names, "_guess", guess)
        for chunk in [*chunks, *chunks]:
            numbers = table.number(pa.array(chunk), np.arange(len(chunk), dtype=np.int32))
            assert numbers.tolist() == [expected.setdefault(name, len(expected)) for name in chunk]
    assert table.names.to_pylist() == list(expected)
