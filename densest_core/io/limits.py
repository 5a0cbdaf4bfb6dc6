"""Resource limits on input files. Each is far above real use, and is in docs/formats.md."""

from ..errors import LineError

MAX_LAYERS = 4  # of archives inside archives
MAX_UNPACKED_BYTES = 2**30
#: A file may always unpack to this size, and beyond it to `MAX_GROWTH` times its packed size.
FREE_UNPACKED_BYTES = 2**27
MAX_GROWTH = 200
MAX_LINE_BYTES = 2**28
MAX_DEPTH = 100  # of brackets, elements and subgraphs
MAX_SHEET_CELLS = 20_000_000
#: The limit on vertices that a file declares without listing, and on edges that DOT subgraphs
#: imply. They take memory however small the file is.
MAX_UNLISTED = 2_000_000


def check_declared(vertices: int, listed: int, line: int | None) -> None:
    """Reject a declared vertex count far above `listed`, the most that the file could name."""
    if vertices > listed + MAX_UNLISTED:
        raise LineError(
            line,
            f"the file declares {vertices:,} vertices, and more than {MAX_UNLISTED:,} of them "
            "would have no edges. Correct the count, or save the graph as an edge list.",
        )


def check_depth(depth: int, line: int | None) -> None:
    if depth > MAX_DEPTH:
        raise LineError(
            line,
            f"the data is nested more than {MAX_DEPTH} levels deep. Save the graph as an edge "
            "list.",
        )
