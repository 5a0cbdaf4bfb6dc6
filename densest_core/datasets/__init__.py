"""Where a graph comes from: a sample, an upload, a drawing, a generator or a link."""

from .dataset import (
    FILE_VARIABLE,
    Dataset,
    Upload,
    first_sample,
    from_drawing,
    from_upload,
    generated,
    opening_file,
    read_again,
    sample,
    with_vertices,
)

__all__ = [
    "FILE_VARIABLE",
    "Dataset",
    "Upload",
    "first_sample",
    "from_drawing",
    "from_upload",
    "generated",
    "opening_file",
    "read_again",
    "sample",
    "with_vertices",
]
