"""What every result can do in a notebook. `export/notebook.py` does the work."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd


class Shown:
    def to_pandas(self) -> pd.DataFrame:
        """A row for each member, or for each removal of a trace, with its attributes."""
        from ..export.notebook import as_frame

        return as_frame(self)

    def _repr_html_(self) -> str:
        from ..export.notebook import as_html

        return as_html(self)
