"""A .npz archive: one of SciPy's sparse matrices, whose keys may have a prefix, or an array."""

import io
import re
import zipfile
from collections.abc import Callable
from typing import IO, Any

from ...errors import DensestError, quote, some_of
from ..archives import check_unpacked, reporting_damage
from ..limits import check_declared
from ..options import Reading
from ..rows import EdgeRows
from .format import Format
from .npy import read_array, read_header, stored_rows

_PARTS = (
    "format",
    "shape",
    "data",
    "indices",
    "indptr",
    "offsets",
    "row",
    "col",
    "coords",
    "_is_array",
)
_GRAPH_NAME = re.compile(r"(?i)adj(acency)?(\b|_|mat)|edges?(_?index|_?list)?$")


def load(stream: IO[bytes], reading: Reading) -> EdgeRows:
    return read_archive(stream, FORMAT.title, reading)


def read_archive(stream: IO[bytes], title: str, reading: Reading, first: int = 0) -> EdgeRows:
    with reporting_damage(), zipfile.ZipFile(stream) as archive:
        parts = {part.filename.removesuffix(".npy"): part for part in archive.infolist()}
        check_unpacked(sum(part.file_size for part in parts.values()), stream.seek(0, io.SEEK_END))

        def array(key: str) -> Any:
            if key not in parts:
                raise DensestError(
                    f"The sparse matrix lacks the array {quote(key)}. Save it again with "
                    "scipy.sparse.save_npz."
                )
            return read_array(archive.open(parts[key]), parts[key].file_size)

        prefixes = {key.removesuffix("shape") for key in parts if key.endswith("shape")}
        prefixes = {prefix for prefix in prefixes if f"{prefix}data" in parts}
        dense = parts.keys() - {prefix + name for prefix in prefixes for name in _PARTS}
        shapes = {key: read_header(archive.open(parts[key]))[0] for key in dense}
        key = _choose_matrix(shapes | {key: (*array(f"{key}shape").flat,) for key in prefixes})
        held = {name.removeprefix(key) for name in parts if name.startswith(key)}
        matrix = _sparse(lambda name: array(key + name), held) if key in prefixes else array(key)
        weights = array("edge_weight") if "edge_weight" in parts else None
    title = f"{quote(key.rstrip('._'))} in {title}" if key else title
    return stored_rows(matrix, title, reading, first, weights)


def _choose_matrix(shapes: dict[str, tuple[int, ...]]) -> str:
    """The only array, or else the only one that is named or shaped as a graph."""
    tables = [key for key, shape in shapes.items() if len(shape) == 2 and min(shape) > 1]
    named = [key for key in tables if _GRAPH_NAME.match(key)]
    squares = [key for key in tables if shapes[key][0] == shapes[key][1]]
    if len(found := sorted(named or squares or shapes)) != 1:
        listed = [
            f"{quote(key.rstrip('._'))} ({' × '.join(map(str, shapes[key]))})" for key in found
        ]
        fault = "several matrices" if named or squares else "no square matrix"
        raise DensestError(
            f"The file holds {fault}: {some_of(listed, 6)}. Save the adjacency matrix in a file "
            "of its own."
        )
    return found[0]


def _sparse(array: Callable[[str], Any], keys: set[str]) -> Any:
    from scipy import sparse

    kind = "csr" if "indptr" in keys else "coo"
    kind = array("format").astype(str).item() if "format" in keys else kind
    data, shape = array("data"), tuple(map(int, array("shape").flat))
    check_declared(max(shape, default=0), 2 * data.size, None)
    if kind == "coo":
        places = array("coords") if "coords" in keys else (array("row"), array("col"))
        return sparse.coo_array((data, tuple(places)), shape)
    if kind == "dia":
        return sparse.dia_array((data, array("offsets")), shape)
    build = {"csr": sparse.csr_array, "csc": sparse.csc_array, "bsr": sparse.bsr_array}.get(kind)
    if build is None:
        raise DensestError(f"The sparse matrix has the unknown format {quote(kind)}.")
    matrix = build((data, array("indices"), array("indptr")), shape)
    # SciPy trusts the indices of a compressed matrix, and would read outside its memory.
    if (matrix.indptr[1:] < matrix.indptr[:-1]).any():
        raise ValueError("the sparse matrix's index pointers decrease")
    matrix.check_format(full_check=True)
    return matrix


FORMAT = Format("a .npz file", load=load)
