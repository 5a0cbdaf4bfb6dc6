"""What goes into the machine code."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

#: Each helper that Numba has yet to hear of, and what picks its form from the arguments' types.
new_helpers: list[tuple[Callable[..., Any], Callable[..., Any]]] = []


def _fingerprint() -> bytes:
    """Of every module that a kernel could take a helper or a constant from."""
    package, digest = Path(__file__).parents[2], hashlib.sha256()
    for layer in ("graph", "results", "algorithms", "io"):
        for file in sorted((package / layer).rglob("*.py"), key=str):
            digest.update(file.read_bytes())
    return digest.digest()


#: Taken now, since the files may be upgraded while a server is still running the old ones.
FINGERPRINT = _fingerprint()
