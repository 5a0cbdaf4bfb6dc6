"""Decoding a file a chunk at a time: its encoding, its line endings, and any binary data."""

import codecs
import re
from collections.abc import Iterator
from typing import IO

import numpy as np

from ..errors import DensestError, LineError, count
from ..graph.weights import Bytes
from .limits import MAX_LINE_BYTES
from .options import NO_OPTIONS, Reading

CHUNK_BYTES = 2**20
GUESSED_ENCODING = "Windows-1252"
DAMAGE, _CONTROL = "\ufffd", rb"[\x00-\x08\x0e-\x1f]"
_WIDE_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_MEND = "Save the graph as an edge list or as CSV, in UTF-8."
_RECODE = "Set encoding to the file's actual encoding, or save the file as UTF-8."


class Text:
    """A file's text, which can be iterated over any number of times."""

    def __init__(self, stream: IO[bytes], reading: Reading = NO_OPTIONS) -> None:
        self.stream, self._given, self.skip = stream, reading.encoding, reading.skip or 0
        self.encoding = reading.encoding  # if None, the first non-ASCII chunk decides it
        # If the caller named both endpoint columns, an invalid byte may be in an unused field, so
        # it is replaced by `DAMAGE` and is not yet an error.
        self._tolerant, self._guessed, self.is_damaged = reading.names_ends, False, False

    @property
    def notes(self) -> list[str]:
        guess = (
            f"The encoding, {self.encoding}, is a guess. If names look wrong, set encoding to the "
            "file's actual encoding."
        )
        skipped = f"Ignored the first {count(self.skip, 'line')}."
        return [skipped] * bool(self.skip) + [guess] * self._guessed

    def chunks(self) -> Iterator[tuple[bytes, int]]:
        """Yield chunks of complete UTF-8 lines that end in \\n, each with its first line number."""
        line, blank = 1, True
        for data in self._whole_lines():
            if b"\r" in data:
                data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            if line <= self.skip:
                *ignored, data = data.split(b"\n", min(self.skip - line + 1, len(data)))
                line += len(ignored)
            if not data.isascii():
                data = self._recode(data, line)
            # Breaks within a cell, which XML exports cannot hold.
            if b"\v" in data or b"\f" in data:
                data = data.replace(b"\v", b" ").replace(b"\f", b" ")
            newlines, control = _survey(np.frombuffer(data, np.uint8))
            if control and self._tolerant:
                data, self.is_damaged = re.sub(_CONTROL, DAMAGE.encode(), data), True
            elif control:
                bad = next(bad for bad, byte in enumerate(data) if byte < 9 or 13 < byte < 32)
                fault = (
                    f"it contains the control byte 0x{data[bad]:02X}, so this is not a text file. "
                    f"{_MEND}"
                )
                raise LineError(line + data.count(b"\n", 0, bad), fault)
            if not (blank := blank and not data.strip()):
                yield data, line
            line += newlines
        if blank and self.skip:
            raise DensestError(
                f"skip is {self.skip:,}, which leaves none of the file's lines. Set it to a "
                "smaller number."
            )
        if blank:
            raise DensestError("The file is empty: line 1 should contain an edge, such as: a b")

    def _whole_lines(self) -> Iterator[bytes]:
        rest = bytearray()
        for block in self._narrow_blocks():
            if len(rest) > MAX_LINE_BYTES:
                raise DensestError(f"A line is longer than {MAX_LINE_BYTES >> 20} MiB. {_MEND}")
            # A \r at the very end may be the first half of \r\n.
            if cut := (block.rfind(b"\n") + 1) or (block.rstrip(b"\r").rfind(b"\r") + 1):
                yield b"".join([rest, memoryview(block)[:cut]])
                rest.clear()
            rest += block[cut:]

    def _narrow_blocks(self) -> Iterator[bytes]:
        """Yield the file's blocks, converted to UTF-8 if the encoding is known in advance."""
        self.stream.seek(0)
        block = self.stream.read(CHUNK_BYTES)
        codec, line = self._given or _wide_codec(block) or _declared_codec(block), 1
        decoder = codec and codecs.getincrementaldecoder(codec)()
        if codec and not self._given:
            self.encoding = codec.upper().removesuffix("-LE").removesuffix("-BE")
        while block:
            following = self.stream.read(CHUNK_BYTES)
            if decoder:
                try:
                    block = decoder.decode(block, final=not following).encode()
                except UnicodeError as error:
                    line += block.count(b"\n", 0, getattr(error, "start", 0))
                    raise LineError(
                        line, f"it is not valid {self.encoding} text. {_RECODE}"
                    ) from None
                line += block.count(b"\n")
            # Some Windows tools end a file with Ctrl-Z (0x1A).
            yield block if following else block.rstrip(b"\x1a") + b"\n"
            block = following

    def _recode(self, data: bytes, line: int) -> bytes:
        if self.encoding is None:
            # Invalid data with a UTF-8 byte order mark or valid UTF-8 accents is damaged UTF-8.
            # Decoding it in another encoding would garble the names.
            sound = _is_utf8(data) or re.search(rb"\A\xef\xbb\xbf|\xc3[\xa0-\xbf]", data)
            self.encoding, self._guessed = ("UTF-8", False) if sound else (GUESSED_ENCODING, True)
        try:
            text = data.decode(codec := "cp1252" if self._guessed else "utf-8")
        except UnicodeDecodeError as error:
            line += data.count(b"\n", 0, error.start)
            if not self._tolerant:
                raise LineError(line, f"it is not valid {self.encoding} text. {_RECODE}") from None
            text, self.is_damaged = data.decode(codec, "replace"), True
        return text.replace("\ufeff", "").replace("\u200b", "").replace("\xa0", " ").encode()


def _is_utf8(data: bytes) -> bool:
    return len(data.decode(errors="ignore").encode()) == len(data)


def _wide_codec(start: bytes) -> str | None:
    for mark, codec in _WIDE_MARKS:
        if start.startswith(mark):
            return codec
    # Without a byte order mark, UTF-16 shows as a zero in every other byte of ASCII characters.
    even, odd = start[:2000:2].count(0), start[1:2000:2].count(0)
    if max(even, odd) > min(len(start), 2000) / 5 and min(even, odd) * 10 < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _declared_codec(start: bytes) -> str | None:
    """The encoding that an XML declaration names, unless the file is valid UTF-8 anyway.

    Editors often convert a file to UTF-8 without updating its declaration.
    """
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""", start)
    whole_lines = start[: start.rfind(b">") + 1]
    if not declared or (not start.isascii() and _is_utf8(whole_lines)):
        return None
    try:
        Reading(encoding=declared[1].decode())
    except DensestError:
        return None
    codec = codecs.lookup(declared[1].decode()).name
    if codec.startswith("utf") or codec == "ascii":
        return None
    return "windows-1252" if codec == "iso8859-1" else declared[1].decode()  # as browsers do


def _survey(data: Bytes) -> tuple[int, int]:
    """Count the newlines, and the other control characters except tabs."""
    newlines, tabs = (int(np.count_nonzero(data == ord(byte))) for byte in "\n\t")
    return newlines, int(np.count_nonzero(data < ord(" "))) - newlines - tabs
