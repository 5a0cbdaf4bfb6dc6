"""Text eight bytes at a time, for kernels. A word's first byte is its lowest."""

from typing import Any

import numba
from llvmlite import ir
from numba.extending import intrinsic

from ..graph.compiled import at, inlined
from ..graph.weights import Bytes

_ONES = 0x0101010101010101


def _address(context: Any, builder: Any, kind: Any, arguments: Any) -> Any:
    items = context.make_array(kind)(context, builder, arguments[0]).data
    return builder.bitcast(builder.gep(items, [arguments[1]]), ir.IntType(64).as_pointer())


@intrinsic  # type: ignore[untyped-decorator]
def _load(typing_context: Any, text: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, text, arguments), align=1)

    return numba.int64(text, numba.int64), generate


@intrinsic  # type: ignore[untyped-decorator]
def store_word(typing_context: Any, text: Any, index: Any, word: Any) -> Any:
    """`store_word(text, index, word)`. The caller leaves room for all eight bytes."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[2], _address(context, builder, text, arguments), align=1)

    return numba.void(text, numba.int64, numba.int64), generate


@intrinsic  # type: ignore[untyped-decorator]
def _trailing_zeros(typing_context: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.Constant(ir.IntType(1), 0))

    return numba.int64(numba.int64), generate


@inlined
def word_at(text: Bytes, index: int) -> int:
    """The eight bytes from `index`, with zeros for any that are past the end."""
    if index + 8 <= len(text):
        return int(_load(text, index))
    word = 0
    for byte in range(len(text) - 1, index - 1, -1):
        word = word << 8 | text[at(byte)]
    return word


@inlined
def bytes_before(word: int, a: int, b: int, c: int) -> int:
    """How many bytes come before the first that is a, b or c; 8 if none is."""
    x, y, z = word ^ a * _ONES, word ^ b * _ONES, word ^ c * _ONES
    # Subtracting 1 from a byte of zeros sets its top bit, which was clear.
    found = ((x - _ONES) & ~x | (y - _ONES) & ~y | (z - _ONES) & ~z) & (_ONES << 7)
    return int(_trailing_zeros(found)) >> 3
