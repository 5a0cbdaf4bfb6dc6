"""Helpers for kernels that scan text eight bytes at a time, as little-endian 64-bit words."""

from ..graph.compiled import at, inlined
from ..graph.compiled.operations import load_word, trailing_zeros
from ..graph.weights import Bytes

_ONES = 0x0101010101010101


@inlined
def word_at(text: Bytes, index: int) -> int:
    """The eight bytes from `index`, with zeros for any that are past the end."""
    if index + 8 <= len(text):
        return load_word(text, index)
    word = 0
    for byte in range(len(text) - 1, index - 1, -1):
        word = word << 8 | text[at(byte)]
    return word


@inlined
def bytes_before(word: int, a: int, b: int, c: int) -> int:
    """How many bytes come before the first that is a, b or c; 8 if none is."""
    x, y, z = word ^ a * _ONES, word ^ b * _ONES, word ^ c * _ONES
    # The usual test for a zero byte: subtracting 1 from it sets its top bit, which was clear.
    found = ((x - _ONES) & ~x | (y - _ONES) & ~y | (z - _ONES) & ~z) & (_ONES << 7)
    return trailing_zeros(found) >> 3
