"""Machine code on disk. This module does not import Numba, so it is cheap to ask what is there.

Numba's own cache looks only at a kernel's own file, so it would run old code after a helper has
changed. It also trusts a damaged file, and imports its whole compiler before it reads one.
"""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).parents[2]
_LAYERS = "graph", "results", "algorithms", "io"
_SOURCES = sorted(str(file) for layer in _LAYERS for file in (_PACKAGE / layer).rglob("*.py"))
if (_numba := find_spec("numba")) and _numba.origin:
    _SOURCES += map(str, Path(_numba.origin).parent.glob("_version.py"))
#: A hash of Numba's version and of every module that a kernel could depend on. It is taken now,
#: because the files may be upgraded while a server is still running the old ones.
_VERSION = hashlib.sha256(b"".join(Path(file).read_bytes() for file in _SOURCES)).digest()


@cache
def folder() -> Path | None:
    """The first candidate that can be written to, or None if there is none."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    personal = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or "~/.cache"
    for parent in filter(None, (chosen, str(_PACKAGE / "__pycache__"), personal)):
        with suppress(OSError, RuntimeError):
            candidate = Path(parent, f"densest-{sys.implementation.cache_tag}").expanduser()
            candidate.mkdir(parents=True, exist_ok=True)
            (probe := candidate / os.urandom(8).hex()).touch()
            probe.unlink()
            return candidate
    return None


def read(name: str) -> bytes | None:
    """An entry's content, or None if it is missing, damaged or from other sources."""
    with suppress(OSError):
        stored = (place / name).read_bytes() if (place := folder()) else b""
        return stored[32:] if stored[:32] == _checksum(stored[32:]) else None
    return None


def write(name: str, content: bytes) -> None:
    if place := folder():
        draft = place / f"{os.urandom(8).hex()}.tmp"
        with suppress(OSError):  # a full disk costs only the next run's time
            try:
                draft.write_bytes(_checksum(content) + content)
                draft.replace(place / name)
            finally:
                draft.unlink(missing_ok=True)


def _checksum(content: bytes) -> bytes:
    return hashlib.sha256(_VERSION + content).digest()
