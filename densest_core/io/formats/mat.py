"""MATLAB's .mat, up to version 7: its one square matrix, which may be a field of a struct."""

import io
import math
import struct
import subprocess
import sys
import zlib
from pathlib import Path
from typing import IO

from ...errors import DensestError
from ..archives import check_unpacked, reporting_damage, unpacked_limit
from ..limits import check_depth
from ..options import Reading
from ..rows import EdgeRows
from .format import Format
from .npz import read_archive

_INT32, _MATRIX, _COMPRESSED, _SPARSE_CLASS = 5, 14, 15, 5


def load(stream: IO[bytes], reading: Reading) -> EdgeRows:
    stream.seek(0)
    if (data := stream.read()).startswith(b"MATLAB 7.3"):
        raise DensestError(
            "This is a MATLAB 7.3 (HDF5) file, which Densest does not read. Save the matrix "
            "again with save -v7."
        )
    with reporting_damage():
        _Sizes(data).check(memoryview(data)[128:])
        program = [sys.executable, "-P", str(Path(__file__).with_name("mat_to_npz.py"))]
        done = subprocess.run(program, input=data, capture_output=True)
        if done.returncode:
            raise ValueError("SciPy cannot read it")
    return read_archive(io.BytesIO(done.stdout), FORMAT.title, reading, first=1)


class _Sizes:
    """Applies the limits to a file's elements, since SciPy allocates whatever they declare."""

    def __init__(self, file: bytes) -> None:
        self.order = "<" if file[126:128] == b"IM" else ">"
        self.packed, self.unpacked = len(file), 0

    def check(self, data: memoryview, depth: int = 0) -> None:
        check_depth(depth, None)
        while data:
            kind, size = struct.unpack_from(f"{self.order}II", data)
            size = 0 if kind >> 16 else size  # a small element fits inside its tag
            body, padding = data[8 : 8 + size], 0 if kind == _COMPRESSED else -size % 8
            if len(body) < size:
                raise ValueError("an element is longer than the file")
            if kind == _COMPRESSED:
                most = unpacked_limit(self.packed) + 1
                body = memoryview(zlib.decompressobj().decompress(body, most))
                self.unpacked += len(body)
                check_unpacked(self.unpacked, self.packed)
            elif kind == _MATRIX and size:
                flags, _, shape_type, length = struct.unpack_from(f"{self.order}4I", body, 8)
                axes = length // 4 if shape_type == _INT32 else 0
                shape = struct.unpack_from(f"{self.order}{axes}I", body, 24)
                if flags & 0xFF != _SPARSE_CLASS and math.prod(shape) > size:
                    raise ValueError(f"an array declares the shape {shape}")
            if kind in (_MATRIX, _COMPRESSED):
                self.check(body, depth + 1)
            data = data[8 + size + padding :]


FORMAT = Format("a MATLAB file", load=load, signature=rb"MATLAB [57]\.\d MAT-f")
