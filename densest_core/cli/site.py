"""`densest site`: the course as static files."""

import sys
from pathlib import Path

from .parameters import Folder, Lessons


def site(output: Folder, lessons: Lessons = None) -> None:
    """Write the lessons, practice tasks and samples as a static website."""
    from ..export.site import site_files
    from ..io.folders import own_files, write_folder
    from ..lessons import library
    from . import terminal

    own_files(output, "site")
    if lessons:
        library.check(lessons)
    with terminal.progress_bar("Writing") as progress:
        size = write_folder(output, "site", site_files(library.lessons(lessons)[0], progress))
    print(f"Wrote {size / 1e6:.1f} MB. Open {Path(output, 'index.html')}.", file=sys.stderr)
