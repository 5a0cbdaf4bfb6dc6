"""The notebook methods that all results share. `export/notebook.py` implements them."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd


class NotebookDisplay:
    def to_pandas(self) -> pd.DataFrame:
        """Return the result as a table.

        Returns
        -------
        pandas.DataFrame
            For a subgraph, one row per vertex, with the columns ``vertex`` and ``degree_inside``
            (its weighted degree within the subgraph, which a streaming result lacks). A directed
            result also has the Boolean columns ``hub`` and ``authority``.

            For a `Trace`, one row per removal, with the columns ``vertex``, ``step``, ``degree``
            and ``density`` (after the removal). A directed trace also has ``side``.

            In a bipartite graph, the column ``kind`` names each vertex's side. The vertex
            attributes come last.

        Examples
        --------
        >>> import densest_core as dc
        >>> dc.solve([("a", "b"), ("b", "c")]).to_pandas()
          vertex  degree_inside
        0      a              1
        1      b              2
        2      c              1
        """
        from ..export.notebook import as_frame

        return as_frame(self)

    def _repr_html_(self) -> str:
        from ..export.notebook import as_html

        return as_html(self)
