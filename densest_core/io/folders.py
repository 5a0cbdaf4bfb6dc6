"""Writing a folder atomically, without overwriting files that Densest did not write."""

import json
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..errors import DensestError, quote
from .files import reporting

#: A manifest that records which command made the folder, and which files it wrote.
RECORD = ".densest.json"


def own_files(folder: Path, kind: str) -> set[str]:
    """The files that an earlier run of `densest <kind>` wrote in the folder.

    Raises an error if the folder is not empty and was not made by that command.
    """
    name = quote(str(folder), 200)
    with reporting("write", folder):
        if not folder.exists():
            if not folder.resolve().parent.is_dir():
                raise DensestError(f"Cannot write {name}: its parent folder does not exist.")
            return set()
        if not folder.is_dir():
            raise DensestError(
                f"Cannot write the folder {name}: a file with that name already exists."
            )
        if not any(folder.iterdir()):
            return set()
        with suppress(FileNotFoundError, ValueError, KeyError, TypeError):
            record = json.loads((folder / RECORD).read_bytes())
            if record["made_by"] == f"densest {kind}":
                listed = {RECORD, *record["files"]}
                return {path.relative_to(folder).as_posix() for path in _walk(folder)} & listed
    raise DensestError(f"{name} was not made by `densest {kind}`. Choose a new or an empty folder.")


def write_folder(folder: Path, kind: str, files: Iterable[tuple[str, bytes]]) -> int:
    """Replace the files of an earlier run, keep any others, and return the bytes written."""
    old, target = own_files(folder, kind), folder.resolve()
    with reporting("write", folder):
        draft = (target if target.exists() else target.parent) / f".densest-{os.urandom(8).hex()}"
        try:
            names, size = [], 0
            for name, content in files:
                if name not in old and os.path.lexists(target / name):
                    raise DensestError(
                        f"{quote(str(folder / name), 200)} already exists, and Densest did not "
                        "write it. Move or delete it, and try again."
                    )
                (path := draft / "new" / name).parent.mkdir(parents=True, exist_ok=True)
                size += path.write_bytes(content)
                names.append(name)
            record = {"made_by": f"densest {kind}", "format_version": 1, "files": names}
            (draft / "new" / RECORD).write_text(json.dumps(record), encoding="utf-8")
            if target.exists():
                away = [(target / name, draft / "old" / name) for name in old]
                _move_all(away + [(draft / "new" / n, target / n) for n in [RECORD, *names]])
            else:
                (draft / "new").rename(target)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return size


def _walk(folder: Path) -> Iterable[Path]:
    return (Path(root, name) for root, _, names in os.walk(folder) for name in names)


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """If one move fails, or is interrupted, those before it are undone."""
    begun = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            begun.append((source, target))
            source.rename(target)
    except BaseException:
        for source, target in reversed(begun):
            if not source.exists():
                target.rename(source)
        raise
