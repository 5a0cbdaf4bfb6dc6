"""Reading a file's bytes, and writing a file whole or not at all."""

import io
import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, BinaryIO

from ..errors import DensestError, quote

Source = str | os.PathLike[str] | BinaryIO
_PATH_OR_BINARY = 'Give a path, or a file that is open in binary mode ("rb").'


def read_bytes(source: Source) -> tuple[bytes, str]:
    """The content of a file, and its name."""
    if isinstance(source, str | os.PathLike):
        with _reporting("read", Path(source)):
            return Path(source).read_bytes(), Path(source).name
    data = source.read() if hasattr(source, "read") else None
    if not isinstance(data, bytes):
        raise DensestError(_PATH_OR_BINARY)
    return data, str(getattr(source, "name", ""))


@contextmanager
def open_once(source: Source) -> Iterator[tuple[IO[bytes], str]]:
    """Open any source so that it can be rewound. What is not a plain file is copied to memory."""
    if isinstance(source, str | os.PathLike):
        with _reporting("read", path := Path(source)):
            if path.is_file():
                with path.open("rb") as file:
                    yield file, path.name
                return
    data, name = read_bytes(source)
    yield io.BytesIO(data), name


@contextmanager
def open_rewindable(source: Source) -> Iterator[tuple[IO[bytes], str]]:
    """Open a file that is to be read several times over, and give its name."""
    once_only = DensestError(
        "Streaming reads its input once for each pass, and a pipe can be read only once. "
        "Save it to a file first; a compressed one will do."
    )
    if not isinstance(source, str | os.PathLike):
        if not isinstance(source, io.IOBase) or isinstance(source, io.TextIOBase):
            raise DensestError(_PATH_OR_BINARY)
        if not source.seekable():
            raise once_only
        yield source, str(getattr(source, "name", ""))
        return
    path = Path(source)
    with _reporting("read", path):
        # Asked before opening, which would wait for a named pipe's writer.
        if str(path) == "-" or path.is_fifo() or path.is_char_device() or path.is_socket():
            raise once_only
        file = path.open("rb")
    with file:
        yield file, path.name


def check_output(output: Path, source: Source) -> None:
    """Before a long run, refuse an output that cannot be written or would replace the input."""
    if not output.parent.is_dir():
        raise DensestError(f"Cannot write {quote(str(output), 200)}: its folder does not exist.")
    if isinstance(source, str | os.PathLike) and output.resolve() == Path(source).resolve():
        raise DensestError("The output names the graph's own file. Choose another name.")


def write_file(path: Path, pieces: Iterable[bytes]) -> None:
    """Write beside the target and then rename, so that a failure leaves any old file as it was."""
    with _reporting("write", path):
        target = path.resolve()
        draft = target.with_name(f".densest-{secrets.token_hex(8)}")
        try:
            with draft.open("xb") as file:
                file.writelines(pieces)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def _reporting(verb: str, path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise DensestError(f"Cannot {verb} {quote(str(path), 200)}: {error.strerror}.") from None
