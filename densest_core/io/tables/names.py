"""Numbering names in the order of their first appearance, from one chunk of a file to the next.

Arrow's dictionary encoding starts afresh for each chunk, which would take longer than all the rest
of a streaming pass. This is a hash table with open addressing, over the names' bytes.
"""

from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ...graph.compiled import at, inlined, kernel, prefetch, wrapped
from ...graph.weights import Bytes, Ints
from ..arrow import buffers, string_array
from ..eight_bytes import word_at

_PACKED = 7  # a name of up to this many bytes is its own key, so its text is never compared
_LOOK_AHEAD = 24
_MIX = 0x2545F4914F6CDD1D


class _Table(NamedTuple):
    slots: Ints  # (key, number + 1) pairs; the number of pairs is a power of two
    text: Bytes
    offsets: Ints


class NameTable:
    def __init__(self) -> None:
        self.count = 0
        self._table = _Table(np.zeros(2, np.int64), np.empty(0, np.uint8), np.zeros(1, np.int64))

    @property
    def names(self) -> pa.Array:
        return string_array(self._table.text, self._table.offsets[: self.count + 1])

    def number(self, values: pa.Array, cells: Ints) -> Ints:
        """The number of the name in each of these cells. New names get the next numbers."""
        text, offsets = buffers(values)
        keys, numbers = np.empty(len(cells), np.int64), np.empty(len(cells), np.int32)
        _guess(self._table.slots, text, offsets, cells, keys, numbers)
        unsure = int(np.count_nonzero((numbers < 0) | (keys < 0)))  # long names can share a key
        self._make_room(self.count + unsure, int(self._table.offsets[self.count]) + len(text))
        self.count = _settle(self._table, self.count, text, offsets, cells, keys, numbers)
        return numbers

    def _make_room(self, names: int, size: int) -> None:
        slots, text, offsets = self._table
        if names > len(slots) // 2 * 0.7:
            slots = np.zeros(2 << int(names / 0.7).bit_length(), np.int64)
            _move(self._table.slots, slots)
        self._table = _Table(slots, grown(text, size), grown(offsets, names + 1))


def grown(array: NDArray[Any], size: int) -> NDArray[Any]:
    """The array itself if it is long enough, or else a longer copy padded with zeros."""
    if len(array) >= size:
        return array
    longer = np.zeros(max(size, 2 * len(array)), array.dtype)
    longer[: len(array)] = array
    return longer


@inlined
def _mixed(key: int) -> int:
    product = wrapped((key ^ (key >> 29 & 0x7FFFFFFFF)) * _MIX)
    return product ^ (product >> 32 & 0xFFFFFFFF)


@inlined
def _home(slots: Ints, key: int) -> int:
    return _mixed(key) & (len(slots) - 2)


@kernel
def _move(old: Ints, slots: Ints) -> None:
    for source in range(0, len(old), 2):
        if old[source + 1]:
            slot = _home(slots, old[source])
            while slots[slot + 1]:
                slot = (slot + 2) & (len(slots) - 2)
            slots[slot], slots[slot + 1] = old[source], old[source + 1]


@inlined
def _is_named(table: _Table, number: int, text: Bytes, begin: int, length: int) -> bool:
    start = table.offsets[at(number)]
    if table.offsets[at(number + 1)] - start != length:
        return False
    last = length - 8
    differences = word_at(table.text, start) ^ word_at(text, begin)
    differences |= word_at(table.text, start + last) ^ word_at(text, begin + last)
    while True:
        last = max(last - 8, 0)
        differences |= word_at(table.text, start + last) ^ word_at(text, begin + last)
        if last <= 8:
            return not differences


@inlined
def _key(text: Bytes, begin: int, length: int) -> int:
    """A short name packed into a positive key, or a long name's hash as a negative key.

    A long name is hashed in overlapping 8-byte words, so that most lengths take the same branches.
    """
    if length <= _PACKED:
        return word_at(text, begin) & ((1 << 8 * length) - 1) | 1 << 8 * length
    last = length - 8
    key = _mixed(_mixed(word_at(text, begin) + length) ^ word_at(text, begin + last))
    while True:
        last = max(last - 8, 0)
        key = _mixed(key ^ word_at(text, begin + last))
        if last <= 8:
            return key | -(1 << 63)  # negative, as no packed key is


@kernel
def _guess(slots: Ints, text: Bytes, offsets: Ints, cells: Ints, keys: Ints, numbers: Ints) -> None:
    """Compute each cell's key, and the number of the first known name with that key, or -1.

    The loops are kept short so that the processor can overlap the cache misses of many lookups.
    """
    for index in range(len(cells)):
        begin = offsets[at(cells[index])]
        keys[index] = _key(text, begin, offsets[at(cells[index] + 1)] - begin)
    last = len(keys) - 1
    for index in range(len(keys)):
        prefetch(slots, _home(slots, keys[at(min(index + 2 * _LOOK_AHEAD, last))]))
        slot = _home(slots, keys[index])
        while slots[at(slot + 1)] and slots[at(slot)] != keys[index]:
            slot = (slot + 2) & (len(slots) - 2)
        numbers[index] = slots[at(slot + 1)] - 1


@kernel
def _settle(
    table: _Table, count: int, text: Bytes, offsets: Ints, cells: Ints, keys: Ints, numbers: Ints
) -> int:
    """Check each guess against the text, and number new names. Returns the number of names."""
    slots, last = table.slots, len(keys) - 1
    for index in range(len(cells)):
        key, guess = keys[index], numbers[index]
        if key > 0 and guess >= 0:
            continue
        prefetch(table.offsets, numbers[at(min(index + 2 * _LOOK_AHEAD, last))])
        near = max(numbers[at(min(index + _LOOK_AHEAD, last))], 0)
        prefetch(table.text, table.offsets[at(near)])
        prefetch(table.text, table.offsets[at(near + 1)])
        begin = offsets[at(cells[index])]
        length = offsets[at(cells[index] + 1)] - begin
        if guess >= 0 and _is_named(table, guess, text, begin, length):
            continue
        slot = _home(slots, key)
        while slots[at(slot + 1)]:
            if slots[at(slot)] == key and (
                key > 0 or _is_named(table, slots[at(slot + 1)] - 1, text, begin, length)
            ):
                break
            slot = (slot + 2) & (len(slots) - 2)
        if not slots[at(slot + 1)]:
            start = table.offsets[count]
            for byte in range(length):
                table.text[start + byte] = text[at(begin + byte)]
            count += 1
            table.offsets[count] = start + length
            slots[at(slot)], slots[at(slot + 1)] = key, count
        numbers[index] = slots[at(slot + 1)] - 1
    return count
