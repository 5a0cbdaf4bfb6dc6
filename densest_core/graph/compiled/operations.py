"""The Python versions of operations that `native.py` compiles to single instructions."""

from typing import Any

from ..weights import Bytes


def at(index: int) -> int:
    """Mark an index as non-negative, so that compiled code skips the test for a negative one."""
    return index & 0xFFFFFFFF


def prefetch(array: Any, index: int) -> None:
    """Ask the processor to fetch an item that will soon be read."""


def wrapped(number: int) -> int:
    """A number's lowest 64 bits, with a sign.

    >>> wrapped(2**64 + 5), wrapped(2**64 - 1)
    (5, -1)
    """
    return (number + 2**63) % 2**64 - 2**63


def load_word(text: Bytes, index: int) -> int:
    """Eight bytes as a number. The first byte is the lowest."""
    return int.from_bytes(text[index : index + 8], "little", signed=True)


def store_word(text: Any, index: int, word: int) -> None:
    """The reverse of `load_word`. The array must have space for all eight bytes."""
    text[index : index + 8] = word.to_bytes(8, "little", signed=True)


def trailing_zeros(word: int) -> int:
    return (word & -word).bit_length() - 1 if word else 64
