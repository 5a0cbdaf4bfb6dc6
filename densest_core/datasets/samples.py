"""The sample graphs."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ..io.app_folder import APP_FOLDER


@dataclass(frozen=True)
class Sample:
    path: Path
    title: str
    lesson: str
    source: str
    terms: str
    weight: str | None = None
    k: int | None = None

    @property
    def ties(self) -> tuple[str, ...]:
        """The sample's own tie order, if it has one."""
        path = self.path.with_suffix(".ties")
        return tuple(path.read_text(encoding="utf-8").splitlines()) if path.exists() else ()


@cache
def catalogue() -> dict[str, Sample]:
    """The samples by key. The app opens on the first."""
    folder = APP_FOLDER / "sample_graphs"
    entries = tomllib.loads((folder / "catalogue.toml").read_text(encoding="utf-8"))
    return {key: Sample(folder / f"{key}.csv", **entry) for key, entry in entries.items()}
