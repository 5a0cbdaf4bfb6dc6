"""Reading a file's bytes, and writing a file whole or not at all."""

import os
import secrets
from pathlib import Path
from typing import BinaryIO

from ..errors import DensestError, quote

Source = str | os.PathLike[str] | BinaryIO


def read_bytes(source: Source) -> tuple[bytes, str]:
    """The content of a file, and its name."""
    if isinstance(source, str | os.PathLike):
        try:
            return Path(source).read_bytes(), Path(source).name
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise DensestError(f"Cannot read {quote(os.fspath(source), 200)}: {reason}.") from None
    data = source.read() if hasattr(source, "read") else None
    if not isinstance(data, bytes):
        raise DensestError('Give a path, or a file that is open in binary mode ("rb").')
    return data, str(getattr(source, "name", ""))


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the target and then rename, so that a failure leaves any old file as it was."""
    target = path.resolve()
    draft = target.with_name(f".densest-{secrets.token_hex(8)}")
    try:
        try:
            draft.write_bytes(content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise DensestError(f"Cannot write {quote(str(path), 200)}: {error.strerror}.") from None
