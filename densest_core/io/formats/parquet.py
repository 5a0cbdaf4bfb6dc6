"""A Parquet table as tab-separated text, in which line r + 1 is row r. The table reader goes on."""

import io
import re
from typing import IO

import pyarrow as pa

from ...errors import DensestError, quote
from ..archives import check_unpacked
from ..options import Reading
from .format import AsText, Format

_BATCH_ROWS = 10_000


def as_text(stream: IO[bytes], reading: Reading) -> AsText:
    from pyarrow import csv, parquet

    packed, text = stream.seek(0, io.SEEK_END), io.BytesIO()
    try:
        file = parquet.ParquetFile(stream)
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        check_unpacked(sum(group.total_byte_size for group in groups), packed)
        columns = [field.name for field in file.schema_arrow if not pa.types.is_nested(field.type)]
        # pandas stores an index last, where its other writers put it first, with no title.
        titles = {
            name: "" if re.fullmatch(r"__index_level_\d+__", name) else name for name in columns
        }
        columns.sort(key=lambda name: bool(titles[name]))
        for batch in file.iter_batches(_BATCH_ROWS, columns=columns):
            batch = batch.select(columns).rename_columns([titles[name] for name in columns])
            csv.write_csv(
                batch, text, csv.WriteOptions(include_header=not text.tell(), delimiter="\t")
            )
            check_unpacked(text.tell(), packed)
    except DensestError:
        raise
    except (pa.ArrowException, OSError, ValueError, KeyError) as error:
        fault = f"The file is not a sound Parquet table ({quote(str(error), 100)})."
        raise DensestError(f"{fault} Is it cut off?") from None
    if len(columns) < 2 or not text.tell():
        raise DensestError("The Parquet table has no rows, or no two columns of plain values.")
    nested = [quote(name) for name in file.schema_arrow.names if name not in titles]
    left_out = (
        f" Columns of lists or records were left out: {', '.join(nested[:8])}." if nested else ""
    )
    return AsText(text.getvalue(), f"Read a Parquet table, whose titles count as line 1.{left_out}")


FORMAT = Format("Parquet", as_text=as_text, mark=rb"PAR1[\x00-\x08\x0e-\x1f]", has_header=True)
