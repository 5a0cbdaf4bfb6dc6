"""Bytes to text, a chunk at a time: the encoding, the line ends, and what is not text at all."""

import codecs
import re
from collections.abc import Iterator
from typing import IO

import numpy as np

from ..compiled import at, kernel
from ..errors import DensestError, LineError
from ..weights import Bytes

CHUNK_BYTES = 2**20
MAX_LINE_BYTES = 2**26
GUESSED_ENCODING = "Windows-1252"
_WIDE_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_MEND = "Save the graph as an edge list or as CSV, in UTF-8."


class Text:
    """A file's text, which can be gone through any number of times."""

    def __init__(self, stream: IO[bytes]) -> None:
        self.stream = stream
        self.encoding: str | None = None  # settled by the first chunk that is not ASCII

    @property
    def notes(self) -> list[str]:
        guess = f"The encoding, {self.encoding}, is a guess. If names look wrong, save as UTF-8."
        return [guess] if self.encoding == GUESSED_ENCODING else []

    def chunks(self) -> Iterator[tuple[bytes, int]]:
        """Whole lines as UTF-8, each ended by \\n, with the number of the first."""
        line, blank = 1, True
        for data in self._whole_lines():
            if b"\r" in data:
                data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            if not data.isascii():
                data = self._recode(data, line)
            newlines, control = _survey(np.frombuffer(data, np.uint8))
            if control:
                bad = next(bad for bad, byte in enumerate(data) if byte < 9 or 13 < byte < 32)
                fault = f"it holds the byte 0x{data[bad]:02X}, so this is not a text file. {_MEND}"
                raise LineError(line + data.count(b"\n", 0, bad), fault)
            if not (blank := blank and data.isspace()):
                yield data, line
            line += newlines
        if blank:
            raise DensestError("The file is empty: line 1 should hold an edge, such as: a b")

    def _whole_lines(self) -> Iterator[bytes]:
        rest = b""
        for block in self._narrow_blocks():
            data = rest + block
            # A \r at the very end may be the first half of \r\n.
            cut = (data.rfind(b"\n") + 1) or (data.rstrip(b"\r").rfind(b"\r") + 1)
            rest = data[cut:]
            if cut:
                yield data[:cut]
            elif len(rest) > MAX_LINE_BYTES:
                raise DensestError(f"A line is longer than {MAX_LINE_BYTES >> 20} MiB. {_MEND}")
        yield rest.rstrip(b"\x1a") + b"\n"  # some Windows tools end a file with that mark

    def _narrow_blocks(self) -> Iterator[bytes]:
        """The bytes as they are, except that UTF-16 and UTF-32 become UTF-8."""
        self.stream.seek(0)
        block = self.stream.read(CHUNK_BYTES)
        codec, line = _wide_codec(block), 1
        decoder = codec and codecs.getincrementaldecoder(codec)("replace")
        self.encoding = codec[:6].upper() if codec else self.encoding
        while block:
            following = self.stream.read(CHUNK_BYTES)
            if decoder:
                text, damaged, _ = decoder.decode(block, final=not following).partition("\ufffd")
                line += text.count("\n")
                if damaged:
                    raise LineError(line, f"it is not {self.encoding} text. {_MEND}")
                block = text.encode()
            yield block
            block = following

    def _recode(self, data: bytes, line: int) -> bytes:
        if self.encoding is None:
            # With sound UTF-8 accents among the bad bytes, another encoding would garble names.
            sound = _is_utf8(data) or re.search(rb"\A\xef\xbb\xbf|\xc3[\xa0-\xbf]", data)
            self.encoding = "UTF-8" if sound else GUESSED_ENCODING
        try:
            text = data.decode("cp1252" if self.encoding == GUESSED_ENCODING else "utf-8")
        except UnicodeDecodeError as error:
            line += data.count(b"\n", 0, error.start)
            raise LineError(line, f"it is not UTF-8 text. {_MEND}") from None
        return text.replace("\ufeff", "").replace("\u200b", "").replace("\xa0", " ").encode()


def _is_utf8(data: bytes) -> bool:
    return len(data.decode(errors="ignore").encode()) == len(data)


def _wide_codec(start: bytes) -> str | None:
    for mark, codec in _WIDE_MARKS:
        if start.startswith(mark):
            return codec
    # With no mark, UTF-16 shows as a zero in every other byte of its separators and digits.
    even, odd = start[:2000:2].count(0), start[1:2000:2].count(0)
    if max(even, odd) > min(len(start), 2000) / 5 and min(even, odd) * 10 < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


@kernel
def _survey(data: Bytes) -> tuple[int, int]:
    """Count the line ends, and the control characters that no text holds."""
    newlines = control = 0
    for index in range(len(data)):
        byte = data[at(index)]
        newlines += byte == 10
        control += (byte < 9) | ((byte > 13) & (byte < 32))
    return newlines, control
