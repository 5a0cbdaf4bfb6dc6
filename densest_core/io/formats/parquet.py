"""A Parquet file as a typed table, whose columns are read only when they are needed."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import IO, TYPE_CHECKING

import pyarrow as pa

from ...errors import DensestError, quote
from ..archives import check_unpacked
from .format import Format

if TYPE_CHECKING:
    from ..typed_data.table import TypedTable

_BATCH_ROWS = 10_000


def open_table(stream: IO[bytes]) -> "TypedTable":
    from pyarrow import parquet

    from ..typed_data.table import FileColumn, from_arrow

    packed = stream.seek(0, io.SEEK_END)
    with _reporting_damage():
        file = parquet.ParquetFile(stream, buffer_size=2**16)
        schema = file.schema_arrow

    def fetch(fields: list[int], rows: int) -> pa.Table:
        names, batches, size = [schema.names[at] for at in fields], [], 0
        check_unpacked(len(names) * (left := min(rows, file.metadata.num_rows)), packed)
        with _reporting_damage():
            for batch in file.iter_batches(min(left, _BATCH_ROWS), columns=names) if left else ():
                batches.append(batch.select(names)[:left])
                check_unpacked(size := size + batch.nbytes, packed)
                if (left := left - len(batch)) <= 0:
                    break
            return pa.Table.from_batches(batches, pa.schema([schema.field(at) for at in fields]))

    return replace(from_arrow(schema, file.metadata.num_rows, fetch, FileColumn), is_file=True)


@contextmanager
def _reporting_damage() -> Iterator[None]:
    try:
        yield
    except DensestError:
        raise
    except (pa.ArrowException, OSError, ValueError, KeyError) as error:
        fault = f"The file is not a valid Parquet table ({quote(str(error), 100)})."
        raise DensestError(f"{fault} Is it cut off?") from None


FORMAT = Format("Parquet", open_table=open_table, signature=rb"PAR1[\x00-\x08\x0e-\x1f]")
