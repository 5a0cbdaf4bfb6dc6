"""Bytes to text: the encoding, the line ends, and the refusal of what is not text."""

import codecs
import re

from ..errors import DensestError, LineError

GUESSED_ENCODING = "Windows-1252"
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF32_BE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF16_LE, "utf-16", "UTF-16"),
    (codecs.BOM_UTF16_BE, "utf-16", "UTF-16"),
    (codecs.BOM_UTF8, "utf-8-sig", "UTF-8"),
]
_CONTROL = bytes([*range(9), *range(14, 32)])
_NOT_TEXT = "so this is not a text file. Save the graph as an edge list or as CSV."


def to_utf8(data: bytes) -> tuple[bytes, str]:
    """Return the text as UTF-8 with \\n line ends, and the name of the encoding that it had."""
    encoding = "UTF-8"
    if not data.isascii() or b"\0" in data[:200]:
        text, encoding = _decode(data)
        data = text.replace("\ufeff", "").replace("\u200b", "").replace("\xa0", " ").encode()
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\x1a" in data[-3:]:  # the end-of-file mark of some Windows tools
        data = data.rstrip(b"\x1a\n")
    if len(data.translate(None, _CONTROL)) != len(data):
        at = min(found for byte in _CONTROL if (found := data.find(byte)) >= 0)
        raise LineError(line_at(data, at), f"it holds the byte 0x{data[at]:02X}, {_NOT_TEXT}")
    if not data or data.isspace():
        raise DensestError("The file is empty: line 1 should hold an edge, such as: a b")
    return data, encoding


def line_at(data: bytes, offset: int) -> int:
    """The number of the line that holds `data[offset]`."""
    return data.count(b"\n", 0, offset) + 1


def _decode(data: bytes) -> tuple[str, str]:
    for mark, codec, name in _MARKS:
        if data.startswith(mark):
            return _decode_as(data, codec, name), name
    # With no mark, UTF-16 shows as a zero in every other byte of its separators and digits.
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > min(len(data), 2000) / 5 and min(even, odd) * 10 < max(even, odd):
        return _decode_as(data, "utf-16-be" if even > odd else "utf-16-le", "UTF-16"), "UTF-16"
    try:
        return data.decode(), "UTF-8"
    except UnicodeDecodeError:
        if b"\0" not in data and re.search(rb"\xc3[\xa0-\xbf]", data):
            # There are sound UTF-8 accents too, which another encoding would garble.
            return _decode_as(data, "utf-8", "UTF-8"), "UTF-8"
        return _decode_as(data, "cp1252", "UTF-8 or Windows-1252"), GUESSED_ENCODING


def _decode_as(data: bytes, codec: str, name: str) -> str:
    try:
        return data.decode(codec)
    except UnicodeDecodeError as error:
        fault = f"it is not {name} text. Save the graph as an edge list or as CSV, in UTF-8."
        raise LineError(line_at(data, error.start), fault) from None
