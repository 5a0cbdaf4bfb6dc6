"""Reading a file's bytes, and writing a file atomically."""

import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, BinaryIO

from ..errors import DensestError, quote

Source = str | os.PathLike[str] | BinaryIO
_PATH_OR_BINARY = 'Give a path, or a file that is open in binary mode ("rb").'


def source_of(argument: str) -> Source:
    """The source that a command-line argument names: a path, or standard input for `-`."""
    if argument != "-":
        return argument
    if sys.stdin is None:
        raise DensestError("Cannot read standard input: it is closed.")
    return sys.stdin.buffer


def name_of(source: Source) -> str:
    if isinstance(source, str | os.PathLike):
        return Path(source).name
    return str(getattr(source, "name", ""))


def read_bytes(source: Source) -> tuple[bytes, str]:
    """The content of a file, and its name."""
    if isinstance(source, str | os.PathLike):
        with reporting("read", Path(source)):
            return Path(source).read_bytes(), Path(source).name
    with reporting("read", name_of(source)):
        data = source.read() if hasattr(source, "read") else None
    if not isinstance(data, bytes):
        raise DensestError(_PATH_OR_BINARY)
    return data, name_of(source)


@contextmanager
def open_once(source: Source) -> Iterator[tuple[IO[bytes], str]]:
    """Open any source as a seekable stream. Anything but a regular file is copied into memory."""
    if isinstance(source, str | os.PathLike):
        with reporting("read", path := Path(source)):
            if path.is_file():
                with path.open("rb") as file:
                    yield file, path.name
                return
    data, name = read_bytes(source)
    yield io.BytesIO(data), name


@contextmanager
def open_rewindable(source: Source) -> Iterator[tuple[IO[bytes], str]]:
    """Open a file that will be read in several passes. Yields the stream and the file's name."""
    once_only = DensestError(
        "Streaming reads its input once for each pass, but a pipe can be read only once. Save "
        "the input to a file first. The file may be compressed."
    )
    if not isinstance(source, str | os.PathLike):
        if not isinstance(source, io.IOBase) or isinstance(source, io.TextIOBase):
            raise DensestError(_PATH_OR_BINARY)
        if not source.seekable():
            raise once_only
        yield source, name_of(source)
        return
    path = Path(source)
    with reporting("read", path):
        # Check before opening, because opening a named pipe blocks until it has a writer.
        if str(path) == "-" or is_pipe(path) or path.is_socket():
            raise once_only
        file = path.open("rb")
    with file:
        yield file, path.name


def check_output(output: Path, *sources: Source | None) -> None:
    """Before a long run, refuse an output that cannot be written or would replace the input."""
    with reporting("write", output):
        if not output.parent.is_dir():
            fault = f"Cannot write {quote(str(output), 200)}: its folder does not exist."
            raise DensestError(fault)
        found = _status(output)
    for source in filter(None, sources):
        with suppress(OSError, AttributeError):  # the reader reports errors in the input
            given = os.stat(source if isinstance(source, str | os.PathLike) else source.fileno())  # noqa: PTH116
            if found and stat.S_ISREG(found.st_mode) and os.path.samestat(found, given):
                raise DensestError(
                    "The output would overwrite one of the graph's own files. Choose another "
                    "output path."
                )


def is_pipe(path: Path) -> bool:
    """Whether it is a pipe or a device, which is written into and never replaced."""
    return path.is_fifo() or path.is_char_device()


def write_file(path: Path, pieces: Iterable[bytes]) -> None:
    """Write to a temporary file and rename it, so that a failure leaves any old file intact."""
    with reporting("write", path):
        old = _status(path)
        if is_pipe(path):
            with path.open("wb") as file:
                return file.writelines(pieces)
        target = path.resolve()
        draft = target.with_name(f".densest-{os.urandom(8).hex()}")
        try:
            with draft.open("xb") as file:
                if old:  # set the permissions before writing the content, which may be private
                    with suppress(OSError, AttributeError):  # chown may be forbidden or unavailable
                        os.chown(draft, old.st_uid if os.geteuid() == 0 else -1, old.st_gid)
                    draft.chmod(stat.S_IMODE(old.st_mode))
                file.writelines(pieces)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def _status(path: Path) -> os.stat_result | None:
    try:
        return path.stat()
    except FileNotFoundError:
        return None


@contextmanager
def reporting(verb: str, path: Path | str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = error.strerror or error
        fault = f"Cannot {verb} {quote(str(path), 200)}: {cause}."
        if sys.platform == "win32" and isinstance(error, PermissionError) and Path(path).is_file():
            fault += " If it is open in another program, such as Excel, close it and try again."
        raise DensestError(fault) from None
